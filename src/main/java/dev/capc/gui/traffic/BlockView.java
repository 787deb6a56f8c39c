package dev.capc.gui.traffic;

import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.log.read.LogReader;
import dev.capc.replay.Replay;
import dev.capc.report.traffic.spend.SpendWords;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.FileReference;
import dev.capc.traffic.spend.BlockCost;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One block of a log: what it cost over its life, and its text, which is read from the file when it is shown. */
final class BlockView extends VBox {
    private static final int SHOWN_CHARACTERS = 20_000;

    private record Wanted(BlockCost cost, Replay replay, List<FileReference> logs) {}

    private final TrafficModel model;
    private final Label title = Ui.label("", "strong");
    private final Label life = Ui.wrapped("", "muted small");
    private final Job<Wanted, String> text;

    BlockView(Session session, TrafficModel model, Runnable close) {
        this.model = model;
        text = new Job<>(session.tasks(), "Reading the block", (wanted, progress) -> read(wanted));
        TextArea area = Ui.named(new TextArea(), "The block's text");
        area.setEditable(false);
        area.setWrapText(true);
        area.setPrefRowCount(3);
        area.setMinHeight(0);
        text.onResult(area::setText);
        getStyleClass().addAll("stack", "card", "padded");
        setMinSize(0, 0);
        getChildren()
                .addAll(
                        Ui.row("", Ui.grow(new VBox(title, life)), Ui.iconButton("Close this block", Feather.X, close)),
                        Ui.grow(new JobView(text, area, new Pane())));
    }

    void show(BlockCost cost, Replay replay) {
        title.setText(SpendWords.title(cost) + (cost.subject().isEmpty() ? "" : ", " + SpendWords.about(cost)));
        life.setText(SpendWords.life(cost));
        text.request(new Wanted(cost, replay, model.logs.get()));
    }

    private static String read(Wanted wanted) {
        String whole = wanted.cost
                .block()
                .map(block -> LogReader.textOf(
                                block,
                                wanted.replay
                                        .calls()
                                        .get(wanted.cost.firstPlace())
                                        .logged()
                                        .origin(),
                                wanted.logs.stream().map(FileReference::require).toList())
                        .orElse(block.text() + "…\n\nThe rest is no longer in the log."))
                .orElse(SpendWords.withoutText(wanted.cost));
        return whole.length() > SHOWN_CHARACTERS
                ? whole.substring(0, SHOWN_CHARACTERS) + "…\n\n"
                        + NumberFormats.count(whole.length() - SHOWN_CHARACTERS, "more character") + " are not shown."
                : whole;
    }
}
