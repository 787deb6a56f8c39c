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
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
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
                Map.entry("Explore", explore()),
                Map.entry(PROMPTS, new PromptsView(session, model)));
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

    /** The pivot and the calls share their filters, and a cell of the one leads to the other. */
    private Node explore() {
        ExploreModel explore = new ExploreModel(session, model);
        StackPane both = new StackPane(new Pane(), new CallsView(session, model, explore));
        Segmented<String> form = new Segmented<>(
                List.of("Groups", CALLS),
                name -> name,
                name -> IntStream.of(0, 1)
                        .forEach(i -> Ui.show(both.getChildren().get(i), name.equals(CALLS) == (i == 1))));
        both.getChildren().set(0, new ExploreView(session, explore, () -> form.choose(CALLS)));
        form.choose("Groups");
        VBox view = Ui.column("", Ui.row("", form, Ui.grow(new FilterBar(explore))), Ui.grow(both));
        explore.shown.bind(view.visibleProperty());
        return view;
    }

    private void show(TrafficModel.Loaded loaded) {
        switcher.offer(view -> switch (view) {
            case CONVERSATIONS -> loaded.spend().hasConversations();
            case PROMPTS -> loaded.replay().hasPrompts();
            default -> true;
        });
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
