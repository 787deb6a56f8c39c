package dev.capc.graph.search;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.CallCost;
import dev.capc.cost.Scenario;
import dev.capc.graph.index.GraphPlan;
import dev.capc.prompt.RequestBody;
import java.util.List;

/** What one question would send: the cached index, then the hits and the question. */
public record GraphAnswer(GraphPlan plan, String query, Matching matching, List<GraphHit> hits, List<String> warnings) {
    public int hitTokens() {
        return plan.scenario().model().tokenizer().count(GraphHit.text(hits));
    }

    /** The average call of a run, were every question's hits this large. */
    public CallCost cost() {
        return plan.cost(hitTokens());
    }

    public String userText() {
        return GraphHit.text(hits) + "Question: " + query;
    }

    public ObjectNode request() {
        Scenario scenario = plan.scenario();
        return RequestBody.of(
                scenario.model(),
                scenario.lifetime(),
                List.of(new RequestBody.Part(plan.text(), scenario.model().caches())),
                userText());
    }
}
