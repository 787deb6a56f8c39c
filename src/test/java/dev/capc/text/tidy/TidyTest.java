package dev.capc.text.tidy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.Shortened;
import dev.capc.text.Syntax;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TidyTest {
    private static String tidied(String name, String text) {
        return Shortened.of(name, text).prompt().tidiedText();
    }

    @Test
    void paddingGoes() {
        assertThat(
                        tidied(
                                "a.md",
                                "\n\nBoats   leave hourly.  \n\n\n\n| Pier     | Boat   |\n|----------|--------|\n| North    | Tern   |\n\n==========\n"))
                .isEqualTo("Boats leave hourly.\n\n| Pier | Boat |\n|---|---|\n| North | Tern |\n\n===\n");
        assertThat(tidied("a.json", "{\n  \"fare\": 1.50,\n  \"note\": \"a  b\"\n}\n"))
                .isEqualTo("{\"fare\":1.50,\"note\":\"a  b\"}\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a.py|if a:\n    b  =  1\n\n\n\nc = 2\n",
                "a.yaml|a:\n    b:   1\n\n\n    c: 2\n",
                "a.csv|a,b\n1,  2\n3,4\n",
                "a.md|```\nif a:\n    b  =  1  \n\n\n```\n",
                "a.md|- one\n    - two\n",
                "a.md|Reply with \"a  b\" or `c  d`.\n",
                "a.txt|Pier    Mon    Tue\nNorth          open\nSouth   open\n",
                "a.md|# Tern\n\nNot refundable.\n\n# Skua\n\nNot refundable.\n\n# Auk\n\nNot refundable.\n"
            })
    void whatMayMatterStays(String nameAndText) {
        String[] file = nameAndText.split("\\|", 2);
        assertThat(tidied(file[0], file[1])).isEqualTo(file[1]);
    }

    @Test
    void pageFurnitureGoesButForItsFirstLine() {
        String text = Stream.of(1, 2, 3)
                .map(page ->
                        "Harbour Rules\n\nPier " + page + " is open.\n\n© Harbour Ltd\n\nPage " + page + " of 3\n\n")
                .collect(Collectors.joining());
        assertThat(tidied("rules.txt", text))
                .isEqualTo("Harbour Rules\n\nPier 1 is open.\n\n© Harbour Ltd\n\nPier 2 is open.\n\nPier 3 is open.\n");
        assertThat(Tidy.leftOut(Samples.document(text, Syntax.PROSE), segment -> true))
                .containsExactlyInAnyOrder(
                        "Page 1 of 3 (3 such lines)", "Harbour Rules (2 such lines)", "© Harbour Ltd (2 such lines)");
    }

    @Test
    void aRequestIsTidiedWhereAModelReadsIt() {
        JsonNode tidied = Json.parse("tidied", tidied("request.json", """
        {"model":"claude-sonnet-4-6","max_tokens":9,"system":"Be   brief.","messages":[{"role":"user","content":[
          {"type":"tool_result","tool_use_id":"a","content":"{\\n  \\"n\\": 1\\n}"},
          {"type":"tool_result","tool_use_id":"b","content":"x  =  1"}]}]}"""));
        assertThat(tidied.path("system").asText()).isEqualTo("Be brief.");
        assertThat(tidied.at("/messages/0/content").findValuesAsText("content"))
                .containsExactly("{\"n\":1}", "x  =  1");
    }

    @Test
    void anyTextKeepsItsWords() {
        for (int seed = 0; seed < 200; seed++) {
            String text = Samples.awkwardText(seed, 150);
            assertThat(Tidy.of(Samples.document(text, Syntax.PROSE), segment -> false)
                            .replaceAll("[\\s-]", ""))
                    .isEqualTo(text.replaceAll("[\\s-]", ""));
        }
    }
}
