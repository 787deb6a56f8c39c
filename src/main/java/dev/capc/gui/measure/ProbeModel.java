package dev.capc.gui.measure;

import dev.capc.cost.HitModel;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.measure.probe.Probe;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.run.Measurement;
import dev.capc.measure.run.Receipt;
import dev.capc.report.measure.ProbeSection;
import dev.capc.support.InputException;
import dev.capc.support.io.UserFiles;
import dev.capc.workspace.HitModelStore;
import dev.capc.workspace.Workspace;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import org.jspecify.annotations.Nullable;

/** What the probe's view shows, and what its controls do. It holds no controls. */
final class ProbeModel implements LiveRuns.Watcher<ProbeResult> {
    private final Session session;
    private final LiveRuns runs;
    private final Job<ProbeResult, SectionView.Content> drawing;
    private final ReadOnlyBooleanWrapper fits = new ReadOnlyBooleanWrapper();
    private @Nullable ProbeResult underWay;

    ProbeModel(Session session, LiveRuns runs) {
        this.session = session;
        this.runs = runs;
        drawing = new Job<>(
                session.tasks(),
                "Drawing",
                (result, progress) -> new SectionView.Content(ProbeSection.of(result), warning(result)));
        session.watchWhileShown(MeasurePane.ID, workspace -> update());
    }

    Job<?, SectionView.Content> drawing() {
        return drawing;
    }

    /** Whether a finished probe has found something to fit a hit model to. */
    ReadOnlyBooleanProperty fits() {
        return fits.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty busy() {
        return runs.busy();
    }

    void testEdits(boolean wanted) {
        session.edit(workspace -> workspace.editMeasure(setup -> setup.editProbePlan(plan -> plan.withChecks(wanted))));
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

    private void update() {
        ProbeResult result =
                underWay != null ? underWay : session.workspace().measure().probe();
        if (result == null) {
            drawing.request(null);
        } else {
            drawing.follow(result);
        }
        fits.set(underWay == null && result != null && result.finding().isPresent());
    }

    private Supplier<Measurement<ProbeResult>> probe() {
        Workspace workspace = session.workspace();
        return () -> new Probe(workspace.scenario(), workspace.measure().probePlan());
    }

    void rehearse() {
        runs.rehearse(probe(), this);
    }

    void run() {
        Supplier<Measurement<ProbeResult>> probe = probe();
        runs.offer("probe", "Filler text, and nothing of yours, goes", true, progress -> probe.get(), this);
    }

    @Override
    public void partial(ProbeResult soFar) {
        underWay = soFar;
        update();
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
        update();
    }

    void useFit() {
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

    void saveFit() {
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
