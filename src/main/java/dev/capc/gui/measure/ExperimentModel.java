package dev.capc.gui.measure;

import dev.capc.document.DocumentSetup;
import dev.capc.document.analysis.Choice;
import dev.capc.document.tools.ToolPlans;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.measure.MeasureSetup;
import dev.capc.measure.experiment.Cliff;
import dev.capc.measure.experiment.Experiment;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.run.Receipt;
import dev.capc.pricing.Model;
import dev.capc.quality.read.QuestionFile;
import dev.capc.report.measure.ExperimentSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.UserFiles;
import dev.capc.tools.Loadout;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** What the experiment's view shows, and what its controls do. It holds no controls. */
final class ExperimentModel implements LiveRuns.Watcher<ExperimentResult> {
    private final Session session;
    private final CostModel cost;
    private final LiveRuns runs;
    private final Job<Inputs, SectionView.Content> drawing;
    private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>();
    private @Nullable ExperimentResult underWay;
    private boolean withAdvised = true;

    /**
     * @param subject the document and its questions, in words; empty while a result says so itself
     * @param judges model ids, led by an empty one for the model under test
     * @param extraRatio the advised ratio, when it is not among those typed
     */
    record State(
            String subject,
            boolean hasText,
            boolean hasQuestions,
            List<String> judges,
            String judge,
            OptionalDouble extraRatio) {}

    private record Inputs(ExperimentResult result, double floor) {}

    ExperimentModel(Session session, CostModel cost, LiveRuns runs) {
        this.session = session;
        this.cost = cost;
        this.runs = runs;
        drawing = new Job<>(
                session.tasks(),
                "Drawing",
                (inputs, progress) -> new SectionView.Content(
                        ExperimentSection.of(inputs.result, inputs.floor), warning(inputs.result)));
        session.watchWhileShown(MeasurePane.ID, workspace -> update());
        cost.onShown(MeasurePane.ID, shown -> update());
    }

    /** Set from the moment that the pane is in front. */
    ReadOnlyObjectProperty<State> state() {
        return state.getReadOnlyProperty();
    }

    Job<?, SectionView.Content> drawing() {
        return drawing;
    }

    private static String warning(ExperimentResult result) {
        Receipt receipt = result.receipt();
        if (!receipt.complete() && !receipt.stopped().equals(Receipt.RUNNING)) {
            return "Not complete. " + receipt.stopped() + ". Run again to resume.";
        }
        List<Cliff> cliffs = result.cliffs();
        return cliffs.isEmpty()
                ? ""
                : cliffs.get(0).describe()
                        + (cliffs.size() > 1 ? " " + (cliffs.size() - 1) + " more in the notes." : "");
    }

    private Optional<DocumentSetup> document() {
        Workspace workspace = session.workspace();
        return workspace
                .documents()
                .current()
                .filter(setup -> setup.source() != null)
                .map(workspace.measure()::asking);
    }

    private Optional<ExperimentResult> finishedResult() {
        return document()
                .flatMap(setup -> session.workspace()
                        .measure()
                        .experimentOn(setup, session.workspace().scenario()));
    }

    /** A judge is reached through the same connection, so it must be the same provider's. */
    private List<Model> judges() {
        Workspace workspace = session.workspace();
        return workspace.models().stream()
                .filter(model ->
                        model.provider() == workspace.scenario().model().provider())
                .toList();
    }

    /** Empty for the model under test, to which a judge that was chosen under another provider gives way. */
    private Optional<Model> judge() {
        return judges().stream()
                .filter(model -> model.id()
                        .equals(session.workspace().measure().experimentPlan().judge()))
                .findFirst();
    }

    private Optional<Choice> advised() {
        return cost.shown()
                .result()
                .map(CostModel.Shown::analysis)
                .filter(cost::isCurrent)
                .flatMap(analysis -> analysis.compression());
    }

    private OptionalDouble extraRatio() {
        ExperimentPlan plan = session.workspace().measure().experimentPlan();
        return advised().stream()
                .mapToDouble(choice -> choice.outcome().ratio())
                .filter(ratio -> !plan.including(ratio).equals(plan))
                .findFirst();
    }

    private void update() {
        Optional<DocumentSetup> document = document();
        Optional<ExperimentResult> result = Optional.ofNullable(underWay).or(this::finishedResult);
        state.set(new State(
                result.isPresent()
                        ? ""
                        : document.map(ExperimentModel::describe).orElse("No document is open"),
                document.isPresent(),
                document.filter(setup -> !setup.questions().isEmpty() || triesDeferring(setup))
                        .isPresent(),
                Stream.concat(Stream.of(""), judges().stream().map(Model::id)).toList(),
                judge().map(Model::id).orElse(""),
                extraRatio()));
        result.ifPresentOrElse(
                shown -> drawing.follow(
                        new Inputs(shown, session.workspace().scenario().qualityFloor())),
                () -> drawing.request(null));
    }

