package dev.capc.cli.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.replay.OutputShortfall;
import dev.capc.traffic.spend.ConversationCost;
import dev.capc.traffic.spend.KindCosts;
import dev.capc.traffic.spend.SpendProfile;

/** Where a log's money goes, in the JSON of {@code capc replay}. It holds none of the log's text. */
final class SpendJson {
    private SpendJson() {}

    static void addTo(ObjectNode root, SpendProfile profile) {
        ObjectNode spend = root.putObject("spend");
        KindCosts kinds = profile.byKind();
        spend.putObject("byKind")
                .put("input", kinds.input())
                .put("cacheRead", kinds.read())
                .put("cacheWrite", kinds.written())
                .put("output", kinds.output());
        ArrayNode parts = spend.putArray("byPart");
        profile.byPart()
                .forEach(cost -> parts.addObject()
                        .put("part", cost.part().key())
                        .put("name", cost.name())
                        .put("dollars", cost.dollars()));
        spend.putNull("outputShortfall");
        OutputShortfall.of(profile.replay().calls())
                .ifPresent(stubs -> spend.putObject("outputShortfall")
                        .put("calls", stubs.calls())
                        .put("loggedTokens", Math.round(stubs.logged()))
                        .put("estimatedTokens", Math.round(stubs.estimated()))
                        .put("dollars", stubs.dollars()));
        ArrayNode conversations = root.putArray("conversations");
        for (ConversationCost cost : profile.conversations()) {
            String parent = cost.conversation().parent();
            conversations
                    .addObject()
                    .put("id", cost.conversation().id())
                    .put("parent", parent.isEmpty() ? null : parent)
                    .put("calls", cost.spend().calls())
                    .put("cost", cost.spend().cost())
                    .put("peakTokens", Math.round(cost.peakTokens()));
        }
    }
}
