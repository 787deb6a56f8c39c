package dev.capc.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.cost.Scenario;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import dev.capc.traffic.WhatIfChanges;
import dev.capc.traffic.plan.LogPlan;
import dev.capc.traffic.plan.ReplayWhatIf;
import dev.capc.traffic.plan.WhatIfRunner;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** Builds request bodies and logs for tests. */
public final class Bodies {
    public static final String SONNET = "claude-sonnet-4-6";
    public static final Instant START = Instant.parse("2026-12-01T10:00:00Z");
    private static final List<String> WORDS = List.of(
            "the",
            "order",
            "parcel",
            "must",
            "return",
            "within",
            "days",
            "customer",
            "price",
            "agent",
            "check",
            "before");

    private Bodies() {}

    /** Text of exactly so many o200k tokens; another seed gives unrelated text. */
    public static String words(int tokens, int seed) {
        return new Random(seed)
                .ints(tokens, 0, WORDS.size())
                .mapToObj(i -> " " + WORDS.get(i))
                .collect(Collectors.joining());
    }

    public static ObjectNode text(String text) {
        return Json.object().put("type", "text").put("text", text);
    }

    public static ObjectNode marked(String text) {
        return marked(text, "5m");
    }

    public static ObjectNode marked(String text, String ttl) {
        return text(text)
                .set("cache_control", Json.object().put("type", "ephemeral").put("ttl", ttl));
    }

    /** Turns alternate between the user and the assistant, one block each. */
    public static ObjectNode body(String model, List<ObjectNode> system, ObjectNode... turns) {
        ObjectNode body = Json.object().put("model", model);
        ArrayNode messages = body.putArray("messages");
        if (model.startsWith("claude")) {
            body.putArray("system").addAll(system);
        } else if (!system.isEmpty()) {
            messages.addObject().put("role", "developer").putArray("content").addAll(system);
        }
        for (int i = 0; i < turns.length; i++) {
            messages.addObject()
                    .put("role", i % 2 == 0 ? "user" : "assistant")
                    .putArray("content")
                    .add(turns[i]);
        }
        return body;
    }

    public static ObjectNode at(double seconds, JsonNode body) {
        return Json.object()
                .put("timestamp", START.plusMillis(Math.round(seconds * 1000)).toString())
                .set("request", body);
    }

    /** JSON written with single quotes. */
    public static JsonNode json(String text) {
        return Json.parse("test", text.replace('\'', '"'));
    }

    public static Path write(Path file, List<? extends JsonNode> lines) {
        UserFiles.write(file, lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
        return file;
    }

    public static Replay replay(Path... files) {
        Catalogue catalogue = Catalogue.builtIn();
        return new Replay(
                new LogReader().read(List.of(files), Progress.NONE),
                catalogue,
                catalogue.require(SONNET),
                LocalDate.of(2026, 12, 20),
                Progress.NONE);
    }

    public static LogPlan advice(Replay replay) {
        return new WhatIfRunner(replay, Catalogue.builtIn(), LocalDate.of(2026, 12, 20))
                .advise(Scenario.of(Catalogue.builtIn().require(SONNET)), Progress.NONE);
    }

    public static ReplayWhatIf whatIf(Replay replay, WhatIfChanges changes) {
        return new WhatIfRunner(replay, Catalogue.builtIn(), LocalDate.of(2026, 12, 20)).run(changes, Progress.NONE);
    }
}
