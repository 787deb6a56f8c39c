package dev.capc.gui.graph;

import dev.capc.graph.GraphSetup;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.search.GraphAnswer;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.controls.slider.RatioSlider;
import dev.capc.gui.state.Session;
import dev.capc.report.graph.GraphSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.FileReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The cost and the r slider, over one of four views: the comparison, a question, the index or its profile. */
final class GraphView extends StackPane {

    private static final String NO_SOURCE = "Choose the source folder…";
    private static final String NO_QUESTIONS = "No questions";

    private final Session session;

    private final GraphJobs jobs;
    private final Label subject = Ui.wrapped("", "muted small");
    private final Label headline = Ui.id("graph-headline", Ui.wrapped("", "headline"));
    private final WarningRow warnings;
    private final Button source;
    private final Button locate;
    private final MenuButton questions;
    private final RatioSlider slider;
    private final GraphTake take;
    private final Node ask;
    private final Node compare;

    GraphView(Session session, GraphActions actions) {
        this.session = session;

        jobs = new GraphJobs(session);
        take = new GraphTake(session, jobs);
        warnings = new WarningRow(session);
        slider = new RatioSlider(actions::slide);
        source = Ui.id("graph-source", Ui.styled(Ui.button(NO_SOURCE, Feather.FOLDER, actions::chooseSource), "small"));
        source.setTooltip(new Tooltip("The repository. Source is read only under this folder."));
        questions = Ui.id(
                "graph-questions",
                Ui.styled(
                        Ui.menu(
                                NO_QUESTIONS,
                                Feather.HELP_CIRCLE,
                                Ui.item("Open questions…", actions::chooseQuestions),
                                Ui.item(
                                        "Remove the questions",
                                        () -> actions.edit(setup -> setup.withQuestions(List.of())))),
                        "small"));
        locate = Ui.id("graph-locate", Ui.primary("Locate…", actions::locate));
        ask = new AskView(session, actions, jobs);
        compare = new JobView(jobs.comparison(), new CompareView(session, actions, jobs.comparison()), new Pane());
        List<Map.Entry<String, ? extends Node>> views = List.of(
                Map.entry("Compare", compare),
                Map.entry("Ask", ask),
                Map.entry("Index", new IndexView(session, actions, jobs.plan())),
                Map.entry("Profile", new ProfileView(session, actions, jobs.plan())));
        StackPane stage =
                Ui.grow(new StackPane(views.stream().map(Map.Entry::getValue).toArray(Node[]::new)));
        stage.setMinHeight(0);
        VBox content = Ui.column(
                "pane",
                Ui.banner(Ui.styled(new VBox(subject, headline), "graph-finding"), take.button()),
                slider,
                Ui.row(
                        "",
                        Ui.id("graph-views", Segmented.ofViews(views)),
                        Ui.spacer(),
                        source,
                        questions,
                        Ui.iconButton("Read the graph and its source again", Feather.REFRESH_CW, this::reload)),
                stage,
                warnings);
        Node empty = Ui.emptyState(
                Feather.SHARE_2,
                "Open a code graph",
                "Open the graph.json that graphify made of your repository. It becomes a small index that can be cached, plus the source that matches each question.",
                Ui.primary("Open a graph…", actions::chooseGraph),
                Ui.id("graph-sample", Ui.button("Open the sample", actions::openSample)));
        locate.setTranslateY(96);
        getChildren().addAll(new JobView(jobs.plan(), content, empty), locate);
        Theme.addStyles(this, GraphView.class, "graph.css");

        jobs.plan().problem().subscribe(problem -> Ui.show(locate, !problem.isEmpty()));
        Stream.of(ask, compare).forEach(view -> view.visibleProperty().subscribe((before, visible) -> update()));
        Stream.of(jobs.plan(), jobs.answer(), jobs.comparison())
                .forEach(job -> job.value().subscribe((before, value) -> show()));
        jobs.embedding().value().subscribe((before, value) -> Platform.runLater(this::update));
        session.watchWhileShown(GraphPane.ID, workspace -> update());
    }

    private void update() {
        jobs.update(ask.isVisible(), compare.isVisible());
    }

    private void reload() {
        jobs.forget();
        update();
    }

    private void show() {
        jobs.plan().result().ifPresent(planned -> {
            GraphPlan plan = planned.plan();
            GraphSetup setup = session.workspace().graph();
            take.show(plan);
            subject.setText(GraphSection.describe(plan));
            headline.setText(jobs.comparison()
                    .result()
                    .map(GraphSection::headline)
                    .orElseGet(() -> GraphSection.headline(plan)));
            // The workspace's ratio is used, since a result may lag behind the thumb.
            slider.show(
                    plan.zones(), Objects.requireNonNullElse(setup.ratio(), plan.ratio()), plan.zone(), plan.remark());
            FileReference folder = setup.source();
            source.setText(
                    folder == null
                            ? NO_SOURCE
                            : (planned.sourceMissing() ? "Locate " : "Folder: ")
                                    + NumberFormats.excerpt(folder.name(), 22)
                                    + (planned.sourceMissing() ? "…" : ""));
            questions.setText(
                    setup.questions().isEmpty()
                            ? NO_QUESTIONS
                            : NumberFormats.count(setup.questions().size(), "question"));
            warnings.show(Stream.of(
                            planned.sourceMissing()
                                    ? List.of("The source folder is no longer there. Locate it to see source.")
                                    : List.<String>of(),
                            jobs.answer().result().map(GraphAnswer::warnings).orElse(List.of()),
                            jobs.comparison()
                                    .result()
                                    .map(GraphComparison::warnings)
                                    .orElse(List.of()),
                            plan.warnings())
                    .flatMap(List::stream)
                    .distinct()
                    .toList());
        });
    }
}
