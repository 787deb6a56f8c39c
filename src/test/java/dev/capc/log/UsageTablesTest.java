package dev.capc.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.Run;
import dev.capc.testing.Workbooks;
import dev.capc.workspace.SourceKind;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Usage exports, as people save them. */
class UsageTablesTest extends Bills {
    private static final String HEADER =
            "usage_date_utc,model_version,usage_input_tokens_no_cache,usage_input_tokens_cache_read,usage_output_tokens";
    private static final String ROW = ",claude-haiku-4-5,1000,0,100";
    private static final double ROW_COST = 1500;

    private static List<String> days(Path log) {
        return Run.capc("replay", log, "--by", "day", "--json").json().path("groups").findValuesAsText("day").stream()
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "20261103|20261114",
                "261103|261114",
                "26-11-03|26-11-14",
                "03/11/26|14/11/26",
                "11/3/2026|11/14/2026",
                "3.11.2026|14.11.2026",
                "3 nov. 2026|14 Nov 2026",
                "2026年11月3日|2026年11月14日",
                "20261103T0930Z|20261114093000",
                "46329|46340,0"
            })
    void datesAreReadInAnyUnambiguousForm(String first, String second) {
        assertThat(days(file("usage.csv", HEADER, first + ROW, "'" + second + "'" + ROW)))
                .containsExactly("2026-11-03", "2026-11-14");
    }

    @Test
    void ambiguousDatesAreSaidToBe() {
        assertThat(assertBill(
                        0,
                        2 * ROW_COST + 1,
                        file("usage.csv", HEADER, "03/11/2026" + ROW, "04/11/2026" + ROW.replace("1000", "1001"))))
                .contains("03/11/2026", "ambiguous");
    }

    @Test
    void aDashIsZeroAndACutRowIsSkipped() {
        assertThat(assertBill(
                        0,
                        ROW_COST,
                        file(
                                "usage.csv",
                                HEADER,
                                "2026-11-03" + ROW.replace(",0,", ",–,"),
                                "2026-11-04,claude-haiku-4-5,10")))
                .contains("usage.csv:3", "cut short");
    }

    @Test
    void aMissingCountIsPointedOut() {
        assertThat(assertBill(0, 500, file("usage.csv", HEADER, "2026-11-03" + ROW.replace("1000", ""))))
                .contains("empty cell under usage_input_tokens_no_cache", "line 2");
    }

    @Test
    void workbooksAndMarkdownAreTables() {
        Path book = Workbooks.write(
                folder.resolve("usage.xlsx"),
                "Notes",
                (HEADER + "\n46329" + ROW).replace(',', '\t'),
                (HEADER + "\n46360" + ROW).replace(',', '\t'));
        assertBill(0, 2 * ROW_COST, book);
        assertThat(days(book)).containsExactly("2026-11-03", "2026-12-04");
        assertThat(SourceKind.of(book)).isEqualTo(SourceKind.LOG);
        assertBill(
                0,
                ROW_COST,
                file(
                        "usage.md",
                        "|" + HEADER.replace(',', '|') + "|",
                        "|-|-|-|-|-|",
                        "|2026-11-03" + ROW.replace(',', '|') + "|"));
    }

    @ParameterizedTest
    @CsvSource({"VRAI,1000", "Verdadero,1000", "1,1000", "ONWAAR,2000", "'',2000"})
    void trueIsReadInManyLanguages(String batch, double cost) {
        assertBill(
                4,
                cost,
                file(
                        "usage.csv",
                        "start_time;model;num_model_requests;batch;input_tokens",
                        "1796083200;gpt-4.1;4;" + batch + ";1000"));
    }

    @Test
    void aWordThatIsNeitherTrueNorFalseIsNotGuessed() {
        Run.capc(
                        "replay",
                        file(
                                "usage.csv",
                                "start_time;model;num_model_requests;batch;input_tokens",
                                "1796083200;gpt-4.1;4;maybe;1000"))
                .assertRefused("maybe");
    }

    @Test
    void overlappingExportsCountARowOnce() {
        Path first = file("a.csv", HEADER, "2026-11-03" + ROW, "2026-11-04" + ROW);
        assertThat(assertBill(0, 3 * ROW_COST, first, file("b.csv", HEADER, "2026-11-04" + ROW, "2026-11-05" + ROW)))
                .contains("overlap", "1 row");
        assertThat(assertBill(
                        0,
                        3 * ROW_COST + 1000,
                        first,
                        file("c.csv", HEADER, "2026-11-04" + ROW.replace("1000", "2000"))))
                .contains("may overlap", "2026-11-04");
    }

    @Test
    void anExportSaysWhenItsLastPageIsMissing() {
        String page =
                "{'object': 'page', 'has_more': %s, 'data': [{'start_time': %d, 'results': [{'model': 'gpt-6.1-terra', 'num_model_requests': 2, 'input_tokens': 3000, 'input_cache_write_tokens': 3000, 'input_cache_write_12h_tokens': 1000}]}]}";
        Path first = file("1.json", page.formatted(true, 1_796_083_200));
        assertThat(assertBill(2, 2000 * 1.25 + 1000 * 2.5, first)).contains("more pages");
        assertThat(assertBill(4, 10_000, first, file("2.json", page.formatted(false, 1_796_169_600))))
                .doesNotContain("more pages");
    }
}
