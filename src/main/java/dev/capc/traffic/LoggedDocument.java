package dev.capc.traffic;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.policy.Call;
import dev.capc.policy.caching.SameTools;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.read.LoggedQuestions;
import dev.capc.replay.LoggedTasks;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.tools.ToolSetup;
import dev.capc.tools.ToolTasks;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One prompt of a log as a document, with the log's model, traffic and questions.
 *
 * @param timed whether the log says when its calls came
 * @param notes what was left out of its questions
 */
public record LoggedDocument(DocumentSetup setup, Scenario scenario, boolean timed, List<String> notes) {
    /** So many sets of tools in one log are taken for releases. */
    private static final int RELEASES = 3;
    /**
     * Empty when the calls share no fixed text.
     *
     * @param requests the prompt's calls, as they were or would be sent
     */
    public static Optional<LoggedDocument> of(
            Replay replay,
            PromptGroup group,
            List<Request> requests,
            Scenario base,
            Catalogue catalogue,
            LocalDate today) {
        String log = replay.log().name();
        TrafficProfile profile = new TrafficProfile(replay, group.calls());
        return group.document(log, withEveryTool(requests, group.calls().get(0).model()))
                .map(source -> {
                    List<String> notes = new ArrayList<>();
                    PastQuestions asked =
                            PastQuestions.latest(log, LoggedQuestions.about(source, log, group.logged(), notes::add));
                    // The same questions teach and score, which is cross-validated.
                    return new LoggedDocument(
                            DocumentSetup.of(source)
                                    .withTools(ToolSetup.NONE.withPast(tasks(replay, group, source)))
                                    .withPast(asked)
                                    .withQuestions(asked.isEmpty() ? "" : log, asked.questions()),
                            profile.applyTo(base, catalogue, today),
                            profile.isTimed(),
                            notes);
                });
    }

    /** Where each request picks its own tools, the prompt is taken to have them all. */
    private static List<Request> withEveryTool(List<Request> requests, Model model) {
        if (requests.stream()
                        .map(request -> Set.copyOf(request.blocks(Block.Part.TOOLS).stream()
                                .map(Block::body)
                                .toList()))
                        .distinct()
                        .count()
                <= RELEASES) {
            return requests;
        }
        List<Call> calls =
                requests.stream().map(request -> Call.of(request, model, 0)).toList();
        return Call.requests(new SameTools(Map.of()).learnFrom(calls).apply(calls))
                .toList();
    }

    private static ToolTasks tasks(Replay replay, PromptGroup group, SourceText source) {
        Set<Integer> places = Set.copyOf(group.places());
        return source.syntax() != Syntax.JSON
                ? ToolTasks.NONE
                : LoggedTasks.in(
                        replay.log().name(),
                        replay.conversations().stream()
                                .filter(conversation -> places.contains(
                                        conversation.calls().get(0).place()))
                                .toList());
    }

    /** For a log without prompts: the size of its usual prefix. */
    public static LoggedDocument ofUsage(Replay replay, Scenario base, Catalogue catalogue, LocalDate today) {
        TrafficProfile profile = new TrafficProfile(replay);
        return new LoggedDocument(
                DocumentSetup.ofTokens((int) Math.max(1, Math.min(1e9, profile.prefixTokens()))),
                profile.applyTo(base, catalogue, today),
                profile.isTimed(),
                List.of());
    }
}
