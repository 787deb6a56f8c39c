package dev.capc.compress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.support.Progress;
import dev.capc.testing.QaSet;
import dev.capc.testing.Samples;
import dev.capc.text.Syntax;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import dev.capc.text.token.Encoding;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressorTest {
    private static final String GUIDE =
            "# Refunds\n\nA refund takes five days. The fee is 3 dollars.\n\n# Lockers\n\nA locker holds a parcel for 72 hours. Codes have six digits.\n";

    private static Compressor compressor(Document document, Method method, Marks marks) {
        return new Compressor(new IndexedDocument(document, Encoding.O200K, Progress.NONE), method, marks);
    }

    private static Compressor guide(Method method, Marks marks) {
        return compressor(Samples.document(GUIDE, Syntax.PROSE), method, marks);
    }

    @ParameterizedTest
    @EnumSource
    void everyBudgetIsRespectedFilledNestedAndCountedExactly(Encoding encoding) {
        for (int seed = 0; seed < 120; seed++) {
            Document document =
                    Samples.document(Samples.awkwardText(seed, 300), seed % 4 == 0 ? Syntax.CODE : Syntax.PROSE);
            IndexedDocument indexed = new IndexedDocument(document, encoding, Progress.NONE);
            assertThat(indexed.tokens()).isEqualTo(encoding.count(document.text()));
            Compressor compressor = new Compressor(indexed, Method.values()[seed % 2], Marks.NONE);
            checkBudgets(
                    indexed, seed % 3 == 0 ? compressor.match("start w1 缓存").ranking() : compressor.ranking());
        }
    }

    @Test
    void theSampleHoldsTheSameProperties() {
        Compressor compressor =
                compressor(Document.of(DocumentReader.read(Samples.HANDBOOK).source()), Method.COVERAGE, Marks.NONE);
        assertThat(compressor.indexed().tokens()).isGreaterThan(14_000);
        checkBudgets(compressor.indexed(), compressor.ranking());
    }

    private static void checkBudgets(IndexedDocument indexed, Ranking ranking) {
        Document document = indexed.document();

        BitSet earlier = new BitSet();
        for (double ratio : new double[] {20, 8, 4, 3, 2, 1.2, 1}) {
            int budget = (int) (indexed.tokens() / ratio);
            Ranking.Selection selection = ranking.within(budget);
            String text = ranking.text(budget).text();
            assertThat(indexed.encoding().count(text))
                    .isEqualTo(selection.tokens())
                    .isLessThanOrEqualTo(Math.max(budget, ranking.within(0).tokens()));
            if (selection.segments().cardinality() < document.size()) {
                BitSet oneStepMore = new Ranking.Selection(ranking, selection.steps() + 1, 0).segments();
                assertThat(indexed.encoding().count(document.join(oneStepMore))).isGreaterThan(budget - 2);
            }
            earlier.andNot(selection.segments());
            assertThat(earlier.isEmpty())
                    .as("kept at a higher ratio, dropped at %s", ratio)
                    .isTrue();
            earlier = selection.segments();
            int at = 0;
            for (int segment : earlier.stream().toArray()) {
                at = text.indexOf(document.body(segment), at);
                assertThat(at).isNotNegative();
                int parent = document.segments().get(segment).parent();
                assertThat(parent == Segment.NO_PARENT || earlier.get(parent)).isTrue();
            }
        }
        assertThat(ranking.text(indexed.tokens()).text()).isEqualTo(document.text());
    }

    @Test
    void keepTheBeginningKeepsTheBeginning() {
        assertThat(guide(Method.BEGINNING, Marks.NONE).ranking().text(12).text().strip())
                .isEqualTo("# Refunds\n\nA refund takes five days.");
    }

    @Test
    void aPinStaysWithItsHeadingEvenOverBudget() {
        assertThat(guide(Method.COVERAGE, new Marks(List.of(GUIDE.indexOf("Codes")), List.of()))
                        .ranking()
                        .text(1)
                        .text())
                .isEqualTo("# Lockers\n\nCodes have six digits.\n");
    }

    @Test
    void aDroppedSectionIsNeverSent() {
        Compressor compressor = guide(Method.COVERAGE, new Marks(List.of(), List.of(GUIDE.indexOf("# Lockers"))));
        assertThat(compressor.ranking().text(1000).text())
                .doesNotContain("ocker", "Codes")
                .contains("fee");
        assertThat(compressor.match("locker codes").ranking().text(1000).text()).doesNotContain("Codes");
        assertThat(compressor
                        .match("locker codes")
                        .lookup(compressor.ranking().within(0), 400)
                        .text())
                .doesNotContain("Codes");
    }

    @Test
    void aQueryBringsItsPassage() {
        Compressor compressor = guide(Method.BEGINNING, Marks.NONE);
        assertThat(compressor
                        .match("How many digits in a code?")
                        .ranking()
                        .text(11)
                        .text())
                .contains("Codes have six digits.");
        assertThat(compressor
                        .match("How many digits in a code?")
                        .lookup(compressor.ranking().within(12), 22)
                        .text())
                .isEqualTo("# Lockers\nA locker holds a parcel for 72 hours. Codes have six digits.");
    }

    @Test
    void aCutClassStaysBalanced() {
        String code = "public class Fees {\n"
                + IntStream.range(0, 20)
                        .mapToObj(i -> "    int fee" + i + "() {\n        int base = " + i
                                + ";\n\n        return base;\n    }\n\n")
                        .collect(Collectors.joining())
                + "}\n";
        Compressor compressor = compressor(Samples.document(code, Syntax.CODE), Method.COVERAGE, Marks.NONE);
        String kept =
                compressor.ranking().text(compressor.indexed().tokens() / 3).text();
        assertThat(kept).startsWith("public class Fees {").endsWith("\n}\n").contains("return base;");
        assertThat(kept.chars().filter(c -> c == '{').count())
                .isEqualTo(kept.chars().filter(c -> c == '}').count())
                .isLessThan(9);
    }

    @Test
    void realQuestionsSurviveAsTheMethodRequires() {
        double[] leastWithLookup = {95, 85, 45, 92};
        double mean = 0;
        for (int i = 0; i < QaSet.NAMES.size(); i++) {
            QaSet set = QaSet.load(QaSet.NAMES.get(i));
            assertThat(set.kept(Strategy.CAPC, 3)).as(set.name()).isGreaterThanOrEqualTo(set.keptAtRandom(3) - 2);
            assertThat(set.kept(Strategy.CAPC_LOOKUP, 3)).as(set.name()).isGreaterThanOrEqualTo(leastWithLookup[i]);
            mean += set.kept(Strategy.CAPC, 3) / QaSet.NAMES.size();
        }
        assertThat(mean).isGreaterThanOrEqualTo(50);
    }
}
