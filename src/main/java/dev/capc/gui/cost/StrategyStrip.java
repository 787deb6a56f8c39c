package dev.capc.gui.cost;

import dev.capc.cost.Strategy;
import dev.capc.document.analysis.Outcome;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.report.chart.Ink;
import dev.capc.report.cost.StrategyTile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The strategies at the slider's ratio. One is selected: the one that the Text pane and the exports use. */
public final class StrategyStrip extends HBox {
    private static final PseudoClass UNDER_FLOOR = PseudoClass.getPseudoClass("under-floor");

    private final Map<Strategy, Tile> tiles = new EnumMap<>(Strategy.class);
    private List<StrategyTile> shown = List.of();

    private record Tile(ToggleButton button, Label cost, Label kept) {}

    public StrategyStrip(Consumer<Outcome> chosen) {
        getStyleClass().add("row");
        for (Strategy strategy : Strategy.values()) {
            Label name = Ui.label(strategy.label(), "small");
            name.setGraphic(Theme.swatch(Ink.of(strategy)));
            Tile tile = new Tile(
                    Ui.id(strategy.key(), Ui.styled(Ui.grow(new ToggleButton()), "tile")),
                    Ui.rigid(Ui.label("", "tile-value")),
                    Ui.label("", "muted small tile-kept"));
            HBox figures = new HBox(4, tile.cost, Ui.label("a month", "muted small"));
            figures.setAlignment(Pos.BASELINE_LEFT);
            tile.button.setGraphic(new VBox(name, figures, tile.kept));
            tile.button.setPrefWidth(100);
            tile.button.setAccessibleText(strategy.label());
            Ui.tip(tile.button, strategy.label() + ": " + strategy.meaning());
            tile.button.setOnAction(event -> {
                tile.button.setSelected(true);
                shown.stream()
                        .map(StrategyTile::outcome)
                        .filter(outcome -> outcome.strategy() == strategy)
                        .forEach(chosen);
            });
            tiles.put(strategy, tile);
            getChildren().add(tile.button);
        }
    }

    public void show(List<StrategyTile> next, Strategy selected) {
        shown = next;
        tiles.forEach((strategy, tile) -> {
            Optional<StrategyTile> content = next.stream()
                    .filter(one -> one.outcome().strategy() == strategy)
                    .findFirst();
            Ui.show(tile.button, content.isPresent());
            tile.button.setSelected(strategy == selected);
            content.ifPresent(now -> {
                tile.cost.setText(now.cost());
                tile.kept.setText(now.kept());
                tile.kept.pseudoClassStateChanged(UNDER_FLOOR, now.underFloor());
                tile.button.setAccessibleText(now.outcome().label() + ", " + now.cost() + " a month, " + now.kept());
            });
        });
    }
}
