package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.graph.GraphPane;
import dev.capc.gui.measure.MeasurePane;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.text.TextPane;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.gui.versions.VersionsPane;
import dev.capc.gui.whatif.WhatIfPane;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.workspace.AppFolders;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;

/** What must hold across every pane. */
class WholeWindowTest extends WindowTest {
    @Test
    void closedDocumentsAreLetGo() {
        List<WeakReference<String>> texts = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            PaneId pane = List.of(CostPane.ID, TextPane.ID).get(i % 2);
            SourceText source = new SourceText("d" + i, Samples.awkwardText(i, 150), Syntax.PROSE);
            texts.add(new WeakReference<>(source.text()));
            act(() -> {
                session.pane().set(pane);
                session.edit(
                        workspace -> workspace.editDocuments(documents -> documents.with(DocumentSetup.of(source))));
            });
            interactNoWait(() -> session.edit(workspace -> workspace.editDocuments(documents -> documents.without(0))));
        }
        settle();
        System.gc();
        // Undo keeps the last five within reach.
        assertThat(IntStream.range(0, 44).filter(i -> texts.get(i).get() != null))
                .as("still held")
                .isEmpty();
    }

    @Test
    void tabReachesEveryControlOfEveryPane() {
        open(
                Samples.HANDBOOK,
                Samples.QUESTIONS,
                AppFolders.sample("assistant-prompt"),
                AppFolders.sample("agent-traffic.jsonl"),
                AppFolders.sample("graph/graph.json"));
        Scene scene = lookup("#open-menu").query().getScene();
        for (PaneId pane : List.of(
                CostPane.ID,
                TextPane.ID,
                WhatIfPane.ID,
                VersionsPane.ID,
                TrafficPane.ID,
                GraphPane.ID,
                MeasurePane.ID)) {
            act(() -> session.pane().set(pane));
            Set<Node> reached = new HashSet<>();
            // One lap: until the focus comes round to where it has been.
            interact(() -> {
                while (reached.add(scene.getFocusOwner())) {
                    scene.getFocusOwner()
                            .fireEvent(new KeyEvent(
                                    KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, false, false, false, false));
                }
            });
            Set<Node> controls = lookup((Node node) -> node.isFocusTraversable()
                            && !node.isDisabled()
                            && Stream.iterate(node, Objects::nonNull, Node::getParent)
                                    .allMatch(Node::isVisible))
                    .queryAll();
            assertThat(controls).as(pane.title()).hasSizeGreaterThan(25).isSubsetOf(reached);
        }
    }

    @Test
    void everyControlHasANameThatAScreenReaderCanSay() {
        open(Samples.HANDBOOK, AppFolders.sample("assistant-prompt"));
        for (PaneId pane :
                List.of(TextPane.ID, WhatIfPane.ID, VersionsPane.ID, TrafficPane.ID, GraphPane.ID, MeasurePane.ID)) {
            act(() -> session.pane().set(pane));
        }
        Set<Node> controls = lookup((Node node) ->
                        node instanceof Control && node.isFocusTraversable() && !(node instanceof ScrollPane))
                .queryAll();
        assertThat(controls)
                .hasSizeGreaterThan(80)
                .allMatch(control -> control.getAccessibleText() != null
                        || (control instanceof Labeled labelled
                                && !labelled.getText().isBlank()));
    }
}
