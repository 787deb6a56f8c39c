package dev.capc.gui.cost;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.support.NumberFormats;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Documents;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import org.kordamp.ikonli.feather.Feather;

/** The Cost tab. Documents are its sources, and it takes any file that no other pane recognises. */
public final class CostPane implements WorkPane {
    public static final PaneId ID = new PaneId("Cost", SourceKind.DOCUMENT);

    private final Session session;
    private final CostModel model;
    private final DocumentActions actions;
    private final Runnable addQuestions;

    /** @param addQuestions goes to where questions are typed or opened */
    public CostPane(Session session, CostModel model, DocumentActions actions, Runnable addQuestions) {
        this.addQuestions = addQuestions;
        this.session = session;
        this.model = model;
        this.actions = actions;
    }

    @Override
    public PaneId id() {
        return ID;
    }

    @Override
    public Node createView() {
        return new JobView(model.sweep(), new CostView(session, model, actions, addQuestions), actions.emptyState());
    }

    @Override
    public List<Source> sources(Workspace workspace) {
        Documents documents = workspace.documents();
        return IntStream.range(0, documents.open().size())
                .mapToObj(index -> {
                    DocumentSetup setup = documents.open().get(index);
                    String detail = setup.source() == null
                            ? "Token count only"
                            : !setup.tools().past().isEmpty()
                                    ? "Tools, "
                                            + NumberFormats.count(
                                                    setup.tools().past().tasks().size(), "task")
                                    : setup.questions().isEmpty()
                                            ? "Document"
                                            : (AppFolders.isSample(setup) ? "Sample, " : "Document, ")
                                                    + NumberFormats.count(
                                                            setup.questions().size(), "question");
                    return new Source(
                            setup.name(),
                            detail,
                            setup.source() == null ? Feather.HASH : Feather.FILE_TEXT,
                            index == documents.selected(),
                            () -> actions.select(index),
                            () -> session.edit(now -> now.turnTo(open -> open.without(index))));
                })
                .toList();
    }

    @Override
    public void open(List<Path> files) {
        actions.open(files);
    }
}
