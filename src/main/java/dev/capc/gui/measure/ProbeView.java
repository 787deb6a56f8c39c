package dev.capc.gui.measure;

import dev.capc.cost.HitModel;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.measure.probe.Probe;
import dev.capc.measure.probe.ProbePlan;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.Receipt;
import dev.capc.report.measure.ProbeSection;
import dev.capc.support.InputException;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.HitModelStore;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The probe: its settings, and its curves as the replies arrive. */
final class ProbeView extends VBox implements LiveRuns.Watcher<ProbeResult> {
    private final Session session;
    private final LiveRuns runs;
    private final Job<ProbeResult, SectionView.Content> drawing;
    private final Button use = Ui.id("use-fit", Ui.button("Use in the Cost pane", this::useFit));
    private final Button save = Ui.id("save-fit", Ui.button("Save hit model…", Feather.SAVE, this::saveFit));
    private @Nullable ProbeResult underWay;

    ProbeView(Session session, LiveRuns runs, BooleanExpression capInvalid) {
        this.session = session;
        this.runs = runs;
        drawing = new Job<>(
                session.tasks(),
                "Drawing",
                (result, progress) -> new SectionView.Content(ProbeSection.of(result), warning(result)));
        SectionView results = new SectionView(session, "probe", use, save);
        drawing.onResult(results::show);
        PlanFields fields = new PlanFields(session);
        CheckBox checks = new CheckBox("Also test which edits break the cache");

        checks.setOnAction(event -> session.edit(workspace ->
                workspace.editMeasure(setup -> setup.editProbePlan(plan -> plan.withChecks(checks.isSelected())))));
        Button rehearse = Ui.id("rehearse", Ui.button("Rehearse", this::rehearse));
        Button run = Ui.id("run-probe", Ui.primary("Probe…", this::run));
        rehearse.disableProperty().bind(runs.busy().or(fields.invalid()));
        run.disableProperty().bind(runs.busy().or(fields.invalid()).or(capInvalid));
        List<Node> numbers = numbers(fields);
        HBox more = Ui.row("measure-settings", numbers.get(2), numbers.get(3), numbers.get(4), Ui.rigid(checks));
        HBox settings = Ui.row(
                "measure-settings", numbers.get(0), numbers.get(1), Ui.fold("More", more), Ui.spacer(), rehearse, run);
        Node empty = Ui.emptyState(
                Feather.ACTIVITY,
                "Is your provider's cache reliable?",
                "The paper found that prompts under 3,500 tokens often missed the cache, on one model in one month. A probe measures yours with filler text. "
                        + "You see the cost first, and it never passes your cap.",
                Ui.button("Rehearse on the simulator", this::rehearse));
        getStyleClass().add("stack");
        getChildren().addAll(settings, more, fields.error(), Ui.grow(new JobView(drawing, results, empty)));
        session.watchWhileShown(MeasurePane.ID, workspace -> {
            checks.setSelected(workspace.measure().probePlan().checks());
            show();
        });
    }

    private static List<Node> numbers(PlanFields fields) {
        return List.of(
                fields.text(
                        "probe-sizes",
                        "Prompt sizes to try, in tokens",
                        160,
                        setup -> setup.probePlan().sizesText(),
                        (setup, text) -> setup.editProbePlan(plan -> plan.withSizes(ProbePlan.parseSizes(text)))),
                fields.whole(
                        "probe-calls",
                        "Calls at each size",
                        setup -> setup.probePlan().calls(),
                        (setup, n) ->
                                setup.editProbePlan(plan -> plan.withCounts(n, plan.trials(), plan.narrowings()))),
                fields.whole(
                        "probe-trials",
                        "Times to repeat",
                        setup -> setup.probePlan().trials(),
                        (setup, n) -> setup.editProbePlan(plan -> plan.withCounts(plan.calls(), n, plan.narrowings()))),
                fields.whole(
                        "probe-narrowings",
                        "Extra sizes, to find where misses end",
                        setup -> setup.probePlan().narrowings(),
                        (setup, n) -> setup.editProbePlan(plan -> plan.withCounts(plan.calls(), plan.trials(), n))),
                fields.decimal(
                        "probe-gap",
                        "Seconds between calls",
                        setup -> setup.probePlan().gapSeconds(),
                        (setup, seconds) -> setup.editProbePlan(plan -> plan.withGap(seconds))));
    }

