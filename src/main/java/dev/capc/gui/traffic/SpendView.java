package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Point;
import dev.capc.report.traffic.spend.SpendCharts;
import dev.capc.report.traffic.spend.SpendNode;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.spend.BlockCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Where the money goes: an icicle chart to drill into and search, and beside it the bill by kind and by size. */
final class SpendView extends HBox {
    /** @param opened the nodes that the user has drilled into, outermost first */
    private record Asked(SpendProfile profile, String search, List<SpendNode> opened) {}

    private final TrafficModel model;
    private final Job<Asked, Chart> icicle;
    private final TextField search = Ui.id("spend-search", Ui.named(new TextField(), "Search the blocks"));
    private final HBox crumbs = Ui.id("spend-crumbs", Ui.row(""));
    private final BlockView block;
    private final Node sums;
    private List<SpendNode> opened = List.of();

    SpendView(Session session, TrafficModel model) {
        super(8);
        this.model = model;
        icicle = new Job<>(
                session.tasks(),
                "Dividing the bill",
                (asked, progress) -> SpendCharts.icicle(
                        asked.profile,
                        asked.opened.isEmpty()
                                ? SpendNode.of(asked.profile, true).matching(asked.search)
                                : asked.opened.get(asked.opened.size() - 1)));
        ChartView chart = Ui.id("spend-icicle", new ChartView(session)).onPick(this::pick);
        ChartView byKind = Ui.id("spend-kinds", new ChartView(session));
        ChartView bySize = Ui.id("spend-sizes", new ChartView(session).withoutLegend());
        block = Ui.id("spend-block", new BlockView(session, model, () -> showBlock(false)));
        sums = Ui.grid(1, List.of(byKind, bySize));
        search.setPromptText("Search tools, files, commands");
        search.textProperty().subscribe((before, now) -> open(List.of()));
        crumbs.setSpacing(2);
        VBox left = Ui.column(
                "",
                Ui.row("", Ui.grow(crumbs), Ui.width(210, search)),
                Ui.grow(new JobView(icicle, chart, new Pane())));
        StackPane right = new StackPane(sums, block);
        left.setPrefWidth(600);
        right.setPrefWidth(230);
        getChildren().addAll(Ui.grow(left), Ui.grow(right));
        icicle.onResult(chart::show);
        model.loaded.onResult(loaded -> {
            byKind.show(SpendCharts.byKind(loaded.spend()));
            bySize.show(SpendCharts.bySize(loaded.spend()));
            showBlock(false);
            open(List.of());
        });
    }

    private void pick(Point tile) {
        if (tile.key() instanceof SpendCharts.Branch branch) {
            Optional<BlockCost> one =
                    branch.nodes().get(branch.nodes().size() - 1).block();
            showBlock(one.isPresent());
            one.ifPresentOrElse(
                    cost -> model.loaded.result().ifPresent(loaded -> block.show(cost, loaded.replay())),
                    () -> open(Stream.concat(opened.stream(), branch.nodes().stream())
                            .toList()));
        }
    }

    private void showBlock(boolean shown) {
        Ui.show(block, shown);
        Ui.show(sums, !shown);
    }

    private void open(List<SpendNode> nodes) {
        opened = nodes;
        model.loaded.result().ifPresent(loaded -> icicle.follow(new Asked(loaded.spend(), search.getText(), nodes)));
        crumbs.getChildren().clear();
        for (int i = 0; i < nodes.size(); i++) {
            List<SpendNode> upTo = nodes.subList(0, i);
            crumbs.getChildren()
                    .addAll(
                            Ui.link(
                                    i == 0
                                            ? "All"
                                            : NumberFormats.excerpt(
                                                    nodes.get(i - 1).name(), 18),
                                    () -> open(upTo)),
                            Ui.label("›", "muted"));
        }
        crumbs.getChildren()
                .add(
                        nodes.isEmpty()
                                ? Ui.label("Click a box to open it.", "muted small")
                                : Ui.label(nodes.get(nodes.size() - 1).name(), "strong"));
    }
}
