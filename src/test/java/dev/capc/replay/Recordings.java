package dev.capc.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Real recordings, made ready for replay. */
public final class Recordings {
    private Recordings() {}

    /** @param coldFile whether the first call of its file read nothing */
    public record Prediction(String file, String provider, boolean coldFile, double billedRead, double predictedRead) {
        public boolean isRight() {
            return (billedRead > 0) == (predictedRead > 0);
        }
    }

    /** Replays each recorded session with its responses removed. */
    public static List<Prediction> predictions(Path scratch) {
        List<Prediction> predictions = new ArrayList<>();
        for (Path file : SharedData.files("recorded-calls/sessions", ".jsonl")) {
            List<JsonNode> lines = Json.records("session", UserFiles.text(file));
            List<Double> reads = lines.stream()
                    .map(line -> ((ObjectNode) line).remove("response"))
                    .map(response ->
                            response.findPath("cache_read_input_tokens").asDouble()
                                    + response.findPath("cached_tokens").asDouble())
                    .toList();
            for (ReplayedCall call : Bodies.replay(Bodies.write(scratch.resolve("blind.jsonl"), lines))
                    .calls()) {
                int line = (int) call.logged().origin().record() - 1;
                predictions.add(new Prediction(
                        UserFiles.name(file),
                        lines.get(line).path("provider").asText(),
                        reads.get(0) == 0,
                        reads.get(line),
                        call.usage().read()));
            }
        }
        return predictions;
    }

    /** One call for each assistant turn of the τ-bench airline runs, with all that came before it, ten seconds apart. */
    public static Replay airline(Path scratch) {
        ArrayNode tools = Json.MAPPER.createArrayNode();
        for (JsonNode tool : Json.parse("tools", UserFiles.text(SharedData.path("tau-bench/airline/tools.json")))) {
            tools.addObject()
                    .put("type", "function")
                    .putObject("function")
                    .put("name", tool.path("name").asText())
                    .put("description", tool.path("description").asText())
                    .set("parameters", tool.path("input_schema"));
        }
        List<JsonNode> lines = new ArrayList<>();
        for (JsonNode run :
                Json.records("runs", UserFiles.text(SharedData.path("tau-bench/airline/trajectories.jsonl")))) {
            ArrayNode soFar = Json.MAPPER.createArrayNode();
            for (JsonNode message : run.path("messages")) {
                if (message.path("role").asText().equals("assistant")) {
                    lines.add(Bodies.at(
                            lines.size() * 10.0,
                            Json.object()
                                    .put("model", "gpt-4o")
                                    .<ObjectNode>set("tools", tools)
                                    .set("messages", soFar.deepCopy())));
                }
                soFar.add(message);
            }
        }
        return Bodies.replay(Bodies.write(scratch.resolve("airline.jsonl"), lines));
    }
}
