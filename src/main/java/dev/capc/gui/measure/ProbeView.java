package dev.capc.gui.measure;

import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.measure.probe.ProbePlan;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The probe: its settings, and its curves as the replies arrive. */
final class ProbeView extends VBox {
    ProbeView(Session session, ProbeModel model, BooleanExpression capInvalid) {
        Button use = Ui.id("use-fit", Ui.button("Use in the Cost pane", model::useFit));
        Button save = Ui.id("save-fit", Ui.button("Save hit model…", Feather.SAVE, model::saveFit));
        Stream.of(use, save)
                .forEach(button -> button.disableProperty().bind(model.fits().not()));
        SectionView results = new SectionView(session, "probe", use, save);
        model.drawing().onResult(results::show);
        PlanFields fields = new PlanFields(session);
        CheckBox checks = new CheckBox("Also test which edits break the cache");

        checks.setOnAction(event -> model.testEdits(checks.isSelected()));
        Button rehearse = Ui.id("rehearse", Ui.button("Rehearse", model::rehearse));
        Button run = Ui.id("run-probe", Ui.primary("Probe…", model::run));
        rehearse.disableProperty().bind(model.busy().or(fields.invalid()));
        run.disableProperty().bind(model.busy().or(fields.invalid()).or(capInvalid));
        List<Node> numbers = numbers(fields);
        HBox more = Ui.row("measure-settings", numbers.get(2), numbers.get(3), numbers.get(4), Ui.rigid(checks));
        HBox settings = Ui.row(
                "measure-settings", numbers.get(0), numbers.get(1), Ui.fold("More", more), Ui.spacer(), rehearse, run);
        Node empty = Ui.emptyState(
                Feather.ACTIVITY,
                "Is your provider's cache reliable?",
                "The paper found that prompts under 3,500 tokens often missed the cache, on one model in one month. A probe measures yours with filler text. "
                        + "You see the cost first, and it never passes your cap.",
                Ui.button("Rehearse on the simulator", model::rehearse));
        getStyleClass().add("stack");
        getChildren().addAll(settings, more, fields.error(), Ui.grow(new JobView(model.drawing(), results, empty)));
        session.watchWhileShown(
                MeasurePane.ID,
                workspace -> checks.setSelected(workspace.measure().probePlan().checks()));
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
}
