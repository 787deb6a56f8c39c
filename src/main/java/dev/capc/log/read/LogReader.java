package dev.capc.log.read;

import dev.capc.conversation.Block;
import dev.capc.log.BlockPool;
import dev.capc.log.Caveat;
import dev.capc.log.LoggedCall;
import dev.capc.log.TrafficLog;
import dev.capc.log.file.LogSource;
import dev.capc.log.format.LogFormats;
import dev.capc.log.wire.LogFormat;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads logs of any kind, in files or folders. Asked again, it reads only what has been added. */
public final class LogReader {
    private static final long LARGE_BYTES = 16 * Limits.MEGABYTE;
    private static final int USUAL_PACKING = 10;
    private static final int FILES_NAMED = 5;

    private final Map<LogSource, LogFile> files = new HashMap<>();
    private BlockPool pool = new BlockPool();
    private List<Path> chosen = List.of();

    public synchronized TrafficLog read(List<Path> paths, Progress progress) {
        List<String> notes = new ArrayList<>();
        return combine(paths, update(paths, true, notes, progress), notes);
    }

    /** With the usage alone. Request bodies are read too if any call recorded none, since it must then be simulated. */
    public synchronized TrafficLog readUsage(List<Path> paths, Progress progress) {
        List<String> notes = new ArrayList<>();
        TrafficLog log = combine(paths, update(paths, false, notes, progress), notes);
        return log.calls().stream()
                        .allMatch(call -> call.status() == LoggedCall.Status.FAILED
                                || (call.charge() != null && !call.caveats().contains(Caveat.ESTIMATED)))
                ? log
                : read(paths, progress);
    }

    /** * The calls of a large log without their prompts, which gives its bill long before {@link #read} ends. Empty when that
     * would be no sooner: the log is small, holds no prompts, or has been read before.
     */
    public synchronized Optional<TrafficLog> readBill(List<Path> paths, Progress progress) {
        long bytes = LogFiles.of(paths).stream()
                .mapToLong(stamp -> stamp.size()
                        * (UserFiles.extension(UserFiles.name(stamp.source().file()))
                                        .matches("gz|zst|zip")
                                ? USUAL_PACKING
                                : 1))
                .sum();
        if (bytes < LARGE_BYTES || paths.equals(chosen)) {
            return Optional.empty();
        }
        List<LogFile> read = update(paths, false, new ArrayList<>(), progress);
        return read.stream().anyMatch(file -> file.collected().calls.promptsLeftOut())
                ? Optional.of(combine(paths, read, new ArrayList<>()))
                : Optional.empty();
    }

    /** The whole text of a block, read again from the file that a call came from. Empty when it is no longer there. */
    public static Optional<String> textOf(Block block, LoggedCall.Origin origin, List<Path> paths) {
        if (block.whole()) {
            return Optional.of(block.text());
        }
        BlockPool seeking = new BlockPool(hash -> hash == block.body().hash());
        // A sub-agent's messages may be in another file than its bill.
        List<LogFiles.Stamp> likeliestFirst = LogFiles.of(paths).stream()
                .sorted(Comparator.comparing(stamp -> !stamp.source().name().equals(origin.file())))
                .toList();
        for (int i = 0; i < likeliestFirst.size() && seeking.found().isEmpty(); i++) {
            update(
                    new LogFile(likeliestFirst.get(i).source(), seeking),
                    likeliestFirst.get(i),
                    true,
                    new AtomicLong(),
                    1,
                    Progress.NONE);
        }
        return seeking.found();
    }

