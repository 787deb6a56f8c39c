package dev.capc.cli;

import dev.capc.cli.json.GraphJson;
import dev.capc.cost.Scenario;
import dev.capc.graph.GraphSetup;
import dev.capc.graph.GraphStudy;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.read.GraphQuestionFile;
import dev.capc.graph.search.GraphAnswer;
import dev.capc.graph.search.GraphSearch;
import dev.capc.graph.search.Matching;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.report.graph.GraphSection;
import dev.capc.support.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Turns a graphify code graph into a cached index plus source for each question.",
        subcommands = {
            GraphCommand.Profile.class,
            GraphCommand.Ingest.class,
            GraphCommand.Query.class,
            GraphCommand.Compare.class
        })
final class GraphCommand extends TerminalCommand {
    GraphCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        throw new InputException("graph needs one of profile, ingest, query or compare (see --help)");
    }

    @Command(name = "profile", description = "The folders to keep and drop, the size of the index, r and its bound.")
    static final class Profile extends GraphSubcommand {
        Profile(Terminal terminal) {
            super(terminal);
        }

        @Override
        void run(GraphStudy study, GraphSetup setup, Scenario scenario) {
            GraphPlan plan = study.plan(setup, scenario, progress);
            print(GraphJson.profile(plan), () -> GraphSection.profile(plan).text());
        }
    }

    @Command(name = "ingest", description = "Prints Layer 1, the cached index. It is the same bytes on every run.")
    static final class Ingest extends GraphSubcommand {
        @Option(names = "--embed", description = "Also embed the nodes now, so that the first query is quick.")
        boolean embed;

        Ingest(Terminal terminal) {
            super(terminal);
        }

        @Override
        void run(GraphStudy study, GraphSetup setup, Scenario scenario) {
            GraphPlan plan = study.plan(setup, scenario, progress);
            plan.warnings().forEach(terminal::note);
            if (embed) {
                GraphSearch search = study.search(setup, progress);
                search.prepare(progress);
                search.warnings().forEach(terminal::note);
            }
            terminal.note(plan.remark());
            print(GraphJson.profile(plan).put("text", plan.text()), plan::text);
        }
    }

    @Command(name = "query", description = "The nodes that best match a question, with their source.")
    static final class Query extends GraphSubcommand {
        @Option(names = "--top", paramLabel = "N", description = "How many nodes (5).")
        int top = GraphSearch.HITS;

        @Option(
                names = "--match",
                paramLabel = "both|meaning|words",
                description = "Default: both. Words needs no model.")
        Matching matching = Matching.BOTH;

        @Option(names = "--request", description = "Print the whole request body.")
        boolean request;

        @Option(
                names = "--emit",
                paramLabel = "anthropic|openai|gemini|bedrock",
                description = "Print the whole request body for this API.")
        @Nullable
        RequestFormat emit;

        Query(Terminal terminal) {
            super(terminal);
        }

        @Override
        Scenario scenario() {
            return emit == null ? options.scenario() : Requests.scenario(options, emit);
        }

        @Override
        void run(GraphStudy study, GraphSetup setup, Scenario scenario) {
            if (setup.query().isBlank()) {
                throw new InputException("graph query needs a question: --query TEXT");
            }
            InputException.requireRange("--top", top, 1, 100);
            GraphAnswer answer = study.answer(setup, scenario, matching, top, progress);
            List<String> warnings = Stream.concat(answer.plan().warnings().stream(), answer.warnings().stream())
                    .toList();
            warnings.forEach(terminal::note);
            if (request || emit != null) {
                Requests.print(terminal, answer.request(emit == null ? RequestFormat.common(scenario.model()) : emit));
            } else {
                print(
                        GraphJson.answer(answer, warnings),
                        () -> (answer.userText() + "\n\n" + GraphSection.summary(answer) + "\n")
                                .replaceAll("[\\p{Cc}&&[^\\n\\t]]", " "));
            }
        }
    }

    @Command(
            name = "compare",
            description = "Cost and Recall@10 of no graph, cache-all, two retrieval baselines and CAPC.")
    static final class Compare extends GraphSubcommand {
        @Option(
                names = "--questions",
                paramLabel = "FILE",
                description = "Questions with their expected source paths, as JSON Lines or CSV.")
        @Nullable
        Path questions;

        Compare(Terminal terminal) {
            super(terminal);
        }

        @Override
        void run(GraphStudy study, GraphSetup setup, Scenario scenario) {
            GraphComparison comparison = study.compare(
                    questions == null ? setup : setup.withQuestions(GraphQuestionFile.read(questions, terminal::note)),
                    scenario,
                    progress);
            print(
                    GraphJson.comparison(comparison),
                    () -> GraphSection.comparison(comparison).text());
        }
    }
}
