package dev.capc.text.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.Samples;
import dev.capc.text.Syntax;
import dev.capc.text.token.Encoding;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DocumentTest {
    private static List<String> bodies(String text, Syntax syntax) {
        Document document = Samples.document(text, syntax);
        return IntStream.range(0, document.size()).mapToObj(document::body).toList();
    }

    @Test
    void theEndOfFrontMatterUnderlinesNoHeading() {
        assertThat(Samples.document("---\ntitle: Terms\n---\n\nFees\n---\n\nPay by card.", Syntax.PROSE)
                        .segments())
                .filteredOn(segment -> segment.kind() == Segment.Kind.HEADING)
                .extracting(Segment::start)
                .containsExactly("---\ntitle: Terms\n---\n\n".length());
    }

    @Test
    void markdownIsCutIntoItsParts() {
        assertThat(bodies(
                        "# Fees\n\nDr. Lee paid $3.50 in the U.S. Embassy. See a.com/x?y=1 now!\n\n- One. Two.\n- Three\n\n| A | B |\n|---|---|\n| 1 | 2 |\n\n"
                                + "```js\na. B\n\n# c\n```\n{\n  \"k\": \"x. Y\",\n\n  \"l\": 1\n}\nEnd.",
                        Syntax.PROSE))
                .containsExactly(
                        "# Fees",
                        "Dr. Lee paid $3.50 in the U.S. Embassy.",
                        "See a.com/x?y=1 now!",
                        "- One. Two.",
                        "- Three",
                        "| A | B |\n|---|---|",
                        "| 1 | 2 |",
                        "```js\na. B\n\n# c\n```",
                        "{\n  \"k\": \"x. Y\",\n\n  \"l\": 1\n}",
                        "End.");
    }

    @Test
    void chineseAndJapaneseSplitWithoutSpaces() {
        assertThat(bodies("缓存很便宜。真的吗？「はい。」そうです！", Syntax.PROSE)).containsExactly("缓存很便宜。", "真的吗？", "「はい。」", "そうです！");
    }

    @Test
    void hardWrappedLinesAreOneSentenceButTranscriptTurnsAreNot() {
        String wrapped = "This sentence was wrapped by an editor at some sixty columns and\nGoes on here.";
        assertThat(bodies(wrapped, Syntax.PROSE)).containsExactly(wrapped);
        assertThat(bodies("Chair: so we could go on for rather a long time without stopping\nClerk: yes", Syntax.PROSE))
                .hasSize(2);
    }

    @Test
    void aFunctionIsNeverCut() {
        assertThat(bodies(
                        "def a():\n    x = \"\"\"\n\ntext\n\"\"\"\n\n    return x\n\n@cached\ndef b():\n    pass\n",
                        Syntax.CODE))
                .containsExactly(
                        "def a():\n    x = \"\"\"\n\ntext\n\"\"\"\n\n    return x", "@cached\ndef b():\n    pass");
    }

    @Test
    void textWithNoPunctuationIsStillCut() {
        assertThat(bodies("word ".repeat(5000), Syntax.PROSE))
                .hasSizeGreaterThan(20)
                .allMatch(body -> body.endsWith("word"));
    }

    @ParameterizedTest
    @EnumSource(names = {"PROSE", "CODE"})
    void segmentsAlwaysRejoinToTheText(Syntax syntax) {
        for (int seed = 0; seed < 300; seed++) {
            String text = Samples.awkwardText(seed, 1 + seed);
            Document document = Samples.document(text, syntax);
            assertThat(IntStream.range(0, document.size()).mapToObj(document::text))
                    .doesNotContain("")
                    .satisfies(parts -> assertThat(String.join("", parts)).isEqualTo(text));
        }
    }

    @Test
    void countsMatchOpenAisPublishedExample() {
        assertThat(Encoding.CL100K.count("tiktoken is great!")).isEqualTo(6);
        assertThat(Encoding.O200K.count("<|endoftext|>")).isGreaterThan(1);
    }
}
