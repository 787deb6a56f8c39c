package dev.capc.gui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.analysis.DocumentSetup;
import dev.capc.testing.Samples;
import dev.capc.testing.WindowTest;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.workspace.AppFolders;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import org.junit.jupiter.api.Test;

/** What must hold across every pane. */
class WholeWindowTest extends WindowTest {
    @Test
    void closedDocumentsAreLetGo() {
        List<WeakReference<String>> texts = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            String pane = List.of("Cost", "Text").get(i % 2);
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
        assertThat(texts.subList(0, 44)).allMatch(text -> text.get() == null);
    }

    @Test
    void everyControlHasANameThatAScreenReaderCanSay() {
        open(Samples.HANDBOOK, AppFolders.sample("assistant-prompt"));
        for (String pane : List.of("Text", "What-if", "Versions", "Traffic", "Graph", "Measure")) {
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
