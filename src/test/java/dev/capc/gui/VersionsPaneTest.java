package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.gui.chart.ChartView;
import dev.capc.testing.WindowTest;
import dev.capc.versions.history.Edit;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class VersionsPaneTest extends WindowTest {
    @Test
    void loadColourChangeAThresholdAndExport() throws IOException {
        press("Versions");
        press("Open the sample");
        assertThat(textOf("#versions-advice")).startsWith("Move 5 changing parts");
        assertThat(lookup(".passage.dynamic").queryAllAs(Text.class))
                .anyMatch(text -> text.getText().startsWith("The current time is"));
        assertThat(textOf("#quasi-share")).doesNotContain(" 0%");

        enter("#epsilon-quasi", "0.1");
        // The notice changes in 3 of 25 versions, which is now over the limit.
        assertThat(textOf("#quasi-share")).contains(" 0%");

        press("Plan");
        press("Reordered");
        assertThat(lookup("#moves").queryListView().getItems()).hasSize(6);
        press("#moves .check-box");
        willPick(folder.resolve("template.md"));
        choose("#export-plan", "Save template…");
        assertThat(Files.readString(folder.resolve("template.md")))
                .contains("The current time is {{time}}", "[BALANCE] = {{balance}}");
    }

    @Test
    void aCellOfTheHeatMapLeadsToItsSegment() {
        open(AppFolders.sample("assistant-prompt"));
        press("Changes");
        ChartView map = lookup("#heat-map").query();
        clickOn(map.localToScreen(
                map.locate(point -> point.key() instanceof Edit edit && edit.version() == 6 && edit.index() < 3)
                        .orElseThrow()));
        settle();
        assertThat(textOf("#version-name")).startsWith("Version 7 of 25");
        assertThat(textOf("#segment-detail .stat-value")).isEqualTo("DYNAMIC, μ = 0.96");
        assertThat(lookup(".word.added").queryText().getText()).startsWith("2026-");
    }

    @Test
    void withTooFewVersionsItSaysWhatIsNeeded() throws IOException {
        Path versions = Files.createDirectory(folder.resolve("two"));
        Files.writeString(versions.resolve("v1.md"), "One.");
        Files.writeString(versions.resolve("v2.md"), "Two.");
        open(versions);
        assertThat(textOf("#too-few")).contains("2 versions", "at least 3");
    }
}
