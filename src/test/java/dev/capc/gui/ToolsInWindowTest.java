package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.conversation.ToolDefinition;
import dev.capc.cost.Traffic;
import dev.capc.gui.text.TextPane;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.MadeUpTools;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.tools.ToolSetup;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import javafx.geometry.Bounds;
import org.junit.jupiter.api.Test;

class ToolsInWindowTest extends WindowTest {
    private ToolSetup tools() {
        return session.workspace().documents().current().orElseThrow().tools();
    }

    @Test
    void aCatalogueProposesFiveRoundsAndItsSliderMovesTools() {
        open(MadeUpTools.write(folder, 300), MadeUpTools.tasks(folder, 20));
        assertThat(session.workspace().scenario().traffic().rounds()).isEqualTo(5);
        assertThat(textOf("#recommendation")).contains("Defer", "task success has not been measured");
        assertThat(textOf("#selection")).startsWith("Showing the advice");
        assertThat(chart("#tool-frontier-chart").x().label()).startsWith("Extra calls a task");

        press("#all-loaded");
        assertThat(textOf("#selection")).isEqualTo("Exploring all tools loaded");
        Bounds slider = lookup(".ratio-slider").query().getBoundsInParent();
        press("#deferred");
        assertThat(lookup(".ratio-slider").query().getBoundsInParent()).isEqualTo(slider);
        assertThat(textOf("#selection")).startsWith("Showing the advice");
        press("#shortened");
        assertThat(isShown("#capcLookup")).isTrue();
        press("Back to the advice");
        assertThat(isShown("#deferred")).isTrue();

        open(Samples.HANDBOOK);
        assertThat(session.workspace().scenario().traffic()).isEqualTo(Traffic.DEFAULT);
    }

    @Test
    void aPinnedToolIsLoadedInWhatIsTakenAndSurvivesSaving() {
        open(MadeUpTools.write(folder, 300), MadeUpTools.tasks(folder, 20));
        press("Tools");
        enter("#tool-search", MadeUpTools.word(250));
        press(MadeUpTools.name(250));
        choose("#pin-tools", "Keep loaded");
        assertThat(isShown("Loaded, pinned")).isTrue();

        Path request = folder.resolve("request.json");
        willPick(request);
        choose("#take-advice", "Save Anthropic request…");
        assertThat(ToolDefinition.listIn(Json.parse("request", UserFiles.text(request))).stream()
                        .filter(tool -> !tool.deferred())
                        .map(ToolDefinition::name))
                .contains(MadeUpTools.name(250))
                .hasSizeLessThan(30);
        willPick(folder.resolve("kit"));
        choose("#take-advice", "Save the kit, for Python and JavaScript…");
        assertThat(folder.resolve("kit/tools.json")).exists();

        Path saved = folder.resolve("work.capc");
        WorkspaceFile.write(saved, session.workspace());
        assertThat(WorkspaceFile.read(saved).documents().current().orElseThrow().tools())
                .isEqualTo(tools())
                .isNotEqualTo(ToolSetup.NONE);
    }

    @Test
    void severalCataloguesOpenAsOneTableInTheTextPane() {
        open(MadeUpTools.write(folder, 100), AppFolders.sample("support-tools.json"));
        assertThat(session.workspace().documents().open()).hasSize(1);
        act(() -> session.pane().set(TextPane.ID));
        assertThat(isShown("#tool-tree")).isTrue();
        assertThat(isShown("support")).as("a server named for its file").isTrue();
    }
}
