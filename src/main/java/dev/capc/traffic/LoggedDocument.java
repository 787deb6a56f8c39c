package dev.capc.traffic;

import dev.capc.conversation.Request;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.PastQuestions;
import dev.capc.quality.read.LoggedQuestions;
import dev.capc.replay.PromptGroup;
import dev.capc.replay.Replay;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One prompt of a log as a document, with the log's model, traffic and questions.
 *
 * @param timed whether the log says when its calls came
 * @param notes what was left out of its questions
 */
public record LoggedDocument(DocumentSetup setup, Scenario scenario, boolean timed, List<String> notes) {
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
        return group.document(log, requests).map(source -> {
            List<String> notes = new ArrayList<>();
            PastQuestions asked =
                    PastQuestions.latest(log, LoggedQuestions.about(source, log, group.logged(), notes::add));
            // The same questions teach and score, which is cross-validated.
            return new LoggedDocument(
                    DocumentSetup.of(source)
                            .withPast(asked)
                            .withQuestions(asked.isEmpty() ? "" : log, asked.questions()),
                    profile.applyTo(base, catalogue, today),
                    profile.isTimed(),
                    notes);
        });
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
