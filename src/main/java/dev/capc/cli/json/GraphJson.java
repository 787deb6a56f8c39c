package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.graph.compare.GraphComparison;
import dev.capc.graph.index.GraphIndex;
import dev.capc.graph.index.GraphPlan;
import dev.capc.graph.index.IndexPart;
import dev.capc.graph.profile.Folder;
import dev.capc.graph.profile.FolderProfile;
import dev.capc.graph.profile.FolderUse;
import dev.capc.graph.search.GraphAnswer;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the graph commands print with {@code --json}. */
public final class GraphJson {
    private GraphJson() {}

    public static ObjectNode profile(GraphPlan plan) {
        FolderProfile profile = plan.profile();
        ObjectNode json = Json.object()
                .put("nodes", profile.graph().nodes().size())
                .put("edges", profile.graph().edges().size());
        json.putPOJO("allowedPaths", profile.paths(FolderUse.KEEP))
                .putPOJO("searchOnlyPaths", profile.paths(FolderUse.SEARCH))
                .putPOJO(
                        "noisePaths",
                        profile.paths(FolderUse.DROP, Folder.Kind.NOISE, Folder.Kind.TRANSLATION, Folder.Kind.SOURCE))
                .putPOJO("translatedPaths", profile.paths(FolderUse.DROP, Folder.Kind.TRANSLATION))
                .put("ratio", plan.ratio())
                .put("maxSafeRatio", plan.zones().bound())
                .put("fullTokens", plan.index().tokens(1))
                .put("tokens", plan.tokens())
                .put("tokenBasis", plan.scenario().model().tokenizer().basis())
                .put("zone", lower(plan.zone()));
        for (IndexPart part : IndexPart.values()) {
            GraphIndex.Share share = plan.index().share(part, plan.ratio());
            json.withObjectProperty("layer1")
                    .putObject(lower(part))
                    .put("full", plan.index().share(part, 1).entries())
                    .put("count", share.entries())
                    .put("tokens", share.tokens())
                    .put("reason", plan.index().reason(part));
        }
        ArrayNode folders = json.putArray("folders");
        profile.folders()
                .forEach(folder -> folders.addObject()
                        .put("path", folder.path())
                        .put("nodes", folder.nodes())
                        .put("use", lower(folder.use()))
                        .put("reason", folder.explanation()));
        return json.putPOJO("warnings", plan.warnings());
    }

    public static ObjectNode answer(GraphAnswer answer, List<String> warnings) {
        ObjectNode json = Json.object().put("query", answer.query());
        ArrayNode hits = json.putArray("hits");
        answer.hits()
                .forEach(hit -> hits.addObject()
                        .put("label", hit.node().label())
                        .put("sourceFile", hit.file())
                        .put("line", hit.line() == 0 ? null : Integer.valueOf(hit.line()))
                        .put("excerpt", hit.excerpt()));
        return json.put("ratio", answer.plan().ratio())
                .put("prefixTokens", answer.plan().tokens())
                .put("retrievedTokens", answer.hitTokens())
                .put("costPerCall", priced(answer.cost().dollars()))
                .putPOJO("warnings", warnings);
    }

    public static ObjectNode comparison(GraphComparison comparison) {
        ObjectNode json = Json.object()
                .put("questions", comparison.trial().questions().size())
                .put("ratio", comparison.plan().ratio())
                .put("maxSafeRatio", comparison.plan().zones().bound());
        ArrayNode rows = json.putArray("approaches");
        List<GraphComparison.Row> frontier = comparison.frontier();
        comparison
                .rows()
                .forEach(row -> rows.addObject()
                        .put("approach", row.approach().key())
                        .put("ratio", row.ratio())
                        .put("prefixTokens", row.prefixTokens())
                        .put("retrievedTokens", row.retrievedTokens())
                        .put("hitRate", row.hitRate())
                        .put("costPerCall", priced(row.costPerCall()))
                        .put("costPerMonth", priced(row.costPerMonth()))
                        .put("recallAt10", row.recall())
                        .put("sourceSent", row.sourceSent())
                        .put("inPrefix", row.inPrefix())
                        .put("onFrontier", frontier.isEmpty() ? null : Boolean.valueOf(frontier.contains(row))));
        return json.putPOJO("warnings", comparison.warnings());
    }

    /** Null for a call that is too large to be sent. */
    private static @Nullable Double priced(double dollars) {
        return Double.isNaN(dollars) ? null : dollars;
    }

    private static String lower(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
