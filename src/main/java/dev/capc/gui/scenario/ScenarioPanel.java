package dev.capc.gui.scenario;

import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.workspace.HitModelStore;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The controls for the model, its cache and the traffic. Every pane follows them. */
public final class ScenarioPanel extends VBox {
    private enum HitChoice {
        TWO_TIER("Two-tier (the paper's)"),
        DOCUMENTED("Documented (always hits)"),
        MEASURED("Measured"),
        SIMULATED("Simulated in a rehearsal"),
        FILE("Open a measured one…");

        final String label;

        HitChoice(String label) {
            this.label = label;
        }
    }

    private final Session session;
    private final List<Consumer<Scenario>> updates = new ArrayList<>();
    private final ComboBox<String> model = Ui.id("model", Ui.choice("Model", id -> id, this::chooseModel));
    private final Label prices = Ui.wrapped("", "muted small");
    private final ComboBox<Lifetime> ttl = Ui.id(
            "ttl", Ui.choice("Cache lifetime", Lifetime::description, chosen -> edit(s -> s.withTtl(chosen.name()))));
    private final ComboBox<HitChoice> hitModel =
            Ui.id("hit-model", Ui.choice("Hit model", choice -> choice.label, this::chooseHitModel));
    private List<Model> offered = List.of();
    private List<String> ids = List.of();
    private @Nullable Scenario shown;

    public ScenarioPanel(Session session) {
        this.session = session;
        model.setVisibleRowCount(18);
        Node threshold = whole(
                "threshold",
                "Tier size T, tokens",
                s -> s.hitModel().threshold(),
                (s, n) -> s.withHitModel(new HitModel.TwoTier(n)));
        Segmented<Boolean> gaps = new Segmented<>(
                List.of(false, true),
                random -> random ? "Random" : "Even",
                random ->
                        edit(s -> s.withTraffic(s.traffic().withGaps(s.traffic().gapSeconds(), random))));
        CheckBox implicit = new CheckBox("Tools cache unmarked");
        implicit.setTooltip(new Tooltip(
                "The paper saw tool definitions cached with no marker.\nThe provider's documents say they are not."));
        implicit.setOnAction(event -> edit(s -> s.withImplicitToolCache(implicit.isSelected())));
        updates.add(scenario -> {
            Ui.show(threshold, scenario.hitModel() instanceof HitModel.TwoTier);
            gaps.show(scenario.traffic().randomGaps());
            implicit.setSelected(scenario.implicitToolCache());
        });
        Stream.of(model, ttl, hitModel).forEach(box -> box.setMaxWidth(Double.MAX_VALUE));
        getStyleClass().add("scenario");
        getChildren()
                .addAll(
                        Ui.row("tight", Ui.grow(Ui.label("MODEL", "section")), PriceActions.menu(session)),
                        model,
                        prices,
                        Ui.label("Cache lifetime (TTL)", "field-label"),
                        ttl,
                        Ui.label("Hit model", "field-label"),
                        hitModel,
                        threshold,
                        Ui.label("TRAFFIC", "section spaced"),
                        number(
                                "calls-per-day",
                                "Calls a day",
                                s -> s.traffic().callsPerDay(),
                                (s, n) -> s.withTraffic(s.traffic().withCallsPerDay(n))),
                        explained(
                                whole(
                                        "calls",
                                        "Calls in a run, N",
                                        s -> s.traffic().calls(),
                                        (s, n) -> s.withTraffic(s.traffic().withCalls(n))),
                                "Calls that share one cached prompt. Each run starts\nwith a cold cache, and so pays for a write."),
                        number(
                                "gap",
                                "Seconds apart",
                                s -> s.traffic().gapSeconds(),
                                (s, n) -> s.withTraffic(
                                        s.traffic().withGaps(n, s.traffic().randomGaps()))),
                        Ui.row("", Ui.grow(Ui.label("Gaps", "field-label")), gaps),
                        whole(
                                "query-tokens",
                                "Query tokens",
                                s -> s.traffic().queryTokens(),
                                (s, n) -> s.withTraffic(
                                        s.traffic().withSizes(n, s.traffic().outputTokens()))),
                        whole(
                                "output-tokens",
                                "Output tokens",
                                s -> s.traffic().outputTokens(),
                                (s, n) -> s.withTraffic(
                                        s.traffic().withSizes(s.traffic().queryTokens(), n))),
                        explained(
                                whole(
                                        "rounds",
                                        "Rounds per task",
                                        s -> s.traffic().rounds(),
                                        (s, n) -> s.withTraffic(s.traffic().withRounds(n))),
                                "Calls that an agent makes for one question. Each resends\nthe earlier ones, and query-aware text stays fixed meanwhile."),
                        implicit,
                        Ui.label("QUALITY", "section spaced"),
                        number("quality-floor", "Answers to keep, %", s -> s.qualityFloor() * 100, (s, n) -> {
                            InputException.requireRange("The floor", n, 0, 100);
                            return s.withQualityFloor(n / 100);
                        }),
                        explained(
                                whole(
                                        "lookup-tokens",
                                        "Lookup size L, tokens",
                                        Scenario::lookupTokens,
                                        Scenario::withLookupTokens),
                                "The most dropped text that CAPC + lookup adds to a question."));
        session.watch(this::show);
    }

