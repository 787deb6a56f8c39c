package dev.capc.gui.traffic;

import dev.capc.cost.Scenario;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Notices;
import dev.capc.gui.state.Session;
import dev.capc.log.read.LogFiles;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.report.traffic.TrafficCharts;
import dev.capc.report.traffic.TrafficHeadlines;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.traffic.TrafficProfile;
import dev.capc.traffic.TrafficSetup;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ReplayWhatIf;
import dev.capc.traffic.plan.WhatIfRunner;
import dev.capc.traffic.spend.SpendProfile;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** Keeps the replay and the what-if in step with the workspace and, when asked, with the files. */
final class TrafficModel {

    private static final double SECONDS_BETWEEN_LOOKS = 2;

    /** @param revision counts the changes seen in the files */
    record Input(List<FileReference> logs, List<Model> models, Model unnamed, int revision) {}

    /** A replay, with everything that is slow to derive from it. */
    record Loaded(
            WhatIfRunner runner,
            TrafficProfile profile,
            SpendProfile spend,
            List<LogFiles.Stamp> stamps,
            List<String> warnings,
            String checks,
            Table prompts) {
        Replay replay() {
            return runner.replay();
        }
    }

    record Drawn(TrafficProfile profile, Replay replay, Scenario scenario) {}

    record Asked(WhatIfRunner runner, Scenario scenario) {}

    record Tried(WhatIfRunner runner, WhatIfChanges changes) {}

    final Job<Input, Loaded> loaded;
    /** The bill of a large log while its prompts are still being read; else empty. */
    final StringProperty earlyBill = new SimpleStringProperty("");

    final ObjectProperty<List<FileReference>> logs = new SimpleObjectProperty<>(List.of());
    /** The id of the conversation that the user picked; empty for none. */
    final StringProperty conversation = new SimpleStringProperty("");

    final Job<Asked, LogPlan> advice;
    final Job<Drawn, List<Chart>> charts;
    final Job<Tried, ReplayWhatIf> whatIf;

    private final Session session;
    private final Timeline watcher =
            new Timeline(new KeyFrame(javafx.util.Duration.seconds(SECONDS_BETWEEN_LOOKS), tick -> look()));
    private volatile LogReader reader = new LogReader();
    private @Nullable Input input;
    private List<LogFiles.Stamp> lastSeen = List.of();
    private int revision;
    private boolean looking;
    private boolean whatIfShown;

    TrafficModel(Session session) {
        this.session = session;
        loaded = new Job<>(session.tasks(), "Reading the log", this::load);
        charts = new Job<>(
                session.tasks(),
                "Drawing the log",
                (drawn, progress) -> TrafficCharts.ofCalls(drawn.replay, drawn.profile, drawn.scenario));
        whatIf = new Job<>(
                session.tasks(), "Trying the changes", (tried, progress) -> tried.runner.run(tried.changes, progress));
        advice = new Job<>(
                session.tasks(),
                "Pricing the fixes",
                (asked, progress) -> asked.runner.advise(asked.scenario, progress));
        loaded.busy().subscribe(busy -> earlyBill.set(busy ? earlyBill.get() : ""));
        watcher.setCycleCount(Animation.INDEFINITE);
        loaded.value().subscribe(result -> derive());
        session.watchWhileShown(TrafficPane.ID, workspace -> update());
        session.watch(workspace -> {
            if (workspace.traffic().logs().isEmpty() && input != null) {
                reader = new LogReader();
                update();
            }
            watchIfWanted();
        });
        session.pane().subscribe(pane -> watchIfWanted());
    }

    /** Reads the logs first, so that one that cannot be read leaves the workspace as it was. */
    void open(List<Path> files) {
        List<FileReference> chosen =
                files.stream().map(FileReference::to).distinct().toList();
        Workspace workspace = session.workspace();
        session.tasks()
                .run(
                        "Reading the log",
                        progress -> {
                            Optional<String> bill = readBill(
                                    paths(chosen),
                                    workspace.catalogue().withDeployments(UserPrices.deployments()),
                                    workspace.scenario().model(),
                                    progress);
                            if (bill.isEmpty()) {
                                reader.read(paths(chosen), progress);
                            }
                            return bill;
                        },
                        bill -> {
                            revision++;
                            edit("", setup -> setup.withLogs(chosen));
                            session.pane().set(TrafficPane.ID);
                            update();
                            bill.ifPresent(this::showEarly);
                        });
    }

