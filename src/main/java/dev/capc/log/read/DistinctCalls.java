package dev.capc.log.read;

import dev.capc.log.LoggedCall;
import dev.capc.log.format.LogFormats;
import dev.capc.log.wire.LogEntry;
import dev.capc.log.wire.LogFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The calls of several files, each once, in time order. */
final class DistinctCalls {
    private DistinctCalls() {}

    static List<LoggedCall> of(List<CallCollector> files, RepeatedRecords repeated) {
        Map<String, String> parents = new HashMap<>();
        files.forEach(file -> parents.putAll(file.parents));
        List<LoggedCall> calls = new ArrayList<>();
        for (LogFormat format : LogFormats.create()) {
            List<LogEntry> entries = new ArrayList<>();
            files.forEach(
                    file -> entries.addAll(repeated.unseen(file.entries.getOrDefault(format.label(), List.of()))));
            if (!entries.isEmpty()) {
                addUnseen(calls, format.settle(entries, parents));
            }
        }
        return inTimeOrder(calls);
    }

    /** A proxy's log and an agent's transcript may both hold a call. Its id and its prompt's size then agree. */
    private static void addUnseen(List<LoggedCall> calls, List<LoggedCall> more) {
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int i = 0; i < calls.size(); i++) {
            seen.put(key(calls.get(i)), i);
        }
        for (LoggedCall call : more) {
            Integer earlier = seen.isEmpty() || call.id().isEmpty() ? null : seen.remove(key(call));
            if (earlier == null) {
                calls.add(call);
            } else {
                calls.set(earlier, calls.get(earlier).merge(call));
            }
        }
    }

    private static List<Object> key(LoggedCall call) {
        return List.of(call.id(), call.total().prompt());
    }

    /**
     * A call without a time stays behind the call before it. Calls with ids at one instant go writers first, so that the
     * order of their lines does not matter.
     */
    private static List<LoggedCall> inTimeOrder(List<LoggedCall> calls) {
        double[] times = new double[calls.size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = calls.get(i).isTimed() ? calls.get(i).time() : i == 0 ? -1 : times[i - 1];
        }
        Comparator<LoggedCall> atOnce = Comparator.nullsLast(
                Comparator.comparingDouble((LoggedCall call) -> call.total().read())
                        .thenComparingDouble(call -> -call.total().written())
                        .thenComparingDouble(LoggedCall::tokens)
                        .thenComparing(LoggedCall::id));
        return IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble((Integer i) -> times[i])
                        .thenComparing(
                                i -> calls.get(i).isTimed()
                                                && !calls.get(i).id().isEmpty()
                                        ? calls.get(i)
                                        : null,
                                atOnce))
                .map(calls::get)
                .toList();
    }
}