    /** A catalogue with tasks and no questions is tried with all its tools loaded, and with some deferred. */
    private static boolean triesDeferring(DocumentSetup setup) {
        return setup.questions().isEmpty() && !setup.tools().past().isEmpty();
    }

    private static String describe(DocumentSetup setup) {
        if (triesDeferring(setup)) {
            return setup.name() + ": the tasks of " + setup.tools().past().name()
                    + " are asked with all tools loaded, and with the plan's deferred";
        }
        return setup.name() + ", "
                + (setup.questions().isEmpty()
                        ? "no questions yet"
                        : NumberFormats.count(setup.questions().size(), "question") + " from " + setup.questionsName());
    }

    void includeAdvisedRatio(boolean included) {
        withAdvised = included;
    }

    void chooseJudge(String id) {
        session.edit(workspace -> workspace.editMeasure(setup -> setup.editExperimentPlan(plan -> plan.withJudge(id))));
    }

    /** With the slider on the choice that the experiment favours. */
    void showInCostPane() {
        finishedResult()
                .flatMap(result ->
                        result.cheapestKeeping(session.workspace().scenario().qualityFloor()))
                .filter(best -> best.strategy().compresses())
                .ifPresent(best -> cost.slide(best.ratio()));
        session.pane().set(CostPane.ID);
    }

    void openSample() {
        session.tasks()
                .run(
                        "Opening the sample",
                        progress -> AppFolders.sampleDocument(),
                        sample -> session.edit(
                                workspace -> workspace.editDocuments(documents -> documents.with(sample))));
    }

    void chooseQuestions() {
        document()
                .ifPresent(document -> session.picker()
                        .open("Open questions (JSON Lines or CSV); answers are optional")
                        .ifPresent(file -> session.tasks()
                                .run(
                                        "Reading questions",
                                        progress -> new MeasureSetup.OwnQuestions(
                                                document.name(), UserFiles.name(file), QuestionFile.read(file)),
                                        own -> session.edit(workspace ->
                                                workspace.editMeasure(setup -> setup.withQuestions(own))))));
    }

    /** Tries the advised ratio alone, with its lookup size and lifetime. */
    void useAdvice() {
        advised()
                .ifPresentOrElse(
                        choice -> {
                            session.edit(workspace -> workspace
                                    .editMeasure(setup -> setup.editExperimentPlan(plan -> plan.withRatios(
                                            List.of(choice.outcome().ratio()))))
                                    .editScenario(now -> now.withTtl(
                                                    choice.scenario().ttl())
                                            .withLookupTokens(choice.scenario().lookupTokens())));
                            session.notices().info("The experiment now tries " + choice.describe() + ".");
                        },
                        () -> session.notices()
                                .info(
                                        cost.sweep().busy().get()
                                                ? "The advice is still being worked out."
                                                : "No compression of this document is worth trying for this traffic."));
    }

    void run() {
        Workspace workspace = session.workspace();
        Model judge = judge().map(model -> model.on(UserPrices.date()))
                .orElse(workspace.scenario().model());
        ExperimentPlan typed = workspace.measure().experimentPlan();
        OptionalDouble extra = extraRatio();
        ExperimentPlan plan = withAdvised && extra.isPresent() ? typed.including(extra.getAsDouble()) : typed;
        document()
                .filter(ExperimentModel::triesDeferring)
                .ifPresent(document -> runs.offer(
                        "experiment",
                        document.name() + " and tasks from "
                                + document.tools().past().name() + " go",
                        true,
                        progress -> Experiment.deferring(
                                ToolPlans.of(
                                                cost.subjects()
                                                        .prepare(
                                                                document,
                                                                workspace
                                                                        .scenario()
                                                                        .model(),
                                                                progress),
                                                workspace.scenario())
                                        .map(Loadout::best)
                                        .orElseThrow(() -> ToolPlans.noTools(document.name())),
                                typed,
                                document,
                                workspace.measure().connection(),
                                progress),
                        this));
        document()
                .filter(document -> !triesDeferring(document))
                .ifPresent(document -> runs.offer(
                        "experiment",
                        document.name() + " and questions from " + document.questionsName() + " go",
                        true,
                        progress -> new Experiment(
                                workspace.scenario(),
                                plan,
                                document,
                                judge,
                                workspace.measure().connection(),
                                progress),
                        this));
    }

    @Override
    public void partial(ExperimentResult soFar) {
        underWay = soFar;
        update();
    }

    @Override
    public void finished(ExperimentResult result) {
        runs.report(result.receipt());
        keep(result);
    }

    @Override
    public void interrupted(ExperimentResult soFar, String reason) {
        keep(soFar.stoppedBy(reason));
    }

    /** A run that finished no strategy does not displace an earlier result. */
    private void keep(ExperimentResult result) {
        underWay = null;
        if (!result.arms().isEmpty()) {
            session.edit(workspace -> workspace.editMeasure(setup -> setup.withExperiment(result)));
        }
        update();
    }
}
