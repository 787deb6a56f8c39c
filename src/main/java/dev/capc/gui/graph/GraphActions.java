package dev.capc.gui.graph;

import dev.capc.graph.GraphSetup;
import dev.capc.graph.read.GraphFile;
import dev.capc.graph.read.GraphQuestion;
import dev.capc.graph.read.GraphQuestionFile;
import dev.capc.gui.state.Session;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.workspace.AppFolders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.application.Platform;

/** Opens graphs, source folders and questions. Each is read first, so a bad file leaves the workspace as it was. */
record GraphActions(Session session) {
    void edit(UnaryOperator<GraphSetup> change) {
        session.edit(workspace -> workspace.editGraph(change));
    }

    void adjust(String control, UnaryOperator<GraphSetup> change) {
        session.adjust("graph " + control, workspace -> workspace.editGraph(change));
    }

    void slide(double ratio) {
        adjust("ratio", setup -> setup.withRatio(ratio));
    }

    void chooseGraph() {
        session.picker().open("Open graphify's graph.json").ifPresent(file -> open(List.of(file)));
    }

    void chooseSource() {
        session.picker()
                .folder("Choose the repository that the graph describes")
                .ifPresent(folder -> edit(setup -> setup.withSource(folder)));
    }

    void chooseQuestions() {
        session.picker()
                .open("Open questions with their expected source paths")
                .ifPresent(file -> apply(progress -> questions(file)));
    }

    /** Points out a graph that has moved, and keeps every choice about it. */
    void locate() {
        session.picker()
                .open("Locate the graph")
                .ifPresent(file -> apply(progress -> {
                    GraphFile.read(file, progress);
                    return setup -> setup.withGraph(file);
                }));
    }

    void openSample() {
        apply(progress -> {
            GraphSetup sample = GraphSetup.sample(AppFolders.sample("graph"));
            return setup -> sample;
        });
    }

    void open(List<Path> files) {
        apply(progress -> {
            Map<Boolean, List<Path>> areQuestions =
                    files.stream().collect(Collectors.partitioningBy(GraphQuestionFile::recognises));
            List<Path> graphs = areQuestions.getOrDefault(false, List.of());
            if (graphs.size() > 1) {
                throw new InputException("Open one graph at a time.");
            }
            Optional<GraphSetup> opened = graphs.stream().findFirst().map(file -> graph(file, progress));
            UnaryOperator<GraphSetup> asked = areQuestions.getOrDefault(true, List.of()).stream()
                    .findFirst()
                    .map(this::questions)
                    .orElse(setup -> setup);
            return setup -> asked.apply(opened.orElse(setup));
        });
    }

    /** A repository that is opened as a folder is also the place to read source. */
    private static GraphSetup graph(Path opened, Progress progress) {
        Optional<Path> inside = GraphFile.inRepository(opened);
        GraphFile.read(inside.orElse(opened), progress);
        return inside.map(file -> GraphSetup.of(file).withSource(opened)).orElseGet(() -> GraphSetup.of(opened));
    }

    private UnaryOperator<GraphSetup> questions(Path file) {
        List<GraphQuestion> questions = GraphQuestionFile.read(
                file, note -> Platform.runLater(() -> session.notices().info(note)));
        return setup -> setup.withQuestions(questions);
    }

    private void apply(Function<Progress, UnaryOperator<GraphSetup>> read) {
        session.tasks().run("Opening", read, change -> {
            if (change.apply(session.workspace().graph()).graph() == null) {
                session.notices().problem("These questions are about a code graph. Open the graph first.");
            } else {
                edit(change);
                session.pane().set(GraphPane.ID);
            }
        });
    }
}