    private void show(Workspace workspace) {
        Scenario scenario = workspace.scenario();
        if (!workspace.models().equals(offered)) {
            offered = workspace.models();
            ids = workspace.catalogue().models().stream().map(Model::id).toList();
        } else if (scenario.equals(shown)) {
            return;
        }
        shown = scenario;
        Prices rates = scenario.model().prices();
        Ui.offer(model, ids, scenario.model().id());
        prices.setText("In " + NumberFormats.price(rates.input()) + ", write "
                + NumberFormats.price(rates.write(scenario.lifetime())) + ", read "
                + NumberFormats.price(rates.read()) + ", out " + NumberFormats.price(rates.output())
                + " a million tokens. "
                + scenario.model().provenance().describe());
        Ui.offer(ttl, scenario.model().cache().lifetimes(), scenario.lifetime());
        showHitModel();
        updates.forEach(update -> update.accept(scenario));
    }

    private void showHitModel() {
        HitModel inForce = session.workspace().scenario().hitModel();
        HitChoice current = inForce instanceof HitModel.Measured measured
                ? measured.simulated() ? HitChoice.SIMULATED : HitChoice.MEASURED
                : inForce instanceof HitModel.TwoTier ? HitChoice.TWO_TIER : HitChoice.DOCUMENTED;
        Ui.offer(
                hitModel,
                List.copyOf(EnumSet.of(HitChoice.TWO_TIER, HitChoice.DOCUMENTED, current, HitChoice.FILE)),
                current);
        hitModel.setTooltip(new Tooltip("In force: " + inForce.describe()));
    }

    private void chooseModel(String id) {
        edit(scenario ->
                scenario.withModel(session.workspace().catalogue().require(id).on(UserPrices.date())));
    }

    /** Deferred, since the choice may change the options of the box that is still reporting it. */
    private void chooseHitModel(HitChoice choice) {
        Platform.runLater(() -> {
            if (choice == HitChoice.TWO_TIER) {
                edit(s -> s.withHitModel(new HitModel.TwoTier(HitModel.TwoTier.PAPER_THRESHOLD)));
            } else if (choice == HitChoice.DOCUMENTED) {
                edit(s -> s.withHitModel(new HitModel.Documented()));
            } else if (choice == HitChoice.FILE) {
                showHitModel();
                session.picker()
                        .open("Open a hit model")
                        .ifPresent(file -> session.tasks()
                                .run(
                                        "Reading",
                                        progress -> HitModelStore.read(file),
                                        read -> edit(s -> s.withHitModel(read))));
            }
        });
    }

    private Node number(
            String id, String name, ToDoubleFunction<Scenario> value, BiFunction<Scenario, Double, Scenario> change) {
        return bound(
                id,
                name,
                new NumberField(name, n -> session.adjust(id, w -> w.editScenario(s -> change.apply(s, n)))),
                value);
    }

    private Node whole(
            String id, String name, ToDoubleFunction<Scenario> value, BiFunction<Scenario, Integer, Scenario> change) {
        return bound(
                id,
                name,
                NumberField.whole(name, n -> session.adjust(id, w -> w.editScenario(s -> change.apply(s, n)))),
                value);
    }

    private Node bound(String id, String name, NumberField field, ToDoubleFunction<Scenario> value) {
        updates.add(scenario -> field.show(value.applyAsDouble(scenario)));
        return Ui.id(id, field).labelled(name);
    }

    private static Node explained(Node field, String help) {
        Tooltip.install(field, new Tooltip(help));
        field.setAccessibleHelp(help);
        return field;
    }

    private void edit(UnaryOperator<Scenario> change) {
        session.edit(workspace -> workspace.editScenario(change));
    }
}
