package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.measure.api.Connection;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Transport;
import dev.capc.measure.experiment.Answer;
import dev.capc.measure.experiment.Arm;
import dev.capc.measure.experiment.Experiment;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.run.PreparedRun;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fixture is a finished run as the first release logged it. It is never edited. */
class ReleasedRunLogTest {
    @TempDir
    Path folder;

    /** Named as the server of that run was. */
    private static final class NeverCalled implements Transport {
        @Override
        public JsonNode send(LiveRequest request, Runnable heartbeat) {
            throw new AssertionError("A logged call was paid for again");
        }

        @Override
        public String host() {
            return "127.0.0.1:43299";
        }
    }

    @Test
    void itIsReadAgainWholeAndReplaysAtItsBill() throws IOException {
        Path log = Files.write(
                folder.resolve("run.jsonl"), UserFiles.resource(ReleasedRunLogTest.class, "/released/run-log-1.jsonl"));
        DocumentSetup note = DocumentSetup.of(new SourceText(
                        "note.md",
                        "The gate opens at nine. Parking costs ten. Dogs are welcome. Tea is free.",
                        Syntax.PROSE))
                .withQuestions(
                        "q.jsonl",
                        List.of(
                                new Question("When?", List.of("nine"), List.of()),
                                new Question("Parking?", List.of("ten"), List.of())));
        Experiment experiment = new Experiment(
                Scenario.of(Samples.SONNET),
                ExperimentPlan.DEFAULT.withRatios(List.of(2.0)),
                note,
                Samples.SONNET,
                Connection.DEFAULT,
                Progress.NONE);

        PreparedRun<ExperimentResult> run = PreparedRun.resumable(experiment, new NeverCalled(), log, Progress.NONE);
        assertThat(run.earlierFinished()).isTrue();
        ExperimentResult result = run.start(true, 0, Progress.NONE, partial -> {});

        // As that release printed them.
        assertThat(result.receipt().dollars()).isCloseTo(0.00159795, within(1e-12));
        assertThat(result.arms()).extracting(Arm::hitRate).containsExactly(0.0, 0.5, 0.0, 0.5, 0.5);
        assertThat(result.arms().get(0).answers())
                .extracting(Answer::reply, Answer::score, Answer::millis)
                .containsExactly(tuple("At nine.", 1.0, 484L), tuple("At nine.", 0.0, 22L));
        assertThat(Run.capc("replay", log, "--json").json().at("/billed/cost").asDouble())
                .isCloseTo(0.00159795, within(1e-12));
    }
}
