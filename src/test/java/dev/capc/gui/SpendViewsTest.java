package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.report.chart.Point;
import dev.capc.report.chart.Series;
import dev.capc.testing.AgentScript;
import dev.capc.testing.WindowTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import org.junit.jupiter.api.Test;

class SpendViewsTest extends WindowTest {
    private Path transcript() throws IOException {
        return new AgentScript("s", 4000)
                .user(100)
                .call("Read", Map.of("file_path", "fares.py"), 50)
                .result("the fare table", 20_000)
                .call("mcp__depots__find", Map.of(), 50)
                .result("", 3000)
                .pause()
                .call("Bash", Map.of("command", "make"), 50)
                .write(folder);
    }

    private Stream<Point> tiles() {
        return chart("#spend-icicle").series().stream().flatMap(series -> series.points().stream());
    }

    private void pickDearTile(String name) {
        ChartView view = lookup("#spend-icicle").queryAs(ChartView.class);
        Point2D at = view.locate(point -> point.note().startsWith(name) && point.y() > 0.1)
                .orElseThrow();
        act(() -> view.fireEvent(new MouseEvent(
                MouseEvent.MOUSE_RELEASED,
                view.localToScene(at).getX(),
                view.localToScene(at).getY(),
                0,
                0,
                MouseButton.PRIMARY,
                1,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                true,
                null)));
    }

    @Test
    void theIcicleAddsUpToTheBillAndLeadsToABlocksText() throws IOException {
        open(transcript());
        // Writes of 4,100, 20,050 and 27,200 tokens, a read of 4,100, and 150 of output.
        assertThat(tiles().filter(tile -> tile.x() == 0).mapToDouble(Point::y).sum())
                .isCloseTo((51_350 * 3.75 + 4100 * 0.3 + 150 * 15) / 1e6, within(1e-9));
        assertThat(tiles().map(Point::note)).anyMatch(note -> note.startsWith("depots server"));
        pickDearTile("fares.py");
        assertThat(lookup("#spend-block .text-area").queryAs(TextArea.class).getText())
                .startsWith("the fare table")
                .hasSizeGreaterThan(10_000);
        enter("#spend-search", "depots");
        assertThat(tiles().map(Point::note)).isNotEmpty().noneMatch(note -> note.startsWith("Read"));
    }

    @Test
    void aConversationShowsItsContextByPartWithItsPause() throws IOException {
        open(transcript());
        press("Conversations");
        List<Series> series = chart("#context-curve").series();
        assertThat(series).extracting(Series::name).contains("System and tools", "Tool results", "Pause", "Miss");
        assertThat(series.stream()
                        .filter(one -> one.style() == Series.Style.AREA)
                        .mapToDouble(one -> one.points().get(2).y())
                        .sum())
                .isCloseTo(27_200, within(1e-6));
    }

    @Test
    void theTriggerRedrawsTheCurveAndChangesTheSetting() throws IOException {
        AgentScript script = new AgentScript("s", 10_000).user(200);
        IntStream.range(0, 120)
                .forEach(call -> script.call("Read", Map.of(), 50).result("", 3000));
        open(script.write(folder));
        assertThat(textOf("#traffic-saving")).startsWith("Compact past 100,000 tokens to save");
        press("Alternatives");
        enter("#context-value", "150000");
        assertThat(textOf("#context-verdict")).contains("150,000", "would cancel the saving");
        assertThat(lookup("#context-settings .text-field")
                        .queryAs(TextField.class)
                        .getText())
                .isEqualTo("{\"autoCompactWindow\":183000}");
        assertThat(chart("#context-policy-curve").series().get(1).points().stream()
                        .mapToDouble(Point::y)
                        .max()
                        .orElseThrow())
                .isBetween(146_000.0, 150_000.0);
    }

    @Test
    void otherModelsAreComparedAsPricesOnly() throws IOException {
        open(transcript());
        press("Alternatives");
        press("Models");
        assertThat(textOf("#models-headline")).startsWith("This compares prices, not answers.");
        assertThat(lookup("#models-table").queryAs(TableCard.class).table().rows())
                .hasSizeGreaterThan(2);
    }

    @Test
    void theSampleSaysThatItIsSynthetic() {
        act(() -> session.pane().set(TrafficPane.ID));
        press("#traffic-agent-sample");
        assertThat(chart("#spend-icicle").basis()).isEqualTo("synthetic");
    }
}
