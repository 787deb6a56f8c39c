package dev.capc.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.KitProgram;
import dev.capc.testing.QaSet;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.extract.DocumentReader;
import dev.capc.workspace.AppFolders;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kit's programs against the workbench. The Kit benchmark does the same for every question of every set. */
class KitTest {
    private static final List<String> ODD_QUESTIONS = List.of(
            "constructor __proto__ toString hasOwnProperty",
            "{{question}} $& \\1 \"quoted\" </script> %s",
            "  İSTANBUL Straße ﬁnal ΟΔΟΣ ＬＯＣＫＥＲ cafe\u0301 𠮷野家 𝐥𝐨𝐜𝐤𝐞𝐫 👩‍👩‍👧 ",
            "locker\u2028door\u0085refund\rfee\u000b\u0000\u007f",
            "zzzz",
            "?");

    @TempDir
    Path folder;

    private static List<String> questionsOf(PreparedDocument document) {
        return Stream.concat(
                        document.setup().questions().stream()
                                .limit(40)
                                .map(asked -> asked.question().replace('\n', ' ')),
                        ODD_QUESTIONS.stream())
                .toList();
    }

    private Kit write(PreparedDocument document, Strategy strategy) {
        Kit kit = new Kit(document, QaSet.SCENARIO, strategy, 3, RequestFormat.OPENAI);
        new KitFolder(folder, new OverwriteGuard()).write(kit);
        return kit;
    }

    private void assertAllAgree(PreparedDocument document) {
        for (Strategy strategy : List.of(Strategy.CAPC_LOOKUP, Strategy.QUERY_AWARE)) {
            Kit kit = write(document, strategy);
            for (KitProgram program : KitProgram.values()) {
                assertThat(program.disagreements(kit, folder, questionsOf(document)))
                        .as("%s, %s", program, strategy)
                        .isEmpty();
            }
        }
    }

    @Test
    void allThreeAgreeOnTheSamples() {
        assertAllAgree(QaSet.prepare(Samples.handbook()));
        assertAllAgree(QaSet.prepare(DocumentSetup.of(
                DocumentReader.read(AppFolders.sample("support-tools.json")).source())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"helpdesk/dmv.md", "qa/xquad/zh-1.txt", "qa/xquad/ru-1.txt"})
    void allThreeAgreeOnRealQuestions(String name) {
        assertAllAgree(QaSet.prepare(DocumentSetup.of(
                        DocumentReader.read(SharedData.path(name)).source())
                .withQuestions(
                        "", QuestionFile.read(SharedData.path(name.replaceFirst("\\.\\w+$", ".questions.jsonl"))))));
    }

    @Test
    void theKitsRequestIsTheOneThatCompressPrints() {
        PreparedDocument document = QaSet.prepare(Samples.handbook());
        String question = "How long does a locker hold a parcel?";
        Run run = Run.capc(
                "compress",
                Samples.HANDBOOK,
                "--ratio",
                3,
                "--query",
                question,
                "--lookup",
                "--emit",
                "openai",
                "--model",
                "gpt-4o");

        assertThat(write(document, Strategy.CAPC_LOOKUP).request(question).toString())
                .isEqualTo(run.json().toString());
    }

    @ParameterizedTest
    @EnumSource
    void linesReadAlikeHoweverTheyEnd(KitProgram program) {
        write(QaSet.prepare(Samples.handbook()), Strategy.CAPC_LOOKUP);

        assertThat(program.run(folder, "\uFEFFrefund\r\n\r\n \nlocker"))
                .hasSize(2)
                .isEqualTo(program.run(folder, "refund\nlocker\n"));
    }

    @Test
    void theUsersTextIsOnlyEverData() {
        String hostile = "'''\"\"\" `${process.exit(1)}` */ {{question}} \\u0041 %s __proto__ constructor";
        String text = UserFiles.text(Samples.HANDBOOK) + "\n\n## Oddities\n\n" + "This is filler. ".repeat(150)
                + "\n\nAn xyzzy is " + hostile + ".\n";
        PreparedDocument document =
                QaSet.prepare(DocumentSetup.of(new SourceText("<b>`x`\n# [a](b).md", text, Syntax.PROSE)));
        Kit kit = write(document, Strategy.CAPC_LOOKUP);

        assertThat(UserFiles.text(folder.resolve(Kit.PYTHON))).isEqualTo(Kit.resource(Kit.PYTHON));
        assertThat(UserFiles.text(folder.resolve(Kit.JAVASCRIPT))).isEqualTo(Kit.resource(Kit.JAVASCRIPT));
        assertThat(UserFiles.text(folder.resolve(Kit.README)))
                .startsWith("# Lookup kit for &lt;b>\\`x\\` \\# \\[a\\](b).md\n");
        assertThat(kit.request("xyzzy").findValuesAsText("content")).anyMatch(content -> content.contains(hostile));
        for (KitProgram program : KitProgram.values()) {
            assertThat(program.disagreements(kit, folder, List.of("xyzzy", hostile)))
                    .isEmpty();
        }
    }
}
