package dev.capc.traffic.plan;

import dev.capc.advice.Proposal;
import dev.capc.conversation.Block;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Conversation;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.cost.PromptSizes;
import dev.capc.cost.Scenario;
import dev.capc.cost.TaskForecast;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.caching.SameTools;
import dev.capc.policy.tools.DeferTools;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.TokenEstimator;
import dev.capc.provider.dialect.Deferral;
import dev.capc.replay.LoggedTasks;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Usages;
import dev.capc.replay.resend.Resender;
import dev.capc.support.Progress;
import dev.capc.support.io.JsonFields;
import dev.capc.tools.Loadout;
import dev.capc.tools.ToolCatalogue;
import dev.capc.tools.ToolIndex;
import dev.capc.tools.ToolPlan;
import dev.capc.tools.ToolSetup;
import dev.capc.traffic.LoggedDocument;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tools of a log's prompt whose tools cost most, and what deferring them would do to its bill. */
final class LoggedTools {
    private final Replay replay;
    private final Resender resender;
    private final int prompt;
    private final List<Call> calls;
    private final List<Conversation> conversations;
    private final Loadout loadout;
    private final boolean picked;

    private LoggedTools(
            Replay replay,
            Resender resender,
            int prompt,
            List<Call> calls,
            ToolCatalogue catalogue,
            Scenario scenario,
            ToolSetup given) {
        this.replay = replay;
        this.resender = resender;
        this.prompt = prompt;
        this.calls = calls;
        conversations = replay.conversations().stream()
                .filter(conversation -> covers(
                        resender.asLogged().get(conversation.calls().get(0).place()), prompt))
                .toList();
        // A release changes the tools a few times. Picking them changes them for most tasks.
        picked = Call.requests(calls)
                        .map(request ->
                                Set.copyOf(tools(request).map(Block::body).toList()))
                        .distinct()
                        .count()
                > Math.max(2, conversations.size() / 4);
        Call last = calls.get(calls.size() - 1);
        Model model = last.model();
        Request whole = new SameTools(Map.of()).learnFrom(calls).apply(last).requireRequest();
        double tokens = TokenEstimator.total(
                whole.withBlocks(whole.blocks().stream()
                        .filter(block -> block.part() != Block.Part.MESSAGES)
                        .toList()),
                model);
        ToolSetup setup = given.past().isEmpty()
                        || given.past().name().equals(replay.log().name())
                ? given.withPast(LoggedTasks.in(replay.log().name(), conversations))
                : given;
        int rounds = (int) Math.min(
                1000, Math.max(1, Math.round((double) calls.size() / Math.max(1, conversations.size()))));
        loadout = Loadout.best(new ToolPlan(
                new ToolIndex(catalogue, setup.past()),
                setup,
                scenario.withModel(model).withTraffic(scenario.traffic().withRounds(rounds)),
                Deferral.of(model, whole.api()),
                new PromptSizes(
                        tokens,
                        0,
                        0,
                        0,
                        TokenEstimator.total(whole.withBlocks(tools(whole).toList()), model))));
    }

    /**
     * Empty when no prompt has tools enough to part, or they are deferred already.
     *
     * @param document gives the log's traffic, and any tasks and pins of the user's
     */
    static Optional<LoggedTools> of(Replay replay, Resender resender, Supplier<LoggedDocument> document) {
        Map<Integer, Double> tokens = new HashMap<>();
        for (Call call : replay.hasPrompts() ? resender.asLogged() : List.<Call>of()) {
            Request request = call.request();
            if (request != null) {
                // With no system prompt, each choice of tools would pass for a prompt of its own.
                tokens.merge(
                        request.blocks(Block.Part.SYSTEM).isEmpty()
                                        || replay.prompts().all().size() == 1
                                ? 0
                                : call.prompt(),
                        tools(request).mapToDouble(tool -> tool.size().tokens()).sum(),
                        Double::sum);
            }
        }
        return tokens.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .flatMap(prompt -> {
                    List<Call> calls = resender.asLogged().stream()
                            .filter(call -> covers(call, prompt))
                            .toList();
                    Set<BlockText> texts = Call.requests(calls)
                            .flatMap(LoggedTools::tools)
                            .map(Block::body)
                            .collect(Collectors.toCollection(LinkedHashSet::new));
                    if (!texts.stream().allMatch(BlockText::whole)
                            || texts.stream()
                                            .mapToInt(text -> text.size().tokens())
                                            .sum()
                                    < Scenario.of(calls.get(0).model()).safeTokens()) {
                        return Optional.empty();
                    }
                    Map<String, ToolDefinition> latest = new LinkedHashMap<>();
                    texts.stream()
                            .map(text -> ToolDefinition.of(JsonFields.parsed(text.kept())))
                            .forEach(tool -> latest.put(tool.label(), tool));
                    ToolCatalogue catalogue = ToolCatalogue.of(List.copyOf(latest.values()));
                    return catalogue.size() < 2 || latest.keySet().stream().anyMatch(Deferral::isSearch)
                            ? Optional.empty()
                            : Optional.of(new LoggedTools(
                                    replay,
                                    resender,
                                    prompt,
                                    calls,
                                    catalogue,
                                    document.get().scenario(),
                                    document.get().setup().tools()));
                });
    }