    private static String warning(ProbeResult result) {
        Receipt receipt = result.receipt();
        if (!receipt.complete() && !receipt.stopped().equals(Receipt.RUNNING)) {
            return "Not complete. " + receipt.stopped() + "." + (receipt.simulated() ? "" : " Probe again to resume.");
        }
        return receipt.simulated()
                ? "Simulated: a rehearsal finds only what the scenario's hit model puts in. It says nothing about the provider."
                : "";
    }

    private void show() {
        ProbeResult result =
                underWay != null ? underWay : session.workspace().measure().probe();
        if (result == null) {
            drawing.request(null);
        } else {
            drawing.follow(result);
        }
        boolean fits = underWay == null && result != null && result.finding().isPresent();
        use.setDisable(!fits);
        save.setDisable(!fits);
    }

    private Supplier<Measurement<ProbeResult>> probe() {
        Workspace workspace = session.workspace();
        return () -> new Probe(workspace.scenario(), workspace.measure().probePlan());
    }

    private void rehearse() {
        runs.rehearse(probe(), this);
    }

    private void run() {
        Supplier<Measurement<ProbeResult>> probe = probe();
        runs.offer("probe", "Filler text, and nothing of yours, goes", true, progress -> probe.get(), this);
    }

    @Override
    public void partial(ProbeResult soFar) {
        underWay = soFar;
        show();
    }

    @Override
    public void finished(ProbeResult result) {
        runs.report(result.receipt());
        keep(result);
    }

    @Override
    public void interrupted(ProbeResult soFar, String reason) {
        keep(soFar.stoppedBy(reason));
    }

    private void keep(ProbeResult result) {
        underWay = null;
        ProbeResult old = session.workspace().measure().probe();
        if (result.receipt().calls() > 0) {
            session.edit(workspace -> workspace.editMeasure(setup -> setup.withProbe(result)));
            if (old != null && !old.receipt().simulated() && result.receipt().simulated()) {
                session.notices().info("The rehearsal replaced a measured probe. Undo brings it back.");
            }
        }
        show();
    }

    private void useFit() {
        withFit((result, fit) -> {
            String model = result.receipt().model();
            if (!model.equals(session.workspace().scenario().model().id())) {
                session.notices().problem("This probe is of " + model + ". Choose that model in the scenario first.");
                return;
            }
            session.edit(workspace -> workspace.editScenario(scenario -> scenario.withHitModel(fit)));
            session.notices().info("The hit model in force is now the one " + fit.describe() + ".");
        });
    }

    private void saveFit() {
        withFit((result, fit) -> session.picker()
                .save((fit.simulated() ? "simulated-" : "") + "hit-model.json")
                .ifPresent(file -> session.tasks()
                        .run(
                                "Saving " + UserFiles.name(file),
                                progress -> {
                                    HitModelStore.write(file, fit);
                                    return "Saved " + UserFiles.name(file) + ".";
                                },
                                session.notices()::info)));
    }

    private void withFit(BiConsumer<ProbeResult, HitModel.Measured> action) {
        ProbeResult result = session.workspace().measure().probe();
        if (result != null) {
            session.tasks()
                    .run(
                            "Fitting",
                            progress -> result.hitModel()
                                    .orElseThrow(() -> new InputException(
                                            "Every size was under the model's minimum, so there is nothing to fit.")),
                            fit -> action.accept(result, fit));
        }
    }
}
