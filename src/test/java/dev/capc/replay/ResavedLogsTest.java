package dev.capc.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.pricing.Usage;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.io.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that a spreadsheet, a script or a hand has saved again. */
class ResavedLogsTest {
    private static final String HEADER = "created_at;generation_id;model;tokens_prompt;tokens_completion\n";

    @TempDir
    Path folder;

    private Replay read(byte[] bytes) {
        UserFiles.write(folder.resolve("log"), bytes);
        return Bodies.replay(folder.resolve("log"));
    }

    private Replay read(String text) {
        return read(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        02/12/2026 14:30      | 13/12/2026 09:00
        12/2/26 2:30 PM       | 12/13/26 9:00 AM
        02.12.2026 14:30:00   | 03.12.2026 09:00:00
        2026/12/02 14:30      | 2026/12/13 9:00
        2 Dec 2026 14:30      | 13 Dec 2026
        December 2, 2026 14:30| 13-Dec-26
        46358.6041666667      | 46369
        """)
    void datesAreReadAsASpreadsheetWritesThem(String first, String later) {
        Replay replay = read(HEADER + first + ";a;gpt-4o;100;1\n" + later + ";b;gpt-4o;100;1\n");
        assertThat(replay.calls()).allMatch(call -> call.logged().isTimed());
        assertThat(replay.calls().get(0).logged().timeText()).isEqualTo("2026-12-02 14:30:00");
    }

    @Test
    void aDateThatCouldBeInEitherMonthIsNotGuessed() {
        Replay replay = read(HEADER + "02/12/2026;a;gpt-4o;100;1\n");
        assertThat(replay.span()).isEmpty();
        assertThat(ReplayWarnings.of(replay)).anyMatch(note -> note.contains("ambiguous"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total;;;300;2", ";;Grand total;300;2", ";;;300;2", "Exported on Monday"})
    void aSumOrANoteBelowTheRowsIsNoCall(String last) {
        Replay replay = read(HEADER + "2026-12-01;a;gpt-4o;100;1\n2026-12-02;b;gpt-4o;２００;1\n" + last + "\n");
        assertThat(replay.billed().calls()).isEqualTo(2);
        assertThat(replay.billed().usage()).isEqualTo(Usage.plain(300, 2));
        assertThat(replay.log().skipped()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n", "[\n%s,\n]"})
    void pythonsNanInAnotherFieldLosesNothing(String layout) {
        assertThat(read(layout.formatted("{'model':'gpt-4o','score':NaN,'usage':{'prompt_tokens':7,}}"))
                        .billed()
                        .usage())
                .isEqualTo(Usage.plain(7, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'projectHash':'p','messages':[%s]}      | {'model':'gpt-4o','tokens':{'input':%s}}
        {'scopeSpans':[{'spans':[%s]}]}          | {'attributes':{'gen_ai.usage.input_tokens':%s}}
        {'observations':[%s]}                    | {'model':'gpt-4o','usageDetails':{'input':%s}}
        {'starting_at':'','results':[%s]}        | {'uncached_input_tokens':%s}
        {'start_time':1796119200,'results':[%s]} | {'input_tokens':%s}
        """)
    void aDamagedItemCostsOnlyItself(String record, String item) {
        Replay replay = read(record.formatted(item.formatted("'n/a'") + "," + item.formatted(7)) + "\n");
        assertThat(replay.billed().usage()).isEqualTo(Usage.plain(7, 0));
        assertThat(replay.log().skipped()).isEqualTo(1);
    }

    @Test
    void aStrayByteInADocumentLosesNothing() {
        byte[] bytes = "[\n{'note':'?é€ü€é€ü€é€ü€','model':'gpt-4o','usage':{'prompt_tokens':7}}]"
                .replace('\'', '"')
                .getBytes(StandardCharsets.UTF_8);
        bytes[11] = (byte) 0xFF;
        assertThat(read(bytes).billed().usage()).isEqualTo(Usage.plain(7, 0));
    }
}
