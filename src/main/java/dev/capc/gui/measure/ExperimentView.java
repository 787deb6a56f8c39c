package dev.capc.gui.measure;

import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.support.NumberFormats;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The experiment on the current document: its settings, and its results as each strategy is finished. */
final class ExperimentView extends VBox {
    ExperimentView(Session session, ExperimentModel model, BooleanExpression cannotRun) {
        SectionView results =
                new SectionView(session, "experiment", Ui.button("Show in the Cost pane", model::showInCostPane));
        model.drawing().onResult(results::show);
        PlanFields fields = new PlanFields(session);
        Label subject = Ui.id("experiment-subject", Ui.wrapped("", "muted"));
        ComboBox<String> judge = Ui.width(
                190, Ui.choice("Judge model", id -> id.isEmpty() ? "The model under test" : id, model::chooseJudge));
        CheckBox extra = Ui.id("with-advised", Ui.rigid(new CheckBox()));
        extra.setAccessibleText("Also try the advised ratio");
        extra.setSelected(true);
        extra.selectedProperty().subscribe(model::includeAdvisedRatio);
        Button questions = Ui.id("choose-questions", Ui.button("Other questions…", model::chooseQuestions));
        Button advice = Ui.id("try-advice", Ui.button("Try only the advice", model::useAdvice));
        Ui.tip(advice, "Take the ratio, lookup size and cache lifetime that the Cost pane advises");
        Button run = Ui.id("run-experiment", Ui.primary("Run…", model::run));
        Button sample = Ui.button("Open the sample", model::openSample);
        BooleanProperty noQuestions = new SimpleBooleanProperty();
        run.disableProperty().bind(cannotRun.or(fields.invalid()).or(noQuestions));

        HBox more = Ui.row(
                "measure-settings",
                fields.whole(
                        "experiment-output",
                        "Longest answer, in tokens",
                        setup -> setup.experimentPlan().maxOutput(),
                        (setup, n) -> setup.editExperimentPlan(plan -> plan.withLimits(plan.mostQuestions(), n))),
                PlanFields.captioned("Who marks a question with no answer", judge),
                Ui.spacer(),
                questions);
        HBox settings = Ui.row(
                "measure-settings",
                fields.text(
                        "experiment-ratios",
                        "Times shorter, r",
                        100,
                        setup -> setup.experimentPlan().ratiosText(),
                        (setup, text) ->
                                setup.editExperimentPlan(plan -> plan.withRatios(ExperimentPlan.parseRatios(text)))),
                extra,
                fields.whole(
                        "experiment-questions",
                        "Questions to ask",
                        setup -> setup.experimentPlan().mostQuestions(),
                        (setup, n) -> setup.editExperimentPlan(plan -> plan.withLimits(n, plan.maxOutput()))),
                Ui.fold("More", more),
                Ui.spacer(),
                advice,
                run);
        Node empty = Ui.emptyState(
                Feather.CHECK_SQUARE,
                "Does the model still answer well?",
                "The Cost pane can only tell whether an answer is still in the prompt. An experiment asks the real model your questions under all five strategies, "
                        + "and scores what it says. Open a document and its questions, then run.",
                sample);
        getStyleClass().add("stack");
        getChildren()
                .addAll(settings, more, fields.error(), subject, Ui.grow(new JobView(model.drawing(), results, empty)));

        model.state().subscribe(state -> {
            subject.setText(state.subject());
            Ui.show(subject, !state.subject().isEmpty());
            Stream.of(questions, advice).forEach(button -> button.setDisable(!state.hasText()));
            noQuestions.set(!state.hasQuestions());
            Ui.show(sample, !state.hasQuestions());
            Ui.offer(judge, state.judges(), state.judge());
            state.extraRatio().ifPresent(ratio -> extra.setText("and the advised " + NumberFormats.ratio(ratio)));
            Ui.show(extra, state.extraRatio().isPresent());
        });
    }
}
