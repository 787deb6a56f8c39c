package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.quality.Question;
import dev.capc.replay.Bodies;
import dev.capc.report.Table;
import dev.capc.report.chart.Series;
import dev.capc.support.io.FileReference;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.WindowTest;
import dev.capc.traffic.TrafficSetup;
import dev.capc.versions.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

class TrafficPaneTest extends WindowTest {
    private static final Path SAMPLE = Path.of("sample-data/agent-traffic.jsonl");
    private static final String CALL = "{\"response\":{\"model\":\"gpt-4o\",\"usage\":{\"prompt_tokens\":400000}}}\n";

    private Path oneCall() {
        Path file = folder.resolve("calls.jsonl");
        UserFiles.write(file, CALL);
        return file;
    }

    @Test
    void aLogShowsItsFaultsAndFeedsTheOtherPanes() {
        open(SAMPLE);
        assertThat(textOf("#traffic-headline")).contains("57 calls");
        assertThat(textOf("#traffic-saving")).contains("a month", "a year", "4 days");
        assertThat(chart("#traffic-timeline-chart").series())
                .extracting(Series::name)
                .containsExactly("Read", "Written", "Plain");

        press("Explore");
        press("Prompts");
        press("#traffic-to-versions");
        // One steady prompt, and twelve with a clock.
        assertThat(session.workspace().versions().versions()).hasSize(13);
        act(() -> session.pane().set(TrafficPane.ID));
        choose("#traffic-take", "Use this traffic in the Cost pane");
        // Twelve calls to the busiest model on each of four days.
        assertThat(session.workspace().scenario().traffic().callsPerDay()).isCloseTo(12, within(0.3));
        assertThat(session.pane().get()).isEqualTo(CostPane.ID);
        assertThat(problems()).isEmpty();
    }

    @Test
    void theAlternativesCostWhatThePriceListSays() {
        String usage =
                "{'timestamp':'2026-12-01T10:%s:00Z','response':{'model':'claude-sonnet-4-6','usage':{'input_tokens':0,'cache_creation_input_tokens':100000}}}";
        open(Bodies.write(
                folder.resolve("paused.jsonl"),
                Stream.of("00", "10", "20")
                        .map(minute -> Bodies.json(usage.formatted(minute)))
                        .toList()));
        press("Alternatives");
        // Three writes at $3.75 a million, against one at $6 and two reads at $0.30.
        assertThat(textOf("#whatif-headline")).contains("1h", "$0.66", "$1.1", "41");
    }

    private Table table(String query) {
        return lookup(query).queryAs(TableCard.class).table();
    }

    /** Four calls to a prompt of 10,800 tokens on Sonnet 4.6, and two to another on Haiku. */
    private Path twoPrompts() {
        String rules = IntStream.range(0, 500)
                .mapToObj(i -> "Rule" + Bodies.words(18, i).replaceAll(" (must|before|days|agent)\\b", " parcel") + ".")
                .collect(Collectors.joining(" "));
        return Bodies.write(
                folder.resolve("two.jsonl"),
                IntStream.range(0, 6)
                        .mapToObj(i -> Bodies.at(
                                i * 10,
                                i < 4
                                        ? Bodies.body(
                                                Bodies.SONNET,
                                                List.of(Bodies.marked(rules)),
                                                Bodies.text("Question " + i + "?"))
                                        : Bodies.body(
                                                "claude-haiku-4-5",
                                                List.of(Bodies.text("Name the team for this ticket.")),
                                                Bodies.text("Ticket " + i))))
                        .toList());
    }

    @Test
    void theRatioRepricesTheLogAndTheScenarioIsHidden() {
        open(twoPrompts());
        press("Alternatives");
        enter("#whatif-ratio", "3");
        // A third of the prompt, written once and read three times.
        assertThat(table("#whatif-table").rows())
                .filteredOn(row -> row.get(0).text().equals("CAPC"))
                .singleElement()
                .satisfies(row ->
                        assertThat(row.get(2).value()).isCloseTo(0.0108 / 3 * (3.75 + 3 * 0.3), withinPercentage(3)));
        assertThat(new TrafficPane(session).uses()).isEmpty();
    }

    @Test
    void aCellLeadsToItsCalls() {
        open(twoPrompts());
        press("Explore");
        assertThat(table("#explore-table").columns())
                .containsExactly("Day (UTC)", Bodies.SONNET, "claude-haiku-4-5", "All");
        TableView<Object> cells = lookup("#explore-table .table-view").query();
        act(() -> {
            cells.getSelectionModel().select(0, cells.getColumns().get(2));
            cells.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
        });
        assertThat(table("#calls-table").rows())
                .extracting(row -> row.get(0).text())
                .containsExactly("5", "6");
        assertThat(((ComboBox<?>) lookup("#filter-model")
                                .queryParent()
                                .getChildrenUnmodifiable()
                                .get(0))
                        .getButtonCell()
                        .getText())
                .isEqualTo("claude-haiku-4-5");
        press("#filter-clear");
        assertThat(table("#calls-table").rows()).hasSize(6);
    }

    @Test
    void aPromptOpensWithItsOwnTrafficAndQuestions() {
        open(twoPrompts());
        press("Explore");
        press("Prompts");
        press("#traffic-to-document");
        DocumentSetup opened = session.workspace().documents().current().orElseThrow();
        assertThat(opened.source().text()).startsWith("Rule").doesNotContain("Name the team");
        assertThat(opened.past().questions())
                .extracting(Question::question)
                .containsExactly("Question 0?", "Question 1?", "Question 2?", "Question 3?");
        assertThat(session.workspace().scenario().traffic().callsPerDay()).isEqualTo(4);
    }

    @Test
    void aPromptsVersionsJoinTheOpenHistoryWithoutLosingIt() {
        act(() -> session.edit(now ->
                now.editVersions(none -> none.opening("Mine", List.of(new Version("first", "My own words.", true))))));
        open(twoPrompts());
        press("Explore");
        press("Prompts");
        press("#traffic-to-versions");
        assertThat(session.workspace().versions().versions())
                .extracting(Version::text)
                .hasSize(2)
                .contains("My own words.");
        assertThat(session.workspace().versions().included())
                .singleElement()
                .satisfies(version -> assertThat(version.text()).startsWith("Rule"));
    }

    @Test
    void aFollowedLogShowsNewCalls() throws IOException, TimeoutException {
        Path file = oneCall();
        open(file);
        press("#traffic-follow");
        Files.writeString(file, CALL, StandardOpenOption.APPEND);
        WaitForAsyncUtils.waitFor(
                60, TimeUnit.SECONDS, () -> textOf("#traffic-headline").startsWith("2 calls"));
        assertThat(textOf("#traffic-headline")).contains("$2.00");
        press("#traffic-follow");
    }

    @Test
    void aMovedLogCanBeLocated() {
        act(() -> {
            session.edit(now ->
                    now.editTraffic(setup -> setup.withLogs(List.of(FileReference.to(folder.resolve("gone.jsonl"))))));
            session.pane().set(TrafficPane.ID);
        });
        willPick(oneCall());
        press("#traffic-locate");
        assertThat(textOf("#traffic-headline")).startsWith("1 call cost $1.00");
    }

    @Test
    void aLogThatCannotBeReadChangesNothing() {
        open(oneCall());
        TrafficSetup before = session.workspace().traffic();
        Path broken = folder.resolve("broken.jsonl");
        UserFiles.write(broken, "{\"request\":{\"model\":");
        open(broken);
        assertThat(problems()).singleElement().asString().contains("broken.jsonl");
        assertThat(session.workspace().traffic()).isEqualTo(before);
    }
}
