package dev.capc.gui.cost;

import dev.capc.cost.Strategy;
import dev.capc.document.analysis.Analysis;
import dev.capc.gui.controls.Ui;
import dev.capc.report.chart.Ink;
import dev.capc.report.tools.ToolCharts;
import dev.capc.report.tools.ToolTiles;
import javafx.scene.layout.HBox;

/** The ways to send a catalogue. The last leads to the strategies that shorten its text. */
final class ToolStrip extends HBox {
    private final Tile all;
    private final Tile deferred;
    private final Tile shortened;

    ToolStrip(CostModel model) {
        all = new Tile(
                "all-loaded",
                "All loaded",
                Ink.of(Strategy.CACHE_ONLY),
                "every tool in the cached prefix",
                () -> model.slide(1));
        deferred = new Tile(
                "deferred",
                "Deferred",
                ToolCharts.INK,
                "a few tools in the cached prefix, and the rest when the model searches for them",
                model::defer);
        shortened = new Tile(
                "shortened",
                "Shorter descriptions",
                Ink.of(Strategy.CAPC),
                "every tool loaded, with less said of each",
                model::shortenDescriptions);
        getStyleClass().add("row");
        getChildren().addAll(all, deferred, shortened);
    }

    void show(Analysis analysis, ToolCharts.At at) {
        ToolTiles tiles = ToolTiles.of(analysis, at);
        all.show("All loaded", tiles.allLoaded().cost(), tiles.allLoaded().remark(), false);
        deferred.show("Deferred", tiles.deferred().cost(), tiles.deferred().remark(), false);
        shortened.show(
                "Shorter descriptions",
                tiles.shortened().cost(),
                tiles.shortened().remark(),
                false);
        all.setSelected(at.loadout().split().deferred() == 0);
        deferred.setSelected(!all.isSelected());
        shortened.setSelected(false);
        Ui.show(shortened, analysis.canShorten());
    }
}
