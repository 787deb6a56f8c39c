package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.state.Session;
import dev.capc.gui.versions.VersionsPane;
import dev.capc.replay.Replay;
import dev.capc.replay.SystemPrompts;
import dev.capc.replay.diagnose.Finding;
import dev.capc.report.replay.TrafficSection;
import dev.capc.report.replay.TrafficTables;
import dev.capc.text.Limits;
import dev.capc.text.NumberFormats;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The headline of a log, what can be done with it, and one of five views of it. */
final class TrafficView extends VBox {
    private static final String MISSES = "Misses";

    private final Session session;
    private final TrafficModel model;
    private final Label subject = Ui.label("", "muted small");
    private final Label headline = Ui.id("traffic-headline", Ui.wrapped("", "headline"));
    private final WarningRow warnings;
    private final Button toScenario = Ui.id(
            "traffic-to-scenario",
            handOver(
                    "Use as scenario",
                    "Put this log's model and traffic into the Cost pane's scenario",
                    this::sendScenario));
    private final Button toVersions = Ui.id(
            "traffic-to-versions",
            handOver("Prompts to Versions", "Open this log's system prompts in the Versions pane", this::sendVersions));
    private final TableCard findings;
    private final MissDetail finding = Ui.id("finding-detail", new MissDetail());
    private final TableCard calls;
    private final MissDetail call = Ui.id("call-detail", new MissDetail());
    private final TableCard days;
    private int pickedFinding;

    TrafficView(Session session, TrafficModel model, Runnable addLogs) {
        this.session = session;
        this.model = model;
        warnings = new WarningRow(session);
        List<ChartView> charts = Stream.of("timeline", "losses", "observed", "spend")
                .map(name -> Ui.id(name + "-chart", new ChartView(session)))
                .toList();
        findings = Ui.id("findings-table", new TableCard(session, "Every call read all that it could have."))
                .onPick(this::showFinding);
        calls = Ui.id("calls-table", new TableCard(session, ""))
                .onPick(row -> model.loaded
                        .result()
                        .ifPresent(loaded -> call.show(loaded.replay().calls().get(loaded.firstCall() + row))));
        days = Ui.id("days-table", new TableCard(session, ""));
        Node whatIf = new ChangesView(session, model);
        List<Map.Entry<String, ? extends Node>> views = List.of(
                Map.entry("Overview", Ui.grid(2, charts)),
                Map.entry(MISSES, Ui.column("", Ui.grow(findings), finding)),
                Map.entry("Alternatives", whatIf),
                Map.entry("Calls", Ui.column("", Ui.grow(calls), call)),
                Map.entry("Days", days));
        Segmented<String> switcher = Ui.id("traffic-views", Segmented.ofViews(views));
        whatIf.visibleProperty().subscribe(model::showWhatIf);
        charts.get(1)
                .onPick(point -> model.loaded.result().ifPresent(loaded -> {
                    showFinding(loaded.replay().findings().stream()
                            .map(Finding::fault)
                            .toList()
                            .indexOf(point.key()));
                    switcher.choose(MISSES);
                }));
        CheckBox follow = Ui.id("traffic-follow", Ui.rigid(new CheckBox("Follow the log")));
        follow.setTooltip(new Tooltip("Read new calls as they are written"));
        follow.setOnAction(event -> model.edit("", setup -> setup.withFollow(follow.isSelected())));
        session.watch(workspace -> follow.setSelected(workspace.traffic().follow()));
        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.row("card banner", Ui.grow(new VBox(subject, headline))),
                        warnings,
                        Ui.row(
                                "",
                                switcher,
                                Ui.spacer(),
                                follow,
                                Ui.iconButton("Add more logs", Feather.PLUS, addLogs),
                                toScenario,
                                toVersions),
                        Ui.grow(new StackPane(
                                views.stream().map(Map.Entry::getValue).toArray(Node[]::new))));
        model.loaded.onResult(this::show);
        model.charts.onResult(drawn ->
                IntStream.range(0, charts.size()).forEach(i -> charts.get(i).show(drawn.get(i))));
    }

    private static Button handOver(String text, String meaning, Runnable action) {
        Button button = Ui.named(Ui.styled(Ui.button(text, action), "small"), meaning);
        button.setTooltip(new Tooltip(meaning));
        return button;
    }

    private void show(TrafficModel.Loaded loaded) {
        Replay replay = loaded.replay();
        subject.setText(TrafficSection.describe(replay));
        headline.setText(TrafficSection.headline(replay));
        warnings.show(loaded.warnings());
        toVersions.setDisable(!loaded.hasPrompts());
        findings.show(TrafficTables.findings(replay));
        calls.show(loaded.calls());
        days.show(loaded.days());
        Ui.show(call, false);
        showFinding(pickedFinding);
    }

    private void showFinding(int row) {
        List<Finding> all =
                model.loaded.result().map(loaded -> loaded.replay().findings()).orElse(List.of());
        pickedFinding = row >= 0 && row < all.size() ? row : 0;
        if (all.isEmpty()) {
            Ui.show(finding, false);
        } else {
            finding.show(all.get(pickedFinding));
        }
    }

    private void sendScenario() {
        Workspace workspace = session.workspace();
        model.loaded
                .result()
                .ifPresent(loaded -> session.tasks()
                        .run(
                                "Describing the traffic",
                                progress -> loaded.profile()
                                        .applyTo(workspace.scenario(), workspace.catalogue(), UserPrices.date()),
                                scenario -> {
                                    session.edit(now -> now.editScenario(old -> scenario));
                                    session.pane().set(CostPane.ID);
                                    session.notices()
                                            .info("The scenario now has the log's traffic on "
                                                    + NumberFormats.excerpt(
                                                            loaded.profile()
                                                                    .model()
                                                                    .id(),
                                                            60) + ".");
                                }));
    }

    private void sendVersions() {
        model.loaded
                .result()
                .ifPresent(loaded -> session.tasks()
                        .run("Collecting system prompts", progress -> SystemPrompts.of(loaded.replay()), versions -> {
                            if (versions.isEmpty()) {
                                session.notices().info("The calls in this log have no system prompt.");
                                return;
                            }
                            session.edit(now -> now.editVersions(
                                    setup -> setup.opening(loaded.replay().log().name(), versions)));
                            session.pane().set(VersionsPane.ID);
                            if (versions.size() == Limits.VERSIONS) {
                                session.notices()
                                        .info("Only the first " + NumberFormats.count(Limits.VERSIONS)
                                                + " system prompts were taken.");
                            }
                        }));
    }
}
