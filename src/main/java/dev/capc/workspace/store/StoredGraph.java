package dev.capc.workspace.store;

import dev.capc.graph.GraphSetup;
import dev.capc.graph.index.IndexBudget;
import dev.capc.graph.index.IndexPart;
import dev.capc.graph.profile.FolderRule;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.read.GraphQuestion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Graph pane. */
public record StoredGraph(
        @Nullable StoredFile graph,
        @Nullable StoredFile source,
        List<StoredFolderRule> folders,
        StoredIndexBudget budget,
        @Nullable Double ratio,
        String query,
        List<StoredGraphQuestion> questions) {
    public static StoredGraph of(GraphSetup setup) {
        return new StoredGraph(
                setup.graph() == null ? null : StoredFile.of(setup.graph()),
                setup.source() == null ? null : StoredFile.of(setup.source()),
                setup.folders().stream().map(StoredFolderRule::of).toList(),
                StoredIndexBudget.of(setup.budget()),
                setup.ratio(),
                setup.query(),
                setup.questions().stream().map(StoredGraphQuestion::of).toList());
    }

    public GraphSetup toDomain() {
        return new GraphSetup(
                graph == null ? null : graph.toDomain(),
                source == null ? null : source.toDomain(),
                folders.stream().map(StoredFolderRule::toDomain).toList(),
                budget.toDomain(),
                ratio,
                query,
                questions.stream().map(StoredGraphQuestion::toDomain).toList());
    }

    record StoredFolderRule(String path, FolderUse use) {
        static StoredFolderRule of(FolderRule rule) {
            return new StoredFolderRule(rule.path(), rule.use());
        }

        FolderRule toDomain() {
            return new FolderRule(path, use);
        }
    }

    record StoredIndexBudget(int tokens, List<StoredCount> counts) {
        static StoredIndexBudget of(IndexBudget budget) {
            return new StoredIndexBudget(
                    budget.tokens(),
                    budget.counts().stream().map(StoredCount::of).toList());
        }

        IndexBudget toDomain() {
            return new IndexBudget(
                    tokens, counts.stream().map(StoredCount::toDomain).toList());
        }
    }

    record StoredGraphQuestion(String question, List<String> paths) {
        static StoredGraphQuestion of(GraphQuestion question) {
            return new StoredGraphQuestion(question.question(), question.paths());
        }

        GraphQuestion toDomain() {
            return new GraphQuestion(question, paths);
        }
    }

    record StoredCount(IndexPart part, int entries) {
        static StoredCount of(IndexBudget.Count count) {
            return new StoredCount(count.part(), count.entries());
        }

        IndexBudget.Count toDomain() {
            return new IndexBudget.Count(part, entries);
        }
    }
}
