package dev.capc.report.graph;

import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.compare.RetrievalTrial;
import dev.capc.graph.index.GraphIndex;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.index.IndexPart;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.read.GraphQuestion;
import dev.capc.report.Table;
import dev.capc.report.Table.Cell;
import dev.capc.report.chart.Unit;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;

/** The tables of a code graph. */
public final class GraphTables {
    private GraphTables() {}

    public static Table folders(FolderProfile profile) {
        return new Table(
                "Folders",
                List.of("Folder", "Nodes", "Use", "Why"),
                profile.folders().stream()
                        .map(folder -> List.of(
                                Cell.of(folder.path()),
                                Cell.of(Unit.COUNT, folder.nodes()),
                                Cell.of(folder.use().label()),
                                Cell.of(folder.explanation())))
                        .toList());
    }

    public static Table index(GraphPlan plan) {
        List<List<Cell>> rows = new ArrayList<>();
        GraphIndex index = plan.index();
        for (IndexPart part : IndexPart.values()) {
            GraphIndex.Share share = index.share(part, plan.ratio());
            rows.add(List.of(
                    Cell.of(part.label()),
                    Cell.of(Unit.COUNT, index.share(part, 1).entries()),
                    Cell.of(Unit.COUNT, share.entries()),
                    Cell.of(Unit.COUNT, share.tokens()),
                    Cell.of(index.reason(part))));
        }
        return new Table(
                "The cached index (Layer 1)",
                List.of("Part", "In full", "At r = " + NumberFormats.ratio(plan.ratio()), "Tokens", "Why"),
                rows);
    }

    public static Table approaches(GraphComparison comparison) {
        return new Table(
                "Approaches (costs estimated"
                        + (comparison.trial().questions().isEmpty() ? ")" : ", shares of expected files measured)"),
                List.of(
                        "Approach",
                        "Prefix tokens",
                        "Retrieved",
                        "$ a call",
                        "$ a month",
                        "Recall@10",
                        "Source sent",
                        "In prefix"),
                comparison.rows().stream()
                        .map(row -> List.of(
                                Cell.of(row.label()),
                                Cell.of(Unit.COUNT, row.prefixTokens()),
                                Cell.of(Unit.COUNT, row.retrievedTokens()),
                                Cell.of(Unit.DOLLARS, row.costPerCall()),
                                Cell.of(Unit.DOLLARS, row.costPerMonth()),
                                Cell.of(Unit.PERCENT, row.recall()),
                                Cell.of(Unit.PERCENT, row.sourceSent()),
                                Cell.of(Unit.PERCENT, row.inPrefix())))
                        .toList());
    }

    /** The questions for which CAPC's first ten nodes lack an expected file. */
    public static Table missed(RetrievalTrial trial) {
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < trial.questions().size(); i++) {
            GraphQuestion question = trial.questions().get(i);
            double recall = question.recall(trial.capc().get(i).ranked());
            if (recall < 1) {
                rows.add(List.of(
                        Cell.of(question.question()),
                        Cell.of(String.join(", ", question.paths())),
                        Cell.of(Unit.PERCENT, recall)));
            }
        }
        return new Table("Questions that CAPC misses", List.of("Question", "Expected", "Found"), rows);
    }
}
