package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.DocumentSetup;
import dev.capc.pricing.Catalogue;
import dev.capc.quality.Question;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.io.Json;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.versions.Version;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Autosave;
import dev.capc.workspace.SavedFile;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Ways in which saving, exporting or recovering could lose work. */
class SavingTest extends WindowTest {
    @Test
    void typedQuestionsAreSavedWhetherAnsweredOrNot() {
        open(Samples.HANDBOOK);
        press("Text");
        press("#type-questions");
        enter("#typed-questions", "How long may a driver work?\tten and a half hours\nWho pays customs?");
        press("#add-question");
        willPick(folder.resolve("questions.jsonl"));
        choose("#question-files", "Save the questions…");
        assertThat(QuestionFile.read(folder.resolve("questions.jsonl")))
                .containsExactly(
                        new Question("How long may a driver work?", List.of("ten and a half hours"), List.of()));
        willPick(folder.resolve("typed.capc"));
        menu("Save workspace");
        menu("New workspace");
        open(folder.resolve("typed.capc"));
        assertThat(lookup("#typed-questions").queryTextInputControl().getText()).isEqualTo("Who pays customs?");
    }

    private Workspace withTokens(int tokens) {
        return Workspace.empty(Catalogue.builtIn(), UserPrices.date())
                .editDocuments(documents -> documents.with(DocumentSetup.ofTokens(tokens)));
    }

    private static int tokensIn(Path file) {
        return WorkspaceFile.read(file).documents().current().orElseThrow().tokens();
    }

    private Path saved(int tokens) {
        Path file = folder.resolve("work.capc");
        WorkspaceFile.write(file, withTokens(tokens));
        return file;
    }

    private File[] autosaves() {
        return Objects.requireNonNullElse(
                AppFolders.config().toFile().listFiles((parent, name) -> name.endsWith(".autosave")), new File[0]);
    }

    /** Versions are not analysed while their pane is hidden, so these only make a save slow. */
    private void addBulk() {
        session.edit(workspace -> workspace.editVersions(setup ->
                setup.opening("bulk", List.of(new Version("v1", "word ".repeat(6_000_000), true)))));
    }

    @Test
    void anExportDoesNotReplaceAnOpenDocument() throws IOException {
        Path document = Files.writeString(folder.resolve("doc.md"), "A refund takes five days.");
        open(document);
        willPick(Files.createSymbolicLink(folder.resolve("link.html"), document));
        menu("Export report…");
        assertThat(document).hasContent("A refund takes five days.");
        assertThat(problems()).singleElement().asString().contains("link.html", "overwritten");
    }

    @Test
    void recoveredWorkSaysItsAgeAndDoesNotReplaceNewerWorkUnasked() {
        Path file = saved(1000);
        try (Autosave autosave = Autosave.create()) {
            autosave.write(new Autosave.Work(withTokens(777), SavedFile.asItIs(file)));
        }
        autosaves()[0].setLastModified(System.currentTimeMillis() - 3 * 3_600_000);
        saved(2000);
        act(() -> window.start(List.of()));
        waitUntil(() -> withTokens(777).equals(session.workspace()));
        assertThat(problems()).singleElement().asString().contains("3 h", "work.capc may hold newer work");
        menu("Save workspace");
        press("Cancel");
        assertThat(tokensIn(file)).isEqualTo(2000);
    }

    @Test
    void aSaveAsksWhenAnotherWindowHasChangedTheFile() {
        Path file = saved(1000);
        open(file);
        openTokens(3000);
        saved(2000);
        menu("Save workspace");
        assertThat(tokensIn(file)).isEqualTo(2000);
        press("Replace it");
        settle();
        assertThat(tokensIn(file)).isEqualTo(3000);
        openTokens(4000);
        menu("Save workspace");
        assertThat(tokensIn(file)).isEqualTo(4000);
    }

    @Test
    void aSlowSaveDoesNotLandAfterALaterOne() {
        Path file = saved(1000);
        open(file);
        act(() -> {
            addBulk();
            fireMenu("Save workspace");
            session.undo();
            fireMenu("Save workspace");
        });
        assertThat(WorkspaceFile.read(file).versions().versions()).isEmpty();
    }

    @Test
    void aSlowSaveDoesNotNameTheNewWorkspace() {
        Path file = saved(1000);
        open(file);
        act(() -> {
            addBulk();
            fireMenu("Save workspace");
            session.undo();
            fireMenu("Save workspace");
            fireMenu("New workspace");
        });
        openTokens(5);
        willPick(folder.resolve("other.capc"));
        menu("Save workspace");
        assertThat(tokensIn(file)).isEqualTo(1000);
        assertThat(tokensIn(folder.resolve("other.capc"))).isEqualTo(5);
    }

    @Test
    void anEditIsAutosavedUntilItIsSaved() throws IOException {
        openTokens(4321);
        waitUntil(() -> autosaves().length == 1);
        assertThat(Json.parse("autosave", Files.readString(autosaves()[0].toPath()))
                        .at("/workspace/documents/open/0/tokens")
                        .asInt())
                .isEqualTo(4321);
        willPick(folder.resolve("kept.capc"));
        menu("Save workspace");
        waitUntil(() -> autosaves().length == 0);
    }
}
