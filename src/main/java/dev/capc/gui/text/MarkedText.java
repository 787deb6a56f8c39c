package dev.capc.gui.text;

import dev.capc.compress.Marks;
import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.document.review.PromptPreview;
import dev.capc.document.review.QuestionFate;
import dev.capc.document.review.Stretch;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.passage.PassageView;
import dev.capc.report.chart.Ink;
import dev.capc.text.segment.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the Text pane shows for one position of the slider. It is worked out off the FX thread. */
record MarkedText(Request request, Outline outline, PromptPreview preview, List<QuestionFate> questions) {
    private static final PassageView.Look KEPT = new PassageView.Look("kept", Ink.GREEN);
    private static final PassageView.Look DROPPED = new PassageView.Look("dropped", Ink.GRID);
    private static final PassageView.Look PINNED = new PassageView.Look("pinned", Ink.BLUE);
    private static final PassageView.Look EXCLUDED = new PassageView.Look("dropped excluded", Ink.ORANGE);
    private static final PassageView.Look LOOKED_UP = new PassageView.Look("looked-up", Ink.PURPLE);

    /** @param query empty when none is being tried */
    record Request(
            CostModel.Shown shown,
            PreparedDocument document,
            String query,
            @Nullable Outline before) {}

    static MarkedText of(Request request) {
        Scenario scenario = request.shown.analysis().scenario();
        Strategy strategy = request.shown.strategy();
        double ratio = request.shown.point().ratio();
        return new MarkedText(
                request,
                Outline.of(request.document, request.before),
                PromptPreview.of(request.document, scenario, strategy, ratio, request.query),
                QuestionFate.of(request.document, strategy, scenario, ratio));
    }

    PreparedDocument document() {
        return request.document;
    }

    CostModel.Shown shown() {
        return request.shown;
    }

    Stretch stretch(int first, int end) {
        return new Stretch(document().document(), first, end);
    }

    PassageView.Look look(int segment) {
        Marks.Mark mark = document().compressor().mark(segment);
        if (preview.keeps().test(segment)) {
            return mark == Marks.Mark.PINNED && document().document().kind(segment) != Segment.Kind.STRUCTURE
                    ? PINNED
                    : KEPT;
        }
        return preview.lookedUp().contains(segment) ? LOOKED_UP : mark == Marks.Mark.DROPPED ? EXCLUDED : DROPPED;
    }

    PromptMenu.Choice choice(boolean tidied) {
        return new PromptMenu.Choice(
                document(),
                shown().analysis().scenario(),
                shown().strategy(),
                shown().point().ratio(),
                request.query,
                tidied);
    }
}
