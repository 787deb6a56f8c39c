package dev.capc.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.support.io.UserFiles;
import dev.capc.text.token.Encoding;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GistTest {
    private static Gist call(String name, String input) {
        return Gist.of(Block.Kind.TOOL_CALL, "{\"name\":\"" + name + "\",\"input\":" + input.replace('\'', '"') + "}");
    }

    private static boolean shows(String text, Gist.Need need) {
        Gist result = Gist.of(Block.Kind.TOOL_RESULT, text);
        return IntStream.range(0, result.shownCount()).anyMatch(i -> result.shown(i) == need.hash());
    }

    @Test
    void aCommandNeedsItsNamesAndNotItsWords() {
        assertThat(call(
                                "Bash",
                                "{'command':'grep -r fareTable Python src/fare_rules.py README abc123 a_b.','description':'notANeed'}")
                        .needs())
                .extracting(Gist.Need::text)
                .containsExactly("fareTable", "fare_rules.py", "README", "abc123");
    }

    @Test
    void anEditNeedsItsLongLinesHoweverAViewerNumberedThem() {
        Gist edit = call(
                "Edit",
                "{'old_string':'  return fare * distance;\\n}','new_string':'return nothing that is needed;','file_path':'a.c'}");
        assertThat(edit.subject()).isEqualTo("a.c");
        assertThat(edit.needs()).singleElement().satisfies(need -> {
            assertThat(shows("    41→    return fare * distance;\r\n    42→}", need))
                    .isTrue();
            assertThat(shows("return fare * duration;", need)).isFalse();
        });
    }

    @Test
    void aPatchNeedsTheLinesThatItKeepsOrRemoves() {
        Gist patch = call(
                "apply_patch",
                "*** Begin Patch\n*** Update File: fares.py\n this line stays as it was\n-this line is taken away\n+this line is newly added\n*** End Patch");
        assertThat(patch.needs())
                .extracting(Gist.Need::text)
                .containsExactly("fares.py", "this line stays as it was", "this line is taken away");
    }

    @Test
    void aRoughCountIsNearTheTokenizers() {
        for (String file : List.of("help-centre.md", "support-tools.json", "support-handbook.md")) {
            String text = UserFiles.text(Path.of("sample-data", file));
            assertThat((double) TextSize.rough(text).tokens() / Encoding.O200K.count(text))
                    .as(file)
                    .isBetween(0.7, 1.4);
        }
    }
}
