package dev.capc.gui.cost;

import dev.capc.document.DocumentSetup;
import dev.capc.document.analysis.AdvisedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.cost.CostSection;
import dev.capc.workspace.AppFolders;
import java.util.Objects;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** What the prompt costs, what it could cost and what to do, in plain words. */
final class AdviceCard extends VBox {
    private final Label subject = Ui.label("", "muted small");
    private final Label recommendation = Ui.id("recommendation", Ui.wrapped("", "headline"));
    private final Label candidate = Ui.id("candidate", Ui.wrapped("", ""));
    private final Node sample = Ui.id("sample-mark", Ui.rigid(Ui.label("Sample", "badge")));
    private final Node openOwn;
    private final Node addQuestions;
    private final MenuButton take = Ui.id("take-advice", Ui.menu("Take the prompt", Feather.SHARE));
    private final Session session;
    private final CostModel model;
    private @Nullable Analysis shown;

    AdviceCard(Session session, CostModel model, DocumentActions actions, Runnable addQuestions) {
        this.session = session;
        this.model = model;
        openOwn = Ui.primary("Open your own…", actions::chooseFiles);
        this.addQuestions = Ui.button("Add questions…", addQuestions);
        getStyleClass().addAll("card", "banner");
        getChildren()
                .add(Ui.row(
                        "",
                        Ui.grow(new VBox(2, Ui.row("", sample, subject), recommendation, candidate)),
                        Ui.rigid(Ui.column("actions", openOwn, take, this.addQuestions))));
    }

    void show(Analysis analysis) {
        if (Objects.equals(analysis, shown)) {
            return;
        }
        shown = analysis;
        DocumentSetup setup = analysis.subject().setup();
        boolean isSample = AppFolders.isSample(setup);
        Optional<AdvisedPrompt> advised = AdvisedPrompt.of(analysis);
        advised.ifPresent(prompt ->
                AdviceMenu.fill(take, session, prompt, () -> advised.filter(still -> model.isCurrent(analysis))));
        Ui.show(take, advised.isPresent());
        take.getStyleClass().remove("accent");
        if (!isSample) {
            take.getStyleClass().add("accent");
        }
        String unsettled = analysis.recommendation().candidateReason();
        subject.setText("Estimate for " + CostSection.describe(analysis) + ", "
                + analysis.scenario().traffic().describeVolume());
        recommendation.setText(CostSection.headline(analysis));
        candidate.setText(unsettled);
        Ui.show(candidate, !unsettled.isEmpty());
        Ui.show(addQuestions, !unsettled.isEmpty() && setup.source() != null && !isSample);
        Ui.show(sample, isSample);
        Ui.show(openOwn, isSample);
    }
}
