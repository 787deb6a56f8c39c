package dev.capc.gui.text;

import dev.capc.document.RankedPrompt;
import dev.capc.document.review.TidySummary;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.passage.Passages;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.pricing.Model;
import dev.capc.report.chart.Ink;
import dev.capc.support.NumberFormats;
import dev.capc.text.segment.Document;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;

/** The tidied prompt, as it would be sent, and the lines that tidying takes out. */
final class TidiedView extends VBox {
    private static final int MOST_LINES = 3;
    private static final PassageView.Look PLAIN = new PassageView.Look("", Ink.GRID);

    private final PassageView view;
    private final Label removed = Ui.id("tidied-away", Ui.wrapped("", "muted small"));
    private final Job<Request, Tidied> job;

    private record Request(RankedPrompt prompt, Model model) {}

    record Tidied(Passages passages, String summary, List<String> furniture) {}

    TidiedView(Session session) {
        view = Ui.id("tidied-text", new PassageView(session, "The tidied prompt"));
        job = new Job<>(
                session.tasks(),
                "Tidying",
                (request, progress) -> new Tidied(
                        new Passages(Document.of(request.prompt.tidiedSource()), Map.of()),
                        TidySummary.of(request.prompt, request.model),
                        request.prompt.tidiedAway()));
        job.onResult(tidied -> {
            view.show(tidied.passages, segment -> PLAIN);
            removed.setText(
                    tidied.furniture.isEmpty()
                            ? "No line is left out. Tidying also takes out padding and the indentation of JSON, where there is any."
                            : "Left out: "
                                    + tidied.furniture.stream()
                                            .limit(MOST_LINES)
                                            .map(line -> NumberFormats.excerpt(line, 140))
                                            .collect(Collectors.joining(" · "))
                                    + (tidied.furniture.size() > MOST_LINES ? " · and more; point here for all" : ""));
            removed.setTooltip(
                    tidied.furniture.isEmpty()
                            ? null
                            : new Tooltip(tidied.furniture.stream()
                                    .map(line -> NumberFormats.excerpt(line, 140))
                                    .collect(Collectors.joining("\n"))));
        });
        getStyleClass().add("stack");
        getChildren().addAll(Ui.grow(view), removed);
    }

    PassageView view() {
        return view;
    }

    void onResult(Consumer<Tidied> listener) {
        job.onResult(listener);
    }

    /** Lets go of the document, which may be closed while this is hidden. */
    void clear() {
        job.request(null);
        view.clear();
    }

    /** Empty while it is being worked out. */
    Optional<Tidied> of(MarkedText marked) {
        job.request(new Request(
                marked.document().prompt(), marked.shown().analysis().scenario().model()));
        return job.busy().get() ? Optional.empty() : job.result();
    }
}
