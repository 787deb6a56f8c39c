package dev.capc.workspace.store;

import dev.capc.measure.probe.EditCheck;
import dev.capc.measure.probe.PrefixEdit;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.probe.Trial;
import java.util.List;

/** What a probe found. */
record StoredProbe(
        StoredReceipt receipt,
        StoredProbePlan plan,
        List<StoredTrial> trials,
        List<StoredEditCheck> checks,
        boolean swept,
        boolean cacheReported,
        int minPrefix,
        String predictedBy) {
    static StoredProbe of(ProbeResult result) {
        return new StoredProbe(
                StoredReceipt.of(result.receipt()),
                StoredProbePlan.of(result.plan()),
                result.trials().stream().map(StoredTrial::of).toList(),
                result.checks().stream().map(StoredEditCheck::of).toList(),
                result.swept(),
                result.cacheReported(),
                result.minPrefix(),
                result.predictedBy());
    }

    ProbeResult toDomain() {
        return new ProbeResult(
                receipt.toDomain(),
                plan.toDomain(),
                trials.stream().map(StoredTrial::toDomain).toList(),
                checks.stream().map(StoredEditCheck::toDomain).toList(),
                swept,
                cacheReported,
                minPrefix,
                predictedBy);
    }

    record StoredTrial(int asked, int tokens, String outcomes, double billedDollars, double predictedDollars) {
        static StoredTrial of(Trial trial) {
            return new StoredTrial(
                    trial.asked(), trial.tokens(), trial.outcomes(), trial.billedDollars(), trial.predictedDollars());
        }

        Trial toDomain() {
            return new Trial(asked, tokens, outcomes, billedDollars, predictedDollars);
        }
    }

    record StoredEditCheck(PrefixEdit edit, double documentedShare, double readShare) {
        static StoredEditCheck of(EditCheck check) {
            return new StoredEditCheck(check.edit(), check.documentedShare(), check.readShare());
        }

        EditCheck toDomain() {
            return new EditCheck(edit, documentedShare, readShare);
        }
    }
}
