package dev.capc.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the synthetic sample log: a support agent whose releases each bring a fault. Its usage is the simulator's. */
public final class SampleTraffic {
    private static final String[][] TOOLS = {
        {
            "find_order",
            "Looks an order up by its number. Returns its items, the delivery address, the carrier and the latest scan. Call it before saying anything about where a parcel is."
        },
        {
            "start_return",
            "Opens a return for an order. Use it only after the customer has confirmed the item and the reason. The customer is sent a label, which stays valid for fourteen days."
        },
        {
            "issue_refund",
            "Refunds an order to the means of payment that was used. A refund cannot be undone, so state the amount and wait for a clear yes before calling this."
        },
        {
            "hand_over",
            "Passes the conversation to a person. Use it when the handbook does not cover the case, or when the customer asks. Say first that you are doing so."
        }
    };
    private static final String[] ASKS = {
        "Where is order %d?",
        "Has order %d left the depot yet?",
        "Can I still return order %d?",
        "Was order %d refunded?"
    };

    private final List<ObjectNode> lines = new ArrayList<>();
    private final Random random = new Random(7);
    private final String handbook = UserFiles.text(Path.of("sample-data/support-handbook.md"));
    private Instant now = Instant.EPOCH;
    private int order = 48_200;

    private enum Flaw {
        NONE,
        CLOCK,
        TOOL_ORDER,
        PRUNING,
        PAUSES
    }

    private SampleTraffic() {}

    public static void main(String[] args) {
        SampleTraffic sample = new SampleTraffic();
        sample.day("2026-12-14", Flaw.NONE, Flaw.NONE);
        sample.day("2026-12-15", Flaw.CLOCK, Flaw.CLOCK);
        sample.day("2026-12-16", Flaw.NONE, Flaw.PAUSES);
        sample.workers(5);
        sample.day("2026-12-17", Flaw.TOOL_ORDER, Flaw.PRUNING);
        sample.triage(4);
        Path file = Path.of("sample-data/agent-traffic.jsonl");
        sample.write(file);
        List<ReplayedCall> calls = new Replay(
                        new LogReader().read(List.of(file), Progress.NONE),
                        Catalogue.builtIn(),
                        Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL),
                        LocalDate.of(2026, 12, 20),
                        Progress.NONE)
                .calls();
        for (int i = 0; i < calls.size(); i++) {
            Usage usage = calls.get(i).usage();
            sample.lines
                    .get(i)
                    .putObject("response")
                    .put("model", calls.get(i).model().id())
                    .putObject("usage")
                    .put("input_tokens", Math.round(usage.input()))
                    .put("cache_read_input_tokens", Math.round(usage.read()))
                    .put("cache_creation_input_tokens", Math.round(usage.written()))
                    .put("output_tokens", 40 + sample.random.nextInt(60));
        }
        sample.write(file);
    }

    private void write(Path file) {
        UserFiles.write(file, lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
    }

    private void day(String date, Flaw... conversations) {
        now = Instant.parse(date + "T09:00:00Z");
        Stream.of(conversations).forEach(this::conversation);
    }

    private String rules(int characters) {
        return handbook.substring(0, handbook.lastIndexOf("\n\n", characters));
    }

    private void conversation(Flaw flaw) {
        ArrayNode messages = Json.MAPPER.createArrayNode();
        for (int turn = 0; turn < 6; turn++) {
            now = now.plusSeconds(
                    flaw == Flaw.PAUSES && turn % 2 == 1 ? 420 + random.nextInt(400) : 15 + random.nextInt(50));
            if (turn % 2 == 0) {
                if (turn > 0) {
                    messages.addObject()
                            .put("role", "assistant")
                            .put(
                                    "content",
                                    "Order " + order + " is on its way and should arrive within two working days.");
                }
                order += 1 + random.nextInt(90);
                block(messages, "user", "text")
                        .put("text", String.format(Locale.ROOT, ASKS[random.nextInt(ASKS.length)], order));
            } else {
                block(messages, "assistant", "tool_use")
                        .put("id", "call_" + order)
                        .put("name", "find_order")
                        .putObject("input")
                        .put("order", order);
                block(messages, "user", "tool_result")
                        .put("tool_use_id", "call_" + order)
                        .put("content", scans());
            }
            if (flaw == Flaw.PRUNING && turn == 4) {
                ((ObjectNode) messages.get(2).path("content").get(0)).put("content", "[removed to save space]");
            }
            ObjectNode request = request(
                    "claude-sonnet-4-6", (flaw == Flaw.CLOCK ? "The time is " + now + ".\n\n" : "") + rules(13_000));
            List<String[]> tools = new ArrayList<>(List.of(TOOLS));
            Collections.rotate(tools, flaw == Flaw.TOOL_ORDER ? turn / 2 : 0);
            for (String[] tool : tools) {
                ObjectNode schema = request.withArrayProperty("tools")
                        .addObject()
                        .put("name", tool[0])
                        .put("description", tool[1])
                        .putObject("input_schema")
                        .put("type", "object");
                schema.putObject("properties")
                        .putObject("order")
                        .put("type", "integer")
                        .put("description", "The order number, as printed on the receipt.");
                schema.putArray("required").add("order");
            }
            request.putObject("cache_control").put("type", "ephemeral");
            request.set("messages", messages.deepCopy());
        }
    }

    private String scans() {
        return IntStream.range(0, 14)
                .mapToObj(i -> "Scan " + (i + 1) + ": depot " + (10 + random.nextInt(80)) + ", bay "
                        + random.nextInt(40) + ", sorted and loaded")
                .collect(Collectors.joining("\n"));
    }

    private void workers(int count) {
        now = now.plusSeconds(7200);
        for (int i = 0; i < count; i++) {
            now = now.plusMillis(40);
            block(
                            request(
                                            "claude-opus-4-8",
                                            "You review closed tickets against these rules.\n\n"
                                                    + handbook.substring(20_000, 28_000))
                                    .putArray("messages"),
                            "user",
                            "text")
                    .put("text", "Review the ticket for order " + order++ + ".");
        }
    }

    private void triage(int count) {
        for (int i = 0; i < count; i++) {
            now = now.plusSeconds(20);
            block(
                            request(
                                            "claude-haiku-4-5",
                                            "Name the team that should take the ticket.\n\n"
                                                    + handbook.substring(30_000, 37_000))
                                    .putArray("messages"),
                            "user",
                            "text")
                    .put("text", "Order " + order++ + " arrived damaged.");
        }
    }

    private ObjectNode request(String model, String system) {
        ObjectNode line = Json.object()
                .put("synthetic", true)
                .put("provider", "anthropic")
                .put("timestamp", now.toString());
        lines.add(line);
        ObjectNode request = line.putObject("request").put("model", model).put("max_tokens", 1024);
        request.putArray("system")
                .addObject()
                .put("type", "text")
                .put("text", system)
                .putObject("cache_control")
                .put("type", "ephemeral");
        return request;
    }

    private static ObjectNode block(ArrayNode messages, String role, String type) {
        return messages.addObject()
                .put("role", role)
                .putArray("content")
                .addObject()
                .put("type", type);
    }
}
