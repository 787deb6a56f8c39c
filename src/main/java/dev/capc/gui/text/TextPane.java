package dev.capc.gui.text;

import dev.capc.document.PreparedDocument;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.workspace.SourceKind;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** The Text tab: what is kept and what is dropped, and the prompt to take away. */
public record TextPane(Session session, CostModel model, DocumentActions actions) implements WorkPane {
    public static final PaneId ID = new PaneId("Text", SourceKind.DOCUMENT);

    /** Shows this pane with the cursor in its search field. */
    public static void find(Session session, Node window) {
        session.pane().set(ID);
        Optional.ofNullable(window.lookup("#search")).ifPresent(Node::requestFocus);
    }

    /** Shows this pane with the cursor where questions are typed. */
    public static void typeQuestions(Session session, Node window) {
        session.pane().set(ID);
        if (window.lookup(".text-sidebar") instanceof TextSidebar sidebar) {
            sidebar.typeQuestions();
        }
    }

    @Override
    public PaneId id() {
        return ID;
    }

    @Override
    public Node createView() {
        TextView view = new TextView(session, model, actions);
        Node noText = Ui.emptyState(
                Feather.HASH,
                "A token count has no text",
                "Open the document itself to see what is kept, and to take the shorter prompt away.",
                Ui.primary("Open documents…", actions::chooseFiles),
                Ui.button("Open the sample", actions::openSample));
        ToolsView tools = new ToolsView(session, model, actions);
        Ui.show(tools, false);
        model.onShown(ID, shown -> {
            boolean hasText = shown.analysis().subject() instanceof PreparedDocument;
            Ui.show(view, hasText && shown.tools() == null);
            Ui.show(tools, shown.tools() != null);
            Ui.show(noText, !hasText);
            Optional.ofNullable(shown.tools()).ifPresent(at -> tools.show(shown, at));
        });
        return new JobView(model.sweep(), new StackPane(view, tools, noText), actions.emptyState());
    }
}
