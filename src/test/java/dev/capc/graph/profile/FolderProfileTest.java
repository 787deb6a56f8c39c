package dev.capc.graph.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.graph.read.GraphFile;
import dev.capc.support.Progress;
import dev.capc.testing.GraphBuilder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderProfileTest {
    @TempDir
    Path folder;

    private FolderProfile profile(GraphBuilder graph, FolderRule... rules) {
        return new FolderProfile(
                GraphFile.read(graph.write(folder.resolve("graph.json")), Progress.NONE), List.of(rules));
    }

    @Test
    void keepsTheDensestFoldersUpToEightyPercentOfWhatIsNotNoise() {
        FolderProfile profile = profile(new GraphBuilder()
                .nodes(5, "api/a.py")
                .nodes(3, "web/b.ts")
                .nodes(2, "tools/c.py")
                .nodes(30, "api/Tests/t.py")
                .nodes(9, "web/node_modules/x/i.js")
                .nodes(1, "web/b.test.ts"));
        assertThat(profile.paths(FolderUse.KEEP)).containsExactly("api", "web");
        assertThat(profile.paths(FolderUse.SEARCH)).containsExactly("tools");
        assertThat(profile.paths(FolderUse.DROP)).containsExactly("api/Tests", "web/node_modules", "(test files)");
    }

    @Test
    void dropsTranslationsOnlyWhereLanguagesCoexist() {
        FolderProfile profile = profile(new GraphBuilder()
                .nodes(5, "app/a.py")
                .nodes(1, "docs/en/a.md")
                .nodes(1, "docs/de/a.md")
                .nodes(1, "docs/zh-hant/a.md")
                .nodes(1, "sdk/docs/it/a.md"));
        assertThat(profile.paths(FolderUse.DROP, Folder.Kind.TRANSLATION)).containsExactly("docs/de", "docs/zh-hant");
        assertThat(profile.paths(FolderUse.KEEP)).containsExactly("app", "docs/en", "sdk/docs/it");
    }

    @Test
    void theFoldersAboveACheckoutAreNotNoise() {
        FolderProfile profile = profile(
                new GraphBuilder().nodes(5, "C:\\build\\shop\\app\\a.py").nodes(5, "C:\\build\\shop\\tests\\t.py"));
        assertThat(profile.paths(FolderUse.KEEP)).containsExactly("C:/build/shop/app");
        assertThat(profile.paths(FolderUse.DROP)).containsExactly("C:/build/shop/tests");
    }

    @Test
    void aReadmeDoesNotMakeADeepTreeOneFolder() {
        FolderProfile profile = profile(new GraphBuilder()
                .nodes(1, "README.md")
                .nodes(9, "src/main/java/shop/pay/A.java")
                .nodes(1, "src/main/java/shop/mail/B.java"));
        assertThat(profile.paths(FolderUse.KEEP)).containsExactly("src/main/java/shop/pay", "*");
    }

    @Test
    void theUserHasTheLastWord() {
        FolderProfile profile = profile(
                new GraphBuilder().nodes(5, "app/a.py").nodes(2, "tests/t.py"),
                new FolderRule("tests/", FolderUse.KEEP),
                new FolderRule("app", FolderUse.DROP));
        assertThat(profile.paths(FolderUse.KEEP)).containsExactly("tests");
        assertThat(profile.folders().get(1).explanation()).contains("Your choice", "Drop", "Tests");
    }
}
