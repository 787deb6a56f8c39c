package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.policy.context.ContextPolicy;
import dev.capc.report.chart.Chart;
import dev.capc.report.traffic.context.ContextSection;
import dev.capc.report.traffic.context.ContextWords;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.traffic.plan.ContextSearch;
import dev.capc.traffic.plan.ContextTrial;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.spend.SpendProfile;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The context policies: what each saves, and for the chosen one its curve, its losses and its setting. */
final class ContextView extends VBox {
    private record Listed(LogPlan advice, List<ContextTrial> trials) {}

    private record Asked(
            ContextSearch search, ContextTrial from, double value, SpendProfile profile, String conversation) {}

    private record Tried(ContextTrial trial, Chart curve) {}

    private final TrafficModel model;
    private final Job<LogPlan, Listed> listed;
    private final Job<Asked, Tried> tried;
    private final Label dial = Ui.rigid(Ui.label("", "muted"));
    private final Slider slider = Ui.id("context-slider", Ui.named(new Slider(), "The policy's main setting"));
    private final NumberField field =
            Ui.id("context-value", NumberField.whole("The policy's main setting", this::turn));
    private @Nullable ContextTrial chosen;
    private boolean showing;

    /** @param shown nothing is worked out while it is false */
    ContextView(Session session, TrafficModel model, ObservableValue<Boolean> shown) {
        this.model = model;
        listed = new Job<>(
                session.tasks(),
                "Trying the policies",
                (advice, progress) -> new Listed(advice, advice.context().trials(progress)));
        tried = new Job<>(session.tasks(), "Trying the policy", ContextView::attempt);
        TableCard table = Ui.id("context-table", new TableCard(session, ""))
                .onPick(row -> listed.result().ifPresent(now -> choose(now.trials.get(row))));
        ChartView curve = Ui.id("context-policy-curve", new ChartView(session));
        Label verdict = Ui.id("context-verdict", Ui.wrapped("", "strong"));
        Label losses = Ui.id("context-losses", Ui.wrapped("", "muted small"));
        Label impossible = Ui.wrapped("", "");
        SettingsBox settings = Ui.id("context-settings", new SettingsBox(session));
        VBox detail = new VBox(3, verdict, losses, impossible, settings);
        detail.getStyleClass().addAll("card", "padded");
        detail.setMinHeight(USE_PREF_SIZE);

        VBox right = Ui.column("", Ui.row("", dial, Ui.grow(slider), field), Ui.grow(curve));
        getChildren()
                .add(Ui.grow(new JobView(
                        listed, Ui.column("", Ui.grow(Ui.grid(2, List.of(table, right))), detail), new Pane())));

        slider.valueProperty().subscribe((before, now) -> {
            if (!showing) {
                turn(Math.round(now.doubleValue() / slider.getBlockIncrement()) * slider.getBlockIncrement());
            }
        });
        Runnable list = () -> listed.request(
                shown.getValue()
                        ? model.advice
                                .result()
                                .filter(advice -> advice.context().applies())
                                .orElse(null)
                        : null);
        shown.subscribe(now -> list.run());
        model.advice.value().subscribe(now -> list.run());
        listed.onResult(now -> {
            table.show(ContextSection.table(now.advice, now.trials, false));
            ContextSection.leading(now.advice, now.trials).ifPresent(trial -> {
                table.select(now.trials.indexOf(trial));
                choose(trial);
            });
        });
        tried.onResult(now -> {
            curve.show(now.curve);
            verdict.setText(ContextWords.verdict(now.trial));
            losses.setText(Stream.concat(ContextWords.examples(now.trial).stream(), Stream.of(ContextWords.FLOOR))
                    .collect(Collectors.joining("\n")));
            impossible.setText(ContextWords.impossible(now.trial));
            Ui.show(impossible, now.trial.settings().isEmpty());
            settings.show(now.trial.settings());
        });
    }

    private static Tried attempt(Asked asked, Progress progress) {
        ContextTrial trial = asked.value == asked.from.dialled()
                ? asked.from
                : asked.search.trial(asked.from.at(asked.value), progress);
        return new Tried(trial, ContextSection.curve(trial, asked.profile, asked.conversation));
    }

    private void choose(ContextTrial trial) {
        chosen = trial;
        showing = true;
        dial.setText(ContextWords.label(trial.dial()));
        slider.setMin(trial.dial().least());
        slider.setMax(trial.dial().most());
        slider.setBlockIncrement(trial.dial().step());
        showing = false;
        turn(trial.dialled());
    }

    private void turn(double value) {
        InputException.requireRange("This setting", value, 1, ContextPolicy.MOST_TOKENS);
        showing = true;
        if (!slider.isValueChanging()) {
            slider.setValue(value);
        }
        showing = false;
        field.show(value);
        ContextTrial from = chosen;
        if (from != null) {
            // The advice lags the log while a followed log is read again.
            listed.result()
                    .ifPresent(now -> model.loaded
                            .result()
                            .filter(loaded -> loaded.replay().equals(now.advice.replay()))
                            .ifPresent(loaded -> tried.follow(new Asked(
                                    now.advice.context(), from, value, loaded.spend(), model.conversation.get()))));
        }
    }
}
