package dev.capc.gui.graph;

import dev.capc.cache.CheckedRequest;
import dev.capc.cost.Scenario;
import dev.capc.document.PromptExport;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.index.IndexBudget;
import dev.capc.graph.search.GraphAnswer;
import dev.capc.graph.search.GraphSearch;
import dev.capc.graph.search.Matching;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.workspace.AppFolders;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The background work of the pane. Searching and comparing run only while their view is in front. */
final class GraphJobs {
    private final Session session;
    private final Job<Inputs, Planned> plan;
    private final Job<Corpus, Corpus> embedding;
    private final Job<Asked, GraphAnswer> answer;
    private final Job<Inputs, GraphComparison> comparison;
    private GraphStudy study = new GraphStudy(AppFolders.config());
    private @Nullable Inputs last;

    private record Inputs(GraphStudy study, GraphSetup setup, Scenario scenario) {
        Corpus corpus() {
            return new Corpus(study, setup.withRatio(null).withQuery("").withBudget(IndexBudget.DEFAULT));
        }
    }

    /** What the slow steps depend on. */
    private record Corpus(GraphStudy study, GraphSetup setup) {}

    private record Asked(Inputs inputs, Matching matching) {}

    /** @param sourceMissing a folder was chosen, but is no longer there */
    record Planned(GraphPlan plan, String text, boolean sourceMissing) {}

    GraphJobs(Session session) {
        this.session = session;
        plan = new Job<>(session.tasks(), "Profiling the graph", (inputs, progress) -> {
            GraphPlan made = inputs.study.plan(inputs.setup, inputs.scenario, progress);
            FileReference source = inputs.setup.source();
            return new Planned(
                    made, made.text(), source != null && source.find().isEmpty());
        });
        embedding = new Job<>(session.tasks(), "Preparing the search", (corpus, progress) -> {
            corpus.study.search(corpus.setup, progress).prepare(progress);
            return corpus;
        });
        answer = new Job<>(
                session.tasks(),
                "Searching",
                (asked, progress) -> asked.inputs.study.answer(
                        asked.inputs.setup, asked.inputs.scenario, asked.matching, GraphSearch.HITS, progress));
        comparison = new Job<>(
                session.tasks(),
                "Comparing",
                (inputs, progress) -> inputs.study.compare(inputs.setup, inputs.scenario, progress));
    }

    void update(boolean asking, boolean comparing) {
        GraphSetup setup = session.workspace().graph();
        if (setup.graph() == null && last != null) {
            forget();
        }
        Inputs inputs = setup.graph() == null
                ? null
                : new Inputs(study, setup, session.workspace().scenario());
        boolean quick = inputs != null && last != null && inputs.corpus().equals(last.corpus());
        last = inputs;
        send(plan, inputs, quick);
        if (inputs != null && asking && !setup.query().isBlank()) {
            // Words answer at once; meaning joins in when every node has its vector.
            embedding.request(inputs.corpus());
            boolean ready = embedding.result().equals(Optional.of(inputs.corpus()));
            send(answer, new Asked(inputs, ready ? Matching.BOTH : Matching.WORDS), quick);
        } else {
            answer.request(null);
            if (!quick) {
                embedding.request(null);
            }
        }
        if (!quick) {
            // The headline must not keep the old figures through minutes of embedding.
            comparison.request(null);
        }
        send(comparison, comparing ? inputs : null, quick);
    }

    /** Typing or sliding must not cancel the slow step that they are waiting for. */
    private static <I> void send(Job<I, ?> job, @Nullable I inputs, boolean quick) {
        if (inputs != null && quick) {
            job.follow(inputs);
        } else {
            job.request(inputs);
        }
    }

    /** Slow. Another provider has other minimums and counts, so its index is planned anew. */
    record Exportable(GraphStudy study, GraphSetup setup, GraphAnswer answer) {
        CheckedRequest request(RequestFormat format) {
            Scenario scenario = PromptExport.speaking(format, answer.plan().scenario());
            return answer.under(study.plan(setup, scenario, Progress.NONE)).request(format);
        }
    }

    Optional<Exportable> exportable() {
        return answer.result()
                .map(found -> new Exportable(study, session.workspace().graph(), found));
    }

    /** Lets go of what was read, so that the next update reads the files again. */
    void forget() {
        study = new GraphStudy(AppFolders.config());
    }

    Job<?, Planned> plan() {
        return plan;
    }

    Job<?, ?> embedding() {
        return embedding;
    }

    Job<?, GraphAnswer> answer() {
        return answer;
    }

    Job<?, GraphComparison> comparison() {
        return comparison;
    }
}
