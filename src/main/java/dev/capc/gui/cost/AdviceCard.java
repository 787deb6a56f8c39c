package dev.capc.gui.cost;

import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedDocument;
import dev.capc.document.analysis.Analysis;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.controls.TodayMenu;
import dev.capc.gui.controls.Ui;
import dev.capc.report.advice.AdviceWords;
import dev.capc.report.advice.LadderCharts;
import dev.capc.report.cost.CostSection;
import dev.capc.workspace.AppFolders;
import java.util.Objects;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** What the prompt costs, what it could cost and what to do, in plain words, over the ladder in one line. */
final class AdviceCard extends VBox {
    private final Label subject = Ui.label("", "muted small");
    private final Label recommendation = Ui.id("recommendation", Ui.wrapped("", "headline"));
    private final Label candidate = Ui.id("candidate", Ui.wrapped("", ""));
    private final Node sample = Ui.id("sample-mark", Ui.rigid(Ui.label("Sample", "badge")));
    private final Node openOwn;
    private final Node addQuestions;
    private final Node addTasks;
    private final LadderStrip ladder;
    private final TodayMenu today;
    private @Nullable Analysis shown;

    AdviceCard(
            TodayMenu today,
            LadderStrip ladder,
            TakeButton take,
            Runnable openOwn,
            Runnable addQuestions,
            Runnable addTasks) {
        this.addTasks = Ui.link("Add past tasks…", addTasks);
        this.today = today;
        this.ladder = ladder;
        this.openOwn = Ui.link("Open your own…", openOwn);
        this.addQuestions = Ui.link("Add questions…", addQuestions);
        subject.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        getStyleClass().addAll("card", "banner", "advice-card");
        getChildren()
                .addAll(
                        Ui.row("", sample, Ui.grow(subject), this.openOwn, this.addQuestions, this.addTasks, today),
                        recommendation,
                        candidate,
                        Ui.row("", ladder, Ui.spacer(), take));
    }

    void show(Analysis analysis) {
        if (Objects.equals(analysis, shown)) {
            return;
        }
        shown = analysis;
        DocumentSetup setup = analysis.subject().setup();
        boolean isSample = AppFolders.isSample(setup);
        String unsettled = analysis.aboutTools().isPresent() ? "" : AdviceWords.candidate(analysis.plan());
        Ui.show(
                addTasks,
                analysis.aboutTools().isPresent() && setup.tools().past().isEmpty());
        subject.setText("Estimate for " + CostSection.describe(analysis).replace("the sample, ", ""));
        recommendation.setText(CostSection.headline(analysis));
        candidate.setText(unsettled);
        ladder.show(LadderCharts.strip(analysis.plan()));
        Ui.show(candidate, !unsettled.isEmpty());
        today.show(
                analysis.plan(),
                analysis.scenario(),
                analysis.subject() instanceof PreparedDocument document
                        && document.prompt().template().isPresent());
        Ui.show(addQuestions, !unsettled.isEmpty() && setup.source() != null && !isSample);
        Ui.show(sample, isSample);
        Ui.show(openOwn, isSample);
    }
}
