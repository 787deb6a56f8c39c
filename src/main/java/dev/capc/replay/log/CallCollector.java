package dev.capc.replay.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CacheBlock;
import dev.capc.prompt.Block;
import dev.capc.prompt.Request;
import dev.capc.prompt.RequestSettings;
import dev.capc.prompt.dialect.Dialects;
import dev.capc.replay.log.file.JsonDocument;
import dev.capc.replay.log.file.RecordSink;
import dev.capc.replay.log.format.LogFormats;
import dev.capc.replay.log.wire.JsonFields;
import dev.capc.replay.log.wire.Redactions;
import dev.capc.replay.log.wire.ReportedUsage;
import dev.capc.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the records of one file into entries, and counts those that give none. */
final class CallCollector implements RecordSink {
    /** By the label of their format. */
    final Map<String, List<LogEntry>> entries = new LinkedHashMap<>();

    final Map<String, String> parents = new HashMap<>();
    long skipped;
    String firstProblem = "";
    long unreadTimes;
    boolean synthetic;
    /** Whether a request body was passed over, to be read later. */
    boolean promptsLeftOut;

    boolean withPrompts;
    long lastRecord;

    private final List<LogFormat> formats = LogFormats.create();
    private final String file;
    private final PiecePool pool;

    CallCollector(String file, PiecePool pool, boolean withPrompts) {
        this.file = file;
        this.pool = pool;
        this.withPrompts = withPrompts;
    }

    @Override
    public void skip(long number, String why) {
        if (skipped++ == 0) {
            firstProblem = new LoggedCall.Origin(file, number) + ", " + why;
        }
    }

    @Override
    public void accept(JsonNode record, long number) {
        lastRecord = number;
        for (LogFormat format : formats) {
            if (format.accepts(record)) {
                try {
                    format.read(record, new Found(format, number));
                } catch (InputException e) {
                    skip(number, e.getMessage());
                }
                return;
            }
        }
        Optional<JsonNode> list = JsonDocument.listIn(record);
        if (list.isPresent()) {
            list.get().forEach(item -> accept(item, number));
        } else {
            skip(number, "not a record of a known log");
        }
    }

    private final class Found implements LogFormat.Sink {
        private final LogFormat format;
        private final long number;

        Found(LogFormat format, long number) {
            this.format = format;
            this.number = number;
        }

        @Override
        public void add(Exchange exchange) {
            try {
                LogEntry entry = new LogEntry(
                        call(exchange, number),
                        exchange.role,
                        exchange.requestId.isEmpty() ? 0 : CacheBlock.hash(exchange.requestId),
                        pool.name(exchange.node));
                List<LogEntry> found = entries.computeIfAbsent(format.label(), label -> new ArrayList<>());
                if (found.isEmpty() || !entry.repeats(found.get(found.size() - 1))) {
                    found.add(entry);
                }

                unreadTimes += exchange.timeUnread ? 1 : 0;
                synthetic |= exchange.synthetic;
            } catch (InputException e) {
                skip(number, e.getMessage());
            }
        }

        @Override
        public void each(Iterable<JsonNode> items, Consumer<JsonNode> read) {
            for (JsonNode item : items) {
                try {
                    read.accept(item);
                } catch (InputException e) {
                    skip(number, e.getMessage());
                }
            }
        }

        @Override
        public void link(String node, String parent) {
            parents.put(node, parent);
        }
    }

    private LoggedCall call(Exchange exchange, long number) {
        Request request = exchange.request.isObject()
                ? Dialects.detect(exchange.request)
                        .map(dialect -> dialect.parse(exchange.request))
                        .orElse(null)
                : null;
        String model = JsonFields.text(exchange.response, "model", "modelVersion", "model_version", "modelId");
        if (model.isEmpty()) {
            model = request == null || request.model().isEmpty()
                    ? exchange.request.path("model").asText(exchange.model)
                    : request.model();
        }
        Charge charge = charge(exchange, request, model);
        if (request != null && Redactions.touch(request)) {
            exchange.caveats.add(Caveat.PROMPT_CUT);
            request = null;
        }
        if (request == null && charge == null && exchange.status != LoggedCall.Status.FAILED) {
            throw new InputException(
                    exchange.caveats.contains(Caveat.PROMPT_CUT)
                            ? "no usage, and the logger cut the prompt"
                            : "neither a request body nor usage");
        }
        promptsLeftOut |= request != null && !withPrompts;
        return new LoggedCall(
                new LoggedCall.Origin(file, number),
                exchange.id,
                exchange.time,
                exchange.delay,
                pool.name(model),
                pool.name(exchange.inConversation && exchange.conversation.isEmpty() ? file : exchange.conversation),
                charge,
                request == null || !withPrompts ? null : pool.prompt(request, model),
                exchange.status,
                exchange.caveats.isEmpty() ? Set.of() : Set.copyOf(exchange.caveats));
    }

    private static @Nullable Charge charge(Exchange exchange, @Nullable Request request, String model) {
        ReportedUsage reported = ReportedUsage.of(exchange.response, model);
        if (reported == null) {
            return null;
        }
        exchange.caveat(Caveat.INPUT_AMBIGUOUS, reported.ambiguous());
        Charge charge =
                reported.charge(request == null ? Set.of() : request.settings().billing());
        if (request != null && !reported.splitsWrites() && asksOnlyLongLifetimes(request)) {
            charge = charge.withUsage(charge.usage().withLongWrites());
        }
        return (exchange.stated == null ? charge : charge.withStated(exchange.stated)).withTotals(exchange.totals);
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
