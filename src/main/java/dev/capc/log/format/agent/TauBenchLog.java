package dev.capc.log.format.agent;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.io.JsonFields;
import java.util.List;

/** The runs of τ-bench: a task, its reward and its messages. */
public final class TauBenchLog implements LogFormat {
    @Override
    public String label() {
        return "τ-bench";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("task_id", "reward"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("task_id")
                && record.has("reward")
                && JsonFields.first(record, "traj", "messages").isArray();
    }

    @Override
    public void read(JsonNode run, Sink sink) {
        String name = "task " + run.path("task_id").asText()
                + (run.has("trial") ? ", trial " + run.path("trial").asText() : "");
        Trajectory.readWithoutUsage(
                JsonFields.first(run, "traj", "messages"),
                name,
                run.path("model").asText(""),
                sink);
    }
}
