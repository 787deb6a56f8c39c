package dev.capc.gui.measure;

import dev.capc.document.DocumentSetup;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.cost.CostPane;
import dev.capc.gui.state.Session;
import dev.capc.measure.experiment.ExperimentPlan;
import dev.capc.measure.experiment.ReplyCollection;
import dev.capc.quality.Question;
import dev.capc.support.NumberFormats;
import dev.capc.text.SourceText;
import dev.capc.workspace.Workspace;
import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** Offers to ask the model the current document's questions that have nothing to score them by. It shows only when there are some. */
final class RepliesOffer extends StackPane implements LiveRuns.Watcher<ReplyCollection.Result> {
    private final Session session;
    private final LiveRuns runs;
    private final Label words = Ui.id("replies-offer", Ui.wrapped("", ""));
    private @Nullable SourceText asked;

    RepliesOffer(Session session, LiveRuns runs, BooleanExpression cannotRun) {
        this.session = session;
        this.runs = runs;
        Button ask = Ui.id("get-replies", Ui.primary("Get replies…", this::offer));
        ask.disableProperty().bind(cannotRun);
        getChildren().add(Ui.banner(words, ask));
        session.watchWhileShown(MeasurePane.ID, workspace -> {
            long bare = workspace.documents().current().stream()
                    .flatMap(setup -> setup.questions().stream())
                    .filter(Question::isBare)
                    .count();
            words.setText("For " + NumberFormats.count(bare, "question")
                    + " there is no answer or reply. Your model can answer up to " + ReplyCollection.USUAL_QUESTIONS
                    + " under the whole text, and its replies then show which passages must stay.");
            Ui.show(this, bare > 0);
        });
    }

    private void offer() {
        Workspace workspace = session.workspace();
        ExperimentPlan plan = workspace.measure().experimentPlan();
        workspace.documents().current().ifPresent(document -> {
            asked = document.source();
            runs.offer(
                    "replies",
                    document.name() + " and questions from " + document.questionsName() + " go",
                    true,
                    progress -> new ReplyCollection(
                            workspace.scenario(),
                            plan.withLimits(ReplyCollection.USUAL_QUESTIONS, plan.maxOutput()),
                            document,
                            workspace.measure().connection(),
                            progress),
                    this);
        });
    }

    @Override
    public void finished(ReplyCollection.Result result) {
        runs.report(result.receipt());
        keep(result);
    }

    @Override
    public void interrupted(ReplyCollection.Result soFar, String reason) {
        keep(soFar);
    }

    private void keep(ReplyCollection.Result result) {
        if (result.replies().isEmpty()) {
            return;
        }
        if (!session.workspace()
                .documents()
                .current()
                .map(DocumentSetup::source)
                .equals(Optional.ofNullable(asked))) {
            session.notices()
                    .problem(
                            "Another document is now in front. Go back and press Get replies again: the log has them, so that is free.");
            return;
        }
        session.edit(workspace -> workspace.editDocuments(documents -> documents.editCurrent(
                setup -> setup.withQuestions(setup.questionsName(), result.addedTo(setup.questions())))));
        session.pane().set(CostPane.ID);
        session.notices().info(result.describe());
    }
}
