package dev.capc.gui.scenario;

import dev.capc.cost.Scenario;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.ScenarioPart;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The controls for the model, its cache and the traffic: those that the pane in front uses, the expert ones folded. */
public final class ScenarioPanel extends VBox {
    /** Stands among the lifetimes for leaving the choice to the advice. */
    private static final Lifetime CHEAPEST = new Lifetime("", 1, false, "Whichever is cheapest");

    private final Session session;
    private final ScenarioFields fields;
    private final Map<Node, ScenarioPart> parts = new HashMap<>();
    private final ComboBox<String> model = Ui.id("model", Ui.searchable("Model", id -> id, this::chooseModel));
    private final ComboBox<Lifetime> ttl =
            Ui.id("ttl", Ui.choice("Cache lifetime", Lifetime::description, this::chooseLifetime));
    private final Label prices = Ui.wrapped("", "muted small");
    private final Label hitModel = Ui.wrapped("", "muted small");
    private final VBox expert = Ui.styled(new VBox(), "fields");
    private Set<ScenarioPart> used = Set.of();
    private List<Model> offered = List.of();
    private List<String> ids = List.of();
    private @Nullable Scenario shown;

    public ScenarioPanel(Session session) {
        this.session = session;
        fields = new ScenarioFields(session);
        model.setVisibleRowCount(18);
        Stream.of(model, ttl).forEach(box -> box.setMaxWidth(Double.MAX_VALUE));
        ToggleButton more = Ui.id("more-settings", Ui.styled(Ui.fold("More settings", expert), "spaced"));
        more.selectedProperty().subscribe(open -> {

            // Built when first asked for, which keeps them out of the launch.
            if (open && expert.getChildren().isEmpty()) {
                addExpertFields();
            }

            Ui.show(hitModel, !open);
        });
        getStyleClass().add("scenario");
        getChildren()
                .addAll(
                        part(
                                ScenarioPart.MODEL,
                                Ui.row("tight", Ui.grow(Ui.label("MODEL", "section")), PriceActions.menu(session)),
                                model,
                                prices),
                        part(ScenarioPart.LIFETIME, fields.label("Cache lifetime", "TTL"), ttl),
                        part(ScenarioPart.ARRIVALS, new ArrivalFields(session, fields)),
                        part(
                                ScenarioPart.ADVICE,
                                Ui.label("QUALITY", "section spaced"),
                                fields.number(
                                        "quality-floor",
                                        fields.label("Answers to keep, %", "Floor"),
                                        s -> s.qualityFloor() * 100,
                                        (s, n) -> {
                                            InputException.requireRange("The floor", n, 0, 100);
                                            return s.withQualityFloor(n / 100);
                                        })),
                        more,
                        part(ScenarioPart.HIT_MODEL, hitModel),
                        expert);
        session.watch(this::show);
    }

    public void showOnly(Set<ScenarioPart> wanted) {
        used = wanted;
        parts.forEach((node, part) -> Ui.show(node, wanted.contains(part)));
        shown = null;
        show(session.workspace());
    }

    private void addExpertFields() {
        expert.getChildren()
                .addAll(
                        part(ScenarioPart.HIT_MODEL, new HitModelFields(session, fields)),
                        part(
                                ScenarioPart.CALL_SIZES,
                                fields.whole(
                                        "query-tokens",
                                        fields.label("Tokens a question", "Token"),
                                        s -> s.traffic().queryTokens(),
                                        (s, n) -> s.withTraffic(s.traffic()
                                                .withSizes(n, s.traffic().outputTokens()))),
                                fields.whole(
                                        "output-tokens",
                                        fields.label("Tokens an answer", ""),
                                        s -> s.traffic().outputTokens(),
                                        (s, n) -> s.withTraffic(s.traffic()
                                                .withSizes(s.traffic().queryTokens(), n))),
                                fields.whole(
                                        "rounds",
                                        fields.label("Rounds a task", "Rounds"),
                                        s -> s.traffic().rounds(),
                                        (s, n) -> s.withTraffic(s.traffic().withRounds(n))),
                                fields.shownWhen(
                                        s -> s.traffic().rounds() > 1,
                                        fields.whole(
                                                "result-tokens",
                                                fields.label("Tokens a tool result", ""),
                                                s -> s.traffic().resultTokens(),
                                                (s, n) -> s.withTraffic(
                                                        s.traffic().withResultTokens(n))))),
                        part(
                                ScenarioPart.ADVICE,
                                fields.check(
                                        "Advice sizes the lookup",
                                        s -> !s.fixed().lookupTokens(),
                                        (s, free) -> s.withFixed(
                                                new Scenario.Fixed(s.fixed().ttl(), !free))),
                                fields.shownWhen(
                                        s -> s.fixed().lookupTokens(),
                                        fields.whole(
                                                "lookup-tokens",
                                                fields.label("Lookup tokens", "Lookup"),
                                                Scenario::lookupTokens,
                                                Scenario::withLookupTokens)),
                                fields.check(
                                        "Tools cache with no marker",
                                        Scenario::implicitToolCache,
                                        Scenario::withImplicitToolCache)));
        showOnly(used);
    }

    private Node part(ScenarioPart part, Node... children) {
        VBox group = Ui.styled(new VBox(children), "fields");
        parts.put(group, part);
        return group;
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
        String id = scenario.model().id();
        Ui.offer(
                model,
                ids.contains(id)
                        ? ids
                        : Stream.concat(Stream.of(id), ids.stream()).toList(),
                id);
        prices.setText("In " + NumberFormats.price(rates.input()) + ", cached " + NumberFormats.price(rates.read())
                + ", out " + NumberFormats.price(rates.output()) + " a million tokens. "
                + scenario.model().provenance().describe());
        List<Lifetime> lifetimes = scenario.model().cache().lifetimes();
        // Only advice searches for a lifetime.
        boolean searched =
                used.contains(ScenarioPart.ADVICE) && used.contains(ScenarioPart.ARRIVALS) && lifetimes.size() > 1;
        Ui.offer(
                ttl,
                searched
                        ? Stream.concat(Stream.of(CHEAPEST), lifetimes.stream()).toList()
                        : lifetimes,
                searched && !scenario.fixed().ttl() ? CHEAPEST : scenario.lifetime());
        hitModel.setText("Hit model: " + scenario.hitModel().describe() + ".");
        fields.show(scenario);
    }

    private void chooseModel(String id) {
        if (!id.equals(session.workspace().scenario().model().id())) {
            fields.edit(scenario -> scenario.withModel(
                    session.workspace().catalogue().require(id).on(UserPrices.date())));
        }
    }

    private void chooseLifetime(Lifetime chosen) {
        fields.edit(scenario -> chosen.equals(CHEAPEST) ? scenario.withFreeTtl() : scenario.withTtl(chosen.name()));
    }
}
