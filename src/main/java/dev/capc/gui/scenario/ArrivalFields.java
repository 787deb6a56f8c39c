package dev.capc.gui.scenario;

import dev.capc.cost.Arrivals;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.Scenario;
import dev.capc.cost.SteadyArrivals;
import dev.capc.gui.controls.Terms;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.support.io.UserFiles;
import dev.capc.traffic.TrafficProfile;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The pattern of traffic, in plain words, and only that pattern's fields. */
final class ArrivalFields extends VBox {
    private enum Pattern {
        STEADY("A shared service"),
        RUNS("One upload, a few questions"),
        LOGGED("My log"),
        OPEN_LOG("My log…");

        final String label;

        Pattern(String label) {
            this.label = label;
        }
    }

    private final Session session;
    private final ScenarioFields fields;
    private final ComboBox<Pattern> pattern =
            Ui.id("pattern", Ui.choice("How calls come", choice -> choice.label, this::choose));
    private final Label logged = Ui.wrapped("", "muted small");

    ArrivalFields(Session session, ScenarioFields fields) {
        this.session = session;
        this.fields = fields;
        pattern.setMaxWidth(Double.MAX_VALUE);
        getStyleClass().add("fields");
        getChildren()
                .addAll(
                        Terms.explained(session, "TRAFFIC", "Traffic", "section spaced"),
                        pattern,
                        fields.number(
                                "calls-per-day",
                                fields.label("Calls a day", ""),
                                s -> s.traffic().callsPerDay(),
                                (s, n) -> s.withTraffic(s.traffic().withCallsPerDay(n))),
                        only(Pattern.STEADY, steady()),
                        only(Pattern.RUNS, runs()),
                        only(Pattern.LOGGED, logged));
        fields.onChange(this::show);
    }

    private Node only(Pattern wanted, Node... children) {
        return fields.shownWhen(scenario -> of(scenario) == wanted, Ui.styled(new VBox(children), "fields"));
    }

    private Node[] steady() {
        return new Node[] {
            fields.number(
                    "active-hours",
                    fields.label("Busy hours a day", ""),
                    s -> s.traffic().steady().activeHours(),
                    (s, n) -> with(
                            s,
                            new SteadyArrivals(
                                    n,
                                    s.traffic().steady().copies(),
                                    s.traffic().steady().editsPerDay()))),
            fields.whole(
                    "copies",
                    fields.label("Separate caches", "Separate caches"),
                    s -> s.traffic().steady().copies(),
                    (s, n) -> with(
                            s,
                            new SteadyArrivals(
                                    s.traffic().steady().activeHours(),
                                    n,
                                    s.traffic().steady().editsPerDay()))),
            fields.optional(
                    "edits-per-day",
                    fields.label("Prompt edits a day", ""),
                    s -> s.traffic().steady().editsPerDay(),
                    (s, n) -> with(s, s.traffic().steady().withEditsPerDay(n)))
        };
    }

    private Node[] runs() {
        return new Node[] {
            fields.whole(
                    "calls",
                    fields.label("Questions an upload", ""),
                    s -> s.traffic().calls(),
                    (s, n) -> s.withTraffic(s.traffic().withCalls(n))),
            fields.number(
                    "gap",
                    fields.label("Seconds apart", ""),
                    s -> s.traffic().gapSeconds(),
                    (s, n) -> s.withTraffic(s.traffic().withGaps(n, s.traffic().randomGaps()))),
            fields.check(
                    "At random, on average",
                    s -> s.traffic().randomGaps(),
                    (s, random) ->
                            s.withTraffic(s.traffic().withGaps(s.traffic().gapSeconds(), random)))
        };
    }

    private static Scenario with(Scenario scenario, Arrivals arrivals) {
        return scenario.withTraffic(scenario.traffic().withArrivals(arrivals));
    }

    private static Pattern of(Scenario scenario) {
        Arrivals arrivals = scenario.traffic().arrivals();
        return arrivals instanceof SteadyArrivals
                ? Pattern.STEADY
                : arrivals instanceof RunArrivals ? Pattern.RUNS : Pattern.LOGGED;
    }

    private void show(Scenario scenario) {
        Ui.offer(
                pattern,
                List.copyOf(EnumSet.of(Pattern.STEADY, Pattern.RUNS, of(scenario), Pattern.OPEN_LOG)),
                of(scenario));
        logged.setText("Calls are " + scenario.traffic().arrivals().describe() + ".");
    }

    /** Deferred, since the choice may change the options of the box that is still reporting it. */
    private void choose(Pattern chosen) {
        Platform.runLater(() -> {
            if (chosen == Pattern.OPEN_LOG) {
                show(session.workspace().scenario());
                session.picker().open("Open a traffic log").ifPresent(this::takeFrom);
            } else if (chosen != Pattern.LOGGED) {
                fields.edit(s -> with(
                        s,
                        chosen == Pattern.STEADY
                                ? s.traffic().steady()
                                : s.traffic().run()));
            }
        });
    }

    private void takeFrom(Path log) {
        Workspace now = session.workspace();
        session.tasks()
                .run(
                        "Reading " + UserFiles.name(log),
                        progress -> TrafficProfile.scenarioOf(log, now.scenario(), now.catalogue(), true, progress)
                                .traffic(),
                        read -> fields.edit(s -> s.withTraffic(read)));
    }
}
