package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.gui.chart.ChartView;
import dev.capc.gui.text.TextPane;
import dev.capc.report.chart.Chart;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class CostPaneTest extends WindowTest {
    private static final String RATIO = ".ratio-slider .number-field";

    @Test
    void openSlideAndExport() throws IOException {
        willPick(Samples.HANDBOOK, Samples.QUESTIONS);
        press("Open documents…");
        assertThat(textOf("#recommendation")).contains("a month");
        List<String> charts = List.of("#cost-chart", "#quality-chart");
        List<Chart> before = charts.stream().map(this::chart).toList();

        enter(RATIO, "4");
        drag(".ratio-slider .thumb").dropBy(90, 0);
        settle();
        assertThat(charts).noneMatch(id -> before.contains(chart(id)));
        assertThat(textOf("#zone-remark")).contains("Hot tier", "a month");

        press("Snap to bound");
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
