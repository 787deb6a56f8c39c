package dev.capc.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.capc.cost.Strategy;
import dev.capc.measure.outside.OutsideEntry;
import dev.capc.measure.outside.OutsideResults;
import dev.capc.measure.outside.PaperResults;
import dev.capc.measure.outside.ResultsFile;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.Proportion;
import dev.capc.report.chart.Drawing;
import dev.capc.report.measure.OutsideSection;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideResultsTest {
    @TempDir
    Path folder;

    private OutsideResults read(String name, String text) throws IOException {
        return read(List.of(Files.writeString(folder.resolve(name), text)));
    }

    private static OutsideResults read(List<Path> files) {
        return ResultsFile.read(files, Catalogue.builtIn(), LocalDate.of(2026, 12, 1), Progress.NONE);
    }

    private static List<String> frontier(String set) {
        return MeasureSetup.NONE.browse(set).browsed().orElseThrow().frontier().stream()
                .map(OutsideEntry::label)
                .toList();
    }

    @Test
    void thePapersFrontiersAreFound() {
        assertThat(frontier("Paper: FastAPI graph"))
                .containsExactly("No graph", "CAPC at r = 3", "CAPC at r = 2", "Cache only");
        assertThat(frontier("Paper: httpx graph"))
                .hasSize(6)
                .contains("graphify query")
                .doesNotContain("Embedding retrieval");
    }

    @Test
    void theGridIsPredictedToWithinThirteenPercent() {
        PaperResults paper = PaperResults.bundled();
        assertThat(paper.meanGridError()).isCloseTo(0.128, within(0.001));
        assertThat(paper.cellsWonBy(Strategy.CAPC, PaperResults.GridCost::predicted))
                .isEqualTo(16);
        assertThat(paper.sets()).allSatisfy(set -> {
            assertThat(OutsideSection.of(set).notes().get(0)).contains("Yan Song");
            assertThat(Drawing.of(OutsideSection.of(set).charts().get(0), 600, 300)
                            .spots())
                    .hasSizeGreaterThanOrEqualTo(set.entries().size());
        });
    }

    @Test
    void poolsRewardsAndTestsThemAgainstVanilla() throws IOException {
        OutsideResults results = read(
                "r.csv",
                "strategy,ratio,cost,reward\n" + "query_aware,3,0.2,1\n".repeat(38)
                        + "Query-aware,3.0,0.1,0\n".repeat(12) + "vanilla,,0.12,36/50\ncapc,3,0.1,\n");
        OutsideEntry first = results.entries().get(0);
        assertThat(first.proportion().orElseThrow().wilson().low()).isCloseTo(0.626, within(0.0005));
        assertThat(first.cost()).isCloseTo(0.176, within(1e-9));
        assertThat(results.test(first).orElseThrow().z()).isCloseTo(0.456, within(0.001));
        assertThat(results.entries().get(2).quality()).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strategy,ratio,cost,quality\nCAPC,1.5,1234.5,0.725\n",
                "My run\n\nSTRATEGY;Ratio;Cost (USD);Quality\r\nCAPC;1,5;1.234,50 $;72,5 %\r\n",
                "Strategy\tr\tCost\tScore\ncapc\t1.5x\t\"$1,234.50\"\t72.5%\n",
                "strategy;ratio;cost;quality\nCAPC;1,500;1 234,5;0,725\n"
            })
    void readsNumbersHoweverTheyAreWritten(String text) throws IOException {
        assertThat(read("r.csv", text).entries())
                .containsExactly(new OutsideEntry("CAPC", Strategy.CAPC, 1.5, 1234.5, null, 0.725, 0, false));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a;1,234;1|thousands separator",
                "a;1;72|% sign",
                "a;€5;1|US dollars",
                "a;-1;1|not a number",
                ";1;1|no strategy",
                "a;1.2.3;1|not a number"
            })
    void refusesWhatIsAmbiguousOrWrong(String row, String cause) {
        assertThatThrownBy(() -> read("r.csv", "strategy;cost;quality\n" + row))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("r.csv, line 2", cause);
    }

    @Test
    void readsARecordedTauBenchRun() {
        Path file = SharedData.path("tau-bench/airline/trajectories.jsonl");
        assertThat(ResultsFile.recognises(file)).isTrue();
        assertThat(read(List.of(file)).entries().get(0).proportion()).contains(new Proportion(4, 20));
    }

    @Test
    void eachTauBenchFileIsAStrategy() throws IOException {
        OutsideResults results = read(List.of(
                Files.writeString(
                        folder.resolve("capc.json"), "[{\"task_id\":0,\"reward\":1.0},{\"task_id\":0,\"reward\":0.0}]"),
                Files.writeString(folder.resolve("vanilla.jsonl"), "{\"task_id\":0,\"reward\":1}")));
        assertThat(results.entries())
                .extracting(OutsideEntry::strategy, OutsideEntry::quality)
                .containsExactly(tuple(Strategy.CAPC, 0.5), tuple(Strategy.VANILLA, 1.0));
        assertThat(results.notes()).anyMatch(note -> note.contains("more than once"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strategy,ratio,cost,reward,n\nvanilla,,0.1,36/50,\ncapc,3,\"$1,2\",70%,10\nx,2,0,1,\n",
                "[{\"task_id\":0,\"reward\":1.0,\"cost\":0.5},{\"task_id\":1,\"reward\":0}]"
            })
    void damagedFilesAreReadOrRefused(String whole) throws IOException {
        Random random = new Random(7);
        String alphabet = "0019,.;\"%$/-e\n{}[]x ";
        for (int i = 0; i < 400; i++) {
            StringBuilder text = new StringBuilder(whole);
            random.ints(2, 0, whole.length())
                    .forEach(at -> text.setCharAt(at, alphabet.charAt(random.nextInt(alphabet.length()))));
            try {
                assertThat(Drawing.of(
                                        OutsideSection.of(read("r.csv", text.toString()))
                                                .charts()
                                                .get(0),
                                        600,
                                        300)
                                .strokes())
                        .isNotEmpty();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("r.csv");
            }
        }
    }
}
