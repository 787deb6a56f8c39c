package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.gui.controls.TableCard;
import dev.capc.pricing.Catalogue;
import dev.capc.report.Table;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Series;
import dev.capc.report.versions.VersionsSection;
import dev.capc.testing.PaneSurvey;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.controlsfx.control.CheckListView;
import org.junit.jupiter.api.Test;

/** Workspaces, what-ifs, exports and the presentation. */
class MeetingTest extends WindowTest {
    @Test
    void saveStartAfreshAndReopenFromTheRecentFiles() {
        open(Samples.HANDBOOK);
        enter("#copies", "40");
        Workspace saved = session.workspace();
        willPick(folder.resolve("meeting"));
        menu("Save workspace");
        menu("New workspace");
        assertThat(session.workspace().documents().open()).isEmpty();
        menu(folder.resolve("meeting.capc").toString());
        assertThat(session.workspace()).isEqualTo(saved);
    }

    @Test
    void unsavedWorkIsNotDroppedUnaskedNorByADamagedFile() throws IOException {
        openTokens(12_191);
        Workspace before = session.workspace();
        menu("New workspace");
        press("Cancel");
        open(Files.writeString(folder.resolve("torn.capc"), "{\"format\":"));
        assertThat(problems()).singleElement().asString().contains("torn.capc");
        assertThat(session.workspace()).isEqualTo(before);
    }

    @Test
    void undoAndRedoStepThroughEdits() {
        openTokens(12_191);
        enter("#copies", "40");
        menu("Undo");
        assertThat(lookup("#copies").queryTextInputControl().getText()).isEqualTo("1");
        menu("Redo");
        assertThat(session.workspace().scenario().traffic().steady().copies()).isEqualTo(40);
    }

    @Test
    void aPinnedScenarioShowsItsDifferenceAMonthAndAYear() {
        openTokens(12_191);
        act(() -> {
            session.edit(workspace -> workspace
                    .editScenario(
                            scenario -> scenario.withTraffic(scenario.traffic().withCalls(10)))
                    .editDocuments(documents -> documents.choose(Strategy.CAPC, 3.0)));
        });
        press("What-if");
        press("Pin this scenario…");
        enter("#scenario-name", "Today");
        press("Pin");
        press("Cheaper reads");
        press("Cheaper reads");
        // Nine calls in ten read 12,191 / 3 tokens for $0.15 a million more, 150,000 times a month.
        assertThat(lookup("#pinned-table")
                        .queryAs(TableCard.class)
                        .table()
                        .rows()
                        .get(1))
                .extracting(Table.Cell::text)
                .containsSubsequence("Today", "real prices; $3 in, $0.30 cached, $15 out", "$699", "+$82.29", "+$987");
        assertThat(lookup("#models-table").queryAs(TableCard.class).table().rows())
                .hasSameSizeAs(Catalogue.builtIn().models());
        assertThat(chart("#calls-map").series()).extracting(Series::name).contains("CAPC", "Query-aware");
    }

    @Test
    void pinnedScenariosSayWhenOnlyTheRatioOrTheModelDiffers() {
        openTokens(12_191);
        enter(".ratio-slider .number-field", "2");
        press("What-if");
        press("Pin this scenario…");
        press("Pin");
        act(() -> session.edit(workspace -> workspace.editDocuments(documents -> documents.choose(null, 3.0))));
        TableCard table = lookup("#pinned-table").query();
        assertThat(table.table().rows()).map(row -> row.get(1).text()).containsExactly("r = 3", "r = 2");
        act(() -> session.edit(workspace -> workspace.editScenario(
                scenario -> scenario.withModel(Catalogue.builtIn().require("claude-haiku-4-5")))));
        resize(1024, 700);
        assertThat(table.table().rows().get(1).get(1).text())
                .startsWith("claude-sonnet-4-6")
                .doesNotContain("$");
        assertThat(new PaneSurvey(table).faults()).isEmpty();
    }

    @Test
    void chartsAndTheReportExport() throws IOException {
        openTokens(12_191);
        for (String format : List.of("PNG", "SVG")) {
            willPick(folder.resolve("chart." + format));
            act(() -> session.notices().shown().clear());
            moveTo("#cost-chart");
            press("#cost-chart .export");
            press("Save as " + format + "…");
        }
        assertThat(ImageIO.read(folder.resolve("chart.PNG").toFile()).getWidth())
                .isEqualTo(1920);
        assertThat(Files.readString(folder.resolve("chart.SVG"))).contains("Cost against r");
        willPick(folder.resolve("report.html"));
        press("Report");
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsSubsequence("Today this prompt costs $5,792 a month", "a year", "Decide:", "Strategies at");
    }

