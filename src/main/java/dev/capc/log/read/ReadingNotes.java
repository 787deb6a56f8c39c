package dev.capc.log.read;

import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What was left out of a log's files or guessed in them, in words. */
final class ReadingNotes {
    private ReadingNotes() {}

    /** Empty when no line was skipped. A file that may have lost usage is named before one that has a stray line. */
    static String skippedLines(List<LogFile> files) {
        return files.stream()
                .filter(file -> file.skipped() > 0)
                .min(Comparator.comparing(file -> !file.collected().skippedUsage))
                .map(file -> NumberFormats.count(
                                files.stream().mapToLong(LogFile::skipped).sum(), "line") + " skipped; the first is "
                        + file.firstProblem())
                .orElse("");
    }

    static List<String> of(List<LogFile> files) {
        List<CallCollector> collected = files.stream().map(LogFile::collected).toList();
        List<String> notes = new ArrayList<>(collected.stream()
                .flatMap(file -> file.notes.stream())
                .distinct()
                .toList());
        Map<String, Long> uncounted = new TreeMap<>();
        collected.forEach(file -> file.uncounted.forEach((kind, calls) -> uncounted.merge(kind, calls, Long::sum)));
        if (!uncounted.isEmpty()) {
            notes.add(uncounted.entrySet().stream()
                    .map(kind -> NumberFormats.count(kind.getValue(), "call") + " to " + kind.getKey())
                    .collect(Collectors.joining(
                            ", ", "Billed, but with no token counts in the log, so not in the bill: ", ".")));
        }
        List<Boolean> pages =
                collected.stream().flatMap(file -> file.pages.stream()).toList();
        if (pages.contains(true) && !pages.contains(false)) {
            notes.add(
                    "The export says that more pages exist, so the bill is only a part. Fetch the others and open them all together.");
        }
        long unreadTimes =
                collected.stream().mapToLong(file -> file.calls.unreadTimes()).sum();
        if (unreadTimes > 0) {
            notes.add("The timestamp of " + NumberFormats.count(unreadTimes, "call")
                    + " could not be read; write it like 2026-12-20T09:30:00Z.");
        }
        files.stream()
                .map(file -> file.charset().name())
                .filter(name -> !name.startsWith("UTF"))
                .findFirst()
                .ifPresent(name -> notes.add("The log is not Unicode, so it was read as " + name + "."));
        return notes;
    }
}
