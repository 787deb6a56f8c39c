package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.text.TextPane;
import dev.capc.report.chart.Chart;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class CostPaneTest extends WindowTest {
    private static final String RATIO = ".ratio-slider .number-field";

    @Test
    void openSlideAndExport() throws IOException {
        willPick(Samples.HANDBOOK, Samples.QUESTIONS);
        press("Open documents…");
        assertThat(textOf("#recommendation")).contains("a month");
        List<String> charts = List.of("#cost-chart", "#quality-chart", "#hit-ratio-chart", "#hit-rate-chart");
        List<Chart> before = charts.stream().map(this::chart).toList();

        enter(RATIO, "4");
        drag(".ratio-slider .thumb").dropBy(90, 0);
        settle();
        assertThat(charts).noneMatch(id -> before.contains(chart(id)));
        assertThat(textOf("#zone-remark")).contains("Often misses", "a month");

        press("#snap");
        assertThat(session.workspace().documents().ratio()).isEqualTo(4);
        press("Text");
        willPick(folder.resolve("request.json"));
        choose("#export-prompt", "Save Anthropic request…");
        JsonNode request = Json.parse("request", Files.readString(folder.resolve("request.json")));
        assertThat(request.at("/system/0/cache_control/type").asText()).isEqualTo("ephemeral");
        assertThat(Samples.SONNET.tokenizer().count(request.at("/system/0/text").asText()))
                .isBetween(3500, Samples.SONNET.tokenizer().count(Files.readString(Samples.HANDBOOK)) / 4);
    }

    @Test
    void takeGivesWhatTheSliderShowsAndSaysSo() throws IOException {
        open(Samples.HANDBOOK);
        assertThat(textOf("#take-advice .take-what")).startsWith("the advice");
        enter(RATIO, "3");
        press("#capc");
        assertThat(textOf("#take-advice .take-what")).isEqualTo("CAPC, r = 3");
        willPick(folder.resolve("taken.txt"));
        choose("#take-advice", "Save text…");
        double whole = Samples.SONNET.tokenizer().count(Files.readString(Samples.HANDBOOK));
        assertThat(whole / Samples.SONNET.tokenizer().count(Files.readString(folder.resolve("taken.txt"))))
                .isBetween(3.0, 3.1);
    }

    @Test
    void theTrackAndTheTilesShowWhereTheFloorIsCrossed() {
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        enter(RATIO, "4");
        press("#capc");
        assertThat(textOf("#zone-remark")).doesNotContain("misses");
        assertThat(textOf("#capc .tile-kept")).endsWith("under floor");
        assertThat(textOf("#cacheOnly .tile-kept")).doesNotContain("floor");
        double thumb = placeOf(lookup(".ratio-slider .thumb").query()).getCenterX();
        assertThat(lookup(".zone.too-few").<Node>queryAll())
                .map(lane -> placeOf(lane))
                .anyMatch(lane -> lane.getMinX() < thumb && thumb < lane.getMaxX());
    }

    @Test
    void theSliderStaysPutWhateverIsShownBeneathIt() {
        open(AppFolders.sample("support-tools.json"));
        press("#shortened");
        Bounds place = placeOf(lookup(".ratio-slider .slider").query());
        for (String view : List.of("#ladder", "Tables", "Parts", "Charts", "#capc")) {
            press(view);
            assertThat(placeOf(lookup(".ratio-slider .slider").query()))
                    .as(view)
                    .isEqualTo(place);
        }
    }

    @Test
    void aPromptThatIsAllRulesSaysWhyThereIsNothingToSlide() throws IOException {
        open(Files.writeString(
                folder.resolve("rules.md"),
                "You are a clerk.\n\n"
                        + IntStream.range(0, 400)
                                .mapToObj(i -> "- You must never ship parcel type " + i + " without a signature.\n")
                                .collect(Collectors.joining())));
        assertThat(textOf("#no-slider")).contains("nothing to slide", "whether to cache it");
        assertThat(Stream.of(".ratio-slider", "#capc", "Tables", "#cacheOnly", "#volume-chart")
                        .map(this::isShown))
                .containsExactly(false, false, false, true, true);
    }

    @Test
    void chartsOnOneAxisShareTheirCrosshairAndZoom() {
        openTokens(12_191);
        ChartView cost = lookup("#cost-chart").query();
        ChartView hits = lookup("#hit-ratio-chart").query();
        Point2D two = cost.localToScreen(cost.locate(point -> point.x() >= 2).orElseThrow());
        moveTo(two);
        assertThat(hits.picked())
                .isNotEmpty()
                .allMatch(
                        spot -> spot.point().x() == cost.picked().get(0).point().x());
        assertThat(lookup("#hit-rate-chart").queryAs(ChartView.class).picked()).isEmpty();

        drag(two)
                .dropTo(
                        cost.localToScreen(cost.locate(point -> point.x() >= 5).orElseThrow())
                                .getX(),
                        two.getY());
        settle();
        assertThat(session.workspace().documents().ratio())
                .as("a drag is not a click")
                .isNull();
        enter(RATIO, "3");
        for (ChartView view : List.of(cost, hits)) {
            assertThat(view.drawing().chart().x().min()).isCloseTo(2, within(0.1));
            assertThat(view.drawing().chart().x().max()).isCloseTo(5, within(0.2));
        }
        press("#cost-chart .zoom-out");
        assertThat(hits.drawing().chart().x().min()).isEqualTo(1);
    }

    @Test
    void aChartFillsThePaneAndStillFollowsTheSlider() {
        openTokens(12_191);
        moveTo("#hit-rate-chart");
        press("#hit-rate-chart .fill");
        enter(RATIO, "4");
        assertThat(isShown("#cost-chart")).isFalse();
        // The method's crossover at r = 4 is 0.870.
        assertThat(chart("#enlarged-chart").guides())
                .singleElement()
                .extracting(guide -> ((Chart.AtY) guide).label())
                .isEqualTo("Crossover 87%");
        type(KeyCode.ESCAPE);
        assertThat(isShown("#cost-chart")).isTrue();
    }

    @Test
    void unreadableInputLeavesOpenWorkAlone() throws IOException {
        open(Samples.HANDBOOK);
        Workspace before = session.workspace();
        open(Files.write(folder.resolve("photo.txt"), new byte[999]));
        assertThat(problems()).singleElement().asString().contains("photo.txt", "binary");
        assertThat(session.workspace()).isEqualTo(before);
    }

    @Test
    void aTokenCountGivesTheReferenceCostAndNoQualityCurve() {
        press("Enter a token count…");
        enter(".form .number-field", "12,191");
        press("Analyse");
        // $0.038613 a call sent whole and $0.005697 read from the cache, 5,000 calls a day, 30 days.
        assertThat(textOf("#recommendation")).contains("$5,792 a month", "$855");
        assertThat(chart("#quality-chart").series()).isEmpty();
        enter("#calls-per-day", "10000");
        assertThat(textOf("#recommendation")).contains("$1,709");
    }

    @Test
    void aClickOnAPointSelectsIt() {
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        ChartView view = lookup("#quality-chart").query();
        clickOn(view.localToScreen(
                view.locate(point -> point.note().equals("CAPC at r = 1.75")).orElseThrow()));
        settle();
        assertThat(session.workspace().documents().strategy()).isEqualTo(Strategy.CAPC);
        assertThat(lookup(RATIO).queryTextInputControl().getText()).isEqualTo("1.75");
    }

    @Test
    void theGridExportsAsCsv() throws IOException {
        open(Samples.HANDBOOK, Files.writeString(folder.resolve("=sum.txt"), "A short note."));
        press("Tables");
        willPick(folder.resolve("grid.csv"));
        press("#grid-table .button");
        assertThat(Files.readAllLines(folder.resolve("grid.csv")))
                .hasSize(1 + 2 * 6)
                .last()
                .asString()
                .startsWith("'=sum.txt,8,Uncached,0.00");
    }

    @Test
    void aFoundPassageCanBePinnedAndThatCanBeUndone() throws IOException {
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        enter(RATIO, "20");
        press("Text");
        enter("#search", "TEN AND A HALF hours");
        assertThat(textOf("#search-count")).isEqualTo("1 of 1");
        press("Pin");
        assertThat(savedText()).contains("ten and a half hours");
        act(session::undo);
        assertThat(savedText()).doesNotContain("ten and a half hours");
    }

    @Test
    void findWorksBeforeTheTextPaneHasBeenShown() {
        open(Samples.HANDBOOK);
        push(KeyCode.SHORTCUT, KeyCode.F);
        settle();
        assertThat(session.pane().get()).isEqualTo(TextPane.ID);
        assertThat(lookup("#search").query().getScene().getFocusOwner().getId()).isEqualTo("search");
    }

    @Test
    void queryAwareTextIsNotHandedOverWithoutAQuestion() {
        open(Samples.HANDBOOK, Samples.QUESTIONS);
        ChartView view = lookup("#quality-chart").query();
        clickOn(view.localToScreen(view.locate(point -> point.note().equals("Query-aware at r = 25"))
                .orElseThrow()));
        settle();
        press("Text");
        assertThat(textOf("#quality-condition")).contains("needs a search");
        willPick(folder.resolve("prompt.txt"));
        choose("#export-prompt", "Save text…");
        assertThat(problems()).singleElement().asString().contains("type one first");
        assertThat(folder.resolve("prompt.txt")).doesNotExist();
    }

    private static Bounds placeOf(Node node) {
        return node.localToScene(node.getLayoutBounds());
    }

    private String savedText() throws IOException {
        willPick(folder.resolve("prompt.txt"));
        choose("#export-prompt", "Save text…");
        return Files.readString(folder.resolve("prompt.txt"));
    }

    @Test
    void anEditedPriceReachesTheFigures() {
        act(() -> session.edit(
                workspace -> workspace.editDocuments(documents -> documents.with(DocumentSetup.ofTokens(970)))));
        choose(".scenario .menu-button", "Edit this model's prices…");
        enter("#price-0", "10");
        enter("#price-4", "0");
        press("Use these prices");
        assertThat(textOf("#recommendation")).contains("$1,500 a month");
    }
}