    /** Reads what has been added to the logs, without waiting for the next look. */
    void refresh() {
        revision++;
        update();
    }

    private Optional<String> readBill(List<Path> paths, Catalogue catalogue, Model unnamed, Progress progress) {
        return reader.readBill(paths, progress)
                .map(log ->
                        TrafficHeadlines.earlyBill(new Replay(log, catalogue, unnamed, UserPrices.date(), progress)));
    }

    private void showEarly(String bill) {
        if (loaded.busy().get()) {
            earlyBill.set(bill);
        }
    }

    void edit(String control, UnaryOperator<TrafficSetup> change) {
        session.adjust(control, workspace -> workspace.editTraffic(change));
    }

    /** The what-if is worked out only while it can be seen. */
    void showWhatIf(boolean shown) {
        whatIfShown = shown;
        derive();
    }

    private void update() {
        Workspace workspace = session.workspace();
        List<FileReference> open = workspace.traffic().logs();
        if (!open.equals(logs.get())) {
            logs.set(open);
        }
        Input next = open.isEmpty()
                ? null
                : new Input(open, workspace.models(), workspace.scenario().model(), revision);
        if (next != null && input != null && next.logs.equals(input.logs)) {
            loaded.follow(next);
        } else {
            // Figures of another log must not stay in view while this one is read.
            loaded.request(null);
            loaded.request(next);
        }
        input = next;
        derive();
    }

    private void derive() {
        Loaded now = loaded.result().orElse(null);
        Workspace workspace = session.workspace();
        charts.request(now == null ? null : new Drawn(now.profile, now.replay(), workspace.scenario()));
        if (now == null) {
            advice.request(null);
        } else {
            advice.follow(new Asked(now.runner, workspace.scenario()));
        }
        if (now == null || !whatIfShown) {
            whatIf.request(null);
        } else {
            whatIf.follow(new Tried(now.runner, workspace.traffic().changes()));
        }
    }

    private Loaded load(Input wanted, Progress progress) {
        List<Path> paths = paths(wanted.logs);
        List<LogFiles.Stamp> stamps = LogFiles.of(paths);
        Catalogue catalogue = Catalogue.builtIn().with(wanted.models).withDeployments(UserPrices.deployments());
        readBill(paths, catalogue, wanted.unnamed, progress)
                .ifPresent(bill -> Platform.runLater(() -> showEarly(bill)));
        Replay replay =
                new Replay(reader.read(paths, progress), catalogue, wanted.unnamed, UserPrices.date(), progress);

        return new Loaded(
                new WhatIfRunner(replay, catalogue, UserPrices.date()),
                new TrafficProfile(replay),
                new SpendProfile(replay, progress),
                stamps,
                ReplayWarnings.of(replay),
                String.join(" ", TrafficSection.checks(replay)),
                TrafficTables.prompts(replay));
    }

    private static List<Path> paths(List<FileReference> logs) {
        return logs.stream().map(FileReference::require).toList();
    }

    private void watchIfWanted() {
        TrafficSetup setup = session.workspace().traffic();
        if (setup.follow() && !setup.logs().isEmpty() && session.pane().get().equals(TrafficPane.ID)) {
            watcher.play();
        } else {
            watcher.stop();
        }
    }

    /** Looks outside the list of tasks, which would flicker. A file that is missing for a moment is looked for again. */
    private void look() {
        Input current = input;
        if (looking || current == null || loaded.busy().get()) {
            return;
        }
        looking = true;
        CompletableFuture.supplyAsync(() -> LogFiles.of(paths(current.logs)))
                .exceptionally(failure -> List.of())
                .thenAcceptAsync(this::saw, Platform::runLater)
                .exceptionally(failure -> {
                    Platform.runLater(() -> session.notices().problem(Notices.explain(failure)));
                    return null;
                });
    }

    private void saw(List<LogFiles.Stamp> stamps) {
        looking = false;
        if (!stamps.isEmpty()
                && !stamps.equals(loaded.result().map(Loaded::stamps).orElse(lastSeen))) {
            lastSeen = stamps;
            refresh();
        }
    }
}
