package dev.capc.graph.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.capc.cost.Scenario;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.pricing.Catalogue;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.Progress;
import dev.capc.testing.GraphBuilder;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphFileTest {
    @TempDir
    Path folder;

    private CodeGraph read(String json) throws IOException {
        return GraphFile.read(Files.writeString(folder.resolve("graph.json"), json.replace('\'', '"')), Progress.NONE);
    }

    @Test
    void mendsWhatItCanAndSaysSo() throws IOException {
        CodeGraph graph = read("""
                {'edges': [{'source': 'a', 'target': 7, '_src': 7, '_tgt': 'a', 'confidence_score': NaN}, {'source': 'a', 'target': 'gone'}, null],
                 'nodes': [{'id': 'a', 'label': 'two\\nlines', 'source_file': '.\\\\app\\\\a.py', 'source_location': 12},
                           {'id': 7, 'source_file': null}, {'id': 'a'}, {'label': 'lost'}]}""");
        assertThat(graph.nodes())
                .extracting(GraphNode::label, GraphNode::place)
                .containsExactly(tuple("7", ""), tuple("two lines", "app/a.py:12"));
        assertThat(graph.edges()).extracting(GraphEdge::from, GraphEdge::to).containsExactly(tuple(0, 1));
        assertThat(String.join("\n", graph.warnings()))
                .contains(
                        "1 node with no id",
                        "1 node with the id of an earlier one",
                        "1 node with no label",
                        "1 node with no source file",
                        "2 edges to a node",
                        "no communities");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,false", "windows-1252,false"})
    void readsAnyEncoding(String charset, boolean mark) throws IOException {
        String json = (mark ? "\uFEFF" : "") + "{\r\n\"nodes\": [{\"id\": \"a\", \"label\": \"Gebühr\"}]}";
        Path file = Files.write(folder.resolve("GRAPH.JSON"), json.getBytes(charset));
        assertThat(GraphFile.recognises(file)).isTrue();
        assertThat(GraphFile.read(file, Progress.NONE).nodes().get(0).label()).isEqualTo("Gebühr");
    }

    @Test
    void streamsAFileLargerThanADocument() throws IOException {
        assertThat(read("\uFEFF{'nodes': [{'id': 'ü'}]" + " ".repeat((int) Limits.DOCUMENT_BYTES) + "}")
                        .nodes())
                .extracting(GraphNode::label)
                .containsExactly("ü");
    }

    @Test
    void refusesWhatIsNoGraphOrPastALimit() throws IOException {
        Map.of(
                        "",
                        "is empty",
                        "[1]",
                        "not a graphify graph",
                        "{'nodes': []}",
                        "not a graphify graph",
                        "{'nodes': [{'id'",
                        "not valid JSON",
                        "{'x': " + "[".repeat(600),
                        "limit of 500")
                .forEach((json, cause) -> assertThatThrownBy(() -> read(json))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("graph.json", cause));
        try (RandomAccessFile huge =
                new RandomAccessFile(folder.resolve("huge.json").toFile(), "rw")) {
            huge.setLength(Limits.GRAPH_BYTES + 1);
        }
        assertThatThrownBy(() -> GraphFile.read(folder.resolve("huge.json"), Progress.NONE))
                .hasMessageContaining("500 MB");
    }

    @Test
    void readsQuestionsFromJsonOrATable() throws IOException {
        for (Map.Entry<String, String> form : Map.of(
                        "q.jsonl", "{\"Question\": \"Who pays?\", \"expected_paths\": [\"./app/pay.py\", \"lib\"]}",
                        "q.csv", "Our questions\r\nQuestion;Paths\r\n\r\nWho pays?;app\\pay.py | lib\r\n")
                .entrySet()) {
            Path file = Files.writeString(folder.resolve(form.getKey()), form.getValue());
            assertThat(GraphQuestionFile.recognises(file)).isTrue();
            assertThat(GraphQuestionFile.read(file))
                    .containsExactly(new GraphQuestion("Who pays?", List.of("app/pay.py", "lib")));
        }
        Path forDocument = AppFolders.sample(AppFolders.SAMPLE_QUESTIONS);
        assertThat(GraphQuestionFile.recognises(forDocument)).isFalse();
        assertThatThrownBy(() -> GraphQuestionFile.read(forDocument)).hasMessageContainingAll("question 1", "paths");
    }

    @Test
    void recallCountsWholeFilesAndFolders() {
        GraphQuestion question = new GraphQuestion("?", List.of("app/pay.py", "lib"));
        assertThat(question.recall(List.of("/home/x/app/pay.py", "lib/a.py"))).isEqualTo(1);
        assertThat(question.recall(List.of("app/pay.py", "library/a.py"))).isEqualTo(0.5);
        assertThat(question.recall(List.of("myapp/pay.py", "app/pay.pyc"))).isZero();
    }

    @Test
    void damagedFilesAreUsedOrRefused() throws IOException {
        byte[] graph = Files.readAllBytes(GraphBuilder.shop(folder));
        byte[] questions =
                "{\"question\": \"Who pays?\", \"paths\": [\"app/pay.py\"]}".getBytes(StandardCharsets.UTF_8);
        Random random = new Random(7);
        int used = 0;
        for (int i = 0; i < 300; i++) {
            byte[] bytes = (i % 3 == 0 ? questions : graph).clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] = (byte)
                        (random.nextBoolean() ? "/.:*\"[]{},0 ".charAt(random.nextInt(12)) : random.nextInt(256));
            }
            Path file = Files.write(folder.resolve("damaged.json"), bytes);
            try {
                if (i % 3 == 0) {
                    GraphQuestionFile.read(file);
                } else {
                    new GraphStudy(folder)
                            .compare(
                                    GraphSetup.of(file).withSource(folder.resolve("repo")),
                                    Scenario.of(Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL)),
                                    Progress.NONE);
                }
                used++;
            } catch (InputException e) {
                assertThat(e.getMessage()).contains("damaged.json");
            }
        }
        assertThat(used).isBetween(25, 275);
    }
}
