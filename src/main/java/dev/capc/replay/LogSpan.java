package dev.capc.replay;

import dev.capc.cost.Traffic;
import dev.capc.replay.diagnose.Miss;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How much time a log stands for, by which its figures are scaled to a month.
 *
 * @param seconds from its first call to its last
 * @param fewCalls how many it has, when that is too few to say much about a month; otherwise 0
 */
public record LogSpan(double seconds, double days, int fewCalls) {
    private static final int A_HANDFUL = 30;
    private static final double DAY = 86_400;

    /**
     * Traffic is taken to repeat after its longest pause, so that office hours count as whole days. Less than a day
     * counts as one. Empty when no call has a time.
     */
    static Optional<LogSpan> of(List<ReplayedCall> calls) {
        double[] times = calls.stream()
                .filter(call -> call.logged().isTimed())
                .mapToDouble(ReplayedCall::clock)
                .toArray();
        if (times.length == 0) {
            return Optional.empty();
        }
        double seconds = times[times.length - 1] - times[0];
        if (seconds > 0 && calls.stream().allMatch(LogSpan::opensAMonth)) {
            return Optional.of(new LogSpan(
                    seconds,
                    seconds / DAY
                            + calls.get(calls.size() - 1)
                                    .logged()
                                    .day()
                                    .orElseThrow()
                                    .lengthOfMonth(),
                    0));
        }
        double pause = IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .max()
                .orElse(0);
        return Optional.of(new LogSpan(
                seconds,
                Math.max(1, Math.min(Math.floor(seconds / DAY) + 1, (seconds + pause) / DAY)),
                calls.size() < A_HANDFUL
                                && calls.stream()
                                        .noneMatch(call -> call.logged().isTotals())
                        ? calls.size()
                        : 0));
    }

    /** An export by month dates each row by its first day. */
    private static boolean opensAMonth(ReplayedCall row) {
        return row.logged().isTotals()
                && row.clock() % DAY == 0
                && row.logged().day().filter(day -> day.getDayOfMonth() == 1).isPresent();
    }

    public double perMonth(double inLog) {
        return inLog / days * Traffic.DAYS_PER_MONTH;
    }

    public double perYear(double inLog) {
        return perMonth(inLog) * Traffic.MONTHS_PER_YEAR;
    }

    /** Words that follow "scaled from". */
    public String describe() {
        return time() + (fewCalls > 0 ? " (only " + NumberFormats.count(fewCalls, "call") + ", so a rough guess)" : "");
    }

    private String time() {
        if (days > 1) {
            return "the log's " + NumberFormats.ratio(days) + " days";
        }
        return seconds == 0
                ? "the log, taken as one day's traffic"
                : "the log's " + Miss.duration(seconds) + ", taken as one day's traffic";
    }
}
