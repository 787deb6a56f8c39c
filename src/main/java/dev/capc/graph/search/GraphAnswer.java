package dev.capc.graph.search;

import dev.capc.cache.CheckedRequest;
import dev.capc.conversation.Block;
import dev.capc.cost.CallCost;
import dev.capc.cost.Scenario;
import dev.capc.graph.index.GraphPlan;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import java.util.List;

/** What one question would send: the cached index, then the hits and the question. */
public record GraphAnswer(GraphPlan plan, String query, Matching matching, List<GraphHit> hits, List<String> warnings) {
    public int hitTokens() {
        return plan.scenario().model().tokenizer().count(GraphHit.text(hits));
    }

    /** The average call, were every question's hits this large. */
    public CallCost cost() {
        return plan.cost(hitTokens());
    }

    public String userText() {
        return GraphHit.text(hits) + "Question: " + query;
    }

    /** The same hits after another plan's index, such as one made for another provider's model. */
    public GraphAnswer under(GraphPlan other) {
        return new GraphAnswer(other, query, matching, hits, warnings);
    }

    /** @param format one that the scenario's model takes */
    public CheckedRequest request(RequestFormat format) {
        Scenario scenario = plan.scenario();
        RequestTemplate template = new RequestWriter(format, scenario.model(), scenario.lifetime())
                .fromParts(List.of(Block.system(plan.text(), scenario.model().caches())));
        return CheckedRequest.of(template, userText(), plan.tokens());
    }
}
