package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.document.PromptExport;
import dev.capc.document.RankedPrompt;
import dev.capc.pricing.Model;
import dev.capc.support.io.Json;
import java.util.List;

/** What {@code capc compress --json} prints. */
public final class CompressJson {
    private CompressJson() {}

    public static ObjectNode compressed(PromptExport export, double ratio, List<String> droppedInstructions) {
        ObjectNode json = Json.object()
                .put("tokens", export.fullTokens())
                .put("compressedTokens", export.tokens())
                .put("tokenBasis", export.tokenBasis())
                .put("ratio", ratio)
                .put("realRatio", export.realRatio())
                .put("text", export.text())
                .put("lookup", export.lookupText());
        droppedInstructions.forEach(json.putArray("droppedInstructions")::add);
        return json;
    }

    /** The same keys, with the prompt as it was before tidying as the whole. */
    public static ObjectNode tidied(RankedPrompt before, Model model, PromptExport after) {
        int tokens = before.scale(model).scale(before.compressor().indexed().tokens());
        return compressed(after, 1, List.of()).put("tokens", tokens).put("realRatio", (double) tokens / after.tokens());
    }
}
