package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.gui.controls.TableCard;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.testing.ClaudeCalls;
import dev.capc.testing.LoopbackProvider;
import dev.capc.testing.WindowTest;
import dev.capc.testing.Wire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class RecorderPanelTest extends WindowTest {
    private Path log() {
        return folder.resolve("calls.jsonl");
    }

    private void ask(String to, int port) {
        act(() -> session.pane().set(TrafficPane.ID));
        press("#traffic-record");
        enter("#recorder-to", to);
        enter("#recorder-port", Integer.toString(port));
        willPick(log());
        press("#recorder-choose");
        press("#recorder-start");
    }

    private String words(String query) {
        return from(lookup(query).<Node>query()).lookup(".label").<Labeled>queryAll().stream()
                .map(Labeled::getText)
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aPlantedClockShowsAsCallsArriveAndTheLogOpens() throws Exception {
        try (LoopbackProvider provider =
                new LoopbackProvider((request, wire) -> wire.json(200, ClaudeCalls.reply(0, 2000)))) {
            ask(provider.url(), 0);
            int port = Integer.parseInt(
                    textOf("#recorder-route").replaceFirst("Recording http://127.0.0.1:(\\d+) .*", "$1"));
            String address = "http://127.0.0.1:" + port;
            assertThat(words("#recorder-lines"))
                    .contains(
                            "new Anthropic({ baseURL: \"" + address + "\" })",
                            "OpenAI(base_url=\"" + address + "/v1\")",
                            "GOOGLE_GEMINI_BASE_URL",
                            "Claude Code");

            try (Wire caller = Wire.to(port)) {
                caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(1)).read();
                caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(2)).read();
                waitUntil(() -> textOf("#recorder-headline").startsWith("2 calls cost $0.0166"));
                assertThat(lookup("#recorder-calls").<TableCard>query().table().text())
                        .contains("content-changed", "cold-start");
                assertThat(words("#recorder-miss")).contains("Clock or id in the prompt");
                assertThat(lookup("#recorder-miss .differs").<Text>queryAll())
                        .extracting(Text::getText)
                        .containsExactlyInAnyOrder("1", "2");
                assertThat(chart("#recorder-curve").series())
                        .hasSize(2)
                        .allMatch(series -> series.points().size() == 2);

                press("#recorder-open");
                assertThat(textOf("#traffic-headline")).contains("2 calls cost $0.0166");
                caller.post(ClaudeCalls.PATH, ClaudeCalls.withClock(3)).read();
                waitUntil(() -> textOf("#recorder-bar").contains("3 calls so far"));

                menu("Quit");
                assertThat(words(".dialog-body")).contains("Quitting ends the recording");
                press("Cancel");
                press("#recorder-show");
                press("#recorder-stop");
                caller.awaitHangUp();
            }
            assertThat(textOf("#recorder-route")).startsWith("Stopped");
            assertThat(Files.readAllLines(log())).hasSize(3);
            assertThat(problems()).isEmpty();
        }
    }

    @Test
    void aPortInUseIsExplainedInTheForm() throws Exception {
        try (LoopbackProvider provider = new LoopbackProvider((request, wire) -> wire.close());
                LoopbackProvider squatter = new LoopbackProvider((request, wire) -> wire.close())) {
            ask(provider.url(), squatter.port());
            assertThat(textOf("#recorder-problem"))
                    .isEqualTo("Port " + squatter.port() + " is already in use; choose another.");
            assertThat(log()).doesNotExist();
        }
    }
}
