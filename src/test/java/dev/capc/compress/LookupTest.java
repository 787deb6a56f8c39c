package dev.capc.compress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleChoice;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PromptExport;
import dev.capc.quality.Question;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.QaSet;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.text.Syntax;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.token.Encoding;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LookupTest {
    private static Compressor compressor(String text) {
        return compressor(text, Syntax.PROSE, Encoding.O200K);
    }

    private static Compressor compressor(String text, Syntax syntax, Encoding encoding) {
        return new Compressor(
                new IndexedDocument(Samples.document(text, syntax), encoding, Progress.NONE),
                Method.COVERAGE,
                Marks.NONE.with(RoleChoice.forAll(Role.REFERENCE)));
    }

    private static String lookUp(String text, String question, int budget) {
        Compressor compressor = compressor(text);
        return compressor
                .match(question)
                .lookup(compressor.ranking().within(0), budget)
                .text();
    }

    @Test
    void aPassageIsFoundByItsTitlesAndSentUnderThem() {
        String text = "# Bicycles\n\n## Fees\n\nIt costs 4 dollars. Children go free.\n\n"
                + "# Kayaks\n\n## Fees\n\nIt costs 9 dollars. Children pay half.\n";

        assertThat(lookUp(text, "kayak fee?", 22))
                .isEqualTo("# Kayaks\n## Fees\nIt costs 9 dollars. Children pay half.");
    }

    @Test
    void aLineSetAboveAParagraphIsATitleToo() {
        String text = "Opening hours\nFrom nine to five.\n\nLost property\nAsk at the north desk.\n";

        assertThat(lookUp(text, "lost property", 12)).isEqualTo("Lost property\nAsk at the north desk.");
    }

    @Test
    void passagesGoInTheDocumentsOrderAndShareATitle() {
        String text = "# Fees\n\n## Boats\n\nA boat is 9 dollars.\n\n## Tents\n\nA large tent is 3 dollars.\n";

        assertThat(lookUp(text, "large tent or boat", 100))
                .isEqualTo("# Fees\n## Boats\nA boat is 9 dollars.\n## Tents\nA large tent is 3 dollars.");
    }

    @Test
    void aQuestionThatMatchesNothingDrawsNothing() {
        assertThat(lookUp("# Fees\n\nA boat is 9 dollars.\n", "zebra? 🦓", 100)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            退款需要几天？ | 退款将在五个工作日内到账。 | 储物柜可以保管包裹三天。
            返金はいつですか | 返金は五営業日以内に行われます。 | ロッカーは荷物を三日間保管します。
            ﾛｯｶｰ | ロッカーは荷物を三日間保管します。 | 返金は五営業日以内に行われます。
            환불은 언제 | 환불이 오일 안에 처리됩니다. | 보관함에 소포를 맡길 수 있습니다.
            การคืนเงิน | เราคืนเงินภายในห้าวัน | ตู้เก็บพัสดุได้สามวัน
            Сроки возвратов | Возврат занимает пять дней. | Посылку хранят трое суток.
            RUECKFRAGE zu Gebuhren | Die Gebühr beträgt drei Euro. | Das Paket bleibt drei Tage.
            palautuksen hinta | Palautus maksaa kolme euroa. | Paketti odottaa kolme päivää.
            """)
    void otherLanguagesFindTheirPassage(String question, String wanted, String other) {
        String text = "# 1\n\n" + other + "\n\n# 2\n\n" + wanted + "\n\n# 3\n\n" + other + "\n";

        assertThat(lookUp(text, question, Encoding.O200K.count(wanted) + 6)).isEqualTo("# 2\n" + wanted);
    }

    @ParameterizedTest
    @EnumSource
    void itsSizeIsThatOfItsTextAndItRepeatsNoneOfThePrefix(Encoding encoding) {
        for (int seed = 0; seed < 60; seed++) {
            Compressor compressor =
                    compressor(Samples.awkwardText(seed, 300), seed % 4 == 0 ? Syntax.CODE : Syntax.PROSE, encoding);
            Ranking.Selection prefix =
                    compressor.ranking().within(compressor.indexed().tokens() / 3);
            int budget = 20 + 5 * seed;
            Lookup lookup = compressor.match("start w1 w7 缓存").lookup(prefix, budget);

            assertThat(lookup.tokens()).isLessThanOrEqualTo(budget);
            assertThat(encoding.count(lookup.text())).as("seed %d", seed).isBetween(lookup.tokens() - 4, budget);
            assertThat(lookup.segments()).noneMatch(prefix::keeps);
        }
    }

    @Test
    void queryAwareIsScoredAndPricedAtWhatItSends() {
        Compressor compressor = compressor(UserFiles.text(Samples.HANDBOOK));
        Set<Integer> all = IntStream.range(0, compressor.indexed().document().size())
                .boxed()
                .collect(Collectors.toSet());
        QueryMatch match = compressor.match("How long does a locker hold a parcel?");
        FillingSteps steps = match.fillingSteps(all);
        Ranking.Selection always = compressor.ranking().within(0);

        for (int ratio : new int[] {2, 3, 8, 30}) {
            int budget = compressor.indexed().tokens() / ratio;
            Lookup sent = match.filling(budget);
            assertThat(steps.tokens(budget)).isEqualTo(always.tokens() + sent.tokens());
            assertThat(all).allMatch(i -> steps.sends(i, budget) == (sent.sends(i) || always.keeps(i)));
        }
    }

    @Test
    void withQuestionsTheLookupIsPricedAtTheMeanThatTheyDraw() {
        List<Question> questions = List.of(
                new Question("How long does a locker hold a parcel?", List.of("72"), List.of()),
                new Question("zzz", List.of("72"), List.of()));
        DocumentSetup setup =
                DocumentSetup.of(DocumentReader.read(Samples.HANDBOOK).source());
        PreparedDocument asked = QaSet.prepare(setup.withQuestions("two", questions));
        String drawn = new PromptExport(
                        asked.prompt(),
                        QaSet.SCENARIO,
                        Strategy.CAPC_LOOKUP,
                        3,
                        questions.get(0).question())
                .lookupText();

        assertThat(asked.sizes(QaSet.SCENARIO, 3).lookup()).isCloseTo(Encoding.O200K.count(drawn) / 2.0, within(1.0));
        assertThat(QaSet.prepare(setup).sizes(QaSet.SCENARIO, 3).lookup()).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmv", "va"})
    void aHelpCentresAdviceHoldsTheFloorAndSaves30Percent(String name) {
        Path document = SharedData.path("helpdesk/" + name + ".md");
        JsonNode asked = Run.capc(
                        "analyze",
                        document,
                        "--questions",
                        SharedData.path("helpdesk/" + name + ".questions.jsonl"),
                        "--json")
                .json();

        assertThat(asked.at("/recommendation/qualityLowerBound").asDouble()).isGreaterThanOrEqualTo(0.9);
        assertThat(asked.at("/recommendation/costPerMonth").asDouble())
                .isBetween(
                        1.0,
                        0.7 * asked.at("/strategies/cacheOnly/costPerMonth").asDouble());
        assertThat(Run.capc("analyze", document, "--json")
                        .json()
                        .at("/recommendation/strategy")
                        .asText())
                .isEqualTo("cacheOnly");
    }

    @Test
    void helpCentresKeepTheirAnswers() {
        List<QaSet> sets = QaSet.HELP_CENTRES.stream().map(QaSet::helpCentre).toList();

        assertThat(sets.stream().mapToDouble(set -> set.kept(Strategy.CAPC, 3)).sum() / 2)
                .isGreaterThanOrEqualTo(60);
        assertThat(sets.stream()
                                .mapToDouble(set -> set.kept(Strategy.CAPC_LOOKUP, 3))
                                .sum()
                        / 2)
                .isGreaterThanOrEqualTo(90);
    }
}
