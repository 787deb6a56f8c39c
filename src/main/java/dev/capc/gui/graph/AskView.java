package dev.capc.gui.graph;

import dev.capc.graph.search.GraphAnswer;
import dev.capc.graph.search.GraphHit;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.graph.GraphSection;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Layer 2: a question, the nodes that match it with their source, and the whole request. */
final class AskView extends VBox {
    private final ListView<GraphHit> hits =
            Ui.id("graph-hits", Ui.named(Ui.styled(new ListView<>(), "graph-hits"), "Matching nodes"));
    private final Label summary = Ui.id("graph-request-summary", Ui.wrapped("", "muted"));
    private final LinesCard source;
    private final LinesCard request;

    AskView(Session session, GraphActions actions, GraphJobs jobs) {
        Job<?, GraphAnswer> job = jobs.answer();
        Job<?, ?> embedding = jobs.embedding();
        TextField question = Ui.id("graph-query", Ui.named(new TextField(), "Question about the code"));
        question.setPromptText("Ask about the code");
        question.textProperty().subscribe((before, text) -> actions.adjust("query", setup -> setup.withQuery(text)));
        source = Ui.id("graph-excerpt", new LinesCard(session, "source.txt"));
        request = Ui.id("graph-request", new LinesCard(session, "request.txt"));

        hits.setCellFactory(list -> new HitCell());
        hits.setPlaceholder(Ui.wrapped("No node matches.", "empty-text"));
        hits.getSelectionModel().selectedItemProperty().subscribe(this::showSource);
        HBox found = Ui.row("", Ui.width(230, Ui.styled(new VBox(Ui.grow(hits)), "card graph-card")), Ui.grow(source));
        Segmented<String> views =
                Segmented.ofViews(List.of(Map.entry("Nodes", found), Map.entry("Whole request", request)));
        Button example = Ui.button(
                "Try one of the questions",
                () -> actions.edit(
                        setup -> setup.withQuery(setup.questions().get(0).question())));
        Node empty = Ui.emptyState(
                Feather.SEARCH,
                "Type a question",
                "The search model runs on this computer. It reads every node once, which takes some minutes for a large graph. Until then, nodes are matched by their words.",
                example);
        Button resume = Ui.styled(Ui.button("Resume embedding", embedding::restart), "small");
        embedding.problem().subscribe(problem -> Ui.show(resume, !problem.isEmpty()));
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        Ui.row("", Ui.grow(question), views),
                        Ui.grow(new JobView(
                                job,
                                Ui.column(
                                        "",
                                        Ui.row("", Ui.grow(summary), resume),
                                        Ui.grow(new StackPane(found, request))),
                                empty)));
        session.watch(workspace -> {
            Ui.show(example, !workspace.graph().questions().isEmpty());
            if (!question.getText().equals(workspace.graph().query())) {
                question.setText(workspace.graph().query());
            }
        });
        job.onResult(this::show);
    }

    private void show(GraphAnswer answer) {
        summary.setText(GraphSection.summary(answer));
        if (!answer.hits().equals(hits.getItems())) {
            hits.getItems().setAll(answer.hits());
            hits.getSelectionModel().selectFirst();
        }
        String readable = GraphSection.readableRequest(answer);
        request.show("The whole request, as the model reads it", readable, readable);
    }

    private void showSource(@Nullable GraphHit hit) {
        if (hit == null) {
            source.show("", "", "");
        } else {
            source.show(
                    hit.place(),
                    hit.excerpt().isEmpty() ? "No source was found for this node." : hit.numbered(),
                    hit.excerpt());
        }
    }

    private static final class HitCell extends ListCell<GraphHit> {
        private final Label name = Ui.label("", "strong");
        private final Label place = Ui.label("", "muted small");
        private final VBox lines = new VBox(name, place);

        HitCell() {
            place.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(@Nullable GraphHit hit, boolean empty) {
            super.updateItem(hit, empty);
            setGraphic(hit == null ? null : lines);
            if (hit != null) {
                name.setText(hit.node().label());
                place.setText(hit.place());
                setAccessibleText(hit.node().label() + ", " + hit.place());
            }
        }
    }
}
