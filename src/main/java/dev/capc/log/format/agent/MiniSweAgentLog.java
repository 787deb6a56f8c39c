package dev.capc.log.format.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Agent;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.Messages;
import dev.capc.log.wire.Transcript;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The trajectories of mini-swe-agent: one run's messages, each answer with the provider's response. */
public final class MiniSweAgentLog implements LogFormat {
    private static final Pattern COMMAND = Pattern.compile("(?s)```(?:bash|mswea_bash_command)\\s*\n(.*?)\n```");

    @Override
    public String label() {
        return "mini-swe-agent";
    }

    @Override
    public List<List<String>> signs() {
        return List.of(List.of("info", "model_stats", "api_calls"), List.of("info", "exit_status", "submission"));
    }

    @Override
    public boolean accepts(JsonNode record) {
        return record.path("messages").isArray()
                && (record.path("trajectory_format").asText().startsWith("mini-swe-agent")
                        || record.path("info").has("model_stats"));
    }

    @Override
    public void read(JsonNode run, Sink sink) {
        if (run.path("messages")
                .valueStream()
                .noneMatch(message -> response(message).has("usage"))) {
            Trajectory.readWithoutUsage(run.path("messages"), name(run), model(run), sink);
            return;
        }
        Transcript transcript = new Transcript(Agent.MINI_SWE_AGENT);
        double stated = run.at("/info/model_stats/instance_cost").asDouble()
                / run.path("messages")
                        .valueStream()
                        .filter(message -> response(message).has("usage"))
                        .count();
        String awaited = "";
        for (JsonNode message : run.path("messages")) {
            JsonNode response = response(message);
            String role = message.path("role").asText();
            if (role.equals("assistant") || response.has("usage")) {
                String id = "command " + transcript.history().size();
                List<Block> reply = message.has("role") ? reply(message, id) : Messages.replyIn(response);
                awaited = reply.stream().anyMatch(block -> block.identity().equals(id)) ? id : "";
                // The cost is stated for the run, and only sums of it are ever shown.
                sink.add(new Exchange(response)
                        .identifiedByResponse()
                        .model(model(run))
                        .at(response.has("created") ? response.path("created") : message.at("/extra/timestamp"))
                        .session(name(run))
                        .turn(transcript.reply("", () -> reply, sink))
                        .stated(DoubleNode.valueOf(stated)));
            } else if (!role.equals("exit")) {
                JsonNode said = awaited.isEmpty()
                        ? message
                        : Json.object()
                                .put("role", "tool")
                                .put("tool_call_id", awaited)
                                .set("content", message.path("content"));
                transcript.add(() -> Messages.blocks(Api.OPENAI_CHAT, said), sink);
                awaited = "";
            }
        }
    }

    /** A command in a fenced block counts as a call of a tool, and the next message as its result. */
    private static List<Block> reply(JsonNode message, String id) {
        String text = message.path("content").asText("");
        Matcher command = COMMAND.matcher(text);
        if (message.path("tool_calls").size() > 0 || !command.find()) {
            return Messages.blocks(Api.OPENAI_CHAT, message);
        }
        ObjectNode split = Json.object()
                .put("role", "assistant")
                .put("content", text.substring(0, command.start()) + text.substring(command.end()));
        split.putArray("tool_calls")
                .addObject()
                .put("id", id)
                .putObject("function")
                .put("name", "bash")
                .putObject("arguments")
                .put("command", command.group(1));
        return Messages.blocks(Api.OPENAI_CHAT, split);
    }

    /** On the Responses API, the message is the response itself. */
    private static JsonNode response(JsonNode message) {
        return message.has("usage") ? message : message.at("/extra/response");
    }

    private static String name(JsonNode run) {
        return run.path("instance_id").asText("");
    }

    private static String model(JsonNode run) {
        return run.at("/info/config/model/model_name").asText("");
    }
}
