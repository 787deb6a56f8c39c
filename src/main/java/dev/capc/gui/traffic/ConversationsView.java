package dev.capc.gui.traffic;

import dev.capc.conversation.Conversation;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.report.traffic.spend.SpendCharts;
import dev.capc.report.traffic.spend.SpendTables;
import dev.capc.traffic.spend.BlockCost;
import dev.capc.traffic.spend.ContextCurve;
import dev.capc.traffic.spend.ConversationCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.List;
import java.util.Objects;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The dearest conversations and blocks, and how one conversation's context grew. */
final class ConversationsView extends VBox {
    private static final int LISTED = 200;

    /** @param chosen null until the user picks a conversation: the blocks are then those of all */
    private record Asked(SpendProfile profile, @Nullable ConversationCost chosen) {}

    private record Shown(SpendProfile profile, Chart curve, List<BlockCost> blocks, Table table) {}

    private final TrafficModel model;
    private final Job<Asked, Shown> shown;
    private final BlockView block;
    private final ChartView curve;

    ConversationsView(Session session, TrafficModel model) {
        this.model = model;
        shown = new Job<>(session.tasks(), "Drawing the conversation", (asked, progress) -> draw(asked));
        curve = Ui.id("context-curve", new ChartView(session));
        TableCard conversations =
                Ui.id("conversations-table", new TableCard(session, "This log has no conversations."));
        TableCard blocks = Ui.id("blocks-table", new TableCard(session, "This log holds no messages."));
        block = Ui.id("conversation-block", new BlockView(session, model, () -> showBlock(false)));
        conversations.onPick(row -> model.loaded
                .result()
                .ifPresent(loaded -> model.conversation.set(
                        loaded.spend().conversations().get(row).conversation().id())));
        blocks.onPick(row -> shown.result().ifPresent(now -> {
            block.show(now.blocks.get(row), now.profile.replay());
            showBlock(true);
        }));
        StackPane top = new StackPane(curve, block);
        top.setPrefHeight(250);
        GridPane lists = Ui.grid(2, List.of(conversations, blocks));
        lists.setPrefHeight(150);
        getStyleClass().add("stack");
        getChildren().addAll(Ui.grow(top), Ui.grow(lists));
        showBlock(false);
        shown.onResult(now -> {
            curve.show(now.curve);
            blocks.show(now.table);
        });
        model.loaded.onResult(loaded -> {
            conversations.show(SpendTables.conversations(loaded.spend(), LISTED));
            ask();
        });
        model.conversation.subscribe((before, now) -> {
            showBlock(false);
            ask();
        });
    }

    private void showBlock(boolean visible) {
        Ui.show(block, visible);
        Ui.show(curve, !visible);
    }

    private void ask() {
        shown.request(model.loaded
                .result()
                .map(TrafficModel.Loaded::spend)
                .filter(profile -> !profile.conversations().isEmpty())
                .map(profile -> new Asked(
                        profile, profile.conversation(model.conversation.get()).orElse(null)))
                .orElse(null));
    }

    private static Shown draw(Asked asked) {
        Conversation conversation = Objects.requireNonNullElse(
                        asked.chosen, asked.profile.conversations().get(0))
                .conversation();
        List<BlockCost> blocks = asked.profile.dearestBlocks(asked.chosen == null ? null : conversation, LISTED);
        return new Shown(
                asked.profile,
                SpendCharts.context(ContextCurve.of(conversation, asked.profile.replay()), asked.profile),
                blocks,
                SpendTables.blocks(
                        asked.chosen == null ? "Costliest blocks of all" : "Its costliest blocks", blocks, true));
    }
}
