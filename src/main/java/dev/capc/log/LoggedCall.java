package dev.capc.log;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.pricing.Usage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call, from any kind of log.
 *
 * @param id equal for lines that describe the same response; empty when the log has none
 * @param time seconds since 1970; NaN when the log has none
 * @param delay seconds until the response began; NaN when the log does not say
 * @param model as the log spells it; empty when it names none
 * @param conversation empty when the log does not tell conversations apart
 * @param charge null when the log holds no usage
 * @param prompt null when the log holds no request body
 * @param turn null when the log holds neither the messages before it nor its reply
 * @param trial null unless a plan was tried on it
 */
public record LoggedCall(
        Origin origin,
        String id,
        double time,
        double delay,
        String model,
        String conversation,
        @Nullable Charge charge,
        @Nullable Request prompt,
        @Nullable Turn turn,
        Status status,
        Set<Caveat> caveats,
        @Nullable TrialMark trial) {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    public enum Status {
        ANSWERED,
        /** From a subagent's transcript, which may repeat a call of its parent's. */
        SIDECHAIN,
        FAILED
    }

    /** @param record the line, or the entry of a JSON document, counted from 1 */
    public record Origin(String file, long record) {
        @Override
        public String toString() {
            return file + ":" + record;
        }
    }

    public boolean isTimed() {
        return !Double.isNaN(time);
    }

    /** Empty when the log does not hold it. */
    public List<Block> reply() {
        return turn == null ? List.of() : turn.reply();
    }

    /** In UTC; empty without a time. */
    public String timeText() {
        return instant().map(TIME::format).orElse("");
    }

    public Optional<Instant> instant() {
        return isTimed() ? Optional.of(Instant.ofEpochMilli(Math.round(time * 1000))) : Optional.empty();
    }

    /** Providers change prices by the UTC date. */
    public Optional<LocalDate> day() {
        return isTimed() ? Optional.of(LocalDate.ofEpochDay(Math.floorDiv((long) time, 86_400))) : Optional.empty();
    }

    /** Of two lines about one response, the original's account with the fuller usage and the earlier time. */
    public LoggedCall merge(LoggedCall other) {
        if ((status == Status.SIDECHAIN) != (other.status == Status.SIDECHAIN)) {
            return status == Status.SIDECHAIN ? other : this;
        }
        LoggedCall first = other.time < time || (other.time == time && other.conversation.compareTo(conversation) < 0)
                ? other
                : this;
        LoggedCall fuller =
                other.tokens() > tokens() || (other.tokens() == tokens() && other.detail() > detail()) ? other : this;
        return new LoggedCall(
                first.origin,
                id,
                first.time,
                first.delay,
                fuller.model.isEmpty() ? model : fuller.model,
                first.conversation,
                fuller.charge,
                prompt == null ? other.prompt : prompt,
                Turn.fuller(turn, other.turn),
                status,
                fuller.caveats,
                first.trial);
    }

    /** Of two accounts with equal counts, one may also tell the lifetime of writes, the tier or the cost. */
    private int detail() {
        return charge == null
                ? 0
                : (charge.usage().longWrite() > 0 ? 4 : 0)
                        + (charge.options().isEmpty() ? 0 : 2)
                        + (charge.stated() == null ? 0 : 1);
    }

    /** All that was billed, steps included; none when the log holds no usage. */
    public Usage total() {
        return charge == null ? Usage.NONE : charge.total();
    }

    /** Whether it is a sum of calls that the log does not list. */
    public boolean isTotals() {
        return charge != null && charge.totals() != null;
    }

    public double tokens() {
        return charge == null ? -1 : charge.total().prompt() + charge.total().output();
    }

    public LoggedCall editCharge(UnaryOperator<Charge> change) {
        return charge == null
                ? this
                : new LoggedCall(
                        origin,
                        id,
                        time,
                        delay,
                        model,
                        conversation,
                        change.apply(charge),
                        prompt,
                        turn,
                        status,
                        caveats,
                        trial);
    }

    public LoggedCall withModel(String changed) {
        return new LoggedCall(
                origin, id, time, delay, changed, conversation, charge, prompt, turn, status, caveats, trial);
    }

    public LoggedCall withCaveat(Caveat caveat, boolean applies) {
        Set<Caveat> changed = Stream.of(Caveat.values())
                .filter(each -> each == caveat ? applies : caveats.contains(each))
                .collect(Collectors.toUnmodifiableSet());
        return new LoggedCall(
                origin, id, time, delay, model, conversation, charge, prompt, turn, status, changed, trial);
    }
}
