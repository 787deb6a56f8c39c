package dev.capc.gui.text;

import dev.capc.compress.Marks;
import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.review.Stretch;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.passage.PassageView;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.workspace.Documents;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** What the parts of the Text pane share: the text on show, its selection, and the way to change the document. */
final class TextModel {
    private final Session session;
    private final Job<MarkedText.Request, MarkedText> job;
    private final PassageView view;
    private final BooleanProperty tidied = new SimpleBooleanProperty();

    TextModel(Session session) {
        this.session = session;
        job = new Job<>(session.tasks(), "Marking the text", (request, progress) -> MarkedText.of(request));
        view = Ui.id(
                "document-text",
                new PassageView(
                        session,
                        "The document. Arrow keys select a passage, and with Shift several; P pins and D drops"));
        job.onResult(marked -> view.show(marked.outline().passages(), marked::look));
    }

    Session session() {
        return session;
    }

    PassageView view() {
        return view;
    }

    /** Whether the tidied prompt stands in place of the document. */
    BooleanProperty tidied() {
        return tidied;
    }

    void follow(CostModel.Shown shown, String query) {
        if (shown.analysis().subject() instanceof PreparedDocument document) {
            job.follow(new MarkedText.Request(
                    shown,
                    document,
                    query,
                    marked().map(MarkedText::outline)
                            .filter(before -> before.passages().document().equals(document.document()))
                            .orElse(null)));
        } else {
            job.request(null);
        }
    }

    Optional<MarkedText> marked() {
        return job.result();
    }

    void onMarked(Consumer<MarkedText> listener) {
        job.onResult(listener);
    }

    /** Empty when nothing that could be marked is selected. */
    Optional<Stretch> selection() {
        return marked().filter(marked -> !tidied.get()
                        && view.selectionFirst() >= 0
                        && view.selectionLast() < marked.document().document().size())
                .map(marked -> marked.stretch(view.selectionFirst(), view.selectionLast() + 1))
                .filter(Stretch::canBeMarked);
    }

    /** Calls back when the selection, or the text under it, has changed. */
    void onSelection(Runnable listener) {
        view.onSelection(listener);
        tidied.subscribe(listener);
        onMarked(marked -> listener.run());
    }

    void reveal(int first, int last) {
        tidied.set(false);
        view.reveal(first, last);
    }

    /** Offsets hold only for the text on show, so nothing is changed while another is on its way. */
    void edit(UnaryOperator<DocumentSetup> change) {
        edit(change, UnaryOperator.identity());
    }

    /** @param also a further change, in the same step of undo */
    void edit(UnaryOperator<DocumentSetup> change, UnaryOperator<Documents> also) {
        marked().map(marked -> marked.document().setup().source())
                .filter(shown -> session.workspace()
                        .documents()
                        .current()
                        .map(DocumentSetup::source)
                        .equals(Optional.of(shown)))
                .ifPresent(shown -> session.edit(
                        workspace -> workspace.editDocuments(documents -> also.apply(documents.editCurrent(change)))));
    }

    void pin(List<Integer> segments) {
        marked().map(marked -> segments.stream()
                        .map(marked.document().document().segments()::get)
                        .toList())
                .ifPresent(pinned -> edit(setup -> setup.withMarks(setup.marks().with(pinned, Marks.Mark.PINNED))));
    }
}
