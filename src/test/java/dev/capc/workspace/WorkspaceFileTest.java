package dev.capc.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.compress.Marks;
import dev.capc.cost.HitModel;
import dev.capc.cost.MissCurve;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.cost.Traffic;
import dev.capc.document.DocumentSetup;
import dev.capc.document.analysis.NamedScenario;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.quality.Question;
import dev.capc.support.io.FileReference;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import dev.capc.text.extract.DocumentReader;
import dev.capc.versions.Version;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class WorkspaceFileTest {
    private static final LocalDate DAY = LocalDate.of(2026, 12, 1);

    @TempDir
    Path folder;

    private static Workspace random(long seed, int pieces) {
        Random random = new Random(seed);
        List<Model> models = Catalogue.builtIn().models();
        Scenario scenario = Scenario.of(models.get(random.nextInt(models.size())))
                .withTtl(random.nextBoolean() ? "1h" : "5m")
                .withQualityFloor(random.nextDouble())
                .withTraffic(new Traffic(
                        1 + random.nextInt(99),
                        random.nextDouble() * 900,
                        random.nextBoolean(),
                        1 + random.nextDouble() * 1e6,
                        3,
                        4,
                        2))
                .withHitModel(List.of(
                                new HitModel.Documented(),
                                new HitModel.TwoTier(2000),
                                new HitModel.Measured(
                                        "m",
                                        "2026-12-01",
                                        true,
                                        9,
                                        30,
                                        List.of(new HitModel.Measured.Size(
                                                5, new MissCurve(random.nextDouble(), 2, 0.1)))))
                        .get(random.nextInt(3)));
        DocumentSetup document = DocumentSetup.of(
                        DocumentReader.pasted("é \"" + seed, Samples.awkwardText(seed, pieces)))
                .withMarks(new Marks(List.of(1), List.of(9)))
                .withQuestions("q", List.of(new Question("Why?", List.of("so"), List.of("x"))));
        return Workspace.empty(Catalogue.builtIn(), DAY)
                .editDocuments(documents -> documents
                        .with(DocumentSetup.ofTokens(5))
                        .with(document)
                        .choose(Strategy.CAPC, 1 + random.nextDouble()))
                .editScenario(old -> scenario)
                .withPinned(List.of(new NamedScenario("Pinned", scenario, Strategy.VANILLA, 2)))
                .editVersions(setup -> setup.opening(
                                "v", List.of(new Version("a", Samples.awkwardText(-seed, 9), false)))
                        .withMove("ab", false));
    }

    @Test
    void aWorkspaceSurvivesARoundTrip() {
        for (int seed = 0; seed < 25; seed++) {
            WorkspaceFile.write(folder.resolve("a.capc"), random(seed, 50));
            assertThat(WorkspaceFile.read(folder.resolve("a.capc"))).isEqualTo(random(seed, 50));
        }
    }

    @Test
    void itKeepsItsOwnPricesWhateverTheCatalogueSays() {
        Model dearer = Samples.SONNET.withPrices(new Prices(9, 1, 9, 9, 0, 0), UserPrices.edited());
        WorkspaceFile.write(
                folder.resolve("a.capc"),
                Workspace.empty(Catalogue.builtIn().with(List.of(dearer)), DAY)
                        .editDocuments(documents -> documents.with(DocumentSetup.ofTokens(970))));
        // 1,000 tokens at $9 a million, 150,000 times.
        assertThat(Run.capc("report", folder.resolve("a.capc"), "--text").out()).contains("$1,350 a month");
        assertThat(WorkspaceFile.read(folder.resolve("a.capc")).catalogue().require(dearer.id()))
                .isEqualTo(dearer);
    }

    @Test
    void aDamagedOrNewerFileIsExplainedAndLeftAlone() throws IOException {
        Path file = folder.resolve("a.capc");
        WorkspaceFile.write(file, random(1, 5));
        String whole = Files.readString(file);
        for (Map.Entry<String, String> bad : Map.of(
                        whole.substring(0, 900),
                        "not valid JSON",
                        whole.replaceFirst("\"version\": 2", "\"version\": 99"),
                        "newer",
                        whole.replaceFirst("\"calls\": \\d+", "\"calls\": 0"),
                        "Calls must be",
                        whole.replaceFirst("\"input\": [^,]+,", ""),
                        "input",
                        "[]",
                        "not a CAPC Workbench workspace")
                .entrySet()) {
            Files.writeString(file, bad.getKey());
            Run.capc("report", file).assertRefused("a.capc", bad.getValue());
            assertThat(Files.readString(file)).isEqualTo(bad.getKey());
        }
    }

    @Test
    void aReferencedFileIsFoundAfterTheFolderMoves() throws IOException {
        Path log = Files.writeString(
                Files.createDirectories(folder.resolve("old/logs")).resolve("a.jsonl"), "");
        FileReference saved = FileReference.to(log).savedIn(folder.resolve("old"));
        Files.move(folder.resolve("old"), folder.resolve("new"));
        assertThat(saved.find()).isEmpty();
        assertThat(saved.foundFrom(folder.resolve("new"), AppFolders.samples()).find())
                .contains(folder.resolve("new/logs/a.jsonl"));
    }

    @Test
    @Timeout(120)
    void aKillDuringASaveLeavesTheEarlierFileWholeAndTheAutosaveFree() throws Exception {
        Path file = Files.createDirectory(folder.resolve("work")).resolve("a.capc");
        WorkspaceFile.write(file, random(1, 5));
        Process saver = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dcapc.config=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Saver.class.getName(),
                        file.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String config = System.setProperty("capc.config", folder.toString());
        try {
            assertThat(saver.inputReader().readLine()).isEqualTo("autosaved");
            assertThat(Autosave.abandoned()).as("held by a live process").isEmpty();
            // A second file in the folder is the draft: the save has begun and not ended.
            while (file.getParent().toFile().list().length < 2 && saver.isAlive()) {
                Thread.onSpinWait();
            }
            saver.destroyForcibly().waitFor();
            assertThat(WorkspaceFile.read(file)).isEqualTo(random(1, 5));
            try (Autosave left = Autosave.abandoned().orElseThrow()) {
                assertThat(left.read().work().workspace()).isEqualTo(random(2, 5));
            }
        } finally {
            saver.destroyForcibly();
            System.setProperty("capc.config", config);
        }
    }

    /** Saves the same workspace over and over, padded so that each write takes a while. */
    static final class Saver {
        public static void main(String[] args) throws IOException {
            Path file = Path.of(args[0]);
            Autosave autosave = Autosave.create();
            autosave.write(new Autosave.Work(random(2, 5), null));
            byte[] padded = (" ".repeat(30_000_000) + Files.readString(file)).getBytes(StandardCharsets.UTF_8);
            System.out.println("autosaved");
            for (int i = 0; i < 200; i++) {
                UserFiles.write(file, padded);
            }
            autosave.close();
        }
    }
}
