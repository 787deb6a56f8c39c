package dev.capc.gui.cost;

import dev.capc.cost.Strategy;
import dev.capc.document.analysis.Outcome;
import dev.capc.gui.controls.Ui;
import dev.capc.report.chart.Ink;
import dev.capc.report.cost.StrategyTile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.layout.HBox;

/** The strategies at the slider's ratio. One is selected: the one that the Text pane and the exports use. */
public final class StrategyStrip extends HBox {

    private final Map<Strategy, Tile> tiles = new EnumMap<>(Strategy.class);
    private List<StrategyTile> shown = List.of();

    public StrategyStrip(Consumer<Outcome> chosen) {
        getStyleClass().add("row");
        for (Strategy strategy : Strategy.values()) {
            Tile tile = new Tile(
                    strategy.key(),
                    strategy.label(),
                    Ink.of(strategy),
                    strategy.meaning(),
                    () -> shown.stream()
                            .map(StrategyTile::outcome)
                            .filter(outcome -> outcome.strategy() == strategy)
                            .forEach(chosen));
            tiles.put(strategy, tile);
            getChildren().add(tile);
        }
    }

    public void show(List<StrategyTile> next, Strategy selected) {
        shown = next;
        tiles.forEach((strategy, tile) -> {
            Optional<StrategyTile> content = next.stream()
                    .filter(one -> one.outcome().strategy() == strategy)
                    .findFirst();
            Ui.show(tile, content.isPresent());
            tile.setSelected(strategy == selected);
            content.ifPresent(now -> tile.show(now.outcome().label(), now.cost(), now.kept(), now.underFloor()));
        });
    }
}
