package dev.capc.gui.whatif;

import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.WhatIf;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.cost.CostModel;
import dev.capc.gui.cost.DocumentActions;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.report.cost.WhatIfSection;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/** The What-if tab: the current document under other scenarios, models and traffic. */
public record WhatIfPane(Session session, CostModel model, DocumentActions actions) implements WorkPane {
    public static final PaneId ID = new PaneId("What-if", SourceKind.DOCUMENT);

    private record Inputs(Workspace workspace, Analysis analysis) {}

    @Override
    public PaneId id() {
        return ID;
    }

    @Override
    public Node createView() {
        Job<Inputs, WhatIf> job = new Job<>(
                session.tasks(),
                "Comparing",
                (inputs, progress) ->
                        WhatIfSection.compute(inputs.workspace, inputs.analysis, model.subjects(), progress));
        Runnable update = () -> {
            Optional<Analysis> analysis = model.shown().result().map(CostModel.Shown::analysis);
            // An analysis that lags behind the workspace is about to be replaced.
            if (analysis.isEmpty() || model.isCurrent(analysis.get())) {
                job.request(analysis.map(current -> new Inputs(session.workspace(), current))
                        .orElse(null));
            }
        };
        session.watchWhileShown(ID, workspace -> update.run());
        model.onShown(ID, shown -> update.run());
        return new JobView(
                model.sweep(), new JobView(job, new WhatIfView(session, job), new Pane()), actions.emptyState());
    }
}
