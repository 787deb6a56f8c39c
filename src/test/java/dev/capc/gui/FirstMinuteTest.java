package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cost.RunArrivals;
import dev.capc.cost.SteadyArrivals;
import dev.capc.cost.Traffic;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.text.TextPane;
import dev.capc.report.chart.Series;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.geometry.Dimension2D;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Color;
import javafx.scene.shape.Shape;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;

/** What a new user meets, and figures that could mislead them. */
class FirstMinuteTest extends WindowTest {
    private static final String RATIO = ".ratio-slider .number-field";

    private Traffic traffic() {
        return session.workspace().scenario().traffic();
    }

    @Test
    void itOpensOnAMarkedSampleAndItsLadder() {
        act(() -> window.start(List.of()));
        waitUntil(() -> isShown("#sample-mark"));
        assertThat(isShown("Open your own…")).isTrue();
        press("#ladder");
        assertThat(chart("#ladder-chart").y().categories())
                .containsExactly("As sent today", "Lossless", "Tidied", "Compressed", "With the advice");
        assertThat(textOf("#selection")).startsWith("Showing the advice");
        open(Samples.HANDBOOK.resolveSibling("support-tools.json"));
        assertThat(isShown("#sample-mark")).isFalse();
    }

    @Test
    void itOpensAtFullSizeAndCanThenBeShrunk() {
        assertThat(leastSizeAtOpening).isEqualTo(new Dimension2D(1440, 900));
        Stage stage = (Stage) lookup("#scenario-side").query().getScene().getWindow();
        waitUntil(() -> stage.getMinHeight() == 640);
        assertThat(stage.getMinWidth()).isEqualTo(1000);
    }

    @Test
    void theAdviceIsTakenAwayAsItWasPriced() throws IOException {
        open(Samples.HANDBOOK);
        enter("#calls-per-day", "200");
        willPick(folder.resolve("request.json"));

        choose("#take-advice", "Save Anthropic request…");

        JsonNode system =
                Json.MAPPER.readTree(folder.resolve("request.json").toFile()).at("/system/0");
        assertThat(system.at("/cache_control/ttl").asText()).isEqualTo("1h");
        assertThat(system.path("text").asText())
                .as("the advice is lossless")
                .isEqualTo(Files.readString(Samples.HANDBOOK));
    }

    @Test
    void addingQuestionsLeadsToWhereTheyAreTyped() {
        open(Samples.HANDBOOK);

        press("Add questions…");

        assertThat(session.pane().get()).isEqualTo(TextPane.ID);
        assertThat(isShown("#typed-questions")).isTrue();
    }

    @Test
    void onlyThePatternsAndThePanesOwnControlsAreShown() {
        openTokens(12_191);
        assertThat(Stream.of("#active-hours", "#calls", "#hit-model").map(this::isShown))
                .containsExactly(true, false, false);
        act(() -> lookup("#pattern").queryComboBox().getSelectionModel().select(1));
        press("More settings");
        assertThat(Stream.of("#active-hours", "#calls", "#hit-model").map(this::isShown))
                .containsExactly(false, true, true);
        press("Versions");
        assertThat(Stream.of("#calls-per-day", "#quality-floor", "#query-tokens")
                        .map(this::isShown))
                .containsExactly(true, false, false);
    }

    @Test
    void numbersAreReadAsPeopleTypeThem() {
        openTokens(12_191);
        Map.of("20k", 20_000.0, "2,400", 2400.0, "1.5M", 1.5e6, "12 000", 12_000.0, "1.234,5", 1234.5, "0,5", 0.5)
                .forEach((typed, meant) -> {
                    enter("#calls-per-day", typed);
                    assertThat(traffic().callsPerDay()).as(typed).isEqualTo(meant);
                });
    }

    @Test
    void nothingOfARejectedEntryIsApplied() {
        openTokens(12_191);
        doubleClickOn("#calls-per-day").write("20q");
        settle();
        assertThat(traffic().callsPerDay()).isEqualTo(5000);
        assertThat(lookup("#calls-per-day").queryAs(NumberField.class).error().get())
                .isEqualTo("Enter a number");
    }

    @Test
    void theSafeZoneEndsAtTheBound() {
        openTokens(13_900);
        Node safe = lookup(".zone.safe").query();
        Node bound = lookup(".bound-mark").query();
        assertThat(safe.localToScene(safe.getLayoutBounds()).getMaxX())
                .isCloseTo(bound.localToScene(bound.getLayoutBounds()).getCenterX(), within(1.0));
    }

    @Test
    void aPointThatIsNotTheAdviceSaysSo() {
        openTokens(12_191);
        assertThat(lookup("#cacheOnly").queryAs(ToggleButton.class).isSelected())
                .isTrue();
        enter(RATIO, "2");
        assertThat(textOf("#selection")).isEqualTo("Exploring CAPC at r = 2, which is not the advice");
        press("Back to the advice");
        assertThat(textOf("#selection")).isEqualTo("Showing the advice: Cache only");
    }

    @Test
    void aCatalogueIsNotOfferedARatioThatItCannotReach() {
        open(AppFolders.sample("support-tools.json"));
        press("#shortened");
        double reached = Run.capc("analyze", AppFolders.sample("support-tools.json"), "--ratio", 1000, "--json")
                .json()
                .path("realRatio")
                .asDouble();
        assertThat(chart("#cost-chart").x().max()).isCloseTo(reached, within(0.1));
    }

    @Test
    void eachDocumentKeepsItsRatio() {
        openTokens(12_191);
        enter(RATIO, "2.5");
        openTokens(40_000);
        enter(RATIO, "7");
        press("12,191 tokens");
        assertThat(lookup(RATIO).queryTextInputControl().getText()).isEqualTo("2.5");
    }

    @Test
    void aTermIsExplainedInAPopOver() {
        press("Separate caches");
        assertThat(textOf(".term-meaning")).startsWith("Tenants, regions or accounts");
        type(KeyCode.ESCAPE);
    }

    @Test
    void aPopOverIsDarkInTheDarkTheme() {
        act(() -> session.dark().set(true));
        press("Separate caches");
        Color fill = (Color) lookup(".popover > .border").queryAs(Shape.class).getFill();
        assertThat(fill.getBrightness()).isLessThan(0.3);
        type(KeyCode.ESCAPE);
    }

    @Test
    void theHitRateIsDrawnAgainstCallsADayForEachLifetime() {
        openTokens(16_468);
        press("#ladder");
        assertThat(chart("#volume-chart").series()).map(Series::name).containsExactly("Lifetime 5m", "Lifetime 1h");
    }

    @Test
    void aReleasedWorkspaceKeepsItsRunsAndOffersSteadyTraffic() throws IOException {
        open(Files.write(
                folder.resolve("old.capc"), UserFiles.resource(FirstMinuteTest.class, "/released/workspace-1.capc")));
        assertThat(traffic().arrivals()).isEqualTo(new RunArrivals(10, 15, false));
        press("Price it as a shared service");
        assertThat(traffic().arrivals()).isEqualTo(new SteadyArrivals(24, 1, 0));
    }
}
