package dev.capc.traffic.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.advice.Proposal;
import dev.capc.advice.Step;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Conversation;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.KeepHistory;
import dev.capc.policy.context.AgentClient;
import dev.capc.policy.context.ContextPolicy;
import dev.capc.policy.context.Setting;
import dev.capc.policy.context.ShortList;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.resend.Resender;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries the short list of context policies on a log, and finds those that its agents can be set to follow. */
public final class ContextSearch {
    /** Fewer edits than this may be chance, and so may edits on under half of the calls after the first. */
    private static final int FEWEST_EDITS = 3;

    /** @param saving of leaving the turns as they were sent, in dollars */
    public record EditedHistory(long calls, double saving) {}

    /** @param clients one for each of its models, the dearest first */
    private record User(Agent agent, double dollars, List<AgentClient> clients) {}

    private final Replay replay;
    private final Resender resender;
    /** The agents whose conversations go on past one call, the dearest first. */
    private final List<User> users;

    private @Nullable List<ContextTrial> trials;

    ContextSearch(Replay replay, Resender resender) {
        this.replay = replay;
        this.resender = resender;
        users = replay.conversations().stream()
                .filter(conversation -> conversation.calls().size() > 1 && conversation.hasMessages())
                .collect(Collectors.groupingBy(
                        Conversation::agent, () -> new EnumMap<>(Agent.class), Collectors.toList()))
                .entrySet()
                .stream()
                .map(each -> user(each.getKey(), each.getValue()))
                .filter(user -> user.dollars > 0)
                .sorted(Comparator.comparingDouble(user -> -user.dollars))
                .toList();
    }

    private User user(Agent agent, List<Conversation> conversations) {
        Map<String, AgentClient> clients = new HashMap<>();
        Map<String, Double> dollars = new TreeMap<>();
        conversations.stream()
                .flatMap(conversation -> conversation.calls().stream())
                .map(call -> replay.calls().get(call.place()))
                .filter(ReplayedCall::priced)
                .forEach(call -> {
                    Request request = call.prompt();
                    clients.putIfAbsent(
                            call.model().id(),
                            new AgentClient(agent, request == null ? null : request.api(), call.model()));
                    dollars.merge(call.model().id(), call.dollars(), Double::sum);
                });
        return new User(
                agent,
                dollars.values().stream().mapToDouble(Double::doubleValue).sum(),
                clients.values().stream()
                        .sorted(Comparator.comparingDouble(
                                client -> -dollars.getOrDefault(client.model().id(), 0.0)))
                        .toList());
    }

    /** Whether the log shows any conversation to try them on. */
    public boolean applies() {
        return !users.isEmpty();
    }

    /** On the dearest agent's conversations. Worked out when first asked for. */
    public synchronized List<ContextTrial> trials(Progress progress) {
        if (trials == null) {
            trials = users.stream()
                    .limit(1)
                    .flatMap(user -> ShortList.of(user.agent).stream())
                    .map(policies -> trial(policies, progress))
                    .toList();
        }
        return trials;
    }

    public ContextTrial trial(List<ContextPolicy> policies, Progress progress) {
        User user = users.get(0);
        return new ContextTrial(
                policies,
                user.agent,
                group(user),
                settings(user, policies),
                replay.total().dollars(),
                resender.shorten(limited(user, policies), progress));
    }

    /** Each agent's cheapest that it can follow, where that saves enough of its own cost. */
    Optional<Proposal> best(Step before, Progress progress) {
        if (!applies()) {
            return Optional.empty();
        }
        List<Call> sent = Policy.applyAll(before.policies(), resender.asLogged());
        List<Usage> usages = resender.usages(sent, progress);
        double start = resender.shorten(sent, usages).netCost();
        Proposal all = new Proposal(before.policies(), before.cost());
        for (User user : users) {
            Optional<Proposal> cheapest = ShortList.of(user.agent).stream()
                    .filter(policies -> !settings(user, policies).isEmpty())
                    .map(policies -> limited(user, policies))
                    .map(policies -> new Proposal(
                            policies,
                            resender.shorten(Policy.applyAll(policies, sent), usages)
                                    .netCost()))
                    .min(Comparator.comparingDouble(Proposal::cost))
                    .filter(own -> start - own.cost()
                            >= Rung.CONTEXT.leastSaving()
                                    * user.dollars
                                    * before.cost()
                                    / replay.total().dollars());
            if (cheapest.isPresent()) {
                all = new Proposal(
                        Proposal.joined(all.policies(), cheapest.get().policies()),
                        all.cost() - start + cheapest.get().cost());
            }
        }
        return Optional.of(all);
    }

