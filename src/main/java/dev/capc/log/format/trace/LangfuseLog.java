package dev.capc.log.format.trace;

import static dev.capc.provider.usage.TokenCounts.count;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.support.io.JsonFields;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Langfuse's traces and observations, from its window, its API or its exports. */
public final class LangfuseLog implements LogFormat {
    private static final Pattern READ = Pattern.compile("(?i).*(cache_?read|cached).*");
    private static final Pattern WRITTEN = Pattern.compile("(?i).*cache_?(creation|write).*");
    private static final Pattern LONG = Pattern.compile(".*_12?h.*");
    private static final Pattern BY_LIFETIME = Pattern.compile(".*_(12?h|5m|30m).*");

    /** The AI SDK's span round a call's steps is stored as a generation too. */
    private static final Pattern ROUND_CALLS = Pattern.compile("(.*:)?ai\\.(generate|stream)(Text|Object)");

    @Override
    public String label() {
        return "Langfuse";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(
                List.of("trace", "projectId"),
                List.of("observations", "traceId"),
                List.of("traceId", "startTime"),
                List.of("trace_id", "usage_details"));
    }

    @Override
    public List<String> columns() {
        return List.of(
                "usageDetails",
                "id",
                "traceId",
                "parentObservationId",
                "sessionId",
                "type",
                "name",
                "startTime",
                "completionStartTime",
                "model",
                "providedModelName",
                "input",
                "totalCost");
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("observations")
                || record.path("trace").has("observations")
                || record.has("usageDetails")
                || record.has("usage_details")
                || (record.has("traceId") && record.has("startTime") && record.has("type"));
    }

    @Override
    public void read(JsonNode record, Sink sink) {
        JsonNode trace = record.has("trace") ? record.path("trace") : record;
        String session = JsonFields.text(trace, "sessionId", "session_id");
        if (!record.has("observations") && !trace.has("observations")) {
            observation(record, session, sink);
        }
        // A trace lists its observations again, without their text.
        sink.each(
                (record.has("observations") ? record : trace).path("observations"),
                each -> observation(each, session, sink));
    }

    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        return NestedSpans.settle(entries, parents);
    }

    private static void observation(JsonNode seen, String session, Sink sink) {
        String trace = JsonFields.text(seen, "traceId", "trace_id");
        String id = seen.path("id").asText("");
        String node = id.isEmpty() ? "" : trace + "/" + id;
        String parent = JsonFields.text(seen, "parentObservationId", "parent_observation_id");
        if (!parent.isEmpty()) {
            sink.link(node, trace + "/" + parent);
        }
        String type = seen.path("type").asText("GENERATION");
        String model = JsonFields.text(seen, "model", "providedModelName", "provided_model_name");
        JsonNode details = JsonFields.embedded(JsonFields.first(seen, "usageDetails", "usage_details"));
        TokenCounts counts = counts(details.isEmpty() ? seen.path("usage") : details);
        if (counts.input() + counts.read() + counts.written() == 0) {
            return;
        }
        JsonNode settings = JsonFields.embedded(JsonFields.first(seen, "modelParameters", "model_parameters"));
        JsonNode answer = JsonFields.embedded(seen.path("output"));
        sink.add(new Exchange(counts.response(model)
                        .put(
                                "service_tier",
                                Stream.of("priority", "flex")
                                        .filter(tier -> details.has("input_" + tier))
                                        .findFirst()
                                        .orElse(settings.path("service_tier").asText(""))))
                .request(TracedRequest.of(
                        JsonFields.embedded(seen.path("input")),
                        JsonFields.first(answer, "instructions"),
                        answer.path("tools"),
                        model))
                .id(node)
                .node(node)
                .at(JsonFields.first(seen, "startTime", "start_time"))
                .answeredAt(JsonFields.first(seen, "completionStartTime", "completion_start_time"))
                .conversation(session)
                .role(
                        type.matches("(?i)GENERATION|EMBEDDING")
                                        && !ROUND_CALLS
                                                .matcher(seen.path("name").asText())
                                                .matches()
                                ? LogEntry.Role.CALL
                                : LogEntry.Role.SUMMARY)
                .stated(JsonFields.first(seen, "totalCost", "calculatedTotalCost", "total_cost")));
    }

    /** Its LangChain handler gives priority tokens beside the input and output, and not out of them. */
    private static boolean isAdded(String kind) {
        return !kind.matches("(in|out)put_(tokens|priority.*)");
    }

    /** Langfuse means its kinds of usage to be disjoint. Where an integration breaks that, the total shows it. */
    private static TokenCounts counts(JsonNode details) {
        double read = 0;
        double written = 0;
        double byLifetime = 0;
        double longWritten = 0;
        double otherInput = 0;
        double otherOutput = 0;
        boolean passedOn = false;
        for (Map.Entry<String, JsonNode> field : details.properties()) {
            String name = field.getKey();
            double value = field.getValue().isNumber() ? count(details, name) : 0;
            if (READ.matcher(name).matches()) {
                read = Math.max(read, value);
                passedOn |= name.startsWith("prompt_details.");
            } else if (BY_LIFETIME.matcher(name).matches()) {
                byLifetime += value;
                longWritten += LONG.matcher(name).matches() ? value : 0;
            } else if (WRITTEN.matcher(name).matches()) {
                written = Math.max(written, value);
            } else if (name.startsWith("input_") && isAdded(name)) {
                otherInput += value;
            } else if (name.startsWith("output_") && isAdded(name)) {
                otherOutput += value;
            }
        }
        written = Math.max(written, byLifetime);
        double input = count(details, "input", "input_tokens", "prompt_tokens", "promptTokens");
        double output = count(details, "output", "output_tokens", "completion_tokens", "completionTokens");
        double total = count(details, "total", "total_tokens");
        if (total > 0 && total == input + output) {
            return new TokenCounts(input, read, written, longWritten, output, TokenCounts.Input.WITH_CACHED);
        }
        if (written > 0 && input >= written && total == input + read + output) {
            // LiteLLM takes only the reads out of its input.
            return new TokenCounts(
                    input - written, read, written, longWritten, output, TokenCounts.Input.WITHOUT_CACHED);
        }
        TokenCounts.Input kind = passedOn || details.has("prompt_tokens")
                ? TokenCounts.Input.PROBABLY_WITH_CACHED
                : total > 0 ? TokenCounts.Input.WITHOUT_CACHED : TokenCounts.Input.PROBABLY_WITHOUT_CACHED;
        // Reasoning that OpenInference reported is counted apart only if the total says so.
        double reasoning = count(details, "completion_details.reasoning");
        otherOutput += total >= input + read + written + output + reasoning ? reasoning : 0;
        return new TokenCounts(input + otherInput, read, written, longWritten, output + otherOutput, kind)
                .checkedAgainst(total);
    }
}
