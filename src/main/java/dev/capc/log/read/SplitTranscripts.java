package dev.capc.log.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.capc.log.format.LogFormats;
import dev.capc.log.wire.LogFormat;
import dev.capc.log.wire.LogTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Reads the files that a transcript was split into as one, since its later lines rest on its earlier ones. */
final class SplitTranscripts {
    /** How one file begins and ends. */
    static final class Edges {
        private String format = "";
        private boolean continues;
        private JsonNode first = MissingNode.getInstance();
        private JsonNode last = MissingNode.getInstance();

        void saw(LogFormat reader, JsonNode record) {
            if (format.isEmpty()) {
                format = reader.label();
                continues = reader.continuesEarlierFile(record);
                first = record.path("timestamp");
            }
            last = record.has("timestamp") ? record.path("timestamp") : last;
        }
    }

    private SplitTranscripts() {}

    static void join(List<LogFile> files, boolean withPrompts) {
        if (files.stream().noneMatch(file -> edges(file).continues)) {
            return;
        }
        List<List<LogFile>> transcripts = new ArrayList<>();
        for (LogFile file : files.stream()
                .sorted(Comparator.comparingDouble((LogFile each) -> LogTimes.seconds(edges(each).first))
                        .thenComparing(each -> edges(each).continues))
                .toList()) {
            transcripts.stream()
                    .filter(parts -> mayFollow(lastOf(parts), file))
                    .max(Comparator.comparingInt((List<LogFile> parts) -> sharedName(lastOf(parts), file))
                            .thenComparingDouble(parts -> LogTimes.seconds(edges(lastOf(parts)).last)))
                    .ifPresentOrElse(parts -> parts.add(file), () -> transcripts.add(new ArrayList<>(List.of(file))));
        }
        for (List<LogFile> parts : transcripts) {
            if (parts.size() > 1) {
                List<LogFormat> formats = LogFormats.create();
                parts.forEach(part -> part.readAsPart(formats, withPrompts));
            }
        }
    }

    private static boolean mayFollow(LogFile earlier, LogFile file) {
        return edges(file).continues
                && edges(earlier).format.equals(edges(file).format)
                && LogTimes.seconds(edges(earlier).last) <= LogTimes.seconds(edges(file).first);
    }

    /** How far their paths are the same, leaving out the last word, in which parts are numbered. */
    private static int sharedName(LogFile one, LogFile other) {
        String path = one.source().toString();
        int shared =
                Arrays.mismatch(path.toCharArray(), other.source().toString().toCharArray());
        return path.substring(0, Math.max(0, shared))
                .replaceFirst("[\\p{L}\\d]+$", "")
                .length();
    }

    private static LogFile lastOf(List<LogFile> parts) {
        return parts.get(parts.size() - 1);
    }

    private static Edges edges(LogFile file) {
        return file.collected().edges;
    }
}
