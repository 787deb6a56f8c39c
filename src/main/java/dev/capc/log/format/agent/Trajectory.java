package dev.capc.log.format.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.Caveat;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;

/** A whole conversation in Chat Completions form that records no usage. Each answer in it was a call. */
final class Trajectory {
    private Trajectory() {}

    /** It shows no breakpoints, so one is assumed after the system prompt and one at the end of each call. */
    static void readWithoutUsage(JsonNode messages, String conversation, String model, LogFormat.Sink sink) {
        for (int answer = 1; answer < messages.size(); answer++) {
            if (messages.get(answer).path("role").asText().equals("assistant")) {
                ObjectNode request = Json.object();
                for (int i = 0; i < answer; i++) {
                    boolean marked = i == answer - 1
                            || (i == 0 && messages.get(0).path("role").asText().equals("system"));
                    request.withArrayProperty("messages").add(marked ? marked(messages.get(i)) : messages.get(i));
                }
                ObjectNode response = Json.object();
                response.putArray("choices").addObject().set("message", messages.get(answer));
                sink.add(new Exchange(response)
                        .request(request)
                        .model(model)
                        .session(conversation)
                        .caveat(Caveat.BREAKPOINTS_ASSUMED, true));
            }
        }
    }

    private static JsonNode marked(JsonNode message) {
        ObjectNode copy = Json.object();
        JsonFields.overlay(copy, message);
        copy.putObject("cache_control").put("type", "ephemeral");
        return copy;
    }
}
