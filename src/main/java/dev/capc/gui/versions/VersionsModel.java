package dev.capc.gui.versions;

import dev.capc.cost.Scenario;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.support.Progress;
import dev.capc.text.token.Encoding;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import dev.capc.versions.plan.VersionsAnalysis;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the analysis of the workspace's versions up to date, aligning them again only when they change. */
final class VersionsModel {
    private final Session session;
    private final Job<Inputs, VersionsAnalysis> job;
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

    private VersionsAnalysis analyse(Inputs inputs, Progress progress) {
        Encoding encoding = inputs.scenario.model().tokenizer().encoding();
        History history = aligned.get();
        if (history == null
                || history.encoding() != encoding
                || !history.versions().equals(inputs.setup.included())) {
            history = new History(inputs.setup.name(), inputs.setup.included(), encoding, progress);
            aligned.set(history);
        }
        return VersionsAnalysis.of(history, inputs.setup, inputs.scenario, progress);
    }

    Job<?, VersionsAnalysis> job() {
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
