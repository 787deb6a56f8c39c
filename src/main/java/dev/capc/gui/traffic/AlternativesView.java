package dev.capc.gui.traffic;

import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.support.io.FileReference;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Other ways to send a log's calls: with a shorter context, with other caching, or to other models. */
final class AlternativesView extends VBox {
    private static final String CONTEXT = "Context";
    private static final String CACHING = "Caching";

    private @Nullable List<FileReference> openedFor;

    AlternativesView(Session session, TrafficModel model) {
        StackPane context = new StackPane();
        StackPane caching = new StackPane(new ChangesView(session, model));
        StackPane models = new StackPane();
        Segmented<String> switcher = Ui.id(
                "alternative-kinds",
                Segmented.ofViews(List.of(
                        Map.entry(CACHING, caching), Map.entry(CONTEXT, context), Map.entry("Models", models))));
        context.getChildren().add(new ContextView(session, model, whileShown(context)));
        models.getChildren().add(new ModelsView(session, model, whileShown(models)));
        whileShown(caching).subscribe((before, now) -> model.showWhatIf(now));
        getStyleClass().add("stack");
        getChildren().addAll(switcher, Ui.grow(new StackPane(caching, context, models)));
        model.advice.onResult(advice -> {
            switcher.offer(kind -> !kind.equals(CONTEXT) || advice.context().applies());
            if (!model.logs.get().equals(openedFor)) {
                openedFor = model.logs.get();
                switcher.choose(advice.context().applies() && !advice.replay().hasPrompts() ? CONTEXT : CACHING);
            }
        });
    }

    private ObservableValue<Boolean> whileShown(Node part) {
        BooleanProperty shown = new SimpleBooleanProperty();
        Stream.of(this, part)
                .forEach(node -> node.visibleProperty().subscribe(now -> shown.set(isVisible() && part.isVisible())));
        return shown;
    }
}
