package dev.capc.gui.graph;

import dev.capc.graph.index.GraphPlan;
import dev.capc.gui.controls.TakeAwayMenu;
import dev.capc.gui.controls.TakeButton;
import dev.capc.gui.state.Session;
import dev.capc.support.NumberFormats;
import java.util.List;

/** Fills the Graph pane's Take button: with the request while a question is being asked, and otherwise with the index. */
final class GraphTake {
    private final TakeButton button = new TakeButton("graph-take", "the index");
    private final Session session;
    private final GraphJobs jobs;
    private boolean givesRequest;

    GraphTake(Session session, GraphJobs jobs) {
        this.session = session;
        this.jobs = jobs;
    }

    TakeButton button() {
        return button;
    }

    void show(GraphPlan plan) {
        boolean asked = jobs.answer().result().isPresent();
        button.gives((asked ? "the request" : "the index") + ", r = " + NumberFormats.ratio(plan.ratio()));
        if (asked == givesRequest && !button.getItems().isEmpty()) {
            return;
        }
        givesRequest = asked;
        button.getItems().clear();
        if (asked) {
            TakeAwayMenu.fill(
                    button,
                    session,
                    jobs::exportable,
                    TakeAwayMenu.<GraphJobs.Exportable>requests(
                            session, (found, ending) -> "request." + ending, GraphJobs.Exportable::request));
        } else {
            TakeAwayMenu.fill(
                    button,
                    session,
                    jobs.plan()::result,
                    List.of(new TakeAwayMenu.Form<GraphJobs.Planned>(
                            "index", planned -> "index.md", GraphJobs.Planned::text)));
        }
    }
}
