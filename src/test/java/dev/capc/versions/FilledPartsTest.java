package dev.capc.versions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.cost.Scenario;
import dev.capc.cost.SteadyArrivals;
import dev.capc.cost.Traffic;
import dev.capc.support.Progress;
import dev.capc.testing.Samples;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.VersionsAnalysis;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prompts as a program renders them, and what a month of them costs. */
class FilledPartsTest {
    private static final String RULES = IntStream.range(0, 300)
            .mapToObj(i -> "A loan of kind " + i + " is checked by the desk before it is renewed.\n")
            .collect(Collectors.joining());
    private static final List<String> READERS = List.of("Ines", "Tomasz", "Yuki", "Omar", "Greta");

    private static VersionsAnalysis analyse(IntFunction<Version> version, Traffic traffic) {
        return VersionsAnalysis.of(
                VersionsSetup.NONE.opening(
                        "prompt", IntStream.range(0, 5).mapToObj(version).toList()),
                Scenario.of(Samples.SONNET).withTtl("5m").withTraffic(traffic),
                Progress.NONE);
    }

    private static VersionsAnalysis analyse(IntFunction<String> text) {
        return analyse(i -> new Version("v" + i, text.apply(i), true), Traffic.DEFAULT);
    }

    private static String record(int i) {
        return "Name: " + READERS.get(i) + "\nBranch: Central\nLoans:\n"
                + IntStream.range(0, i % 3)
                        .mapToObj(n -> "- Book " + READERS.get(i) + n + " is due\n")
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({"<reader>,</reader>,{{reader}}", "## Reader,'',{{reader}}", "Reader:,'',{{reader}}"})
    void aBlockThatDiffersByUserIsOneSlotAfterTheBreakpoint(String opening, String closing, String slot) {
        VersionsAnalysis analysis = analyse(i -> "You help at a library.\nToday is 4 May 2026.\n\n" + opening + "\n"
                + record(i) + (closing.isEmpty() ? "" : closing + "\n")
                + "\nNever show a reader's address to anyone.\n\n" + RULES);
        String template = analysis.reordered().template();
        int breakpoint = template.lastIndexOf("<!-- cache breakpoint -->");
        assertThat(template.substring(0, breakpoint))
                .contains("Never show a reader's address", RULES)
                .doesNotContain("{{", opening);
        assertThat(template.substring(breakpoint)).contains(opening + "\n" + slot + "\n" + closing, "{{today}}");
        assertThat(List.of(template, analysis.planned().template()))
                .noneMatch(
                        text -> Stream.of("Greta", "Central", "Loans:", "4 May").anyMatch(text::contains));
        assertThat(analysis.best()).isEqualTo(Layout.REORDERED);
        assertThat(analysis.share(Layout.REORDERED, Layout.UNCACHED))
                .as("reads cost a tenth")
                .isCloseTo(0.1, within(0.01));
        assertThat(analysis.share(Layout.CACHE_ALL, Layout.UNCACHED))
                .as("every call writes")
                .isCloseTo(1.25, within(1e-9));
    }

    @Test
    void tagsRoundFixedTextAreNotASlot() {
        String template = analyse(i -> "<context>\nThe time is 09:1" + i + ".\nNever lend a first edition.\n<reader>\n"
                        + record(i) + "</reader>\n</context>\n\n" + RULES)
                .reordered()
                .template();
        assertThat(template)
                .contains("Never lend a first edition.", "{{reader}}", "{{time}}")
                .doesNotContain("{{context}}");
    }

    private static String edited(int i) {
        return "Answer in the manner of " + READERS.get(i) + ".\n"
                + RULES.replace("kind " + i + " ", "sort " + i + " ");
    }

    /** Against no caching, a read costs 0.1 and a write 1.25. */
    private static void assertEdits(VersionsAnalysis analysis, double perDay, String basis) {
        assertThat(analysis.share(Layout.CACHE_ALL, Layout.UNCACHED))
                .isCloseTo(0.1 + 1.15 * perDay / 5000, within(1e-6));
        assertThat(analysis.pace().basis()).contains(basis);
        assertThat(analysis.cost(Layout.CACHE_ALL) / analysis.cost(Layout.UNCACHED))
                .as("one call a version")
                .isCloseTo(1.25, within(1e-9));
    }

    @Test
    void editsComeDailyUnlessTheUserOrGitSaysOtherwise() {
        assertEdits(analyse(FilledPartsTest::edited), 1, "daily");
        assertEdits(
                analyse(
                        i -> new Version("v" + i, edited(i), true),
                        Traffic.DEFAULT.withArrivals(SteadyArrivals.DEFAULT.withEditsPerDay(50))),
                50,
                "as you set");
        assertEdits(
                analyse(
                        i -> new Version("v" + i, edited(i), true, Instant.EPOCH.plus(Duration.ofDays(10L * i))),
                        Traffic.DEFAULT),
                0.1,
                "git");
    }

    @Test
    void theVersionsPaneAgreesWithTheCostPaneOnSparseTraffic() {
        Traffic sparse = Traffic.DEFAULT.withCallsPerDay(200);
        // The method's hit rate for 200 calls a day and a five-minute lifetime.
        assertThat(analyse(i -> new Version("v" + i, RULES, true), sparse).share(Layout.CACHE_ALL, Layout.UNCACHED))
                .isCloseTo(0.5006 * 0.1 + 0.4994 * 1.25, within(1e-4));
    }
}
