package dev.capc.log.file;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.Json;
import dev.capc.support.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Streams a log of one JSON record a line, and remembers where it stopped so that a growing file is not read twice. */
public final class JsonLines {
    /** Transcripts are mostly these, and none of them bears on a bill. */
    private static final Set<String> BULK =
            Set.of("toolUseResult", "snapshot", "attachment", "uuid", "cwd", "version", "gitBranch", "userType");

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int STAMP = "0000-00-00T00:00:00.000Z ".length();
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final Set<String> ENVELOPES = Set.of("message", "payload");
    private static final Set<String> BULK_IN_ENVELOPE =
            Set.of("content", "output", "instructions", "base_instructions", "encrypted_content");

    private static final Set<String> UNREAD_IN_ENVELOPE = Set.of("encrypted_content", "signature", "details");

    private final String file;
    private final RecordSink collector;
    private long consumed;
    private long lines;
    private boolean afterReturn;
    private boolean unfinished;

    public JsonLines(String file, RecordSink collector) {
        this.file = file;
        this.collector = collector;
    }

    /** Bytes dealt with. A last line that is still being written is not among them. */
    public long consumed() {
        return consumed;
    }

    /** The number of a last line that breaks off; 0 when there is none. */
    public long unfinishedLine() {
        return unfinished ? lines + 1 : 0;
    }

    public void read(InputStream in) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int end = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer, end, buffer.length - end)) {
            int start = 0;
            int scanned = end;
            end += count;
            for (int at = lineEnd(buffer, scanned, end); at < end; at = lineEnd(buffer, start, end)) {
                requireWithinLimit(at - start);
                if (!take(buffer, start, at)) {
                    collector.skip(lines + 1, "not valid JSON");
                }
                lines += afterReturn && at == start ? 0 : 1;
                afterReturn = buffer[at] == '\r';
                start = at + 1;
            }
            consumed += start;
            end -= start;
            requireWithinLimit(end);
            if (start > 0) {
                System.arraycopy(buffer, start, buffer, 0, end);
            } else if (end == buffer.length) {
                buffer = Arrays.copyOf(buffer, (int) Math.min(end * 2L, Limits.LOG_LINE_BYTES + 1));
            }
        }
        unfinished = !take(buffer, 0, end);
        consumed += unfinished ? 0 : end;
    }

    private static int lineEnd(byte[] buffer, int from, int to) {
        int at = from;
        // Eight bytes at a time, for as long as none is as low as a line end.
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long word = (long) WORDS.get(buffer, at);
            if (((word - EACH_BYTE * ('\r' + 1)) & ~word & (EACH_BYTE << 7)) != 0) {
                break;
            }
        }
        for (; at < to; at++) {
            if (buffer[at] == '\n' || buffer[at] == '\r') {
                return at;
            }
        }
        return to;
    }

    private void requireWithinLimit(int length) {
        if (length > Limits.LOG_LINE_BYTES) {
            Limits.requireSize(file + ", line " + (lines + 1), length, Limits.LOG_LINE_BYTES);
        }
    }

    /** Returns whether the line was blank or sound. */
    private boolean take(byte[] buffer, int from, int to) {
        int start = from;
        // A byte-order mark may open any line of files that were joined.
        while (start < to && ((buffer[start] >= 0 && buffer[start] <= ' ') || isMarkByte(buffer[start]))) {
            start++;
        }
        if (start == to) {
            return true;
        }
        // CloudWatch puts a time before each record that it exports.
        if (to - start > STAMP
                && buffer[start + STAMP - 2] == 'Z'
                && buffer[start + STAMP - 1] == ' '
                && Character.isDigit(buffer[start])) {
            start += STAMP;
        }
        if (buffer[start] != '{') {
            return false;
        }
        if (TranscriptNoise.is(buffer, start, to, collector.wantsMessages())) {
            return true;
        }
        List<JsonNode> records = parse(buffer, start, to - start);
        if (records.isEmpty()) {
            records = parseRecoded(Arrays.copyOfRange(buffer, start, to));
        }
        records.forEach(record -> collector.accept(record, lines + 1));
        return !records.isEmpty();
    }

    private static boolean isMarkByte(byte value) {
        return value == (byte) 0xEF || value == (byte) 0xBB || value == (byte) 0xBF;
    }

    /** A file that began as plain ASCII may turn out to be in a legacy code page. */
    private List<JsonNode> parseRecoded(byte[] line) {
        byte[] recoded;
        try {
            recoded = TextDecoder.decode(file, line).text().getBytes(StandardCharsets.UTF_8);
        } catch (InputException e) {
            return List.of();
        }
        return Arrays.equals(recoded, line) ? List.of() : parse(recoded, 0, recoded.length);
    }

    /** Empty when the line is not JSON. Files that were joined without a line end put two records on one. */
    private List<JsonNode> parse(byte[] buffer, int start, int length) {
        List<JsonNode> records = new ArrayList<>(1);
        try (JsonParser parser = JsonDocument.lenient(Json.MAPPER.createParser(buffer, start, length))) {
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                records.add(object(parser, BULK));
            }
            return records;
        } catch (StreamConstraintsException e) {
            if (e.getOriginalMessage().contains("nesting")) {
                throw Json.problem(file + ", line " + (lines + 1), e);
            }
            return records;
        } catch (IOException e) {
            return records;
        }
    }

    private ObjectNode object(JsonParser parser, Set<String> leftOut) throws IOException {
        ObjectNode object = Json.object();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (leftOut.contains(name)) {
                parser.skipChildren();
            } else if (token == JsonToken.VALUE_STRING) {
                object.put(name, parser.getText());
            } else if (token == JsonToken.VALUE_NUMBER_INT && parser.getNumberType() == JsonParser.NumberType.INT) {
                object.put(name, parser.getIntValue());
            } else if (token.isBoolean()) {
                object.put(name, parser.getBooleanValue());
            } else if (token == JsonToken.START_OBJECT && name.equals("usage")) {
                object.set(name, object(parser, Set.of()));
            } else if (token == JsonToken.START_OBJECT && ENVELOPES.contains(name)) {
                object.set(name, object(parser, collector.wantsMessages() ? UNREAD_IN_ENVELOPE : BULK_IN_ENVELOPE));
            } else {
                object.set(name, Json.MAPPER.readTree(parser));
            }
        }
        return object;
    }
}