    private static boolean covers(Call call, int prompt) {
        return call.request() != null && (prompt == 0 || call.prompt() == prompt);
    }

    private static Stream<Block> tools(Request request) {
        return request.blocks().stream().filter(block -> block.kind() == Block.Kind.TOOL);
    }

    Loadout loadout() {
        return loadout;
    }

    /** Whether the log chooses other tools for each request, at the top of the prompt. */
    boolean picked() {
        return picked;
    }

    /** These policies, and whatever else it takes to offer every tool on every call from a cached prefix. */
    List<Policy> allLoaded(List<Policy> before) {
        return !picked
                ? before
                : Proposal.joined(
                        before,
                        Stream.of(new SameTools(Map.of()).learnFrom(calls), new Breakpoints(Breakpoints.At.TURNS))
                                .map(policy -> Limited.of(policy, prompt, ""))
                                .filter(policy -> !before.contains(policy))
                                .toList());
    }

    /** The bill under these policies and deferring, with every search. */
    Proposal deferred(List<Policy> before, Progress progress) {
        List<Policy> policies =
                Proposal.joined(allLoaded(before), List.of(Limited.of(DeferTools.of(loadout), prompt, "")));
        List<Call> sent = Policy.applyAll(policies, resender.asLogged());
        List<Usage> usages = resender.usages(sent, progress);
        return new Proposal(
                policies,
                resender.cached(sent, progress).dollars()
                        + conversations.stream()
                                .mapToDouble(conversation -> searching(conversation, usages))
                                .sum());
    }

    /** A search comes before the call that first used a tool. What it brings is written once, and read by every call after that. */
    private double searching(Conversation conversation, List<Usage> usages) {
        ToolPlan plan = loadout.plan();
        if (!plan.index().past().showUse()) {
            return searching(conversation, 0, loadout.split().searches(), usages);
        }
        Map<Integer, Integer> firstUse = new LinkedHashMap<>();
        for (int i = 0; i < conversation.calls().size(); i++) {
            int call = i;
            LoggedTasks.called(conversation.calls().get(i))
                    .flatMapToInt(name -> plan.catalogue().find(name).stream())
                    .forEach(tool -> firstUse.putIfAbsent(tool, call));
        }
        DoubleSummaryStatistics dollars = new DoubleSummaryStatistics();
        plan.forEachSearch(
                List.copyOf(firstUse.keySet()),
                loadout.split().loaded(),
                (tool, definitions) -> dollars.accept(searching(
                        conversation,
                        firstUse.getOrDefault(tool, 0),
                        new TaskForecast.Searches(ToolPlan.SEARCHES_PER_TOOL, definitions),
                        usages)));
        return dollars.getSum();
    }

    private double searching(
            Conversation conversation, int before, TaskForecast.Searches searches, List<Usage> usages) {
        int place = conversation.calls().get(before).place();
        ReplayedCall call = replay.calls().get(place);
        Usage usage = usages.get(place);
        Usage pass = new Usage(0, usage.prompt(), searches.added(), 0, TaskForecast.SEARCH_OUTPUT, 0);
        Usage carried = new Usage(0, searches.added(), 0, 0, 0, 0);
        boolean cached = usage.read() + usage.written() > 0
                || (call.model().caches() && !call.model().cache().takesMarkers());
        return searches.count()
                * (call.dollars(
                                call.model(),
                                !cached ? Usages.uncached(pass) : usage.longWrite() > 0 ? pass.withLongWrites() : pass)
                        + call.dollars(call.model(), cached ? carried : Usages.uncached(carried))
                                * (conversation.calls().size() - before - 1));
    }
}
