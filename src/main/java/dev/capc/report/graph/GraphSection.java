package dev.capc.report.graph;

import dev.capc.cost.Zone;
import dev.capc.graph.GraphStudy;
import dev.capc.graph.compare.Approach;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.read.CodeGraph;
import dev.capc.graph.search.GraphAnswer;
import dev.capc.graph.search.Matching;
import dev.capc.report.Section;
import dev.capc.report.cost.CostSection;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A code graph in words, charts and tables. */
public final class GraphSection {
    public static final String SHARES =
            "Recall@10: the expected files among the first ten nodes found (CAPC sends five; Cache all names every file, unranked). Source sent: those with source in the request. In prefix: those that the cached part names.";

    private GraphSection() {}

    public static List<Section> of(Workspace workspace, Progress progress) {
        FileReference graph = workspace.graph().graph();
        if (graph == null) {
            return List.of();
        }
        if (graph.find().isEmpty()) {
            return List.of(new Section(
                    "Code graph " + graph.name(),
                    "The graph is no longer where it was, so there are no figures for it.",
                    List.of(),
                    List.of(),
                    List.of()));
        }
        GraphComparison comparison =
                new GraphStudy(AppFolders.config()).compare(workspace.graph(), workspace.scenario(), progress);
        return List.of(comparison(comparison), profile(comparison.plan()));
    }

    public static Section profile(GraphPlan plan) {
        List<String> notes = new ArrayList<>(plan.warnings());
        notes.add("Ratio r = " + NumberFormats.ratio(plan.ratio()) + " (times shorter). " + plan.ratioReason());
        notes.add("Bound on r: " + plan.zones().bound() + ". " + plan.boundReason());
        notes.add(plan.remark());
        return new Section(
                "Index of " + describe(plan),
                headline(plan),
                List.of(GraphCharts.composition(plan)),
                List.of(GraphTables.folders(plan.profile()), GraphTables.index(plan)),
                notes);
    }

    public static Section comparison(GraphComparison comparison) {
        List<String> notes = new ArrayList<>(comparison.warnings());
        Arrays.stream(Approach.values())
                .forEach(approach -> notes.add(approach.label() + " sends " + approach.meaning() + "."));
        notes.add(basis(comparison));
        notes.add(
                "Finding the right file is not the same as a right answer: no model was asked. Shortening the index does not change what is found.");
        notes.addAll(CostSection.assumptions(comparison.plan().scenario()));
        return new Section(
                "Code graph " + describe(comparison.plan()),
                headline(comparison),
                List.of(GraphCharts.cost(comparison), GraphCharts.costAgainstRecall(comparison)),
                List.of(GraphTables.approaches(comparison), GraphTables.missed(comparison.trial())),
                notes);
    }

    public static String basis(GraphComparison comparison) {
        int questions = comparison.trial().questions().size();
        return questions == 0
                ? "With no questions, the size of what is retrieved is estimated by searching for some of the graph's own names."
                : "Measured on " + NumberFormats.count(questions, "question") + ". " + SHARES;
    }

    public static String describe(GraphPlan plan) {
        CodeGraph graph = plan.profile().graph();
        return graph.name() + ": " + NumberFormats.count(graph.nodes().size(), "node") + " and "
                + NumberFormats.count(graph.edges().size(), "edge") + ", on "
                + plan.scenario().model().id();
    }

    public static String headline(GraphPlan plan) {
        FolderProfile profile = plan.profile();
        double dollars = plan.scenario().traffic().monthly(plan.cost(0).dollars());
        return (Double.isNaN(dollars)
                        ? ""
                        : "It costs an estimated " + NumberFormats.dollars(dollars)
                                + " a month, before any source is added. ")
                + "An index of " + NumberFormats.count(plan.tokens()) + " tokens ("
                + plan.scenario().model().tokenizer().basis() + ") sums up "
                + NumberFormats.count(profile.nodes(FolderUse.KEEP), "node") + " from "
                + NumberFormats.count(profile.paths(FolderUse.KEEP).size(), "folder") + ", and drops "
                + NumberFormats.count(profile.nodes(FolderUse.DROP)) + ".";
    }

    public static String headline(GraphComparison comparison) {
        GraphComparison.Row capc = comparison.row(Approach.CAPC).orElseThrow();
        GraphComparison.Row all = comparison.row(Approach.CACHE_ALL).orElseThrow();
        if (!capc.fits()) {
            return "The index with its matching source exceeds "
                    + comparison.plan().contextWindow() + ".";
        }
        // The cost is that of the five nodes sent, so it is paired with what those five hold, not with Recall@10.
        Double sent = capc.sourceSent();
        boolean source = comparison.trial().capc().stream()
                .anyMatch(reply -> !reply.sourceSent().isEmpty());
        return "A cached index plus matching " + (source ? "source" : "names (no source)") + " costs an estimated "
                + NumberFormats.dollars(capc.costPerMonth())
                + (all.fits()
                        ? " a month, against " + NumberFormats.dollars(all.costPerMonth())
                                + " for caching the whole graph."
                        : " a month; the whole graph is too large to send.")
                + (sent == null || !source
                        ? ""
                        : " For "
                                + NumberFormats.count(
                                        comparison.trial().questions().size(), "test question")
                                + " it sent source from " + NumberFormats.percent(sent) + " of the files needed.");
    }

    /** The two parts of a request as the model reads them, without JSON's escapes. */
    public static String readableRequest(GraphAnswer answer) {
        return "──── System: the index, the same for every question ────\n"
                + answer.plan().text()
                + (answer.plan().scenario().model().caches() ? "──── Cache breakpoint ────\n" : "")
                + "──── User: the matching source and the question ────\n" + answer.userText();
    }

    /** What one question's request holds and costs. */
    public static String summary(GraphAnswer answer) {
        return (answer.matching() == Matching.WORDS ? "Matched by words alone. " : "")
                + NumberFormats.count(answer.plan().tokens()) + " tokens of index"
                + (answer.plan().zone() == Zone.UNCACHED ? " (not cached)" : " before the cache breakpoint") + ", then "
                + NumberFormats.count(answer.hitTokens()) + " for "
                + NumberFormats.count(answer.hits().size(), "node")
                + (Double.isNaN(answer.cost().dollars())
                        ? ": more than " + answer.plan().contextWindow() + "."
                        : ": an estimated "
                                + NumberFormats.dollars(answer.cost().dollars()) + " a call.");
    }
}
