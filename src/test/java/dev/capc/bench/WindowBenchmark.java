package dev.capc.bench;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.shell.MainWindow;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.gui.text.TextPane;
import dev.capc.gui.versions.VersionsPane;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.versions.VersionsSetup;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.control.skin.VirtualFlow;
import javafx.stage.Stage;

/** Frame times while a control moves on every frame, in a real window, beside the bare scene. */
public final class WindowBenchmark {
    private static final int WARM_FRAMES = 400;
    private static final int FRAMES = 600;

    private static Stage stage;
    private static Session session;

    private WindowBenchmark() {}

    public static void main(String[] args) throws Exception {
        System.setProperty("prism.lcdtext", "false");
        Platform.startup(() -> Platform.setImplicitExit(false));
        BareScene bare = new BareScene();
        onFx(() -> bare.start(stage = new Stage()));
        double baseline = frames(frame -> bare.move(sweep(frame)));
        onFx(() -> {
            stage.hide();
            MainWindow window = new MainWindow(stage = new Stage(), null);
            session = window.session();
            window.show();
        });
        slide("1,000 tools", ToolsBenchmark.large(), baseline);
        slide(
                "1,000,000 tokens",
                DocumentSetup.of(new SourceText("benchmark", Timing.prose(1_000_000), Syntax.PROSE)),
                baseline);
        VersionsSetup versions = Timing.versions(25, 250_000);
        onFx(() -> {
            session.edit(workspace -> workspace.editVersions(old -> versions));
            session.pane().set(VersionsPane.ID);
        });
        VirtualFlow<?> flow = (VirtualFlow<?>) showing("#version-text .virtual-flow");
        double time = frames(frame -> flow.scrollPixels(40));
        Timing.row("Scrolling, Versions pane | %.1f ms | bare scene, %.1f ms | %.2f×", time, baseline, time / baseline);
        Platform.exit();
    }

    private static void slide(String name, DocumentSetup document, double baseline) throws Exception {
        onFx(() -> session.edit(workspace -> workspace.turnTo(documents -> documents.with(document))));
        for (PaneId pane : List.of(CostPane.ID, TextPane.ID)) {
            onFx(() -> session.pane().set(pane));
            Slider slider = (Slider) showing(".ratio-slider .slider");
            Label remark = (Label) showing("#zone-remark");
            AtomicInteger results = new AtomicInteger();
            onFx(() -> remark.textProperty().subscribe((before, now) -> results.incrementAndGet()));
            double time = frames(frame -> slider.setValue(sweep(frame)));
            Timing.row(
                    "Slider, %s, %s pane | %.1f ms, with a new result in %d%% of frames | bare scene, %.1f ms | %.2f×",
                    name, pane.title(), time, 100 * results.get() / (WARM_FRAMES + FRAMES), baseline, time / baseline);
        }
    }

    /** From one end to the other in a second or so, and back. */
    private static double sweep(int frame) {
        return Math.abs(frame % 140 - 70) / 70.0;
    }

    private static Node showing(String query) throws Exception {
        return CompletableFuture.supplyAsync(
                        () -> stage.getScene().getRoot().lookupAll(query).stream()
                                .filter(node -> Stream.iterate(node, Objects::nonNull, Node::getParent)
                                        .allMatch(Node::isVisible))
                                .findFirst()
                                .orElseThrow(),
                        Platform::runLater)
                .get();
    }

    /** Runs it, then waits for the work and the layout that follow. */
    private static void onFx(Runnable action) throws Exception {
        CompletableFuture.runAsync(action, Platform::runLater).get();
        while (!CompletableFuture.supplyAsync(
                        () -> session == null || session.tasks().running().isEmpty(), Platform::runLater)
                .get()) {
            Thread.sleep(100);
        }
        Thread.sleep(1000);
    }

    /** The 95th-percentile time between frames. */
    private static double frames(IntConsumer move) throws Exception {
        long[] times = new long[WARM_FRAMES + FRAMES];
        CountDownLatch done = new CountDownLatch(1);
        Platform.runLater(() -> new AnimationTimer() {
            private int frame;

            @Override
            public void handle(long pulse) {
                times[frame] = System.nanoTime();
                move.accept(frame);
                if (++frame == times.length) {
                    stop();
                    done.countDown();
                }
            }
        }.start());
        done.await();
        return Timing.percentile(
                IntStream.range(WARM_FRAMES, times.length).mapToDouble(i -> (times[i] - times[i - 1]) / 1e6), 0.95);
    }
}
