package dev.capc.measure;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.measure.api.Connection;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.outside.OutsideResults;
import dev.capc.measure.outside.PaperResults;
import dev.capc.measure.probe.ProbePlan;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.run.Caller;
import dev.capc.quality.Question;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of a workspace, and the settings for the next. It never holds a key. Results are small and are kept
 * whole, so no file is referred to.
 *
 * @param cap the most that one run may spend, in dollars
 * @param questions asked in place of a document's own; they may lack gold answers
 * @param experiments the latest for each document, model and cache lifetime
 * @param browsing the name of the outside results on show, imported or the paper's; empty for the paper's grid
 */
public record MeasureSetup(
        Connection connection,
        double cap,
        ProbePlan probePlan,
        ExperimentPlan experimentPlan,
        @Nullable OwnQuestions questions,
        @Nullable ProbeResult probe,
        List<ExperimentResult> experiments,
        List<OutsideResults> imported,
        String browsing) {
    public static final MeasureSetup NONE = new MeasureSetup(
            Connection.DEFAULT,
            Caller.DEFAULT_CAP,
            ProbePlan.DEFAULT,
            ExperimentPlan.DEFAULT,
            null,
            null,
            List.of(),
            List.of(),
            "");

    /** @param document the name of the document that they are about */
    public record OwnQuestions(String document, String name, List<Question> list) {
        public OwnQuestions {
            Objects.requireNonNull(document);
            Objects.requireNonNull(name);
            list = List.copyOf(list);
        }
    }

    public MeasureSetup {
        Stream.of(connection, probePlan, experimentPlan, browsing).forEach(Objects::requireNonNull);
        Caller.requireCap(cap);
        experiments = List.copyOf(experiments);
        imported = List.copyOf(imported);
    }

    /** The document with the questions that an experiment would ask. */
    public DocumentSetup asking(DocumentSetup document) {
        return questions != null && questions.document.equals(document.name())
                ? document.withQuestions(questions.name, questions.list)
                : document;
    }

    public Optional<ExperimentResult> experimentOn(DocumentSetup document, Scenario scenario) {
        if (experiments.isEmpty()) {
            return Optional.empty();
        }
        List<String> wanted =
                List.of(ExperimentResult.keyOf(document), scenario.model().id(), scenario.ttl());
        return experiments.stream()
                .filter(result -> subject(result).equals(wanted))
                .findFirst();
    }

    private static List<String> subject(ExperimentResult result) {
        return List.of(
                result.documentKey(), result.receipt().model(), result.receipt().ttl());
    }

    public MeasureSetup withConnection(Connection changed) {
        return new MeasureSetup(
                changed, cap, probePlan, experimentPlan, questions, probe, experiments, imported, browsing);
    }

    public MeasureSetup withCap(double changed) {
        return new MeasureSetup(
                connection, changed, probePlan, experimentPlan, questions, probe, experiments, imported, browsing);
    }

    public MeasureSetup editProbePlan(UnaryOperator<ProbePlan> change) {
        return new MeasureSetup(
                connection,
                cap,
                change.apply(probePlan),
                experimentPlan,
                questions,
                probe,
                experiments,
                imported,
                browsing);
    }

    public MeasureSetup editExperimentPlan(UnaryOperator<ExperimentPlan> change) {
        return new MeasureSetup(
                connection,
                cap,
                probePlan,
                change.apply(experimentPlan),
                questions,
                probe,
                experiments,
                imported,
                browsing);
    }

    public MeasureSetup withQuestions(@Nullable OwnQuestions changed) {
        return new MeasureSetup(
                connection, cap, probePlan, experimentPlan, changed, probe, experiments, imported, browsing);
    }

    public MeasureSetup withProbe(@Nullable ProbeResult changed) {
        return new MeasureSetup(
                connection, cap, probePlan, experimentPlan, questions, changed, experiments, imported, browsing);
    }

    public MeasureSetup withExperiment(ExperimentResult added) {
        return withExperiments(Stream.concat(
                experiments.stream().filter(old -> !subject(old).equals(subject(added))), Stream.of(added)));
    }

    public MeasureSetup withoutExperiment(ExperimentResult removed) {
        return withExperiments(experiments.stream().filter(old -> !old.equals(removed)));
    }

    private MeasureSetup withExperiments(Stream<ExperimentResult> changed) {
        return new MeasureSetup(
                connection, cap, probePlan, experimentPlan, questions, probe, changed.toList(), imported, browsing);
    }

    /** Adds the results, in place of any of the same name, and shows them. */
    public MeasureSetup withImported(OutsideResults added) {
        List<OutsideResults> all = Stream.concat(withoutImported(added.name()).imported.stream(), Stream.of(added))
                .toList();
        return new MeasureSetup(
                connection, cap, probePlan, experimentPlan, questions, probe, experiments, all, added.name());
    }

    public MeasureSetup withoutImported(String name) {
        List<OutsideResults> rest =
                imported.stream().filter(old -> !old.name().equals(name)).toList();
        return new MeasureSetup(
                connection,
                cap,
                probePlan,
                experimentPlan,
                questions,
                probe,
                experiments,
                rest,
                browsing.equals(name) ? "" : browsing);
    }

    public MeasureSetup browse(String name) {
        return new MeasureSetup(
                connection, cap, probePlan, experimentPlan, questions, probe, experiments, imported, name);
    }

    /** Empty when the paper's grid is on show. */
    public Optional<OutsideResults> browsed() {
        return Stream.concat(imported.stream(), PaperResults.bundled().sets().stream())
                .filter(set -> set.name().equals(browsing))
                .findFirst();
    }
}