    @Test
    void theReportIsAboutTheSelectedSourceAndAsksBeforeItIncludesOthers() throws IOException {
        openTokens(12_191);
        open(AppFolders.sample("agent-traffic.jsonl"));
        press("Cost");
        willPick(folder.resolve("document.html"));
        press("Report");
        press("Export…");
        assertThat(Files.readString(folder.resolve("document.html")))
                .contains("report: 12,191 tokens")
                .doesNotContain("agent-traffic");

        press("Traffic");
        willPick(folder.resolve("both.html"));
        press("Report");
        press(".dialog-body .check-box");
        press("Export…");
        assertThat(Files.readString(folder.resolve("both.html")))
                .containsSubsequence(
                        "report: agent-traffic.jsonl", "Today this traffic costs", "Estimate for 12,191 tokens");
    }

    @Test
    void thePresentationStepsWithItsSliderLive() {
        openTokens(12_191);
        press("Present");
        assertThat(textOf("#slide-place")).isEqualTo("1 of 5");
        assertThat(lookup(".slide-value").queryAllAs(Label.class))
                .map(Label::getText)
                .containsExactly("5,000", "$5,792", "$69,503");
        type(KeyCode.RIGHT, 2);
        settle();
        Chart before = chart("#slide-chart");
        type(KeyCode.UP);
        settle();
        assertThat(session.workspace().documents().ratio()).isEqualTo(3.1);
        assertThat(chart("#slide-chart")).isNotEqualTo(before);
        assertThat(chart("#slide-chart").series())
                .map(Series::name)
                .containsExactly("Today: $5,792", "Cached, nothing lost: $855", "Shortened", "The advice: $855");
        type(KeyCode.S);
        assertThat(chart("#slide-chart").series())
                .map(Series::name)
                .contains("Vanilla", "Query-aware", "CAPC + lookup");
        type(KeyCode.ESCAPE);
        assertThat(lookup(".presentation").query().isVisible()).isFalse();
    }

    @Test
    void theFiveSlidesEndInADecisionAndNoNoticeCoversThem() {
        openTokens(16_468);
        act(() -> session.notices().problem("Something earlier went wrong."));
        menu("Present");
        assertThat(lookup(".notices").query().isVisible()).isFalse();
        type(KeyCode.END);
        // The method's $7,716.60 a month sent whole, against $1,047.06 cached.
        assertThat(textOf("#slide-title")).startsWith("Decide: save $80,034 a year with nothing lost, or $");
        assertThat(lookup(".slide-option .slide-heading").queryAllAs(Label.class))
                .map(Label::getText)
                .containsExactly("Change nothing", "Keep all the content", "Also send less");
        assertThat(lookup(".slide-option.advised .slide-value").queryLabeled().getText())
                .isEqualTo("$80,034");
        press("Choose slides…");
        act(() -> lookup("#slide-list")
                .queryAs(CheckListView.class)
                .getCheckModel()
                .check(5));
        press("Show these");
        assertThat(textOf("#slide-place")).isEqualTo("1 of 6");
    }

    @Test
    void aHistoryTellsItsOwnStory() {
        openTokens(12_191);
        open(AppFolders.sample("assistant-prompt"));
        menu("Present");
        type(KeyCode.END);
        assertThat(lookup(".slide-option.advised .label").queryAllAs(Label.class))
                .map(Label::getText)
                .contains(VersionsSection.ORDER_WARNING);
        assertThat(textOf("#slide-place")).isEqualTo("4 of 4");
    }

    @Test
    void whatIfPricesAreLabelledInTheHeadlineAndOnTheSlides() {
        openTokens(12_191);
        press("What-if");
        press("Cheaper reads");
        press("Cost");
        assertThat(textOf("#recommendation")).startsWith("At what-if prices (cheaper reads)");
        menu("Present");
        assertThat(textOf(".slide .slide-topic")).contains("what-if prices");
    }

    @Test
    void aRangeOfOneValueIsNotCalledARange() {
        openTokens(500);
        press("What-if");
        assertThat(textOf("#what-if-headline")).contains("stays at $531 a month");
    }

    @Test
    void aToolCatalogueShowsItsParts() {
        open(AppFolders.sample("support-tools.json"));
        press("Parts");
        assertThat(lookup("#parts-table").queryAs(TableCard.class).table().rows())
                .extracting(row -> row.get(0).text())
                .contains("All tools", "create_label");
        assertThat(chart("#rewritten-chart").series()).hasSize(5);
    }
}
