package dev.capc.workspace.store;

import dev.capc.cost.Strategy;
import dev.capc.measure.MeasureSetup;
import dev.capc.measure.api.Connection;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.outside.OutsideEntry;
import dev.capc.measure.outside.OutsideResults;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Measure pane. It never holds a key. */
public record StoredMeasure(
        StoredConnection connection,
        double cap,
        StoredProbePlan probePlan,
        StoredExperimentPlan experimentPlan,
        @Nullable StoredOwnQuestions questions,
        @Nullable StoredProbe probe,
        List<StoredExperiment> experiments,
        List<StoredOutsideResults> imported,
        String browsing) {
    public static StoredMeasure of(MeasureSetup setup) {
        return new StoredMeasure(
                StoredConnection.of(setup.connection()),
                setup.cap(),
                StoredProbePlan.of(setup.probePlan()),
                StoredExperimentPlan.of(setup.experimentPlan()),
                setup.questions() == null ? null : StoredOwnQuestions.of(setup.questions()),
                setup.probe() == null ? null : StoredProbe.of(setup.probe()),
                setup.experiments().stream().map(StoredExperiment::of).toList(),
                setup.imported().stream().map(StoredOutsideResults::of).toList(),
                setup.browsing());
    }

    public MeasureSetup toDomain() {
        return new MeasureSetup(
                connection.toDomain(),
                cap,
                probePlan.toDomain(),
                experimentPlan.toDomain(),
                questions == null ? null : questions.toDomain(),
                probe == null ? null : probe.toDomain(),
                experiments.stream().map(StoredExperiment::toDomain).toList(),
                imported.stream().map(StoredOutsideResults::toDomain).toList(),
                browsing);
    }

    record StoredConnection(String baseUrl, String servedAs, double timeoutSeconds) {
        static StoredConnection of(Connection connection) {
            return new StoredConnection(connection.baseUrl(), connection.servedAs(), connection.timeoutSeconds());
        }

        Connection toDomain() {
            return new Connection(baseUrl, servedAs, timeoutSeconds);
        }
    }

    record StoredExperimentPlan(
            List<Double> ratios, int mostQuestions, int maxOutput, String judge, int judgementsPerMinute) {
        static StoredExperimentPlan of(ExperimentPlan plan) {
            return new StoredExperimentPlan(
                    plan.ratios(), plan.mostQuestions(), plan.maxOutput(), plan.judge(), plan.judgementsPerMinute());
        }

        ExperimentPlan toDomain() {
            return new ExperimentPlan(ratios, mostQuestions, maxOutput, judge, judgementsPerMinute);
        }
    }

    record StoredOwnQuestions(String document, String name, List<StoredQuestion> list) {
        static StoredOwnQuestions of(MeasureSetup.OwnQuestions questions) {
            return new StoredOwnQuestions(
                    questions.document(),
                    questions.name(),
                    questions.list().stream().map(StoredQuestion::of).toList());
        }

        MeasureSetup.OwnQuestions toDomain() {
            return new MeasureSetup.OwnQuestions(
                    document, name, list.stream().map(StoredQuestion::toDomain).toList());
        }
    }

    record StoredOutsideResults(String name, String credit, List<String> notes, List<StoredOutsideEntry> entries) {
        static StoredOutsideResults of(OutsideResults results) {
            return new StoredOutsideResults(
                    results.name(),
                    results.credit(),
                    results.notes(),
                    results.entries().stream().map(StoredOutsideEntry::of).toList());
        }

        OutsideResults toDomain() {
            return new OutsideResults(
                    name,
                    credit,
                    notes,
                    entries.stream().map(StoredOutsideEntry::toDomain).toList());
        }
    }

    record StoredOutsideEntry(
            String name,
            @Nullable Strategy strategy,
            @Nullable Double ratio,
            @Nullable Double cost,
            @Nullable Double costMargin,
            @Nullable Double quality,
            int count,
            boolean passFail) {
        static StoredOutsideEntry of(OutsideEntry entry) {
            return new StoredOutsideEntry(
                    entry.name(),
                    entry.strategy(),
                    entry.ratio(),
                    entry.cost(),
                    entry.costMargin(),
                    entry.quality(),
                    entry.count(),
                    entry.passFail());
        }

        OutsideEntry toDomain() {
            return new OutsideEntry(name, strategy, ratio, cost, costMargin, quality, count, passFail);
        }
    }
}
