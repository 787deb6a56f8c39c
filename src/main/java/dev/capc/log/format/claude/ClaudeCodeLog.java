package dev.capc.log.format.claude;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.BlockChain;
import dev.capc.log.Caveat;
import dev.capc.log.Charge;
import dev.capc.log.LoggedCall;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.Messages;
import dev.capc.log.wire.Transcript;
import dev.capc.provider.usage.TokenCounts;
import dev.capc.provider.usage.UsageSigns;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Claude Code's transcripts, and what it prints with {@code --output-format stream-json} or {@code json}. */
public final class ClaudeCodeLog implements LogFormat {
    /** The main conversation and each sub-agent's, by name. */
    private final Map<String, Transcript> transcripts = new HashMap<>();

    private String model = "";
    private String streamSession = "";

    @Override
    public String label() {
        return "Claude Code";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(
                List.of("sessionId", "type"), List.of("leafUuid", "type"), List.of("session_id", "type", "subtype"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.has("sessionId") || record.path("message").isObject() || record.has("type");
    }

    @Override
    public void read(JsonNode line, Sink sink) {
        String type = line.path("type").asText();
        streamSession = line.path("session_id").asText(streamSession);
        String session = line.path("sessionId").asText(streamSession);
        if (type.equals("result") || type.equals("cost-state")) {
            totals(line, session, sink);
        } else if (type.equals("system")) {
            model = line.path("model").asText(model);
        } else if (type.equals("progress")) {
            answer(
                    line.path("data").path("message"),
                    session,
                    line.path("data").path("agentId").asText("subagent"),
                    true,
                    sink);
        } else if (session.isEmpty() && !line.path("message").has("usage") && UsageSigns.in(line)) {
            throw new InputException(UNKNOWN_USAGE);
        } else {
            boolean sidechain = line.path("isSidechain").asBoolean();
            String agent = JsonFields.text(line, "agentId", "parent_tool_use_id");
            answer(line, session, agent.isEmpty() && sidechain ? "subagent" : agent, sidechain, sink);
        }
    }

    private void answer(JsonNode line, String session, String agent, boolean sidechain, Sink sink) {
        JsonNode message = line.path("message");
        String conversation = agent.isEmpty() ? session : session + "/" + agent;
        if (!message.isObject() || message.path("model").asText().equals("<synthetic>")) {
            return;
        }
        Transcript transcript = transcripts.computeIfAbsent(conversation, name -> new Transcript(Agent.CLAUDE_CODE));
        if (!message.has("usage")) {
            say(line, transcript, sink);
            return;
        }
        boolean partial = message.path("stop_reason").isNull();
        String requestId = line.path("requestId").asText("");
        model = agent.isEmpty() ? message.path("model").asText(model) : model;
        sink.add(new Exchange(message)
                .id(message.path("id").asText(requestId))
                .requestId(requestId)
                .at(line.path("timestamp"))
                .node(session)
                .session(conversation)
                .turn(transcript.reply(
                        message.path("id").asText(requestId) + " " + requestId + " "
                                + message.at("/usage/cache_read_input_tokens").asInt(),
                        () -> Messages.replyIn(message),
                        sink))
                .sidechain(sidechain)
                .role(partial ? LogEntry.Role.PARTIAL : LogEntry.Role.CALL)
                .caveat(Caveat.OUTPUT_PLACEHOLDER, partial && line.has("session_id"))
                .synthetic(line.path("synthetic").asBoolean())
                .stated(line.path("costUSD")));
    }

    private static void say(JsonNode line, Transcript transcript, Sink sink) {
        JsonNode message = line.path("message");
        if (line.path("isCompactSummary").asBoolean()) {
            transcript.compact();
        } else if (line.path("isSidechain").asBoolean()
                && line.path("parentUuid").isNull()) {
            transcript.rewind(BlockChain.EMPTY);
        } else if (line.hasNonNull("parentUuid")
                && !message.path("content").path(0).has("tool_use_id")) {
            // A prompt that is edited and sent again has the same parent as the first.
            transcript.markOrRewind(line.path("parentUuid").asText());
        }
        transcript.add(
                () -> Messages.blocks(
                        Api.ANTHROPIC_MESSAGES,
                        Json.object()
                                .put(
                                        "role",
                                        message.path("role")
                                                .asText(line.path("type").asText()))
                                .set("content", message.path("content"))),
                sink);
    }

    /** A result's usage is that of its turn's main loop; its models' usage and its cost are running totals. */
    private void totals(JsonNode line, String session, Sink sink) {
        String id = session + " " + Integer.toHexString(line.hashCode());
        UnaryOperator<Exchange> placed = exchange -> exchange.id(id)
                .node(session)
                .session(session)
                .at(line.path("timestamp"))
                .totals(Charge.Totals.UNCOUNTED);
        if (line.has("usage")) {
            sink.add(placed.apply(new Exchange(Json.object().put("model", model).set("usage", line.path("usage"))))
                    .role(LogEntry.Role.SUMMARY)
                    .stated(line.path("total_cost_usd")));
        }
        line.path("modelUsage")
                .forEachEntry((name, used) -> sink.add(placed.apply(new Exchange(new TokenCounts(
                                        TokenCounts.count(used, "inputTokens"),
                                        TokenCounts.count(used, "cacheReadInputTokens"),
                                        TokenCounts.count(used, "cacheCreationInputTokens"),
                                        0,
                                        TokenCounts.count(used, "outputTokens"),
                                        TokenCounts.Input.WITHOUT_CACHED)
                                .response(name.replaceFirst("\\[\\w+]$", ""))))
                        .role(LogEntry.Role.RUNNING_TOTAL)));
    }

    @Override
    public List<LoggedCall> settle(List<LogEntry> entries, Map<String, String> parents) {
        Map<Boolean, List<LogEntry>> isTotal = entries.stream()
                .collect(Collectors.partitioningBy(entry -> entry.call().isTotals()));
        return SessionTotals.complete(
                ResponseLines.joined(isTotal.getOrDefault(false, List.of())), isTotal.getOrDefault(true, List.of()));
    }
}
