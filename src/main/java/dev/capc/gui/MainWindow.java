package dev.capc.gui;

import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.graph.GraphPane;
import dev.capc.gui.kit.FilePicker;
import dev.capc.gui.kit.Session;
import dev.capc.gui.kit.Theme;
import dev.capc.gui.kit.Ui;
import dev.capc.gui.kit.WorkPane;
import dev.capc.gui.measure.MeasurePane;
import dev.capc.gui.scenario.ScenarioPanel;
import dev.capc.gui.text.TextPane;
import dev.capc.gui.traffic.TrafficPane;
import dev.capc.pricing.Catalogue;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.input.DragEvent;
import javafx.scene.input.Dragboard;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.kordamp.ikonli.feather.Feather;

/** The window: sources on the left, a pane in the middle, the scenario on the right. */
public final class MainWindow {
    private final Stage stage;
    private final Session session;
    private final DocumentActions documents;
    private final List<WorkPane> panes;
    private final FileRouter router;

    public MainWindow(Stage stage, FilePicker picker) {
        this.stage = stage;
        session = new Session(Workspace.empty(Catalogue.builtIn(), UserPrices.date()), picker);
        documents = new DocumentActions(session);
        CostModel cost = new CostModel(session);
        panes = List.of(
                new CostPane(session, cost, documents),
                new TextPane(session, cost, documents),
                new TrafficPane(session),
                new GraphPane(session),
                new MeasurePane(session, cost));
        router = new FileRouter(session, panes);
        Theme.follow(session);
        PaneTabs tabs = new PaneTabs(session, panes);
        Button theme = Ui.iconButton(
                "Switch between light and dark",
                Feather.MOON,
                () -> session.dark().set(!session.dark().get()));
        BorderPane frame = new BorderPane(
                tabs.content(),
                Ui.row("top-bar", tabs.bar(), Ui.spacer(), theme),
                Ui.styled(Ui.scroll(new ScenarioPanel(session)), "side right"),
                null,
                new SourcesSidebar(session, panes));
        StackPane root = new StackPane(frame, new NoticeArea(session));
        root.setOnDragOver(event -> event.acceptTransferModes(TransferMode.COPY));
        root.setOnDragDropped(this::dropped);
        stage.setScene(new Scene(root, 1280, 720));
        Theme.dress(root, session);
    }

    public Session session() {
        return session;
    }

    public void show() {
        stage.show();
    }

    public void start(List<Path> files) {
        if (files.isEmpty()) {
            documents.openSample();
        } else {
            router.open(files);
        }
    }

    private void dropped(DragEvent event) {
        Dragboard board = event.getDragboard();
        if (board.hasFiles()) {
            router.open(board.getFiles().stream().map(File::toPath).toList());
        } else if (board.hasString()) {
            documents.addText(board.getString());
        }
        event.setDropCompleted(board.hasFiles() || board.hasString());
    }
}
