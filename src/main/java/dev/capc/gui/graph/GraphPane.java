package dev.capc.gui.graph;

import dev.capc.graph.GraphSetup;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.ScenarioPart;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.FileReference;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import org.kordamp.ikonli.feather.Feather;

/** The Graph tab. Its source is a graphify graph, with the repository it describes and questions about it. */
public record GraphPane(Session session) implements WorkPane {
    public static final PaneId ID = new PaneId("Graph", SourceKind.GRAPH, SourceKind.GRAPH_QUESTIONS);

    @Override
    public PaneId id() {
        return ID;
    }

    @Override
    public Set<ScenarioPart> uses() {
        return EnumSet.complementOf(EnumSet.of(ScenarioPart.ADVICE));
    }

    @Override
    public Node createView() {
        return new GraphView(session, new GraphActions(session));
    }

    @Override
    public List<Source> sources(Workspace workspace) {
        FileReference graph = workspace.graph().graph();
        int questions = workspace.graph().questions().size();
        return graph == null
                ? List.of()
                : List.of(new Source(
                        graph.name(),
                        questions == 0 ? "Code graph" : "Graph, " + NumberFormats.count(questions, "question"),
                        Feather.SHARE_2,
                        true,
                        () -> session.pane().set(ID),
                        () -> new GraphActions(session).edit(setup -> GraphSetup.NONE)));
    }

    @Override
    public void open(List<Path> files) {
        new GraphActions(session).open(files);
    }
}
