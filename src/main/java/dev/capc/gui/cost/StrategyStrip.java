package dev.capc.gui.cost;

import dev.capc.cost.Strategy;
import dev.capc.document.QualityBasis;
import dev.capc.document.analysis.Outcome;
import dev.capc.document.analysis.RatioPoint;
import dev.capc.gui.controls.Theme;
import dev.capc.gui.controls.Ui;
import dev.capc.report.chart.Ink;
import dev.capc.support.NumberFormats;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The five strategies at the slider's ratio. One is selected: the one that the Text pane and the exports use. */
public final class StrategyStrip extends StackPane {
    private final Map<Strategy, Tile> tiles = new EnumMap<>(Strategy.class);
    private @Nullable RatioPoint point;

    private record Tile(ToggleButton button, Label cost, Label kept) {}

    public StrategyStrip(Consumer<Outcome> chosen) {
        for (Strategy strategy : Strategy.values()) {
            Label name = Ui.label(strategy.label(), "small");
            name.setGraphic(Theme.swatch(Ink.of(strategy)));
            Tile tile = new Tile(
                    Ui.id(strategy.key(), Ui.styled(new ToggleButton(), "tile")),
                    Ui.rigid(Ui.label("", "tile-value")),
                    Ui.label("", "muted small"));
            HBox figures = new HBox(4, tile.cost, Ui.label("a month", "muted small"));
            figures.setAlignment(Pos.BASELINE_LEFT);
            tile.button.setGraphic(new VBox(name, figures, tile.kept));
            tile.button.setAccessibleText(strategy.label());
            Ui.tip(tile.button, strategy.label() + ": " + strategy.meaning());
            tile.button.setOnAction(event -> {
                tile.button.setSelected(true);
                if (point != null) {
                    chosen.accept(point.get(strategy));
                }
            });
            tiles.put(strategy, tile);
        }
        getChildren()
                .add(Ui.grid(
                        tiles.size(), tiles.values().stream().map(Tile::button).toList()));
    }

    public void show(RatioPoint next, Strategy selected, QualityBasis basis) {
        point = next;
        for (Outcome outcome : next.outcomes()) {
            Tile tile = Objects.requireNonNull(tiles.get(outcome.strategy()));
            Double quality = outcome.quality();
            tile.button.setSelected(outcome.strategy() == selected);
            tile.cost.setText(NumberFormats.dollars(outcome.costPerMonth()));
            tile.kept.setText(
                    !outcome.fits()
                            ? "too long to send"
                            : quality == null
                                    ? "quality not known"
                                    : NumberFormats.percent(quality)
                                            + (basis == QualityBasis.PROBES ? " of answers (est.)" : " of answers"));
            tile.button.setAccessibleText(
                    outcome.label() + ", " + tile.cost.getText() + " a month, " + tile.kept.getText());
        }
    }
}
