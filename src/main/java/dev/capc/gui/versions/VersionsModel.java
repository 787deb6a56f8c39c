package dev.capc.gui.versions;

import dev.capc.boundary.BoundaryAnalysis;
import dev.capc.boundary.VersionsSetup;
import dev.capc.boundary.history.History;
import dev.capc.cost.Scenario;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.text.Progress;
import dev.capc.text.token.Encoding;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the analysis of the workspace's versions up to date, aligning them again only when they change. */
final class VersionsModel {
    private final Session session;
    private final Job<Inputs, BoundaryAnalysis> job;
    private final AtomicReference<History> aligned = new AtomicReference<>();
    private @Nullable Inputs last;

    private record Inputs(VersionsSetup setup, Scenario scenario) {}

    VersionsModel(Session session) {
        this.session = session;
        job = new Job<>(session.tasks(), "Planning", this::analyse);
        session.watchWhileShown(VersionsPane.ID, workspace -> {
            Inputs next = new Inputs(workspace.versions(), workspace.scenario());
            if (next.setup.included().size() < History.TEACHING_VERSIONS) {
                aligned.set(null);
                job.request(null);
            } else if (last != null && last.setup.withRatio(next.setup.ratio()).equals(next.setup)) {
                job.follow(next);
            } else {
                job.request(next);
            }
            last = next;
        });
    }

    private BoundaryAnalysis analyse(Inputs inputs, Progress progress) {
        Encoding encoding = inputs.scenario.model().tokenizer().encoding();
        History history = aligned.get();
        if (history == null
                || history.encoding() != encoding
                || !history.versions().equals(inputs.setup.included())) {
            history = new History(inputs.setup.name(), inputs.setup.included(), encoding, progress);
            aligned.set(history);
        }
        return BoundaryAnalysis.of(history, inputs.setup, inputs.scenario, progress);
    }

    Job<?, BoundaryAnalysis> job() {
        return job;
    }

    VersionsSetup setup() {
        return session.workspace().versions();
    }

    /** @param control names the control whose quick changes are undone together; empty for a step of its own */
    void edit(String control, UnaryOperator<VersionsSetup> change) {
        session.adjust(control, workspace -> workspace.editVersions(change));
    }
}
