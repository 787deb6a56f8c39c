package dev.capc.versions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.capc.conversation.Block;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Catalogue;
import dev.capc.report.versions.VersionsAdvice;
import dev.capc.support.Progress;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.text.template.VariableValues;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.Edit;
import dev.capc.versions.load.VersionFiles;
import dev.capc.versions.plan.Layout;
import dev.capc.versions.plan.VersionsAnalysis;
import dev.capc.workspace.AppFolders;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VersionsAnalysisTest {
    private static final Scenario SCENARIO = Scenario.of(Samples.SONNET);

    /** Distinct sentences of about 20 tokens, five to a paragraph. */
    private static String rules(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "Rule " + Integer.toString(i * 7919, 26).replaceAll("\\d", "x")
                        + " says that every parcel of this kind will be weighed and scanned before it leaves depot " + i
                        + "." + (i % 5 == 4 ? "\n\n" : " "))
                .collect(Collectors.joining());
    }

    private static VersionsSetup versions(int count, IntFunction<String> text) {
        return VersionsSetup.NONE.opening(
                "test",
                IntStream.range(0, count)
                        .mapToObj(i -> new Version("v" + i, text.apply(i), true))
                        .toList());
    }

    private static VersionsAnalysis analyse(VersionsSetup setup) {
        return VersionsAnalysis.of(setup, SCENARIO, Progress.NONE);
    }

    private static String clocked(int version) {
        return "The time is 2026-11-03 09:" + (10 + version) + ":00 UTC.\n\n" + rules(520);
    }

    @ParameterizedTest
    @CsvSource({"20,1,STATIC", "19,1,QUASI", "10,3,QUASI", "20,6,QUASI", "13,4,DYNAMIC"})
    void paperModeIsExactAtTheThresholds(int count, int odd, Stability expected) {
        VersionsAnalysis analysis =
                analyse(versions(count, i -> "Hello there. Be " + (i < odd ? "brief" : "kind") + ".")
                        .withMode(MatchMode.PAPER));
        assertThat(analysis.segments().get(1).stability()).isEqualTo(expected);
        assertThat(analysis.segments().get(1).mutationRate()).isEqualTo((double) odd / count);
    }

    @Test
    void aRentedCacheThatIsNeverReadIsNotAdvised() {
        Scenario rented =
                Scenario.of(Catalogue.builtIn().require("gemini-2.5-pro")).withTtl("1h");
        // Every version opens differently, so rent is paid and nothing is read.
        VersionsAnalysis analysis = VersionsAnalysis.of(
                versions(6, i -> rules(300 + i).replace("parcel", "parcel" + "s".repeat(i))), rented, Progress.NONE);
        assertThat(analysis.best()).isEqualTo(Layout.UNCACHED);
        assertThat(VersionsAdvice.headline(analysis)).startsWith("Do not cache");
    }

    @Test
    void aMovedPassageIsOneChangeAndIsChargedOnce() {
        String moved = "Greet the customer by name.\n\n";
        VersionsAnalysis analysis = analyse(versions(4, i -> i < 3 ? moved + rules(100) : rules(100) + moved));
        assertThat(analysis.changes()).singleElement().satisfies(change -> {
            assertThat(change.edits()).extracting(Edit::kind).containsExactly(Edit.Kind.MOVED);
            // It left the very top, so the whole prompt is written again.
            assertThat(change.tokens())
                    .isCloseTo(Samples.SONNET.tokenizer().count(rules(100) + moved), withinPercentage(1));
        });
    }

    @Test
    void aPositionSeenFewerThanThreeTimesIsDynamic() {
        assertThat(analyse(versions(5, i -> "One here. " + (i >= 3 ? "Two here." : ""))
                                .withMode(MatchMode.PAPER))
                        .segments())
                .extracting(Classification.Classified::stability)
                .containsExactly(Stability.STATIC, Stability.DYNAMIC);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Today is 2026-11-0#.|DATE",
                "It was due on March #, 2026.|DATE",
                "You owe $1#.50 now.|AMOUNT",
                "Order 1234# is late.|NUMBER"
            })
    void thePapersNormaliserHidesWhatAlignedModeFlags(String pattern, VariableValues.Kind kind) {
        VersionsSetup setup = versions(5, i -> pattern.replace("#", String.valueOf(i + 1)));
        assertThat(analyse(setup.withMode(MatchMode.PAPER)).segments())
                .singleElement()
                .satisfies(segment -> {
                    assertThat(segment.stability()).isEqualTo(Stability.STATIC);
                    assertThat(segment.text()).isEqualTo(pattern.replace("#", "5"));
                });
        assertThat(analyse(setup).segments()).singleElement().satisfies(segment -> {
            assertThat(segment.stability()).isEqualTo(Stability.DYNAMIC);
            assertThat(segment.onlyValues()).containsExactly(kind);
        });
    }

    @Test
    void whiteSpaceAndIdsAreCalledOut() {
        assertThat(analyse(versions(
                                4,
                                i -> "Be kind." + " ".repeat(i) + "\nUser u-8f3a" + i + " is here.\nBe "
                                        + "so ".repeat(i) + "brief."))
                        .segments())
                .extracting(Classification.Classified::onlyValues)
                .containsExactly(Set.of(VariableValues.Kind.WHITESPACE), Set.of(VariableValues.Kind.ID), Set.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"depot 2. ", "depot 4."})
    void oneInsertedSentenceLeavesTheOthersStatic(String after) {
        VersionsSetup setup = versions(
                6,
                i -> i < 3
                        ? rules(30)
                        : rules(30).replace(after, after + (after.endsWith(" ") ? "Smile a lot. " : " Smile a lot.")));
        assertThat(analyse(setup).segments()).hasSize(31).allMatch(segment -> segment.stability() == Stability.STATIC);
        assertThat(analyse(setup.withMode(MatchMode.PAPER)).segments())
                .filteredOn(segment -> segment.stability() == Stability.DYNAMIC)
                .hasSizeGreaterThan(24);
    }

    @Test
    void aClockCostsTheWritePremiumUntilItIsLiftedOut() {
        VersionsAnalysis analysis = analyse(versions(25, VersionsAnalysisTest::clocked));
        assertThat(Samples.SONNET.tokenizer().count(clocked(0))).isBetween(11_000, 14_000);
        assertThat(analysis.share(Layout.CACHE_ALL, Layout.UNCACHED)).isCloseTo(1.25, within(1e-6));
        assertThat(analysis.share(Layout.PLANNED, Layout.UNCACHED)).isCloseTo(1, within(1e-9));
        assertThat(analysis.planned().parts()).noneMatch(Block::marked);
        assertThat(analysis.share(Layout.REORDERED, Layout.CACHE_ALL)).isLessThan(0.2);
        assertThat(analysis.changes().get(0).latest().text()).startsWith("The time is");
        assertThat(analysis.reordered().template())
                .startsWith("The time is [TIME] UTC.")
                .endsWith("<!-- cache breakpoint -->\n\n[TIME] = {{time}}\n");
    }

    @Test
    void reorderingLosesNoContent() {
        VersionsAnalysis analysis = analyse(VersionsSetup.NONE.opening(
                "sample",
                VersionFiles.folder(AppFolders.sample("assistant-prompt"), Progress.NONE)
                        .versions()));
        String sent = analysis.reordered().parts().stream().map(Block::text).collect(Collectors.joining());
        String restored = sent;
        for (MatchResult value : Pattern.compile("(?m)^(\\[\\w+]) = (.*)$")
                .matcher(sent)
                .results()
                .toList()) {
            restored = restored.replace(value.group(1), value.group(2));
        }
        assertThat(analysis.reordered().moves()).hasSize(5);
        assertThat(restored)
                .contains(analysis.segments().stream()
                        .map(segment -> segment.text().strip())
                        .toList());
        assertThat(analysis.planned().parts().stream().map(Block::text).collect(Collectors.joining()))
                .isEqualTo(analysis.setup().versions().get(24).text());
    }

    @Test
    void aRefusedMoveIsNotMade() {
        VersionsSetup setup = versions(6, VersionsAnalysisTest::clocked);
        VersionsAnalysis refused =
                analyse(setup.withMove(analyse(setup).reordered().moves().get(0).id(), false));
        assertThat(refused.cost(Layout.REORDERED)).isEqualTo(refused.cost(Layout.PLANNED));
        assertThat(refused.reordered().template()).isEqualTo(clocked(5).replaceFirst("20\\S+ \\S+", "{{time}}"));
    }

    @Test
    void aPlanCannotSeeTheVersionThatItIsPricedOn() {
        // Three equal versions teach it to cache everything, so a change at the top of the fourth must cost a full
        // write.
        VersionsAnalysis analysis = analyse(versions(4, i -> (i < 3 ? "Be kind. " : "Be brief. ") + rules(300))
                .withCallsPerVersion(1));
        assertThat(analysis.share(Layout.PLANNED, Layout.UNCACHED)).isCloseTo(1.25, within(1e-6));
        assertThat(analysis.share(Layout.REORDERED, Layout.UNCACHED)).isCloseTo(1.25, within(1e-6));
    }

    @Test
    void anUnchangingPromptIsBestCachedWholeUnlessItIsTooSmallOrTooRare() {
        VersionsSetup setup = versions(3, i -> rules(300));
        assertThat(analyse(setup).share(Layout.CACHE_ALL, Layout.UNCACHED)).isCloseTo(0.1, within(1e-6));
        assertThat(VersionsAdvice.headline(analyse(setup))).startsWith("Caching everything is best");
        assertThat(VersionsAdvice.headline(analyse(versions(5, i -> rules(20)))))
                .startsWith("Do not cache");
        VersionsAnalysis rare = VersionsAnalysis.of(
                setup.withCallsPerVersion(10),
                SCENARIO.withTtl("5m").withTraffic(Traffic.DEFAULT.withGaps(301, false)),
                Progress.NONE);
        assertThat(rare.share(Layout.CACHE_ALL, Layout.UNCACHED)).isCloseTo(1.25, within(1e-6));
        assertThat(rare.share(Layout.PLANNED, Layout.UNCACHED)).isCloseTo(1, within(1e-9));
    }

    @Test
    void theRatioShortensOnlyTheStablePart() {
        VersionsAnalysis halved =
                analyse(versions(6, VersionsAnalysisTest::clocked).withRatio(2));
        assertThat(halved.share(Layout.PLANNED, Layout.UNCACHED)).isCloseTo(0.5, within(0.01));
        assertThat(halved.reordered().template()).contains("The time is [TIME] UTC.");
        assertThat(Samples.SONNET.tokenizer().count(halved.planned().template()) * 2.0)
                .isCloseTo(Samples.SONNET.tokenizer().count(clocked(5)), withinPercentage(2));
    }

    /** The costs of one breakpoint at the end are the method's reference values. */
    @ParameterizedTest
    @CsvSource({"browser-use-prompt,1.21,0.211", "github-terms,1.25,0.215", "openhands-guide,1.25,0.215"})
    void realHistories(String name, double cacheAllAtOne, double cacheAllAtTen) {
        VersionsSetup setup = VersionsSetup.NONE.opening(
                name,
                VersionFiles.folder(SharedData.path("histories/" + name), Progress.NONE)
                        .versions());
        VersionsAnalysis one = analyse(setup.withCallsPerVersion(1));
        VersionsAnalysis ten = analyse(setup.withCallsPerVersion(10));
        assertThat(one.share(Layout.CACHE_ALL, Layout.UNCACHED)).isCloseTo(cacheAllAtOne, within(0.005));
        assertThat(ten.share(Layout.CACHE_ALL, Layout.UNCACHED)).isCloseTo(cacheAllAtTen, within(0.0005));
        assertThat(one.segments())
                .filteredOn(segment -> segment.stability() == Stability.DYNAMIC)
                .hasSizeLessThanOrEqualTo(one.segments().size() / 5);
        for (Layout rival : List.of(Layout.UNCACHED, Layout.CACHE_ALL, Layout.PAPER_PREFIX)) {
            assertThat(List.of(one.share(Layout.PLANNED, rival), ten.share(Layout.PLANNED, rival)))
                    .allMatch(share -> share <= 1.03);
        }
        assertThat(ten.share(Layout.PLANNED, Layout.CACHE_ALL)).isLessThanOrEqualTo(0.92);
        assertThat(ten.planned().parts()).filteredOn(Block::marked).hasSizeBetween(1, 4);
    }

    @Test
    void anyHistoryKeepsItsTextAndAtMostFourBreakpoints() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder(Samples.awkwardText(seed, 900));
            VersionsSetup setup = versions(8, i -> {
                        int at = text.indexOf("w", random.nextInt(text.length() / 2));
                        return text.replace(
                                        at,
                                        text.indexOf("w", at + random.nextInt(80)),
                                        Samples.awkwardText(random.nextInt(), random.nextInt(9)))
                                .toString();
                    })
                    .withCallsPerVersion(1 + seed % 5);
            List<Block> parts = analyse(setup).planned().parts();
            assertThat(parts.stream().map(Block::text).collect(Collectors.joining()))
                    .isEqualTo(text.toString());
            assertThat(parts).filteredOn(Block::marked).hasSizeLessThanOrEqualTo(4);
        }
    }
}
