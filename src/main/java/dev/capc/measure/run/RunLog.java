package dev.capc.measure.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.log.write.LogWriter;
import dev.capc.measure.api.LiveRequest;
import dev.capc.measure.api.Reply;
import dev.capc.measure.api.Transport;
import dev.capc.pricing.Surcharges;
import dev.capc.provider.usage.ReportedUsage;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import dev.capc.support.io.TextDecoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One run's lines in a native log. Each call is on disk before the next starts. What resuming needs beyond the native
 * fields stands under {@code capc}.
 */
public final class RunLog {
    private static final int RUN_DIGITS = 12;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final @Nullable Path file;
    private final String plan;
    private final String run;
    private final Map<String, PaidCall> calls = new HashMap<>();
    private @Nullable Set<String> surcharges;
    private double dollars;
    private double unconfirmed;
    private @Nullable Instant latest;

    private RunLog(@Nullable Path file, String plan, String run) {
        this.file = file;
        this.plan = plan;
        this.run = run;
    }

    /** @param file appended to; null to keep no log */
    public static RunLog fresh(@Nullable Path file, String fingerprint) {
        return new RunLog(
                file,
                fingerprint,
                RANDOM.ints(RUN_DIGITS, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining()));
    }

    /** The latest run in the file with this fingerprint. Other lines, and one that a crash cut short, are passed over. */
    public static Optional<RunLog> latest(Path file, String fingerprint) {
        RunLog found = null;
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            for (String text = in.readLine(); text != null; text = in.readLine()) {
                JsonNode line = text.contains(fingerprint) ? parse(TextDecoder.clean(text)) : MissingNode.getInstance();
                String run = line.at("/capc/run").asText();
                if (line.at("/capc/plan").asText().equals(fingerprint)) {
                    found = found != null && found.run.equals(run) ? found : new RunLog(file, fingerprint, run);
                    found.take(line);
                }
            }
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
        return Optional.ofNullable(found);
    }

    private static JsonNode parse(String text) {
        try {
            return Json.parse("The log", text);
        } catch (InputException e) {
            return MissingNode.getInstance();
        }
    }

    private void take(JsonNode line) {
        JsonNode own = line.path("capc");
        Instant started = Instant.ofEpochMilli(own.path("startedMillis").asLong());
        double cost = Math.max(0, own.path("dollars").asDouble());
        Optional<ReportedUsage> usage = ReportedUsage.complete(line.at("/response/usage"))
                .map(counts -> counts.withLongWrites(own.path("longLived").asBoolean()));
        latest = started;
        if (usage.isEmpty()) {
            unconfirmed += cost;
            return;
        }
        Reply reply = new Reply(
                own.path("text").asText(),
                own.path("tools").valueStream().map(JsonNode::asText).toList(),
                own.path("cutOff").asBoolean(),
                usage.get());
        dollars += cost;
        unconfirmed += Math.max(0, own.path("unknownSurcharge").asDouble());
        if (own.has("surcharges")) {
            Set<String> seen = new HashSet<>(surcharges().orElse(Set.of()));
            own.path("surcharges").forEach(option -> seen.add(option.asText()));
            surcharges = seen;
        }
        calls.put(
                own.path("step").asText(),
                new PaidCall(reply, started, own.path("millis").asLong(), cost));
    }

    /** Fails now, before anything is paid for, if the log cannot be written. Ends a line that a crash left open. */
    void open() {
        if (file == null) {
            return;
        }
        try {
            new LogWriter(file).open();
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
    }

    void answered(
            String step, LiveRequest request, Transport transport, JsonNode body, PaidCall call, Set<String> options) {
        ObjectNode line = line(step, request, transport, call.started(), call.dollars());
        ObjectNode response = line.putObject("response")
                .put("model", body.path("model").asText(request.parsed().model()));
        Surcharges.stated(body, Json.object()).forEach(response::put);
        response.set("usage", ReportedUsage.in(body));
        ObjectNode own = line.withObjectProperty("capc")
                .put("millis", call.millis())
                .put("text", call.reply().text())
                .put("cutOff", call.reply().cutOff());
        call.reply().tools().forEach(own.putArray("tools")::add);
        options.stream().sorted().forEach(own.putArray("surcharges")::add);
        Set<String> unpriced = options.stream()
                .filter(option -> !Surcharges.isKnown(request.model(), option))
                .collect(Collectors.toSet());
        if (!unpriced.isEmpty()) {
            own.put("unknownSurcharge", call.dollars() * (Surcharges.ceiling(request.model(), unpriced) - 1));
        }
        append(line, transport);
    }

    /** A request that went out and brought no token counts back. It is held against the cap at its ceiling. */
    void unanswered(String step, LiveRequest request, Transport transport, Instant started, double ceiling) {
        ObjectNode line = line(step, request, transport, started, ceiling);
        line.withObjectProperty("capc").put("unconfirmed", true);
        append(line, transport);
    }

    private ObjectNode line(String step, LiveRequest request, Transport transport, Instant started, double cost) {
        ObjectNode line = Json.object()
                .put("source", transport.simulated() ? "capc rehearsal (simulated)" : "capc at " + transport.host())
                .put("provider", request.dialect().format().key())
                .put("timestamp", started.truncatedTo(ChronoUnit.MILLIS).toString());
        if (transport.simulated()) {
            line.put("simulated", true);
        }
        line.putObject("capc")
                .put("plan", plan)
                .put("run", run)
                .put("step", step)
                .put("startedMillis", started.toEpochMilli())
                .put("longLived", request.lifetime().extended())
                .put("dollars", cost);
        return line.set("request", request.body(transport.servedAs()));
    }

    private void append(ObjectNode line, Transport transport) {
        take(line);
        if (file == null) {
            return;
        }
        try {
            new LogWriter(file).append(LogWriter.line(line), !transport.simulated());
        } catch (IOException e) {
            throw new RunStopped(
                    "The log could not be written: "
                            + InputException.of(file, e).getMessage(),
                    false);
        }
    }

    Optional<PaidCall> find(String step) {
        return Optional.ofNullable(calls.get(step));
    }

    /** Those that replies have shown; empty before the first. */
    Optional<Set<String>> surcharges() {
        return Optional.ofNullable(surcharges);
    }

    String run() {
        return run;
    }

    Optional<Instant> lastCall() {
        return Optional.ofNullable(latest);
    }

    public int calls() {
        return calls.size();
    }

    public double dollars() {
        return dollars;
    }

    public double unconfirmedDollars() {
        return unconfirmed;
    }
}
