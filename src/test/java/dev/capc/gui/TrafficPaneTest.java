package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.gui.controls.TableCard;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.replay.Bodies;
import dev.capc.replay.TrafficSetup;
import dev.capc.report.chart.Series;
import dev.capc.testing.WindowTest;
import dev.capc.text.io.FileReference;
import dev.capc.text.io.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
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
        press("Alternatives");
        double before = lookup("#whatif-table")
                .queryAs(TableCard.class)
                .table()
                .rows()
                .get(4)
                .get(2)
                .value();
        enter("#whatif-ratio", "3");
        assertThat(lookup("#whatif-table")
                        .queryAs(TableCard.class)
                        .table()
                        .rows()
                        .get(4)
                        .get(2)
                        .value())
                .isLessThan(before);

        press("Prompts");
        press("#traffic-to-versions");
        // One steady prompt, and twelve with a clock.
        assertThat(session.workspace().versions().versions()).hasSize(13);
        act(() -> session.pane().set(TrafficPane.ID));
        press("#traffic-to-scenario");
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
