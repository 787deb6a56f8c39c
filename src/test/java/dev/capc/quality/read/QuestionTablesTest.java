package dev.capc.quality.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.capc.quality.Question;
import dev.capc.testing.Workbooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuestionTablesTest {
    @TempDir
    Path folder;

    private List<Question> read(String name, String content) throws IOException {
        return QuestionFile.read(Files.writeString(folder.resolve(name), content));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Expected answer", "ground_truth", "Reference", "gold", "Correct Answer", "Antwort"})
    void answersGoByManyNames(String name) throws IOException {
        assertThat(read("q.csv", "question," + name + "\nWhen?,At noon\n")
                        .get(0)
                        .answers())
                .containsExactly("At noon");
        assertThat(QuestionFile.recognises(folder.resolve("q.csv"))).isTrue();
        assertThat(read("q.jsonl", "{\"question\": \"When?\", \"" + name + "\": \"At noon\"}")
                        .get(0)
                        .answers())
                .containsExactly("At noon");
    }

    @Test
    void anExpectedAnswerComesBeforeAModelsOwn() throws IOException {
        assertThat(read("q.csv", "user_input,answer,ground_truth\nWhen?,No idea,At noon\n")
                        .get(0)
                        .answers())
                .containsExactly("At noon");
    }

    @Test
    void pythonsListsAreLists() throws IOException {
        assertThat(read("q.tsv", """
question\tanswers
a\t['noon', "it's 12"]
b\t['one\\xa0two' 'three']
c\t{'text': array(['noon'], dtype=object), 'answer_start': array([7])}
d\t[Sic] noon
e\t[1999]
"""))
                .extracting(Question::answers)
                .containsExactly(
                        List.of("noon", "it's 12"),
                        List.of("one\u00a0two", "three"),
                        List.of("noon"),
                        List.of("[Sic] noon"),
                        List.of("1999"));
    }

    @Test
    void aMarkdownTableHasNoRuleAmongItsQuestions() throws IOException {
        assertThat(read("q.md", """
# Checks

| **Question** | Answer |
| :-- | --: |
| "Express" means? | Next day |
| a\\|b? | Either |
""")).extracting(Question::question).containsExactly("\"Express\" means?", "a|b?");
        assertThat(QuestionFile.recognises(folder.resolve("q.md"))).isTrue();
    }

    @Test
    void aWorkbookIsReadFromTheSheetThatHasQuestions() {
        Path file = Workbooks.write(
                folder.resolve("q.xlsx"),
                "Notes\nAsk Kim",
                "Question\tAnswer\tNote\nWhen, roughly?\tAt noon\nHow many?\t12");
        assertThat(QuestionFile.recognises(file)).isTrue();
        assertThat(QuestionFile.read(file))
                .extracting(Question::question, Question::answers)
                .containsExactly(tuple("When, roughly?", List.of("At noon")), tuple("How many?", List.of("12")));
    }

    @Test
    void aDamagedWorkbookIsNamed() throws IOException {
        Path file = Files.write(folder.resolve("q.xlsx"), new byte[] {'P', 'K', 3, 4, 9, 9});
        assertThatThrownBy(() -> QuestionFile.read(file)).hasMessageContainingAll("q.xlsx", "not a valid XLSX");
    }
}
