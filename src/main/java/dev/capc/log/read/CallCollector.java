package dev.capc.log.read;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.conversation.Block;
import dev.capc.log.BlockPool;
import dev.capc.log.LoggedCall;
import dev.capc.log.file.JsonDocument;
import dev.capc.log.file.RecordSink;
import dev.capc.log.format.LogFormats;
import dev.capc.log.wire.CallBuilder;
import dev.capc.log.wire.Exchange;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import dev.capc.provider.usage.UsageSigns;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Turns the records of one file into entries, and counts those that give none. */
final class CallCollector implements RecordSink {
    /** By the label of their format. */
    final Map<String, List<LogEntry>> entries = new LinkedHashMap<>();

    final Map<String, String> parents = new HashMap<>();
    long skipped;
    String firstProblem = "";
    final CallBuilder calls;

    boolean withPrompts;
    long lastRecord;

    final Set<String> notes = new LinkedHashSet<>();

    /** By their kind, the calls that were billed by something other than tokens. */
    final Map<String, Long> uncounted = new TreeMap<>();

    /** Whether a skipped record held usage. */
    boolean skippedUsage;

    /** For each page of an export, whether it says that more follow. */
    final List<Boolean> pages = new ArrayList<>();

    final SplitTranscripts.Edges edges = new SplitTranscripts.Edges();

    private final List<LogFormat> formats;
    private final String file;

    CallCollector(String file, BlockPool pool, boolean withPrompts) {
        this(file, pool, withPrompts, LogFormats.create());
    }

    CallCollector(String file, BlockPool pool, boolean withPrompts, List<LogFormat> formats) {
        this.formats = formats;
        this.file = file;
        calls = new CallBuilder(file, pool);
        this.withPrompts = withPrompts;
    }

    @Override
    public boolean wantsMessages() {
        return withPrompts;
    }

    @Override
    public void skip(long number, String why) {
        if (skipped++ == 0) {
            firstProblem = new LoggedCall.Origin(file, number) + ", " + why;
        }
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public void wrapper(JsonNode fields) {
        JsonNode meta = fields.path("meta");
        if (fields.has("has_more") || meta.isObject()) {
            pages.add(fields.path("has_more").asBoolean()
                    || meta.hasNonNull("cursor")
                    || meta.path("page").asInt() < meta.path("totalPages").asInt());
        }
    }

    @Override
    public void accept(JsonNode record, long number) {
        lastRecord = number;
        for (LogFormat format : formats) {
            if (format.accepts(record)) {
                edges.saw(format, record);
                try {
                    format.read(record, new Found(format, number));
                } catch (InputException e) {
                    skippedUsage |= UsageSigns.in(record);
                    skip(number, e.getMessage());
                }
                return;
            }
        }
        Optional<JsonNode> list = JsonDocument.listIn(record);
        if (list.isPresent()) {
            wrapper(record);
            list.get().forEach(item -> accept(item, number));
        } else {
            boolean used = UsageSigns.in(record);
            skippedUsage |= used;
            skip(number, used ? LogFormat.UNKNOWN_USAGE : "not a record of a known log");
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
                LogEntry entry = calls.entry(exchange, number, withPrompts);
                List<LogEntry> found = entries.computeIfAbsent(format.label(), label -> new ArrayList<>());
                if (found.isEmpty() || !entry.repeats(found.get(found.size() - 1))) {
                    found.add(entry);
                }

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
        public List<Block> condensed(Supplier<List<Block>> blocks) {
            return calls.condensed(blocks, withPrompts);
        }

        @Override
        public void unwrapped(JsonNode record) {
            accept(record, number);
        }

        @Override
        public void uncounted(String kind, long count) {
            if (count > 0) {
                uncounted.merge(NumberFormats.excerpt(kind, 40), count, Long::sum);
            }
        }

        @Override
        public void link(String node, String parent) {
            parents.put(node, parent);
        }
    }
}
