package dev.capc.gui.measure;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.Choice;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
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
import dev.capc.quality.QuestionFile;
import dev.capc.report.measure.ExperimentSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The experiment on the current document: its settings, and its results as each strategy is finished. */
final class ExperimentView extends VBox implements LiveRuns.Watcher<ExperimentResult> {
    private final Session session;
    private final CostModel cost;
    private final LiveRuns runs;
    private final Job<Inputs, SectionView.Content> drawing;
    private final Label subject = Ui.id("experiment-subject", Ui.label("", "muted"));
    private final BooleanProperty ready = new SimpleBooleanProperty();
    private final BooleanProperty hasText = new SimpleBooleanProperty();
    private final ComboBox<String> judge;
    private @Nullable ExperimentResult underWay;

    private record Inputs(ExperimentResult result, double floor) {}

    ExperimentView(Session session, CostModel cost, LiveRuns runs, BooleanExpression capInvalid) {
        this.cost = cost;
        this.session = session;
        this.runs = runs;
        drawing = new Job<>(
                session.tasks(),
                "Drawing",
                (inputs, progress) -> new SectionView.Content(
                        ExperimentSection.of(inputs.result, inputs.floor), warning(inputs.result)));
        SectionView results =
                new SectionView(session, "experiment", Ui.button("Show in the Cost pane", this::showInCostPane));
        drawing.onResult(results::show);
        judge = Ui.width(
                170,
                Ui.choice(
                        "Judge model",
                        id -> id.isEmpty() ? "The model under test" : id,
                        id -> session.edit(workspace ->
                                workspace.editMeasure(setup -> setup.editExperimentPlan(plan -> plan.withJudge(id))))));
        PlanFields fields = new PlanFields(session);
        Button questions = Ui.id("choose-questions", Ui.button("Questions…", this::chooseQuestions));
        Button run = Ui.id("run-experiment", Ui.primary("Run…", this::run));
        questions.disableProperty().bind(hasText.not());
        Button advice = Ui.id("try-advice", Ui.button("Use the advice", this::useAdvice));
        advice.setTooltip(new Tooltip("Take the ratio, lookup size and cache lifetime that the Cost pane advises"));
        advice.disableProperty().bind(hasText.not());
        run.disableProperty()
                .bind(runs.busy().or(fields.invalid()).or(capInvalid).or(ready.not()));
        Button sample = Ui.button("Open the sample", this::openSample);
        ready.subscribe(now -> Ui.show(sample, !now));
        HBox settings = Ui.row(
                "measure-settings",
                fields.text(
                        "experiment-ratios",
                        "Ratios (times shorter)",
                        130,
                        setup -> setup.experimentPlan().ratiosText(),
                        (setup, text) ->
                                setup.editExperimentPlan(plan -> plan.withRatios(ExperimentPlan.parseRatios(text)))),
                fields.whole(
                        "experiment-questions",
                        "Most questions",
                        setup -> setup.experimentPlan().mostQuestions(),
                        (setup, n) -> setup.editExperimentPlan(plan -> plan.withLimits(n, plan.maxOutput()))),
                fields.whole(
                        "experiment-output",
                        "Answer tokens",
                        setup -> setup.experimentPlan().maxOutput(),
                        (setup, n) -> setup.editExperimentPlan(plan -> plan.withLimits(plan.mostQuestions(), n))),
                PlanFields.captioned("Judge, if there is no gold answer", judge),
                Ui.spacer(),
                advice,
                questions,
                run);
        Node empty = Ui.emptyState(
                Feather.CHECK_SQUARE,
                "Does the model still answer well?",
                "The Cost pane can only tell whether an answer is still in the prompt. An experiment asks the real model your questions under all five strategies, "
                        + "and scores what it says. Open a document and its questions, then run.",
                sample);
        getStyleClass().add("stack");
        getChildren().addAll(settings, fields.error(), subject, Ui.grow(new JobView(drawing, results, empty)));
        session.watchWhileShown(MeasurePane.ID, workspace -> show());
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

    /** A judge that was chosen under another provider gives way to the model under test. */
    private static Optional<Model> chosenJudge(Workspace workspace) {
        return workspace.models().stream()
                .filter(model -> model.id()
                                .equals(workspace.measure().experimentPlan().judge())
                        && model.provider() == workspace.scenario().model().provider())
                .findFirst();
    }

    private void show() {
        Workspace workspace = session.workspace();
        Scenario scenario = workspace.scenario();
        Optional<DocumentSetup> document = document();
        hasText.set(document.isPresent());
        ready.set(document.filter(setup -> !setup.questions().isEmpty()).isPresent());
        subject.setText(document.map(setup -> setup.name() + ", "
                        + (ready.get()
                                ? NumberFormats.count(setup.questions().size(), "question") + " from "
                                        + setup.questionsName()
                                : "no questions yet"))
                .orElse("No document is open"));
        Ui.offer(
                judge,
                Stream.concat(
                                Stream.of(""),
                                workspace.models().stream()
                                        .filter(model -> model.provider()
                                                == scenario.model().provider())
                                        .map(Model::id))
                        .toList(),
                chosenJudge(workspace).map(Model::id).orElse(""));
        Optional<ExperimentResult> result = Optional.ofNullable(underWay)
                .or(() -> document.flatMap(setup -> workspace.measure().experimentOn(setup, scenario)));
        Ui.show(subject, result.isEmpty());
        result.ifPresentOrElse(
                shown -> drawing.follow(new Inputs(shown, scenario.qualityFloor())), () -> drawing.request(null));
    }

    /** With the slider on the choice that the experiment favours. */
    private void showInCostPane() {
        Workspace workspace = session.workspace();
        document()
                .flatMap(setup -> workspace.measure().experimentOn(setup, workspace.scenario()))
                .flatMap(result -> result.cheapestKeeping(workspace.scenario().qualityFloor()))
                .filter(best -> best.strategy().compresses())
                .ifPresent(best -> cost.slide(best.ratio()));
        session.pane().set(CostPane.ID);
    }

    private void openSample() {
        session.tasks()
                .run(
                        "Opening the sample",
                        progress -> AppFolders.sampleDocument(),
                        sample -> session.edit(
                                workspace -> workspace.editDocuments(documents -> documents.with(sample))));
    }

    private void chooseQuestions() {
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

    private void useAdvice() {
        Scenario scenario = session.workspace().scenario();
        session.workspace()
                .documents()
                .current()
                .ifPresent(setup -> session.tasks()
                        .run(
                                "Finding the advice",
                                progress -> Analysis.advised(
                                                cost.subjects().prepare(setup, scenario.model(), progress), scenario)
                                        .recommendation()
                                        .compression(),
                                found -> found.ifPresentOrElse(
                                        this::tryOut,
                                        () -> session.notices()
                                                .info("No compression of " + setup.name()
                                                        + " is worth trying for this traffic."))));
    }

    private void tryOut(Choice choice) {
        session.edit(workspace -> workspace
                .editMeasure(setup -> setup.editExperimentPlan(
                        plan -> plan.withRatios(List.of(choice.outcome().ratio()))))
                .editScenario(now -> now.withTtl(choice.scenario().ttl())
                        .withLookupTokens(choice.scenario().lookupTokens())));
        session.notices().info("The experiment now tries " + choice.describe() + ".");
    }

    private void run() {
        Workspace workspace = session.workspace();
        Model judgeModel = chosenJudge(workspace)
                .map(model -> model.on(UserPrices.date()))
                .orElse(workspace.scenario().model());
        document()
                .ifPresent(document -> runs.offer(
                        "experiment",
                        document.name() + " and questions from " + document.questionsName() + " go",
                        true,
                        progress -> new Experiment(
                                workspace.scenario(),
                                workspace.measure().experimentPlan(),
                                document,
                                judgeModel,
                                workspace.measure().connection(),
                                progress),
                        this));
    }

    @Override
    public void partial(ExperimentResult soFar) {
        underWay = soFar;
        show();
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
        show();
    }
}
