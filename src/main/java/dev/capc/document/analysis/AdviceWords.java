package dev.capc.document.analysis;

import dev.capc.cost.Ladder;
import dev.capc.cost.Scenario;
import dev.capc.cost.Zone;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.CacheRules;
import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Puts the steps that were chosen into a ladder, and into plain words. */
record AdviceWords(
        PreparedPrompt subject,
        Choice today,
        Choice lossless,
        Choice tidied,
        @Nullable Choice compressed,
        @Nullable Choice candidate) {
    Recommendation recommendation() {
        return new Recommendation(
                compressed == null ? tidied : compressed,
                candidate,
                ladder(),
                reason(),
                candidate == null ? "" : candidateReason(candidate));
    }

    private Ladder ladder() {
        boolean changes = changesCaching();
        return new Ladder(List.of(
                new Ladder.Step(
                        Ladder.Rung.TODAY,
                        today.costPerMonth(),
                        today.strategy().caches() ? "Cached as the request asks" : "Sent whole, with no cache",
                        "",
                        true),
                new Ladder.Step(
                        Ladder.Rung.LOSSLESS,
                        lossless.costPerMonth(),
                        changes
                                ? caching()
                                : today.strategy().caches()
                                        ? "The cache is already set well"
                                        : "No cache: " + whyNotCache(),
                        changes
                                ? "No word changes"
                                        + (mayBeCachedUnasked() ? "; this model may be doing it already" : "")
                                : "",
                        changes),
                new Ladder.Step(
                        Ladder.Rung.TIDIED,
                        tidied.costPerMonth(),
                        tidied.tidied()
                                ? "Remove "
                                        + NumberFormats.count(subject.sizes(tidied.scenario(), 1)
                                                        .full()
                                                - tidied.outcome().prefixTokens())
                                        + " tokens of padding"
                                : "Nothing worth tidying",
                        tidied.tidied() ? "No meaning changes" : "",
                        tidied.tidied()),
                compressionStep()));
    }

    private Ladder.Step compressionStep() {
        if (compressed != null) {
            return new Ladder.Step(
                    Ladder.Rung.COMPRESSED,
                    compressed.costPerMonth(),
                    compressed.plainly(),
                    "Keeps "
                            + NumberFormats.percent(Objects.requireNonNull(compressed.evidence())
                                    .kept()) + " of answers",
                    true);
        }
        if (candidate != null) {
            return new Ladder.Step(
                    Ladder.Rung.COMPRESSED,
                    candidate.costPerMonth(),
                    candidate.plainly(),
                    "Not advised yet: may lose answers",
                    false);
        }
        return new Ladder.Step(
                Ladder.Rung.COMPRESSED, tidied.costPerMonth(), "Do not compress: " + whyNotCompress(), "", false);
    }

    private boolean changesCaching() {
        return Math.abs(lossless.costPerMonth() - today.costPerMonth()) > 1e-9 * today.costPerMonth();
    }

    private boolean mayBeCachedUnasked() {
        return !today.strategy().caches()
                && today.scenario().model().cache().placement() == CacheRules.Placement.ANY_PREFIX;
    }

    private String caching() {
        return lossless.strategy().caches()
                        && today.strategy().caches()
                        && lossless.scenario()
                                .lifetime()
                                .equals(today.scenario().lifetime())
                ? "Move its breakpoint to the end"
                : lossless.strategy().caches()
                        ? "Cache it for "
                                + NumberFormats.duration(
                                        lossless.scenario().lifetime().seconds())
                        : "Stop caching it";
    }

    private String reason() {
        if (Double.isNaN(today.costPerMonth())) {
            return "The prompt is too long for " + today.scenario().model().id() + " and cannot be sent whole. "
                    + (compressed != null
                            ? compressed.plainly() + ": " + monthly(compressed) + ", keeping " + kept(compressed) + "."
                            : Double.isNaN(tidied.costPerMonth())
                                    ? "Shorten it, or choose a model with a larger window."
                                    : "Tidied, it fits: " + monthly(tidied) + ".");
        }
        String start = "It costs " + monthly(today)
                + (today.strategy().caches() ? " as the request is cached now. " : " sent whole. ");
        String safe = changesCaching()
                ? caching() + (tidied.tidied() ? " and tidy it" : "")
                : tidied.tidied() ? "Tidy it" : "";
        if (compressed != null) {
            return start
                    + (safe.isEmpty() ? "" : safe + " to pay " + NumberFormats.dollars(tidied.costPerMonth()) + ". ")
                    + compressed.plainly() + " to pay "
                    + NumberFormats.dollars(compressed.costPerMonth()) + ", " + less(compressed, tidied)
                    + (safe.isEmpty() ? "" : " again") + ", keeping " + kept(compressed) + ".";
        }
        if (safe.isEmpty()) {
            return start
                    + (today.strategy().caches() ? "Leave its cache as it is" : "Do not cache (" + whyNotCache() + ")")
                    + (candidate == null ? " and do not compress (" + whyNotCompress() + ")." : ".");
        }
        return start + safe + " to pay " + NumberFormats.dollars(tidied.costPerMonth()) + ", " + less(tidied, today)
                + ", with nothing lost.";
    }

    private String candidateReason(Choice choice) {
        double saving = NumberFormats.shownDifference(tidied.costPerMonth(), choice.costPerMonth());
        return choice.plainly().replaceFirst("Send", "Sending")
                + (Double.isNaN(saving)
                        ? " would fit, at " + monthly(choice)
                        : " could save a further " + NumberFormats.dollars(saving) + " a month")
                + "; " + toSettle(choice) + ".";
    }

    private String toSettle(Choice choice) {
        OptionalInt more = Objects.requireNonNull(choice.evidence())
                .moreNeeded(choice.scenario().qualityFloor());
        if (more.isEmpty()) {
            return "no number of questions could show that it keeps " + floor();
        }
        return "to know, " + (subject.setup().source() == null ? "open the text and " : "") + "add about "
                + NumberFormats.count(more.getAsInt()) + (subject.answeredQuestions() > 0 ? " more" : "")
                + " of your users' questions";
    }

    private String whyNotCache() {
        Scenario scenario = today.scenario();
        if (Double.isNaN(today.costPerMonth())) {
            return "it cannot be sent whole";
        }
        if (!scenario.model().caches()) {
            return "this model has no cache";
        }
        return Zone.of(scenario, today.outcome().prefixTokens()) == Zone.UNCACHED
                ? "the text is under the "
                        + NumberFormats.count(scenario.model().minPrefix()) + "-token minimum"
                : "too few calls would hit";
    }

    private String whyNotCompress() {
        Scenario scenario = today.scenario();
        if (scenario.model().caches()
                && Zone.maxSafeRatio(scenario, subject.sizes(scenario, 1).full()) < 2) {
            return "the text is already small";
        }
        return "nothing that keeps the instructions and " + floor() + " saves "
                + NumberFormats.percent(CompressionSearch.LEAST_SAVING);
    }

    private String floor() {
        return NumberFormats.percent(today.scenario().qualityFloor()) + " of answers";
    }

    private static String kept(Choice choice) {
        Evidence evidence = Objects.requireNonNull(choice.evidence());
        return NumberFormats.percent(evidence.kept()) + " of the answers to "
                + NumberFormats.count(evidence.questions(), "question");
    }

    private static String monthly(Choice choice) {
        return NumberFormats.dollars(choice.costPerMonth()) + " a month";
    }

    private static String less(Choice choice, Choice before) {
        double saving = 1 - choice.costPerMonth() / before.costPerMonth();
        return NumberFormats.percent(Math.abs(saving)) + (saving < 0 ? " more" : " less");
    }
}
