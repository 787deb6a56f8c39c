package dev.capc.graph.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.graph.read.GraphFile;
import dev.capc.graph.read.GraphNode;
import dev.capc.support.Progress;
import dev.capc.testing.GraphBuilder;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphSearchTest {
    @TempDir
    Path folder;

    private Path repo;
    private Path shop;

    @BeforeEach
    void writeShop() throws IOException {
        shop = GraphBuilder.shop(folder);
        repo = folder.resolve("repo");
    }

    private GraphSearch search(Path graph) {
        return new GraphStudy(folder).search(GraphSetup.of(graph).withSource(repo), Progress.NONE);
    }

    private static GraphHit first(GraphSearch search, String query) {
        return search.find(query, Matching.WORDS, 1, Progress.NONE).get(0);
    }

    @Test
    void aHitHasFortyLinesFromItsLocationAndNoiseIsNeverFound() {
        GraphSearch search = search(shop);
        assertThat(search.find("refund", Matching.WORDS, 5, Progress.NONE))
                .extracting(GraphHit::place)
                .containsExactly("app/pay.py:1");
        assertThat(first(search, "refund").excerpt()).startsWith("def refund").hasLineCount(40);
        assertThat(search.warnings()).isEmpty();
    }

    @Test
    void meaningFindsWhatSharesNoWord() {
        GraphSearch search = search(shop);
        assertThat(search.find("reimburse buyers", Matching.WORDS, 1, Progress.NONE))
                .isEmpty();
        assertThat(search.find("reimburse buyers", Matching.BOTH, 1, Progress.NONE)
                        .get(0)
                        .node()
                        .label())
                .isEqualTo("refund()");
    }

    @Test
    void followsMovedFilesAndLines() throws IOException {
        Path moved = Files.move(
                repo.resolve("app/mail.py"),
                Files.createDirectory(repo.resolve("post")).resolve("mail.py"));
        Files.writeString(moved, "\n".repeat(20) + Files.readString(moved));
        Files.delete(repo.resolve("app/pay.py"));
        Files.writeString(repo.resolve("pay.py"), "print('a namesake')");
        GraphSearch search = search(shop);
        assertThat(first(search, "email").place()).isEqualTo("post/mail.py:22");
        assertThat(first(search, "refund").excerpt()).isEmpty();
        assertThat(String.join("\n", search.warnings()))
                .contains(
                        "could not be read in the chosen folder, such as app/pay.py",
                        "moved, such as app/mail.py",
                        "1 node no longer at the line");
    }

    @Test
    void oneOfTheGraphsFilesNeverStandsInForAnother() throws IOException {
        Files.writeString(repo.resolve("README.md"), "The shop");
        GraphSearch search = search(new GraphBuilder()
                .node("Overview", "README.md", 1, 0)
                .node("Deleted", "lib/README.md", 1, 0)
                .write(shop));
        assertThat(first(search, "overview").excerpt()).isEqualTo("The shop");
        assertThat(first(search, "deleted").excerpt()).isEmpty();
    }

    @Test
    void findsThePathsOfAnotherComputer() {
        GraphSearch search = search(new GraphBuilder()
                .node("charge()", "D:\\work\\shop\\app\\pay.py", 61, 0)
                .write(shop));
        assertThat(first(search, "charge").excerpt()).startsWith("def charge");
        assertThat(search.warnings()).isEmpty();
    }

    @Test
    void readsNothingOutsideTheChosenFolder() throws IOException {
        Path outside = Files.createDirectory(folder.resolve("repo-private"));
        Path secret = Files.writeString(outside.resolve("notes.md"), "outside");
        Files.createSymbolicLink(repo.resolve("link.md"), secret);
        Files.createSymbolicLink(repo.resolve("linked"), outside);
        List<String> paths = List.of(
                "../repo-private/notes.md",
                "app/../../repo-private/notes.md",
                "..\\repo-private\\notes.md",
                secret.toString(),
                "link.md",
                "linked/notes.md");
        GraphBuilder graph = new GraphBuilder();
        IntStream.range(0, paths.size()).forEach(i -> graph.node("item " + i, paths.get(i), 1, 0));
        GraphSearch search = search(graph.write(shop));
        assertThat(search.find("item", Matching.WORDS, 10, Progress.NONE))
                .hasSameSizeAs(paths)
                .allMatch(hit -> hit.excerpt().isEmpty());
        assertThat(search.find("outside", Matching.WORDS, 10, Progress.NONE)).isEmpty();
    }

    @Test
    void aFileSwappedForALinkIsNotFollowed() throws IOException {
        GraphSearch search = search(shop);
        Files.createSymbolicLink(
                repo.resolve("app/pay.py"), Files.move(repo.resolve("app/pay.py"), folder.resolve("outside.py")));
        assertThat(first(search, "refund").excerpt()).isEmpty();
    }

    @Test
    void vectorsSurviveCancellingAndDamage() throws IOException {
        List<String> embedded = new ArrayList<>();
        Function<String, float[]> embed = text -> {
            embedded.add(text);
            return Arrays.copyOf(new float[] {text.charAt(0)}, Embedder.DIMENSIONS);
        };
        List<String> texts = List.of("a", "b", "c", "d");
        VectorStore store = new VectorStore(folder.resolve("vectors"), "graph");
        assertThatThrownBy(() -> store.vectors(texts, embed, (step, fraction) -> {
                    if (fraction >= 0.5) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        store.vectors(texts, embed, Progress.NONE);
        assertThat(embedded).isEqualTo(texts);

        Path file = folder.resolve("vectors").toFile().listFiles()[0].toPath();
        byte[] bytes = Files.readAllBytes(file);
        bytes[9] ^= 1;
        Files.write(file, bytes);
        assertThat(Arrays.stream(store.vectors(texts, embed, Progress.NONE)).map(vector -> (char) vector[0]))
                .containsExactly('a', 'b', 'c', 'd');
        assertThat(embedded).hasSize(5);
    }

    @Test
    void graphifysQueryWalksThreeStepsAndNotThroughHubs() {
        GraphBuilder graph = new GraphBuilder();
        Stream.of("seed", "one", "two", "three", "four", "hub", "reseeded")
                .forEach(label -> graph.node(label, "a.py", 1, 0));
        graph.nodes(200, "b.py")
                .edge("seed", "one", "")
                .edge("two", "one", "")
                .edge("two", "three", "")
                .edge("three", "four", "")
                .edge("seed", "hub", "");
        IntStream.range(10, 70).forEach(i -> graph.edge("hub", "n" + i, ""));
        GraphifyQuery.Subgraph found = new GraphifyQuery(GraphFile.read(graph.write(shop), Progress.NONE))
                .ask("Where is the seed?", new Tokenizer(Encoding.O200K, 1, true));
        assertThat(found.nodes()).extracting(GraphNode::label).containsExactly("seed", "hub", "one", "two", "three");
    }
}
