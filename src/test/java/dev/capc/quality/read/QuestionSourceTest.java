package dev.capc.quality.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.capc.quality.Question;
import dev.capc.support.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuestionSourceTest {
    private static final List<Question> ASKED =
            List.of(Question.unanswered("Fee, in full?"), Question.unanswered("Où est le casier ?"));

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    private List<Question> read(String name, String content) throws IOException {
        return QuestionSource.read(Files.writeString(folder.resolve(name), content), Progress.NONE, notes::add)
                .questions();
    }

    @Test
    void questionsWithoutAnswersReadAlikeFromEveryFormat() throws IOException {
        assertThat(read("a.txt", "\uFEFFFee, in full?\r\n\r\n  Où est le casier ?"))
                .isEqualTo(ASKED);
        assertThat(read("bare.csv", "Fee, in full?\nOù est le casier ?\n")).isEqualTo(ASKED);
        assertThat(read("a.CSV", "Asked in May\nDate;Question\n1;Fee, in full?\n2;\n3;Où est le casier ?\n"))
                .isEqualTo(ASKED);
        assertThat(read("a.jsonl", "{\"query\":\"Fee, in full?\"}\n{\"query\":\"Où est le casier ?\"}\n"))
                .isEqualTo(ASKED);
        assertThat(read("a.json", "[\"Fee, in full?\", \"Où est le casier ?\"]"))
                .isEqualTo(ASKED);
    }

    @Test
    void aLineOfPlainTextMayStartWithABracket() throws IOException {
        assertThat(read("a.txt", "[urgent] Fee?\n")).containsExactly(Question.unanswered("[urgent] Fee?"));
    }

    @Test
    void aLogGivesEachCallsLastWordsButNotItsToolResults() throws IOException {
        String call = "{\"model\":\"claude-sonnet-4-6\",\"max_tokens\":9,\"system\":\"Be brief.\",\"messages\":[%s]}\n";
        String first = "{\"role\":\"user\",\"content\":\"Fee, in full?\"}";
        String tool =
                ",{\"role\":\"assistant\",\"content\":[{\"type\":\"tool_use\",\"id\":\"t\",\"name\":\"f\",\"input\":{}}]},"
                        + "{\"role\":\"user\",\"content\":[{\"type\":\"tool_result\",\"tool_use_id\":\"t\",\"content\":\"3\"}]}";
        String lookedUp =
                "{\"role\":\"user\",\"content\":\"" + "A passage. ".repeat(99) + "\\n\\nOù est le casier ?\"}";

        assertThat(read("log.jsonl", call.formatted(first) + call.formatted(first + tool) + call.formatted(lookedUp)))
                .isEqualTo(ASKED);
    }

    @Test
    void onlyTheLatestOfVeryManyAreKeptAndTheUserIsTold() throws IOException {
        List<Question> kept =
                read("many.txt", IntStream.range(0, 5002).mapToObj(i -> "q" + i).collect(Collectors.joining("\n")));

        assertThat(kept).hasSize(5000).startsWith(Question.unanswered("q2"));
        assertThat(notes).containsExactly("many.txt: only the last 5,000 of 5,002 questions are learned from.");
    }

    @Test
    void aLogIsKnownHoweverLongItsSystemPrompt() throws IOException {
        String call = "{\"model\":\"claude-sonnet-4-6\",\"system\":\"" + "Be brief. ".repeat(30_000)
                + "\",\"messages\":[{\"role\":\"user\",\"content\":\"%s\"}]}\n";

        assertThat(read(
                        "log.jsonl",
                        call.formatted(ASKED.get(0).question())
                                + call.formatted(ASKED.get(1).question())))
                .isEqualTo(ASKED);
    }

    @Test
    void aTableOfSomethingElseIsRefused() {
        assertThatThrownBy(() -> read("calls.csv", "day,calls\n1,40\n2,52\n"))
                .hasMessageContainingAll("calls.csv", "\"question\" column");
    }

    @Test
    void aFileWithNoQuestionsIsNamed() {
        assertThatThrownBy(() -> read("blank.txt", "\n \n")).hasMessageContainingAll("blank.txt", "no questions");
    }
}
