package dev.capc.gui.measure;

import dev.capc.cost.Scenario;
import dev.capc.document.DocumentSetup;
import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.ScenarioPart;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.measure.MeasureSetup;
import dev.capc.measure.experiment.ExperimentResult;
import dev.capc.measure.outside.ResultsFile;
import dev.capc.measure.probe.Calibration;
import dev.capc.measure.probe.ProbeResult;
import dev.capc.measure.probe.TokenCounting;
import dev.capc.pricing.Catalogue;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The Measure tab: live probes and experiments, and results from elsewhere. */
public final class MeasurePane implements WorkPane {
    public static final PaneId ID = new PaneId("Measure", SourceKind.RESULTS);

    private static final String SAMPLE_RESULTS = "made-up-results.csv";

    private final Session session;
    private final CostModel cost;
    private final ObjectProperty<Part> part = new SimpleObjectProperty<>(Part.PROBE);

    private enum Part {
        PROBE("Cache probe"),
        EXPERIMENT("Experiment"),
        OUTSIDE("Outside results");

        private final String label;

        Part(String label) {
            this.label = label;
        }
    }

    public MeasurePane(Session session, CostModel cost) {
        this.session = session;
        this.cost = cost;
    }

    @Override
    public PaneId id() {
        return ID;
    }

    /** A run sets its own traffic. The hit model gives a probe's predictions, and the advice its floor and lookup size. */
    @Override
    public Set<ScenarioPart> uses() {
        return Set.of(ScenarioPart.MODEL, ScenarioPart.LIFETIME, ScenarioPart.HIT_MODEL, ScenarioPart.ADVICE);
    }

    @Override
    public Node createView() {
        LiveRuns runs = new LiveRuns(session);
        PlanFields fields = new PlanFields(session);
        Node cap = fields.inline("cap", "Spend up to $", MeasureSetup::cap, MeasureSetup::withCap);
        Map<Part, Node> views = new EnumMap<>(Part.class);
        views.put(Part.PROBE, new ProbeView(session, new ProbeModel(session, runs), fields.invalid()));
        views.put(
                Part.EXPERIMENT,
                new ExperimentView(
                        session,
                        new ExperimentModel(session, cost, runs),
                        runs.busy().or(fields.invalid())));
        views.put(
                Part.OUTSIDE,
                new OutsideView(
                        session,
                        this::chooseResults,
                        () -> importResults(() -> List.of(AppFolders.sample(SAMPLE_RESULTS)))));
        Segmented<Part> parts =
                new Segmented<>(List.of(Part.values()), option -> option.label, part::set).switchingViews();
        part.subscribe(shown -> {
            parts.show(shown);
            views.forEach((option, view) -> Ui.show(view, option == shown));
        });
        Button connection =
                Ui.id("connection", Ui.named(Ui.button("", runs::editConnection), "Connection and API key"));
        connection.textProperty().bind(runs.status());
        connection.setMinWidth(60);
        connection.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        connection.setTooltip(new Tooltip("Where calls go, and the API key"));
        Button count = Ui.id("count-tokens", Ui.button("Count tokens…", () -> count(runs)));
        count.setTooltip(new Tooltip("Have the provider count the current document, and correct the estimates by it"));
        Button stop = Ui.id("stop-run", Ui.styled(Ui.button("Stop", Feather.SQUARE, runs::cancel), "danger"));
        runs.busy().subscribe(busy -> {
            Ui.show(stop, busy);
            Ui.show(count, !busy);
        });
        VBox view = Ui.column(
                "pane",
                Ui.row("", parts, Ui.spacer(), cap, connection, count, stop),
                fields.error(),
                new RepliesOffer(session, runs, runs.busy().or(fields.invalid())),
                Ui.grow(new StackPane(views.values().toArray(Node[]::new))));
        Theme.addStyles(view, MeasurePane.class, "measure.css");
        return view;
    }

    private void count(LiveRuns runs) {
        Scenario scenario = session.workspace().scenario();
        session.workspace()
                .documents()
                .current()
                .map(DocumentSetup::source)
                .ifPresentOrElse(
                        source -> runs.<Calibration>offer(
                                "count",
                                source.name() + " goes",
                                false,
                                progress -> new TokenCounting(scenario, source, progress),
                                this::calibrate),
                        () -> session.notices().problem("Open the document to count first."));
    }