    /** What to write into each agent's settings to follow the lifetimes and context policies among these. */
    public List<Setting> settings(List<Policy> policies) {
        List<Setting> settings = new ArrayList<>();
        for (User user : users) {
            Call advised = sent(policies, user.agent, user.clients.get(0).model());
            Lifetime lifetime = advised.lifetime();
            List<Setting> own = settings(
                    user,
                    advised.edits().stream().map(ContextPolicy.class::cast).toList());
            if (user.agent == Agent.PI && lifetime != null) {
                settings.add(new Setting(
                        Setting.Place.ENVIRONMENT, "PI_CACHE_RETENTION=" + (lifetime.extended() ? "long" : "short")));
            }
            settings.addAll(user.agent == Agent.CLAUDE_CODE ? claudeCode(policies, lifetime, own) : own);
        }
        return settings;
    }

    private static Call sent(List<Policy> policies, Agent agent, Model model) {
        return Policy.applyAll(policies, List.of(Call.of(null, model, 0).in(List.of(agent.key()))))
                .get(0);
    }

    /** As one object, since they share a file. Sub-agents have a lifetime of their own. */
    private List<Setting> claudeCode(List<Policy> policies, @Nullable Lifetime lifetime, List<Setting> others) {
        ObjectNode all = Json.object();
        if (lifetime != null) {
            all.put("promptCacheTtl", lifetime.name());
        }
        replay.conversations().stream()
                .filter(conversation -> !conversation.parent().isEmpty())
                .map(conversation ->
                        replay.calls().get(conversation.calls().get(0).place()).model())
                .flatMap(model -> Stream.ofNullable(
                        sent(policies, Agent.CLAUDE_CODE, model).lifetime()))
                .findFirst()
                .ifPresent(theirs -> all.put("subagentPromptCacheTtl", theirs.name()));
        others.forEach(setting -> Json.parse("the setting", setting.text()).forEachEntry(all::set));
        return all.isEmpty() ? List.of() : List.of(new Setting(Setting.Place.CLAUDE_CODE, all.toString()));
    }

    /** Present when some conversation changes what it has sent on call after call, as a sliding window does. */
    Optional<EditedHistory> editedHistory(Progress progress) {
        long edited = replay.conversations().stream()
                .mapToLong(conversation -> {
                    List<Conversation.Change> changes = conversation.calls().stream()
                            .map(Conversation.Call::change)
                            .dropWhile(change -> change != Conversation.Change.EDITED)
                            .toList();
                    int edits = Collections.frequency(changes, Conversation.Change.EDITED);
                    return edits >= FEWEST_EDITS && edits * 2 > changes.size() ? edits : 0;
                })
                .sum();
        return edited == 0 || !replay.hasPrompts()
                ? Optional.empty()
                : Optional.of(new EditedHistory(
                        edited,
                        replay.total().dollars()
                                - resender.price(List.of(new KeepHistory()), progress)
                                        .dollars()));
    }

    /** As the dearest model needs them. In the user's own code, no other model may refuse the policy either. */
    private static List<Setting> settings(User user, List<ContextPolicy> policies) {
        List<AgentClient> bound = user.agent == Agent.OWN_CODE ? user.clients : user.clients.subList(0, 1);
        return policies.stream()
                        .allMatch(policy -> bound.stream()
                                .noneMatch(client -> policy.settings(client).isEmpty()))
                ? policies.stream()
                        .flatMap(policy -> policy.settings(bound.get(0)).stream())
                        .toList()
                : List.of();
    }

    private List<Policy> limited(User user, List<ContextPolicy> policies) {
        return policies.stream()
                .map(policy -> Limited.of(policy, 0, "", group(user)))
                .toList();
    }

    private String group(User user) {
        return users.size() == 1 ? "" : user.agent.key();
    }
}
