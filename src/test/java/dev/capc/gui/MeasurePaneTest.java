package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cost.Strategy;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.measure.MeasurePane;
import dev.capc.gui.text.TextPane;
import dev.capc.measure.FakeProvider;
import dev.capc.measure.MeasureSetup;
import dev.capc.quality.Question;
import dev.capc.report.chart.Series;
import dev.capc.report.measure.MeasureSection;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.WorkspaceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.CheckBox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

class MeasurePaneTest extends WindowTest {
    private final FakeProvider provider = new FakeProvider();

    @BeforeEach
    void connect() {
        act(() -> session.pane().set(MeasurePane.ID));
        fire("#connection");
        enter("#base-url", provider.url());
        enter("#api-key", FakeProvider.KEY);
        fire("Use this connection");
    }

    @AfterEach
    void disconnect() {
        provider.close();
    }

    private void fire(String query) {
        ButtonBase button = lookup(query).queryAll().stream()
                .filter(ButtonBase.class::isInstance)
                .map(ButtonBase.class::cast)
                .findFirst()
                .orElseThrow();
        act(button::fire);
    }

    @Test
    void aProbeAsksFirstAndPutsItsFitBehindTheSlider() {
        provider.threshold = 2600;
        enter("#probe-sizes", "2k, 4x");
        assertThat(lookup("#run-probe").query().isDisabled()).isTrue();
        enter("#probe-sizes", "2k, 4k");
        enter("#probe-calls", "6");
        enter("#probe-narrowings", "1");
        fire("#run-probe");
        assertThat(textOf("#quote")).contains("worst case");
        assertThat(provider.requests).isEmpty();
        fire("#spend");
        assertThat(textOf("#probe-headline")).contains("two tiers");
        assertThat(chart("#probe-chart-0").basis()).isEqualTo("measured");
        assertThat(provider.requests.get(0).getHeaders().get("x-api-key")).isEqualTo(FakeProvider.KEY);
        fire("#use-fit");
        assertThat(session.workspace().scenario().hitModel().threshold()).isBetween(2600, 3200);

        Path saved = folder.resolve("saved.capc");
        WorkspaceFile.write(saved, session.workspace());
        assertThat(UserFiles.text(saved)).doesNotContain(FakeProvider.KEY);
        assertThat(WorkspaceFile.read(saved)).isEqualTo(session.workspace());
        assertThat(problems()).isEmpty();
    }

    @Test
    void stoppingKeepsWhatWasPaidForAndOffersToResume() throws TimeoutException {
        provider.script(
                4,
                new mockwebserver3.MockResponse.Builder().onResponseStart(mockwebserver3.SocketEffect.Stall.INSTANCE));
        enter("#probe-sizes", "2k");
        enter("#probe-calls", "5");
        enter("#probe-trials", "1");
        fire("#run-probe");
        interact(lookup("#spend").queryButton()::fire);
        WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> provider.requests.size() == 4);
        settleDrawing();
        fire("#stop-run");
        assertThat(textOf("#probe-warning")).contains("Cancelled");
        fire("#run-probe");
        assertThat(lookup("#resume").queryAs(CheckBox.class).isSelected()).isTrue();
        fire("#spend");
        assertThat(Objects.requireNonNull(session.workspace().measure().probe())
                        .receipt()
                        .calls())
                .isEqualTo(provider.requests.size() - 1);
    }

    /** The curve is drawn while the run still waits for its next reply. */
    private void settleDrawing() throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                60,
                TimeUnit.SECONDS,
                () -> WaitForAsyncUtils.asyncFx(
                                () -> lookup("#probe-chart-0").tryQuery().isPresent()
                                        && chart("#probe-chart-0").series().stream()
                                                .anyMatch(series ->
                                                        series.points().size() == 2))
                        .get());
    }

    @Test
    void theAdviceThatAnalyzePrintsCanBeTriedWithOnePress() {
        open(Samples.HANDBOOK);
        act(() -> session.pane().set(MeasurePane.ID));
        fire("#try-advice");
        JsonNode candidate =
                Run.capc("analyze", Samples.HANDBOOK, "--json").json().path("candidate");
        assertThat(session.workspace().measure().experimentPlan().ratios())
                .containsExactly(candidate.path("ratio").asDouble());
        assertThat(session.workspace().scenario().ttl())
                .isEqualTo(candidate.path("ttl").asText());
        assertThat(lookup("#calls-per-day").<Node>queryAll())
                .as("a run sets its own traffic")
                .isNotEmpty()
                .allMatch(field -> !isShown(field));
    }

    private static boolean isShown(Node node) {
        return node.isVisible() && (node.getParent() == null || isShown(node.getParent()));
    }

    @Test
    void questionsAloneLeadToRepliesWhichThenServe() throws IOException {
        provider.answer = prompt -> "Parcels wait in a locker.";
        open(
                Samples.HANDBOOK,
                Files.writeString(folder.resolve("asked.jsonl"), "{\"question\":\"Where do parcels wait?\"}\n"));
        act(() -> session.pane().set(TextPane.ID));
        press("#to-replies");
        fire("#get-replies");
        fire("#spend");
        assertThat(session.workspace().documents().current().orElseThrow().questions())
                .extracting(Question::reply)
                .containsExactly("Parcels wait in a locker.");
    }

    @Test
    void anExperimentAlsoTriesTheAdvisedRatio() {
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        act(() -> session.pane().set(MeasurePane.ID));
        enter("#experiment-ratios", "9.5");
        enter("#experiment-questions", "1");
        double advised = Double.parseDouble(textOf("#with-advised").replace("and the advised ", ""));
        fire("#run-experiment");
        fire("#spend");
        assertThat(session.workspace().measure().experiments().get(0).arms())
                .filteredOn(arm -> arm.strategy() == Strategy.CAPC)
                .map(arm -> arm.ratio())
                .containsExactly(advised, 9.5);
    }

    @Test
    void anExperimentGivesChartPointsAndACountCalibrates() {
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        act(() -> session.pane().set(MeasurePane.ID));
        enter("#experiment-ratios", "3");
        enter("#experiment-questions", "2");
        fire("#with-advised");
        fire("#run-experiment");
        fire("#spend");
        assertThat(problems()).isEmpty();
        assertThat(MeasureSection.paretoPoints(session.workspace())).hasSize(5);
        // A hidden pane must still be listening after a collection.
        System.gc();
        act(() -> session.pane().set(CostPane.ID));
        assertThat(chart("#quality-chart").series())
                .filteredOn(series -> series.style() == Series.Style.HOLLOW_DOTS)
                .hasSize(5);
        act(() -> session.pane().set(MeasurePane.ID));
        fire("#count-tokens");
        fire("#spend");
        String text = UserFiles.text(Samples.HANDBOOK);
        assertThat(session.workspace().scenario().model().tokenizer().count(text))
                .isEqualTo((text.length() + 3) / 4);
        assertThat(MeasureSection.paretoPoints(session.workspace()))
                .as("after the count")
                .hasSize(5);
        fire("Close");

        open(AppFolders.sample("made-up-results.csv"));
        assertThat(textOf("#outside-headline")).contains("CAPC at r = 3");
        MeasureSetup setup = session.workspace().measure();
        assertThat(Json.bind("setup", Json.parse("setup", Json.pretty(setup)), MeasureSetup.class))
                .isEqualTo(setup);
        assertThat(MeasureSection.of(session.workspace(), Progress.NONE)).hasSize(2);
    }
}
