package dev.capc.gui.graph;

import dev.capc.graph.GraphFile;
import dev.capc.graph.GraphQuestionFile;
import dev.capc.graph.GraphSetup;
import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.WorkPane;
import dev.capc.text.Figures;
import dev.capc.text.FileReference;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import org.kordamp.ikonli.feather.Feather;

/** The Graph tab. Its source is a graphify graph, with the repository it describes and questions about it. */
public record GraphPane(Session session) implements WorkPane {
    static final String TITLE = "Graph";

    @Override
    public String title() {
        return TITLE;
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
                        questions == 0 ? "Code graph" : "Graph, " + Figures.count(questions, "question"),
                        Feather.SHARE_2,
                        true,
                        () -> session.pane().set(TITLE),
                        () -> new GraphActions(session).edit(setup -> GraphSetup.NONE)));
    }

    @Override
    public List<Opener> openers() {
        return List.of(new Opener("A graphify graph…", new GraphActions(session)::chooseGraph));
    }

    @Override
    public boolean recognises(Path file) {
        return GraphFile.recognises(file)
                || GraphFile.inRepository(file).isPresent()
                || GraphQuestionFile.recognises(file);
    }

    @Override
    public void open(List<Path> files) {
        new GraphActions(session).open(files);
    }
}
