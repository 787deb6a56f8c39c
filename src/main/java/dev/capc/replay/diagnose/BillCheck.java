package dev.capc.replay.diagnose;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Request;
import dev.capc.pricing.Usage;
import dev.capc.provider.dialect.Deferral;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a call's simulation stands to its bill. Where they differ, the bill is believed. */
public enum BillCheck {
    /** There is no prompt to simulate, or no bill to check against. */
    UNCHECKED,
    AGREES,
    DISAGREES,
    /** The bill has far more tokens than the logged prompt, so the prompt is not what was sent. */
    PROMPT_SHORT,
    /** The provider searched for tools and went over the prompt again, so the bill is a sum of passes. */
    SEARCHED;

    /** A bill with this many times the prompt's tokens is of more than one pass. */
    private static final double SEVERAL_PASSES = 1.4;

    /** They disagree when the shares of the prompt that they read differ by more than this. */
    private static final double TOLERANCE = 0.25;
    /** A fault is refuted when the bill read this much of what it should have lost. */
    private static final double REFUTING_SHARE = 0.75;
    /** Smaller shares of a prompt are within the error of its estimate. */
    private static final double NOISE = 0.05;

    private static final double UNSEEN_TOKENS = 400;
    private static final Pattern CUT_MARK = Pattern.compile("(?i)truncated|redacted|omitted|(\\.\\.\\.|…)$");

    public record Result(BillCheck check, @Nullable Miss miss) {}

    public static Result of(Diagnoser.Verdict verdict, Usage billed, RequestLayout layout) {
        Usage predicted = verdict.predicted();
        Miss miss = verdict.miss();
        boolean complete = layout.request.isComplete();
        if (billed.prompt() > predicted.prompt() * SEVERAL_PASSES && Deferral.providerSearches(layout.request)) {
            return new Result(SEARCHED, miss);
        }
        if (complete && isShort(layout.request, predicted.prompt(), billed.prompt())) {
            return new Result(PROMPT_SHORT, null);
        }
        double surplus = billed.read() / billed.prompt() - predicted.read() / predicted.prompt();
        double lost = miss == null ? 0 : miss.tokens() / predicted.prompt();
        boolean alike = (predicted.read() > 0) == (billed.read() > 0);
        if (surplus < 0 && (!alike || (complete && surplus < -TOLERANCE))) {
            return new Result(
                    DISAGREES,
                    new Miss(
                            Fault.BILLED_LESS,
                            -surplus * predicted.prompt(),
                            Miss.Place.NOWHERE,
                            "The simulation reads about " + NumberFormats.count(predicted.read())
                                    + " tokens; the bill shows " + NumberFormats.count(billed.read()) + "."));
        }
        boolean refuted = surplus >= lost * REFUTING_SHARE;
        if (!alike || (complete && (surplus > TOLERANCE || (refuted && lost > NOISE)))) {
            return new Result(
                    DISAGREES, miss == null || refuted ? null : miss.withTokens((lost - surplus) * predicted.prompt()));
        }
        if (billed.read() == 0 && billed.written() > 0 && predicted.written() == 0) {
            // It was cached after all: a gateway added markers, or the prefix was just long enough.
            return new Result(DISAGREES, Miss.COLD);
        }
        boolean unwritten = billed.read() + billed.written() == 0 && predicted.written() > 0;
        return new Result(unwritten ? DISAGREES : AGREES, miss);
    }

    /** Estimates are close for English and for code, and can be far too low for other scripts. */
    private static boolean isShort(Request prompt, double estimated, double billed) {
        double excess = (billed - UNSEEN_TOKENS) / estimated;
        if (excess < 1.2 || excess > 4) {
            return excess > 4;
        }
        List<String> texts = prompt.blocks().stream().map(piece -> piece.text()).toList();
        double latin = texts.stream()
                .flatMapToInt(String::chars)
                .map(c -> c < 0x80 ? 1 : 0)
                .average()
                .orElse(1);
        return latin > 0.95
                && (excess > 1.6
                        || texts.stream()
                                .anyMatch(text -> CUT_MARK.matcher(text).find()));
    }
}
