package dev.capc.graph.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import dev.capc.support.Progress;
import dev.capc.testing.GraphBuilder;
import dev.capc.testing.Run;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class EmbedderTest {
    @TempDir
    Path folder;

    /** Runs the program afresh, notes the switches when the library is first asked for, and withholds it. */
    private static final class Watcher extends ClassLoader {
        final List<String> switchesSeen = new ArrayList<>();

        Watcher() {
            super(ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected URL findResource(String name) {
            return EmbedderTest.class.getClassLoader().getResource(name);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.startsWith("ai.djl.") || name.startsWith("ai.onnxruntime.")) {
                switchesSeen.add(System.getProperty("ai.djl.offline") + " " + System.getProperty("OPT_OUT_TRACKING"));
                throw new ClassNotFoundException(name);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length, Embedder.class.getProtectionDomain());
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }

        String graph(Object... args) throws ReflectiveOperationException {
            Object[] line = Stream.concat(Stream.of("graph"), Stream.of(args)).toArray();
            return loadClass(Run.class.getName())
                    .getMethod("capc", Object[].class)
                    .invoke(null, (Object) line)
                    .toString();
        }
    }

    @AfterEach
    void stayOffline() {
        Embedder.goOffline(Map.of());
    }

    @Test
    void theSwitchesAreSetBeforeTheLibraryLoadsAndItLoadsOnlyWhenNeeded() throws Exception {
        Path graph = GraphBuilder.shop(folder);
        System.clearProperty("ai.djl.offline");
        System.clearProperty("OPT_OUT_TRACKING");
        Watcher program = new Watcher();
        assertThat(program.graph("ingest", graph) + program.graph("compare", graph))
                .contains("Inferred edges", "Cache all");
        assertThat(program.switchesSeen).isEmpty();

        assertThat(program.graph("query", graph, "--query", "refund"))
                .contains("exit=0", "app/pay.py:1", "model is not used");
        assertThat(program.switchesSeen).containsOnly("true true");
    }

    @Test
    void anIntelMacSearchesByWordsAndSaysSo() throws Exception {
        Path graph = GraphBuilder.shop(folder);
        Path questions = Files.writeString(
                folder.resolve("questions.jsonl"), "{\"question\": \"refund\", \"paths\": [\"app/pay.py\"]}\n");
        Properties real = (Properties) System.getProperties().clone();
        Watcher program = new Watcher();
        try {
            System.setProperty("os.name", "Mac OS X");
            System.setProperty("os.arch", "x86_64");
            assertThat(program.graph("query", graph, "--query", "refund", "--match", "meaning"))
                    .contains("exit=0", "app/pay.py:1", "no library for Intel Macs", "Matched by words alone");
            assertThat(program.graph("compare", graph, "--questions", questions))
                    .contains("exit=0", "no library for Intel Macs");
        } finally {
            System.setProperties(real);
        }
        assertThat(program.switchesSeen).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"Mac OS X,aarch64", "Windows 11,amd64", "Linux,amd64", "Linux,aarch64"})
    void theTokenizerIsFoundWhereItIsShipped(String system, String processor) {
        assertThatCode(() -> Embedder.requireTokenizer(system, processor)).doesNotThrowAnyException();
    }

    @Test
    void theLoadedLibraryKnowsThatItIsOffline() {
        assertThat(Embedder.embed("a question", Progress.NONE)).hasSize(384);
        assertThat(ai.djl.util.Utils.isOfflineMode()).isTrue();
    }

    @Test
    void aVariableThatWouldOverruleTheSwitchStopsTheLoad() {
        assertThatThrownBy(() -> Embedder.goOffline(Map.of("DJL_OFFLINE", "false")))
                .isInstanceOf(Embedder.Unavailable.class);
    }

    @Test
    void nothingElseTouchesTheLibrary() {
        ArchRuleDefinition.noClasses()
                .that()
                .doNotBelongToAnyOf(Embedder.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.langchain4j..", "ai.djl..", "ai.onnxruntime..")
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dev.capc"));
    }
}
