package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.UsageFields;
import dev.capc.prompt.Block;
import dev.capc.prompt.Request;
import dev.capc.prompt.RequestParser;
import dev.capc.prompt.RequestSettings;
import dev.capc.text.InputException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the records of one file into calls, and counts those that give none. */
final class CallCollector {
    final List<LoggedCall> calls = new ArrayList<>();
    final Set<LogFormat> formats = EnumSet.noneOf(LogFormat.class);
    final CodexSession codex = new CodexSession();
    long skipped;
    String firstProblem = "";
    long unreadTimes;
    boolean synthetic;

    private final String file;
    private final PiecePool pool;

    CallCollector(String file, PiecePool pool) {
        this.file = file;
        this.pool = pool;
    }

    void skip(long number, String why) {
        if (skipped++ == 0) {
            firstProblem = new LoggedCall.Origin(file, number) + ", " + why;
        }
    }

    void accept(JsonNode record, long number) {
        try {
            LogFormat format =
                    LogFormat.of(record).orElseThrow(() -> new InputException("not a record of a known log"));
            Exchange exchange = switch (format) {
                case NATIVE -> Exchange.ofNative(record);
                case HAR -> HarEntries.exchange(record);
                case LITELLM -> Exchange.ofLiteLlm(record);
                case CLAUDE_CODE -> Exchange.ofClaudeCode(record);
                case CODEX -> codex.read(record);
                case BATCH -> Exchange.ofBatch(record);
            };
            if (exchange != null) {
                LoggedCall call =
                        call(exchange, format, record.path("isSidechain").asBoolean(), number);
                add(call);
                formats.add(format);
                unreadTimes +=
                        !call.isTimed() && !record.path("timestamp").asText("").isEmpty() ? 1 : 0;
                synthetic |= record.path("synthetic").asBoolean()
                        || record.path("simulated").asBoolean();
            }
        } catch (InputException e) {
            skip(number, e.getMessage());
        }
    }

    /** The lines of one response usually follow each other, and merging them here keeps the list short. */
    private void add(LoggedCall call) {
        int last = calls.size() - 1;
        if (last >= 0 && !call.id().isEmpty() && calls.get(last).id().equals(call.id())) {
            calls.set(last, calls.get(last).merge(call));
        } else {
            calls.add(call);
        }
    }

    private LoggedCall call(Exchange exchange, LogFormat format, boolean sidechain, long number) {
        JsonNode response = exchange.response();
        Request request = RequestParser.isRequest(exchange.request()) ? RequestParser.parse(exchange.request()) : null;
        Charge charge = Charge.of(
                response, request == null ? Set.of() : request.settings().billing());
        if (request == null && charge == null && !exchange.failed()) {
            throw new InputException("neither a request body nor usage");
        }
        if (request != null
                && charge != null
                && !UsageFields.splitsWrites(response.path("usage"))
                && asksOnlyLongLifetimes(request)) {
            charge = new Charge(charge.usage().withLongWrites(), charge.compaction(), charge.options());
        }
        String model =
                response.path("model").asText(response.path("modelVersion").asText(""));
        model = model.isEmpty() ? exchange.request().path("model").asText(exchange.model()) : model;
        boolean transcript = format == LogFormat.CLAUDE_CODE || format == LogFormat.CODEX;
        return new LoggedCall(
                new LoggedCall.Origin(file, number),
                exchange.id(),
                exchange.time(),
                exchange.delay(),
                pool.name(model),
                pool.name(transcript && exchange.conversation().isEmpty() ? file : exchange.conversation()),
                charge,
                request == null ? null : pool.prompt(request, model),
                exchange.failed()
                        ? LoggedCall.Status.FAILED
                        : sidechain ? LoggedCall.Status.SIDECHAIN : LoggedCall.Status.ANSWERED);
    }

    /** Streams and gateways can lose the split of writes by lifetime; the request then tells it. */
    private static boolean asksOnlyLongLifetimes(Request request) {
        RequestSettings settings = request.settings();
        List<String> asked = settings.lifetime().isEmpty()
                ? Stream.concat(
                                request.blocks().stream().map(Block::marker),
                                Stream.ofNullable(settings.automaticMarker()))
                        .filter(Objects::nonNull)
                        .toList()
                : List.of(settings.lifetime());
        return !asked.isEmpty() && asked.stream().allMatch(lifetime -> lifetime.endsWith("h"));
    }
}