    private List<LogFile> update(List<Path> paths, boolean withPrompts, List<String> notes, Progress progress) {
        if (!paths.equals(chosen)) {
            chosen = List.copyOf(paths);
            files.clear();
            pool = new BlockPool();
        }
        List<LogFiles.Stamp> stamps = LogFiles.of(paths);
        double total =
                Math.max(1, stamps.stream().mapToLong(LogFiles.Stamp::size).sum());
        AtomicLong done = new AtomicLong();
        List<LogFile> all = stamps.stream()
                .map(stamp -> files.computeIfAbsent(stamp.source(), source -> new LogFile(source, pool)))
                .toList();
        List<Optional<InputException>> failures = IntStream.range(0, all.size())
                .parallel()
                .mapToObj(i -> update(all.get(i), stamps.get(i), withPrompts, done, total, progress))
                .toList();
        SplitTranscripts.join(
                IntStream.range(0, all.size())
                        .filter(i -> failures.get(i).isEmpty())
                        .mapToObj(all::get)
                        .toList(),
                withPrompts);
        List<LogFile> read = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Optional<InputException> failure = failures.get(i);
            if (failure.isPresent() && stamps.get(i).named()) {
                throw failure.get();
            }
            failure.ifPresent(problem -> leftOut.add(problem.getMessage()));
            // A folder may hold other JSON, whose lines are not faults of the log.
            if (failure.isEmpty() && (stamps.get(i).named() || isOfTheLog(all.get(i)))) {
                read.add(all.get(i));
            }
        }
        leftOut.stream().limit(FILES_NAMED).forEach(problem -> notes.add("Left out " + problem + "."));
        if (leftOut.size() > FILES_NAMED) {
            notes.add("Left out " + NumberFormats.count(leftOut.size() - FILES_NAMED, "more file")
                    + " that could not be read.");
        }
        return read;
    }

    private static boolean isOfTheLog(LogFile file) {
        CallCollector found = file.collected();
        return !found.entries.isEmpty() || found.skippedUsage || !found.uncounted.isEmpty() || !found.pages.isEmpty();
    }

    private static Optional<InputException> update(
            LogFile file, LogFiles.Stamp stamp, boolean withPrompts, AtomicLong done, double total, Progress progress) {
        if (LogFiles.isUnread(stamp.source()) && !stamp.named()) {
            return Optional.of(new InputException(
                    stamp.source().toString(),
                    "is in a form that is not read; unpack it, or save it as JSON Lines or CSV"));
        }
        AtomicLong reached = new AtomicLong();
        try {
            file.update(
                    stamp,
                    withPrompts,
                    position -> progress.report(
                            "Reading the log",
                            Math.min(1, done.addAndGet(position - reached.getAndSet(position)) / total)));
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e);
        } finally {
            done.addAndGet(stamp.size() - reached.get());
        }
    }

    private TrafficLog combine(List<Path> paths, List<LogFile> read, List<String> notes) {
        long skipped = read.stream().mapToLong(LogFile::skipped).sum();
        String problem = ReadingNotes.skippedLines(read);
        notes.addAll(ReadingNotes.of(read));
        RepeatedRecords repeated = new RepeatedRecords();
        List<CallCollector> collected = read.stream().map(LogFile::collected).toList();
        List<LoggedCall> calls = DistinctCalls.of(collected, repeated);
        if (calls.isEmpty()) {
            throw new InputException(
                    paths.stream().map(Path::toString).collect(Collectors.joining(", ")),
                    "no calls to a model were found" + (problem.isEmpty() ? "" : " (" + problem + ")")
                            + "; the kinds of log that are read: "
                            + LogFormats.create().stream().map(LogFormat::label).collect(Collectors.joining(", "))
                            + (notes.isEmpty() ? "" : ". " + notes.get(0)));
        }
        if (skipped > 0) {
            notes.add(problem + ".");
        }
        notes.addAll(repeated.notes());
        if (pool.isFull()) {
            notes.add(
                    "The log holds more distinct text than is kept in memory. Later blocks are matched whole, and their changes are not shown.");
        }
        List<String> formats = collected.stream()
                .flatMap(file -> file.entries.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        String name = UserFiles.name(paths.get(0)) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
        return new TrafficLog(
                name,
                calls,
                formats,
                skipped,
                collected.stream().anyMatch(file -> file.calls.synthetic()),
                List.copyOf(notes));
    }
}
