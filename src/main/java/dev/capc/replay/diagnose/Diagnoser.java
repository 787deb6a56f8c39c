package dev.capc.replay.diagnose;

import dev.capc.cache.CacheSimulator;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Block;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.support.NumberFormats;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Simulates calls in time order, and says why each read less than it could have. It never sees recorded usage. */
public final class Diagnoser {
    /** Less than this in common is coincidence: a greeting, a stock phrase. */
    private static final double NOTABLE_TOKENS = 128;
    /** A conversation may grow by this much behind a fixed breakpoint before that counts as a fault. */
    private static final double STALLED_TOKENS = 1024;

    public record Verdict(Usage predicted, @Nullable Miss miss) {}

    private final Map<String, CacheSimulator> caches = new HashMap<>();
    private final SentPrompts sent = new SentPrompts();

    public Verdict send(RequestLayout layout, double start, double responseStart) {
        CacheSimulator cache = caches.computeIfAbsent(layout.model.id(), id -> new CacheSimulator(layout.model));
        Optional<CacheSimulator.Stored> stored = cache.furthest(layout.blocks, start);
        Usage predicted = layout.send(cache, start, responseStart);
        if (!layout.model.caches() || layout.pieces.isEmpty()) {
            return new Verdict(predicted, null);
        }
        int shared = sent.shared(layout);
        Miss miss = diagnose(layout, shared, predicted.read(), stored, start);
        sent.add(layout, shared, start);
        return new Verdict(predicted, miss);
    }

    private @Nullable Miss diagnose(
            RequestLayout layout, int shared, double read, Optional<CacheSimulator.Stored> stored, double now) {
        Model model = layout.model;
        // What a well-placed breakpoint would have kept alive.
        boolean fresh = sent.latestWith(layout, shared)
                .filter(earlier ->
                        now - earlier.time() <= layout.lifetimeAt(shared - 1).seconds())
                .isPresent();
        double repeated = fresh ? layout.tokensIn(shared) : 0;
        double cacheable = repeated >= model.minPrefix() ? repeated : 0;
        double total = layout.tokensIn(layout.pieces.size());
        double offered = layout.tokensIn(layout.offered());
        Miss.Place last = Miss.Place.at(
                layout.offered() == 0
                        ? ""
                        : layout.pieces.get(layout.offered() - 1).place());
        if (layout.refused != null) {
            return new Miss(
                    layout.refused == RequestLayout.Refusal.TOO_MANY_MARKERS
                            ? Fault.TOO_MANY_MARKERS
                            : Fault.MARKER_LIFETIMES,
                    cacheable,
                    last,
                    "The request has " + NumberFormats.count(layout.breakpointCount(), "breakpoint") + "; at most "
                            + model.cache().maxBreakpoints() + " are allowed, longest lifetime first.");
        }
        if (layout.offered() == 0 && total >= model.minPrefix()) {
            return new Miss(
                    Fault.NO_MARKER,
                    cacheable,
                    cacheable == 0 ? Miss.Place.NOWHERE : Miss.Place.at(layout.placeAt(cacheable)),
                    "");
        }
        int minimum = Math.max(model.minPrefix(), model.cache().granularity());
        if (offered < minimum) {
            boolean asked = layout.isMarked(layout.offered() - 1)
                    && layout.pieces.get(layout.offered() - 1).marker() != null;
            // A later breakpoint would have covered all that was repeated.
            double lost = Math.max(cacheable, Math.min(repeated, offered));
            return new Miss(
                    Fault.SHORT_PREFIX,
                    asked || lost >= minimum / 2.0 ? lost : 0,
                    last,
                    "The prefix has about " + NumberFormats.count(layout.offered() == 0 ? total : offered) + " tokens; "
                            + model.id() + " caches from " + NumberFormats.count(minimum) + ".");
        }
        Miss unread = stored.map(entry -> unread(layout, entry, read)).orElse(null);
        Miss changed = changed(layout, shared, read, unread, now);
        if (changed != null || unread != null) {
            return changed != null ? changed : unread;
        }
        if (shared > layout.offered() && repeated - offered >= STALLED_TOKENS) {
            return new Miss(
                    Fault.STALLED_MARKER,
                    repeated - offered,
                    last,
                    "About " + NumberFormats.count(repeated - offered)
                            + " tokens after the last breakpoint had been sent before.");
        }
        return read > 0 ? null : Miss.COLD;
    }

    /** The cache held more of this very prompt than was read. */
    private static @Nullable Miss unread(RequestLayout layout, CacheSimulator.Stored entry, double read) {
        int step = layout.model.cache().granularity();
        double held = step == 1 ? entry.tokens() : Math.floor(entry.tokens() / step) * step;
        double lost = held - read;
        if (lost < 1 || held < layout.model.minPrefix() || held > layout.tokensIn(layout.offered()) + 1) {
            return null;
        }
        Miss.Place place = Miss.Place.at(layout.placeAt(held));
        return switch (entry.state()) {
            case PENDING ->
                new Miss(Fault.COLD_WORKERS, lost, place, "The call that writes the entry had not begun to answer.");
            case READABLE ->
                new Miss(
                        Fault.OUT_OF_REACH,
                        lost,
                        place,
                        "The entry at this block was alive, but a breakpoint looks back over only "
                                + layout.model.cache().lookback() + " positions.");
            case EXPIRED -> {
                Miss expired = Miss.expired(layout.model, lost, place, entry.idleSeconds(), entry.lifetime());
                // An old conversation that happened to open the same way is no pause in this one.
                yield read > 0 && lost < NOTABLE_TOKENS && expired.fault() == Fault.LONG_PAUSE ? null : expired;
            }
        };
    }

    /** The prompt is an altered copy of an earlier one, and the alteration cost more than {@code unread} explains. */
    private @Nullable Miss changed(RequestLayout layout, int shared, double read, @Nullable Miss unread, double now) {
        boolean onlyGrew = sent.latestWith(layout, shared)
                .filter(earlier -> earlier.offered() > 0
                        && earlier.offered() <= shared
                        && layout.part(earlier.offered() - 1) == Block.Part.MESSAGES)
                .isPresent();
        if (onlyGrew || read >= layout.tokensIn(layout.offered())) {
            return null;
        }
        PromptDivergence best = null;
        for (SentPrompts.Sent earlier : sent.resembling(layout, shared)) {
            PromptDivergence next = new PromptDivergence(layout, earlier);
            if (best == null || weight(next) > weight(best)) {
                best = next;
            }
        }
        if (best == null || best.readable < layout.model.minPrefix()) {
            return null;
        }
        double explained = read + (unread == null ? 0 : unread.tokens());
        if (layout.placement() == CacheRules.Placement.ANY_PREFIX && best.isOnSameModel() && explained > 0) {
            // What lies before the change was lost only to rounding.
            explained = Math.max(explained, best.unchanged);
        }
        boolean stale = now - best.earlier.time() > best.earlier.lifetime().seconds();
        if (best.readable - explained < (best.rewritesHistory() && best.isOnSameModel() ? 1 : NOTABLE_TOKENS)
                || (stale && unread != null)) {
            return null;
        }
        Miss miss = best.miss(read);
        return miss != null && stale ? miss.withTokens(0) : miss;
    }

    /** Another model's call is blamed only when none on this model explains as much. */
    private static double weight(PromptDivergence departure) {
        return departure.readable + (departure.isOnSameModel() ? NOTABLE_TOKENS : 0);
    }
}
