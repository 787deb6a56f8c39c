package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.MissDetail;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.state.Session;
import dev.capc.replay.mend.Mending;
import dev.capc.report.traffic.TrafficCharts;
import dev.capc.report.traffic.TrafficHeadlines;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.report.traffic.TrafficTables;
import dev.capc.support.NumberFormats;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The headline of a log, what can be done with it, and one of six views of it. */
final class TrafficView extends VBox {
    private static final String MISSES = "Misses";
    private static final String CALLS = "Calls";

    private final Session session;
    private final TrafficModel model;
    private final Label subject = Ui.label("", "muted small");
    private final Label headline = Ui.id("traffic-headline", Ui.wrapped("", "headline"));
    private final Label saving = Ui.id("traffic-saving", Ui.wrapped("", ""));
    private final Label checks = Ui.id("traffic-checks", Ui.wrapped("", "muted small"));
    private final WarningRow warnings;
    private final TableCard findings;
    private final MissDetail finding = Ui.id("finding-detail", new MissDetail());
    private final Segmented<String> switcher;
    private final Button toScenario;
    private int pickedFinding;

    TrafficView(Session session, TrafficModel model, Runnable record) {
        this.session = session;
        this.model = model;
        warnings = new WarningRow(session);
        findings = Ui.id(
                        "findings-table",
                        new TableCard(session, "No miss was found that could have been avoided.").filterable())
                .onPick(this::showFinding);
        ExploreModel explore = new ExploreModel(session, model);
        FilterBar filters = new FilterBar(explore);
        Node whatIf = new ChangesView(session, model);
        Node pivot = new ExploreView(session, explore, () -> choose(CALLS));
        Node calls = calls(explore);
        List<Map.Entry<String, ? extends Node>> views = List.of(
                Map.entry("Overview", overview()),
                Map.entry(MISSES, new JobView(model.advice, Ui.column("", Ui.grow(findings), finding), new Pane())),
                Map.entry("Alternatives", whatIf),
                Map.entry("Explore", pivot),
                Map.entry(CALLS, calls),
                Map.entry("Prompts", new PromptsView(session, model)));

        switcher = Ui.id("traffic-views", Segmented.ofViews(views));
        whatIf.visibleProperty().subscribe(model::showWhatIf);
        explore.shown.bind(pivot.visibleProperty().or(calls.visibleProperty()));
        explore.shown.subscribe(shown -> Ui.show(filters, shown));

        CheckBox follow = Ui.id("traffic-follow", Ui.rigid(new CheckBox("Follow")));
        follow.setTooltip(new Tooltip("Read new calls as they are written"));
        follow.setOnAction(event -> model.edit("", setup -> setup.withFollow(follow.isSelected())));
        session.watch(workspace -> follow.setSelected(workspace.traffic().follow()));
        toScenario = Ui.id(
                "traffic-to-scenario", Ui.rigid(Ui.styled(Ui.button("Use as scenario", this::sendScenario), "small")));
        toScenario.setTooltip(new Tooltip("Put this log's model and traffic into the Cost pane's scenario"));

        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.row("card banner", Ui.grow(new VBox(subject, headline, saving, checks))),
                        warnings,
                        Ui.row(
                                "",
                                switcher,
                                Ui.spacer(),
                                follow,
                                Ui.id(
                                        "traffic-record-more",
                                        Ui.rigid(Ui.styled(Ui.button("Record", Feather.DISC, record), "small"))),
                                toScenario),
                        filters,
                        Ui.grow(new StackPane(
                                views.stream().map(Map.Entry::getValue).toArray(Node[]::new))));
        model.loaded.onResult(this::show);
        model.advice.value().subscribe(advice -> showAdvice());
        model.advice.problem().subscribe(problem -> showAdvice());
    }

    private void choose(String view) {
        switcher.choose(view);
    }

    private Node overview() {
        List<ChartView> charts = Stream.of("ladder", "fixes", "timeline", "observed")
                .map(name -> Ui.id("traffic-" + name + "-chart", new ChartView(session)))
                .toList();
        charts.get(1)
                .onPick(point -> model.advice.result().ifPresent(advice -> {
                    showFinding(
                            point.key() instanceof Mending.Fix fix
                                    ? advice.mending().fixes().indexOf(fix)
                                    : 0);
                    choose(MISSES);
                }));
        model.advice.onResult(advice -> {
            charts.get(0).show(TrafficCharts.ladder(advice));
            charts.get(1).show(TrafficCharts.fixes(advice));
        });
        model.charts.onResult(drawn -> {
            charts.get(2).show(drawn.get(0));
            charts.get(3).show(drawn.get(1));
        });
        return Ui.grid(
                2,
                List.of(
                        new JobView(model.advice, charts.get(0), new Pane()),
                        new JobView(model.advice, charts.get(1), new Pane()),
                        charts.get(2),
                        charts.get(3)));
    }

    private Node calls(ExploreModel explore) {
        MissDetail detail = Ui.id("call-detail", new MissDetail());
        TableCard table = Ui.id("calls-table", new TableCard(session, "No call passes the filters.").filterable())
                .onPick(row -> explore.answer
                        .result()
                        .ifPresent(answer -> detail.show(
                                answer.replay().calls().get(answer.listed().get(row)))));
        explore.answer.onResult(answer -> {
            table.show(answer.calls());
            Ui.show(detail, false);
        });
        return new JobView(explore.answer, Ui.column("", Ui.grow(table), detail), new Pane());
    }

    private void show(TrafficModel.Loaded loaded) {
        subject.setText(TrafficSection.describe(loaded.replay()));
        headline.setText(TrafficHeadlines.bill(loaded.replay()));
        checks.setText(loaded.checks());
        Ui.show(checks, !loaded.checks().isEmpty());
        warnings.show(loaded.warnings());
        toScenario.setDisable(!loaded.profile().isTimed());
    }

    private void showAdvice() {
        String problem = model.advice.problem().get();
        saving.setText(model.advice
                .result()
                .map(TrafficHeadlines::saving)
                .orElse(problem.isEmpty() ? "Working out what can be saved…" : problem));
        model.advice.result().ifPresent(advice -> findings.show(TrafficTables.findings(advice)));
        showFinding(pickedFinding);
    }

    private void showFinding(int row) {
        List<Mending.Fix> all =
                model.advice.result().map(advice -> advice.mending().fixes()).orElse(List.of());
        pickedFinding = row >= 0 && row < all.size() ? row : 0;
        if (all.isEmpty()) {
            Ui.show(finding, false);
        } else {
            finding.show(all.get(pickedFinding), model.advice.result().orElseThrow());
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
                                                            60) + ". The prompt is still the open document.");
                                }));
    }
}