    private void calibrate(Calibration calibration) {
        String id = calibration.receipt().model();
        session.edit(workspace -> {
            Workspace changed = workspace.withModels(
                    workspace.catalogue().find(id).map(calibration::applyTo).stream()
                            .toList(),
                    UserPrices.date());
            // The scenario keeps its own prices, which may be those of an earlier day.
            return changed.editScenario(
                    ignored -> workspace.scenario().model().id().equals(id)
                            ? workspace
                                    .scenario()
                                    .withModel(calibration.applyTo(
                                            workspace.scenario().model()))
                            : workspace.scenario());
        });
        Dialogs.create(
                        session,
                        "Token count",
                        Ui.column(
                                "form",
                                Ui.id("token-count", Ui.wrapped(calibration.describe(), "strong")),
                                Ui.wrapped(
                                        "This workspace's estimates for " + id
                                                + " now follow that count. Undo takes that back.",
                                        "")),
                        ButtonType.CLOSE)
                .show();
    }

    @Override
    public List<Source> sources(Workspace workspace) {
        MeasureSetup setup = workspace.measure();
        List<Source> sources = new ArrayList<>();
        ProbeResult probe = setup.probe();
        if (probe != null) {
            sources.add(source(
                    probe.receipt().answeredBy(),
                    "Probe, " + probe.receipt().basis(),
                    Feather.ACTIVITY,
                    () -> reveal(Part.PROBE),
                    now -> now.withProbe(null)));
        }
        MeasureSetup.OwnQuestions questions = setup.questions();
        if (questions != null) {
            sources.add(source(
                    questions.name(),
                    "Experiment questions",
                    Feather.HELP_CIRCLE,
                    () -> reveal(Part.EXPERIMENT),
                    now -> now.withQuestions(null)));
        }
        setup.experiments()
                .forEach(result -> sources.add(source(
                        result.document(),
                        "Experiment, " + result.receipt().date(),
                        Feather.CHECK_SQUARE,
                        () -> revealExperiment(result),
                        now -> now.withoutExperiment(result))));
        setup.imported()
                .forEach(results -> sources.add(source(
                        results.name(),
                        "Outside results",
                        Feather.BAR_CHART_2,
                        () -> {
                            edit(now -> now.browse(results.name()));
                            reveal(Part.OUTSIDE);
                        },
                        now -> now.withoutImported(results.name()))));
        return sources;
    }

    private Source source(String name, String detail, Ikon icon, Runnable select, UnaryOperator<MeasureSetup> close) {
        return new Source(name, detail, icon, false, select, () -> edit(close));
    }

    private void revealExperiment(ExperimentResult result) {
        List<DocumentSetup> open = session.workspace().documents().open();
        IntStream.range(0, open.size())
                .filter(i -> ExperimentResult.keyOf(open.get(i)).equals(result.documentKey()))
                .findFirst()
                .ifPresent(index ->
                        session.edit(workspace -> workspace.editDocuments(documents -> documents.select(index))));
        Workspace workspace = session.workspace();
        if (workspace
                .documents()
                .current()
                .flatMap(document -> workspace.measure().experimentOn(document, workspace.scenario()))
                .filter(result::equals)
                .isEmpty()) {
            session.notices()
                    .info("That experiment shows with " + result.document() + " as it was compressed then, "
                            + result.receipt().model() + " and a cache lifetime of "
                            + result.receipt().ttl() + ".");
        }
        reveal(Part.EXPERIMENT);
    }

    @Override
    public void open(List<Path> files) {
        if (!files.isEmpty()) {
            importResults(() -> files);
        }
    }

    private void chooseResults() {
        open(session.picker().openMany("Open results: a CSV, or a τ-bench file and its log for each strategy"));
    }

    private void importResults(Supplier<List<Path>> files) {
        Catalogue catalogue = session.workspace().catalogue();
        session.tasks()
                .run(
                        "Reading results",
                        progress -> ResultsFile.read(files.get(), catalogue, UserPrices.date(), progress),
                        results -> {
                            edit(setup -> setup.withImported(results));
                            reveal(Part.OUTSIDE);
                        });
    }

    private void edit(UnaryOperator<MeasureSetup> change) {
        session.edit(workspace -> workspace.editMeasure(change));
    }

    private void reveal(Part shown) {
        part.set(shown);
        session.pane().set(ID);
    }
}
