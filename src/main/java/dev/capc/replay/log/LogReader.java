package dev.capc.replay.log;

import dev.capc.text.InputException;
import dev.capc.text.NumberFormats;
import dev.capc.text.Progress;
import dev.capc.text.io.UserFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads logs of any kind, in files or folders. Asked again, it reads only what has been added. */
public final class LogReader {
    private final Map<Path, LogFile> files = new HashMap<>();
    private PiecePool pool = new PiecePool();
    private List<Path> chosen = List.of();

    public synchronized TrafficLog read(List<Path> paths, Progress progress) {
        if (!paths.equals(chosen)) {
            chosen = List.copyOf(paths);
            files.clear();
            pool = new PiecePool();
        }
        List<LogFiles.Stamp> stamps = LogFiles.of(paths);
        double total =
                Math.max(1, stamps.stream().mapToLong(LogFiles.Stamp::size).sum());
        AtomicLong done = new AtomicLong();
        List<LogFile> all = stamps.stream()
                .map(stamp -> files.computeIfAbsent(stamp.file(), path -> new LogFile(path, pool)))
                .toList();
        List<Optional<InputException>> failures = IntStream.range(0, all.size())
                .parallel()
                .mapToObj(i -> update(all.get(i), stamps.get(i), done, total, progress))
                .toList();
        List<LogFile> read = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Optional<InputException> failure = failures.get(i);
            if (failure.isPresent() && stamps.get(i).named()) {
                throw failure.get();
            }
            failure.ifPresent(problem -> notes.add("Left out " + problem.getMessage() + "."));
            // A folder may hold other JSON, whose lines are not faults of the log.
            if (failure.isEmpty()
                    && (stamps.get(i).named() || !all.get(i).collected().calls.isEmpty())) {
                read.add(all.get(i));
            }
        }
        return combine(paths, read, notes);
    }

    private static Optional<InputException> update(
            LogFile file, LogFiles.Stamp stamp, AtomicLong done, double total, Progress progress) {
        AtomicLong reached = new AtomicLong();
        try {
            file.update(
                    stamp,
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
        String problem = read.stream()
                .filter(file -> file.skipped() > 0)
                .findFirst()
                .map(file -> NumberFormats.count(skipped, "line") + " skipped; the first is " + file.firstProblem())
                .orElse("");
        List<CallCollector> collected = read.stream().map(LogFile::collected).toList();
        List<LoggedCall> calls = inTimeOrder(distinct(collected));
        if (calls.isEmpty()) {
            throw new InputException(
                    paths.stream().map(Path::toString).collect(Collectors.joining(", ")),
                    "no calls to a model were found" + (problem.isEmpty() ? "" : " (" + problem + ")")
                            + "; expected a native, HAR, LiteLLM, Claude Code or Codex log"
                            + (notes.isEmpty() ? "" : ". " + notes.get(0)));
        }
        if (skipped > 0) {
            notes.add(problem + ".");
        }
        long unreadTimes =
                collected.stream().mapToLong(file -> file.unreadTimes).sum();
        if (unreadTimes > 0) {
            notes.add("The timestamp of " + NumberFormats.count(unreadTimes, "call")
                    + " could not be read; write it like 2026-12-20T09:30:00Z.");
        }
        read.stream()
                .map(file -> file.charset().name())
                .filter(name -> !name.startsWith("UTF"))
                .findFirst()
                .ifPresent(name -> notes.add("The log is not Unicode, so it was read as " + name + "."));
        if (pool.isFull()) {
            notes.add(
                    "The log holds more distinct text than is kept in memory. Later blocks are matched whole, and their changes are not shown.");
        }
        Set<LogFormat> formats = EnumSet.noneOf(LogFormat.class);
        collected.forEach(file -> formats.addAll(file.formats));
        String name = UserFiles.name(paths.get(0)) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
        return new TrafficLog(
                name, calls, formats, skipped, collected.stream().anyMatch(file -> file.synthetic), List.copyOf(notes));
    }

    private static List<LoggedCall> distinct(List<CallCollector> collected) {
        Map<String, String> ancestors = new HashMap<>();
        collected.stream()
                .filter(file -> !file.codex.ancestor().isEmpty())
                .forEach(file -> ancestors.put(file.codex.session(), file.codex.ancestor()));
        List<LoggedCall> calls = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (CallCollector file : collected) {
            // Codex's running totals identify a response only within one family of forks.
            String family = file.codex.session();
            for (int step = 0; step < ancestors.size() && ancestors.containsKey(family); step++) {
                family = ancestors.getOrDefault(family, family);
            }
            for (LoggedCall call : file.calls) {
                Integer earlier = call.id().isEmpty()
                        ? null
                        : seen.putIfAbsent(family.isEmpty() ? call.id() : family + call.id(), calls.size());
                if (earlier == null) {
                    calls.add(call);
                } else {
                    calls.set(earlier, calls.get(earlier).merge(call));
                }
            }
        }
        return calls;
    }

    /** A call without a time stays behind the call before it. */
    private static List<LoggedCall> inTimeOrder(List<LoggedCall> calls) {
        double[] times = new double[calls.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = calls.get(i).isTimed() ? calls.get(i).time() : i == 0 ? -1 : times[i - 1];
        }
        return IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i]))
                .map(calls::get)
                .toList();
    }
}
