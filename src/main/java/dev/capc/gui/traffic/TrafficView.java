package dev.capc.gui.traffic;

import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.state.Session;
import dev.capc.report.traffic.TrafficHeadlines;
import dev.capc.report.traffic.TrafficSection;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The headline of a log, what can be done with it, and one view of it. */
final class TrafficView extends VBox {
    private static final String CONVERSATIONS = "Conversations";
    private static final String PROMPTS = "Prompts";
    private static final String COMPARE = "Compare";
    private static final String CALLS = "Calls";

    private final Session session;
    private final TrafficModel model;
    private final Label subject = Ui.wrapped("", "muted small");
    private final Label headline = Ui.id("traffic-headline", Ui.wrapped("", "headline"));
    private final Label saving = Ui.id("traffic-saving", Ui.wrapped("", ""));
    private final Label checks = Ui.id("traffic-checks", Ui.wrapped("", "muted small"));
    private final WarningRow warnings;

    private final Segmented<String> switcher;
    private final MenuItem toScenario = Ui.item("Use this traffic in the Cost pane", this::sendScenario);

    private boolean showsTrial;

    TrafficView(Session session, TrafficModel model, Runnable record) {
        this.session = session;
        this.model = model;
        warnings = new WarningRow(session);

        List<Map.Entry<String, ? extends Node>> views = List.of(
                Map.entry("Spend", new SpendView(session, model)),
                Map.entry(CONVERSATIONS, new ConversationsView(session, model)),
                Map.entry("Savings", new SavingsView(session, model)),
                Map.entry("Alternatives", new AlternativesView(session, model)),
                Map.entry(COMPARE, new CompareView(session, model)),
                Map.entry("Explore", explore()));
        switcher = Ui.id("traffic-views", Segmented.ofViews(views));

        CheckBox follow = Ui.id("traffic-follow", Ui.rigid(new CheckBox("Follow")));
        follow.setTooltip(new Tooltip("Read new calls as they are written"));
        follow.setOnAction(event -> model.edit("", setup -> setup.withFollow(follow.isSelected())));
        session.watch(workspace -> follow.setSelected(workspace.traffic().follow()));
        TakeButton take = new TakeButton("traffic-take", "the plan for this log");
        take.getItems()
                .addAll(TakeAwayMenu.plan(session, () -> model.advice.result().map(LogPlan::plan)));
        take.getItems()
                .forEach(
                        item -> item.disableProperty().bind(model.advice.value().isNull()));
        take.getItems().add(toScenario);

        getStyleClass().addAll("stack", "pane");
        getChildren()
                .addAll(
                        Ui.banner(new VBox(subject, headline, saving, checks), take),
                        warnings,
                        Ui.row(
                                "",
                                switcher,
                                Ui.spacer(),
                                follow,
                                Ui.id(
                                        "traffic-record-more",
                                        Ui.rigid(Ui.styled(Ui.button("Record", Feather.DISC, record), "small")))),
                        Ui.grow(new StackPane(
                                views.stream().map(Map.Entry::getValue).toArray(Node[]::new))));
        model.loaded.onResult(this::show);
        model.advice.value().subscribe(advice -> showAdvice());
        model.advice.problem().subscribe(problem -> showAdvice());
    }

    /** The calls in groups, one by one, or by their prompts. The first two share their filters, and a cell leads to its calls. */
    private Node explore() {
        ExploreModel explore = new ExploreModel(session, model);
        StackPane groups = new StackPane();
        Node prompts = new PromptsView(session, model);
        List<Map.Entry<String, ? extends Node>> forms = List.of(
                Map.entry("Groups", groups),
                Map.entry(CALLS, new CallsView(session, model, explore)),
                Map.entry(PROMPTS, prompts));
        Segmented<String> form = Segmented.ofViews(forms);
        groups.getChildren().add(new ExploreView(session, explore, () -> form.choose(CALLS)));
        FilterBar filters = new FilterBar(explore);
        filters.visibleProperty().bind(prompts.visibleProperty().not());
        model.loaded.onResult(loaded ->
                form.offer(name -> !name.equals(PROMPTS) || loaded.replay().hasPrompts()));
        VBox view = Ui.column(
                "",
                Ui.row("", form, Ui.grow(filters)),
                Ui.grow(new StackPane(forms.stream().map(Map.Entry::getValue).toArray(Node[]::new))));
        explore.shown.bind(view.visibleProperty());
        return view;
    }

    private void show(TrafficModel.Loaded loaded) {
        switcher.offer(view -> !view.equals(CONVERSATIONS) || loaded.spend().hasConversations());
        boolean trial = Comparison.isTrial(loaded.replay().log());
        if (trial && !showsTrial) {
            switcher.choose(COMPARE);
        }
        showsTrial = trial;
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
