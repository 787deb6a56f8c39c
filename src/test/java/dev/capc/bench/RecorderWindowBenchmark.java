package dev.capc.bench;

import dev.capc.gui.controls.TableCard;
import dev.capc.gui.shell.MainWindow;
import dev.capc.gui.shell.SystemFilePicker;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.Wire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.stage.Stage;

/** How long after the second call of a new recording a clock in its prompt is on screen. It needs a display. */
final class RecorderWindowBenchmark {
    private RecorderWindowBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path log = Files.createTempFile("capc-recorder", ".jsonl");
        CompletableFuture<Scene> opened = new CompletableFuture<>();
        Platform.startup(() -> {
            Stage stage = new Stage();
            MainWindow window = new MainWindow(stage, new SystemFilePicker(stage));
            window.show();
            window.session().pane().set(TrafficPane.ID);
            opened.complete(stage.getScene());
        });
        try (LoopbackProvider provider =
                new LoopbackProvider((request, wire) -> wire.json(200, ClaudeCalls.reply(0, 2000)))) {
            Scene scene = opened.get(1, TimeUnit.MINUTES);
            await(scene, "#traffic-record", Button.class, button -> true);
            Platform.runLater(() -> {
                ((Button) scene.lookup("#traffic-record")).fire();
                Map.of("#recorder-to", provider.url(), "#recorder-port", "0", "#recorder-log", log.toString())
                        .forEach((id, text) -> ((TextField) scene.lookup(id)).setText(text));
                ((Button) scene.lookup("#recorder-start")).fire();
            });
            String route = await(
                            scene,
                            "#recorder-route",
                            Label.class,
                            label -> !label.getText().isEmpty())
                    .getText();
            try (Wire caller = Wire.to(Integer.parseInt(route.replaceFirst(".*?:(\\d+) .*", "$1")))) {
                caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(1)).read();
                long start = System.nanoTime();
                caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(2)).read();
                await(
                        scene,
                        "#recorder-calls",
                        TableCard.class,
                        card -> card.table().text().contains("content-changed"));
                Timing.row(
                        "A clock in the prompt is shown %.0f ms after the second call is sent",
                        (System.nanoTime() - start) / 1e6);
            }
        } finally {
            Files.delete(log);
            Platform.exit();
        }
    }

    /** Returns in the frame after the one in which the control is as wanted, by when it has been drawn. */
    private static <T extends Node> T await(Scene scene, String id, Class<T> type, Predicate<T> wanted)
            throws Exception {
        CompletableFuture<T> drawn = new CompletableFuture<>();
        Platform.runLater(() -> new AnimationTimer() {
            private Optional<T> found = Optional.empty();

            @Override
            public void handle(long now) {
                found.ifPresent(control -> {
                    stop();
                    drawn.complete(control);
                });
                found = Optional.ofNullable(scene.lookup(id)).map(type::cast).filter(wanted);
            }
        }.start());
        return drawn.get(1, TimeUnit.MINUTES);
    }
}
