package dev.capc.replay.fix;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.replay.Bodies;
import dev.capc.support.io.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A support agent's conversations, sent with chosen faults or without them. One seed gives the same words either way. */
final class PlantedLog {
    enum Plant {
        CLOCK,
        TOOL_ORDER,
        KEY_ORDER,
        TOOL_SUBSET,
        NO_MARKER,
        STALLED_MARKER,
        PRUNED_TURNS,
        MIXED_BLOCK,
        SETTING,
        COLD_WORKERS
    }

    private static final int CONVERSATIONS = 12;
    private static final int TOOLS = 6;
    private static final int WORKERS = 4;

    private final int seed;
    private final Set<Plant> planted;
    private final boolean mended;
    private final String ttl;

    /** @param mended whether each planted fault has had the fix that its finding describes */
    PlantedLog(int seed, Set<Plant> planted, boolean mended, String ttl) {
        this.seed = seed;
        this.planted = planted;
        this.mended = mended;
        this.ttl = ttl;
    }

    /** @param pause seconds between the starts of conversations */
    List<ObjectNode> lines(int pause) {
        Random random = new Random(seed);
        String rules = Bodies.words(2500 + random.nextInt(3000), seed);
        List<ObjectNode> lines = new ArrayList<>();
        for (int conversation = 0; conversation < CONVERSATIONS; conversation++) {
            int place = planted.contains(Plant.COLD_WORKERS) ? conversation % WORKERS : 0;
            double time = (conversation - place) * (double) pause + place * 0.1 + (mended && place > 0 ? 1 : 0);
            String customer = "\nCustomer " + conversation + ":" + Bodies.words(150, random.nextInt());
            List<String> turns = new ArrayList<>();
            for (int calls = 3 + random.nextInt(5); calls > 0; calls--) {
                turns.add(Bodies.words(400 + random.nextInt(500), random.nextInt()));
                lines.add(Bodies.at(
                        time,
                        request(
                                rules,
                                customer,
                                turns,
                                Bodies.START.plusSeconds((long) time + place),
                                new Random(random.nextLong()))));
                turns.add(Bodies.words(40 + random.nextInt(80), random.nextInt()));
                time += 10 + random.nextInt(20);
            }
        }
        lines.sort(Comparator.comparing(
                line -> Instant.parse(line.path("timestamp").asText())));
        return lines;
    }

    private boolean has(Plant plant) {
        return !mended && planted.contains(plant);
    }

    private ObjectNode request(String rules, String customer, List<String> turns, Instant now, Random random) {
        String clock = "The time is " + now + ".\n";
        List<ObjectNode> system = new ArrayList<>();
        system.add(block((has(Plant.CLOCK) ? clock : "") + rules + (has(Plant.MIXED_BLOCK) ? customer : ""), true));
        if (mended && planted.contains(Plant.MIXED_BLOCK)) {
            system.add(block(customer, true));
        }
        ObjectNode body = Bodies.body(
                Bodies.SONNET,
                system,
                IntStream.range(0, turns.size())
                        .mapToObj(i -> block(
                                has(Plant.PRUNED_TURNS) && i > 0 && i % 2 == 0 && i < turns.size() - 2
                                        ? turns.get(i).substring(0, turns.get(i).length() * 3 / 4)
                                        : turns.get(i),
                                i == turns.size() - 1 && !has(Plant.STALLED_MARKER)))
                        .toArray(ObjectNode[]::new));
        if (mended && planted.contains(Plant.CLOCK)) {
            ((ArrayNode) body.path("messages").get(turns.size() - 1).path("content")).add(Bodies.text(clock));
        }
        if (has(Plant.SETTING) && random.nextInt(3) == 0) {
            body.putObject("tool_choice").put("type", "any");
        }
        body.putArray("tools").addAll(tools(random));
        return body;
    }

    private ObjectNode block(String text, boolean marked) {
        return marked && !has(Plant.NO_MARKER) ? Bodies.marked(text, ttl) : Bodies.text(text);
    }

    private List<ObjectNode> tools(Random random) {
        List<ObjectNode> tools = new ArrayList<>();
        for (int i = 0; i < TOOLS; i++) {
            List<String> fields = new ArrayList<>(List.of("order", "reason", "amount"));
            if (has(Plant.KEY_ORDER)) {
                Collections.shuffle(fields, random);
            }
            ObjectNode tool = Json.object().put("name", "tool_" + i).put("description", Bodies.words(90, seed + i + 1));
            ObjectNode properties =
                    tool.putObject("input_schema").put("type", "object").putObject("properties");
            fields.forEach(field -> properties.putObject(field).put("type", "string"));
            tools.add(tool);
        }
        if (has(Plant.TOOL_SUBSET)) {
            tools.remove(random.nextInt(TOOLS));
        }
        if (has(Plant.TOOL_ORDER)) {
            Collections.shuffle(tools, random);
        }
        return tools;
    }
}
