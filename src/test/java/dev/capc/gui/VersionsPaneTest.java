package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.gui.chart.ChartView;
import dev.capc.testing.WindowTest;
import dev.capc.versions.history.Edit;
import dev.capc.workspace.AppFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class VersionsPaneTest extends WindowTest {
    @Test
    void loadColourChangeAThresholdAndExport() throws IOException {
        press("Versions");
        press("Open the sample");
        assertThat(problems()).isEmpty();
        assertThat(session.workspace().versions().versions()).isNotEmpty();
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
        assertThat(textOf("#verdict")).isEqualTo("DYNAMIC, μ = 0.96");
        assertThat(lookup(".word.added").queryText().getText()).startsWith("2026-");
    }

    @Test
    void theFirstStartShowsTheSamplesDearestChangeOneClickAway() {
        act(() -> window.start(List.of()));
        press("Versions");
        assertThat(textOf("#change-place")).startsWith("Costliest change");
        assertThat(textOf("#reason")).isEqualTo("It changed in 24 of 25 versions. That share, μ, is over 30%.");
        assertThat(isShown("#epsilon-quasi")).isFalse();
        assertThat(textOf("#versions-pace")).contains("edited daily");
        assertThat(lookup("#edits-per-day").queryTextInputControl().getText()).isEmpty();
        press("#next-change");
        assertThat(textOf("#change-place")).startsWith("Change 2 of");
        press("#previous-change");
        assertThat(textOf("#change-place")).startsWith("Costliest change");
    }

    @Test
    void aNewSentenceIsTooNewToJudgeAndPaperModeSaysWhyItDiffers() throws IOException {
        Path versions = Files.createDirectory(folder.resolve("notes"));
        String body = "Ships leave at dawn.\n\nCranes lift the boxes.\n\nTrucks wait at the gate.\n";
        for (int i = 1; i <= 3; i++) {
            Files.writeString(
                    versions.resolve("v" + i + ".md"), (i == 3 ? "Wear a helmet on the quay.\n\n" : "") + body);
        }
        open(versions);
        assertThat(textOf("#verdict")).isEqualTo("DYNAMIC: too new to judge");
        press("Paper mode");
        assertThat(textOf("#paper-note"))
                .startsWith("Paper mode calls 100% of this version DYNAMIC")
                .contains("by their position");
    }

    @Test
    void variantsMarkOnlyWhereTheyDiffer() throws IOException {
        Path versions = Files.createDirectory(folder.resolve("notes"));
        List<String> ports = List.of("Leith", "Hull", "Dover");
        for (String port : ports) {
            Files.writeString(
                    versions.resolve(ports.indexOf(port) + ".md"),
                    "Ships leave at dawn.\n\nThe ferry that we run today sails from " + port + " as usual.\n");
        }
        open(versions);
        assertThat(lookup(".variant .added").queryAllAs(Text.class))
                .map(Text::getText)
                .containsExactlyInAnyOrder("Leith", "Hull");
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
