package dev.capc.workspace.store;

import dev.capc.cost.Strategy;
import dev.capc.measure.experiment.Answer;
import dev.capc.measure.experiment.Arm;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.experiment.Scoring;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answers that an experiment got. */
record StoredExperiment(
        StoredReceipt receipt,
        String document,
        String documentKey,
        String judge,
        List<String> questions,
        List<StoredArm> arms,
        boolean cacheReported) {
    static StoredExperiment of(ExperimentResult result) {
        return new StoredExperiment(
                StoredReceipt.of(result.receipt()),
                result.document(),
                result.documentKey(),
                result.judge(),
                result.questions(),
                result.arms().stream().map(StoredArm::of).toList(),
                result.cacheReported());
    }

    ExperimentResult toDomain() {
        return new ExperimentResult(
                receipt.toDomain(),
                document,
                documentKey,
                judge,
                questions,
                arms.stream().map(StoredArm::toDomain).toList(),
                cacheReported);
    }

    record StoredArm(
            Strategy strategy, double ratio, @Nullable Integer deferred, List<StoredAnswer> answers) {
        static StoredArm of(Arm arm) {
            return new StoredArm(
                    arm.strategy(),
                    arm.ratio(),
                    arm.deferred(),
                    arm.answers().stream().map(StoredAnswer::of).toList());
        }

        Arm toDomain() {
            return new Arm(
                    strategy,
                    ratio,
                    Objects.requireNonNullElse(deferred, 0),
                    answers.stream().map(StoredAnswer::toDomain).toList());
        }
    }

    record StoredAnswer(
            String reply,
            Scoring scoring,
            @Nullable Double score,
            double dollars,
            boolean hit,
            long millis,
            boolean cutOff,
            boolean lapsed) {
        static StoredAnswer of(Answer answer) {
            return new StoredAnswer(
                    answer.reply(),
                    answer.scoring(),
                    answer.score(),
                    answer.dollars(),
                    answer.hit(),
                    answer.millis(),
                    answer.cutOff(),
                    answer.lapsed());
        }

        Answer toDomain() {
            return new Answer(reply, scoring, score, dollars, hit, millis, cutOff, lapsed);
        }
    }
}
