package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.whatif.WhatIfPane;
import dev.capc.support.io.FileReference;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** The frame round the panes: opening, folding, shortcuts and the start. */
class ShellTest extends WindowTest {
    @Test
    void oneOpenSendsEachFileToItsPane() {
        willPick(
                Samples.HANDBOOK,
                Samples.QUESTIONS,
                AppFolders.sample("agent-traffic.jsonl"),
                AppFolders.sample("graph/graph.json"));
        press("#open-menu");
        Workspace opened = session.workspace();
        assertThat(opened.documents().current().orElseThrow().questions()).isNotEmpty();
        assertThat(opened.traffic().logs()).hasSize(1);
        assertThat(opened.graph().graph()).isNotNull();
    }

    @Test
    void aSecondLogJoinsTheFirstButNotTheSample() throws IOException {
        Path sample = AppFolders.sample("agent-traffic.jsonl");
        open(sample);
        open(Files.copy(sample, folder.resolve("monday.jsonl")));
        open(Files.copy(sample, folder.resolve("tuesday.jsonl")));
        assertThat(session.workspace().traffic().logs())
                .map(FileReference::name)
                .containsExactly("monday.jsonl", "tuesday.jsonl");
    }

    @Test
    void aNarrowWindowShowsOneSidePanelAtATime() {
        resize(1024, 700);
        assertThat(Stream.of("#open-menu", "#model").map(this::isShown)).containsExactly(false, true);
        // No more pixels than before, since the headless painter keeps its buffer.
        resize(1280, 550);
        assertThat(Stream.of("#open-menu", "#model").map(this::isShown)).containsExactly(true, true);
        resize(1024, 550);
        press("#unfold-sources");
        assertThat(Stream.of("#open-menu", "#model").map(this::isShown)).containsExactly(true, false);
    }

    @Test
    void aShortcutDoesNotOpenTheListOfModels() {
        openTokens(12_191);
        act(() -> lookup("#model").query().requestFocus());
        push(KeyCode.SHORTCUT, KeyCode.DIGIT3);
        settle();
        assertThat(session.pane().get()).isEqualTo(WhatIfPane.ID);
        assertThat(lookup("#model").queryComboBox().isShowing()).isFalse();
    }

    @Test
    void aStartOffersTheLastWorkspace() {
        openTokens(12_191);
        willPick(folder.resolve("last.capc"));
        menu("Save workspace");
        act(() -> window.start(List.of()));
        waitUntil(() -> isShown("You last worked on last.capc."));
        press("Open it");
        assertThat(session.workspace().documents().open())
                .map(DocumentSetup::tokens)
                .containsExactly(12_191);
    }
}
