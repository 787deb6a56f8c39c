package dev.capc.report.advice;

import dev.capc.advice.Evidence;
import dev.capc.advice.Plan;
import dev.capc.advice.Step;
import dev.capc.cost.Traffic;
import dev.capc.policy.Limited;
import dev.capc.policy.Policy;
import dev.capc.policy.Risk;
import dev.capc.policy.Rung;
import dev.capc.policy.caching.Breakpoints;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.context.CapResults;
import dev.capc.policy.context.ClearResults;
import dev.capc.policy.context.Compact;
import dev.capc.policy.context.ContextPolicy;
import dev.capc.policy.context.SlidingWindow;
import dev.capc.policy.text.Compress;
import dev.capc.policy.tools.DeferTools;
import dev.capc.pricing.CacheRules;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Puts a plan into plain words, whatever workload it is for. */
public final class AdviceWords {
    /** What finding a question and marking its answer is taken to cost: a few minutes of someone's time. */
    private static final double DOLLARS_A_QUESTION = 2;

    private AdviceWords() {}

    public static String label(Rung rung) {
        return switch (rung) {
            case TODAY -> "As sent today";
            case LOSSLESS -> "Lossless";
            case TIDIED -> "Tidied";
            case COMPRESSED -> "Compressed";
            case CONTEXT -> "Shorter context";
            case DEFERRED -> "Deferred";
            case OTHER_MODEL -> "Another model";
        };
    }

    /** What to do for a step, or why there is nothing to do, in a few words. */
    public static String work(Plan plan, Step step) {
        if (step.rung() == Rung.TODAY) {
            return switch (plan.today()) {
                case UNCACHED, REQUEST_UNCACHED -> "Sent whole, with no cache";
                case CACHED -> "Cached already, as you say";
                case CACHED_UNASKED -> "This model caches by itself";
                case REQUEST_CACHED -> "Cached as the request asks";
                case BILLED -> "As the log shows";
                case LIKE_THE_LOG -> "Cached as well as the log's prompt is";
            };
        }
        if (step.advised() && step.rung() == Rung.DEFERRED) {
            return listed(plan.added(step).stream()
                    .filter(policy -> policy.kind().rung() == Rung.DEFERRED || policy instanceof SetLifetime)
                    .map(AdviceWords::work)
                    .toList());
        }
        if (step.advised() || step.verdict() == Step.Verdict.CANDIDATE) {
            return step.rung() == Rung.LOSSLESS
                    ? caching(plan, step)
                    : plan.added(step).stream()
                            .filter(policy -> policy.kind().rung() == step.rung())
                            .map(AdviceWords::work)
                            .distinct()
                            .collect(Collectors.joining("; "));
        }
        if (step.verdict() == Step.Verdict.NOT_KNOWN) {
            return step.rung() == Rung.LOSSLESS
                    ? "Not known from totals"
                    : plan.today() == Plan.Today.BILLED ? "Needs a log that holds the prompts" : "Not tried";
        }
        return switch (step.rung()) {
            case LOSSLESS ->
                step.verdict() == Step.Verdict.SAVES_TOO_LITTLE
                        ? "The cache is already set well"
                        : "No cache: " + obstacle(plan, step);
            case TIDIED -> "Nothing worth tidying";
            case COMPRESSED -> "Do not compress: " + obstacle(plan, step);
            case DEFERRED ->
                "Keep every tool loaded: deferring saves under "
                        + NumberFormats.percent(step.rung().leastSaving());
            default -> "Change nothing: " + obstacle(plan, step);
        };
    }

    /** What one policy does. */
    public static String work(Policy limited) {
        Policy policy = Limited.inside(limited);
        if (policy instanceof DeferTools defer && defer.choice().deferred() > 0) {
            return "Defer " + NumberFormats.count(defer.choice().deferred()) + " of the "
                    + NumberFormats.count(
                            defer.choice().deferred() + defer.choice().loaded(), "tool");
        }
        if (policy instanceof Compress compress) {
            String share = NumberFormats.percent(1 / compress.ratio());
            return compress.strategy().looksUp()
                    ? "Send " + share + " of it with a " + NumberFormats.count(compress.lookupTokens())
                            + "-token lookup"
                    : compress.strategy().searches()
                            ? "Send the " + share + " of it that fits each question"
                            : "Send only " + share + " of it";
        }
        if (policy instanceof ContextPolicy context) {
            return shortening(context);
        }
        return policy instanceof SetLifetime lifetime
                ? "Cache it for " + duration(lifetime)
                : policy instanceof Breakpoints breakpoints && breakpoints.at() == Breakpoints.At.NONE
                        ? "Stop caching it"
                        : policy.kind().title();
    }

    private static String shortening(ContextPolicy policy) {
        if (policy instanceof CapResults cap) {
            return "Cut " + (cap.tool().isEmpty() ? "" : cap.tool() + " ") + "results to "
                    + NumberFormats.count(cap.tokens(), "token");
        }
        return policy instanceof Compact compact
                ? "Compact past " + NumberFormats.count(compact.trigger(), "token")
                : policy instanceof ClearResults clear
                        ? "Clear old results past " + NumberFormats.count(clear.trigger(), "token")
                        : policy instanceof SlidingWindow window
                                ? "Keep only the last " + NumberFormats.count(window.keep(), "result")
                                : policy.kind().title();
    }

    private static String duration(SetLifetime lifetime) {
        return NumberFormats.duration(CacheRules.seconds(lifetime.ttl()));
    }

    /** Breakpoints and their lifetime are one piece of work. */
    private static String caching(Plan plan, Step step) {
        List<Policy> policies = step.policies().stream().map(Limited::inside).toList();
        boolean fresh = plan.today() == Plan.Today.UNCACHED || plan.today() == Plan.Today.REQUEST_UNCACHED;
        String lifetimes = policies.stream()
                .filter(SetLifetime.class::isInstance)
                .map(SetLifetime.class::cast)
                .map(policy -> fresh ? duration(policy) : policy.ttl())
                .distinct()
                .collect(Collectors.joining(" or "));
        List<String> rest = policies.stream()
                .filter(policy -> !(policy instanceof SetLifetime) && !(fresh && policy instanceof Breakpoints))
                .map(AdviceWords::work)
                .distinct()
                .toList();
        List<String> all = new ArrayList<>(
                rest.size() > 2 ? List.of("Make " + rest.size() + " changes to how it is cached") : rest);
        if (!lifetimes.isEmpty()) {
            all.add(fresh ? "Cache it for " + lifetimes : "Use the " + lifetimes + " lifetime");
        }
        return listed(all);
    }

    public static String listed(List<String> clauses) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < clauses.size(); i++) {
            String clause = clauses.get(i);
            text.append(
                    i == 0
                            ? clause
                            : (i == clauses.size() - 1 ? " and " : ", ")
                                    + Character.toLowerCase(clause.charAt(0))
                                    + clause.substring(1));
        }
        return text.toString();
    }

    /** Why a step has nothing to offer. */
    public static String obstacle(Plan plan, Step step) {
        return switch (step.verdict()) {
            case TOO_LONG -> "it cannot be sent whole";
            case NO_CACHE -> "this model has no cache";
            case UNDER_MINIMUM -> "the text is under the model's minimum";
            case TOO_FEW_HITS -> "too few calls would hit";
            case ALREADY_SMALL -> "the text is already small";
            case ALL_INSTRUCTIONS -> "nearly all of it is instructions, which are never dropped";
            case NOT_KNOWN -> "the log holds too little";
            case ADVISED, CANDIDATE, SAVES_TOO_LITTLE ->
                "nothing "
                        + (step.rung() == Rung.COMPRESSED ? "that keeps the instructions and " + floor(plan) + " " : "")
                        + "saves " + NumberFormats.percent(step.rung().leastSaving());
        };
    }

    /** What a step could lose, in a few words; empty when it changes nothing. */
    public static String risk(Plan plan, Step step) {
        Evidence evidence = step.evidence();
        if (step.verdict() == Step.Verdict.CANDIDATE) {
            return "Not advised yet: may lose answers";
        }
        if (evidence != null) {
            return "Keeps " + NumberFormats.percent(evidence.kept()) + " of answers" + found(evidence);
        }
        if (step.rung() == Rung.CONTEXT && step.advised()) {
            return "The model sees less of the conversation";
        }
        return plan.added(step).stream()
                .map(policy -> policy.kind().risk())
                .max(Comparator.naturalOrder())
                .map(AdviceWords::risk)
                .orElse("");
    }

    public static String risk(Risk risk) {
        return switch (risk) {
            case NONE -> "No word changes";
            case DELAY -> "Some calls start later";
            case ORDER -> "No word is lost, but some move";
            case BEHAVIOUR -> "No text is lost, but answers may differ";
            case PADDING -> "No meaning changes";
            case ANSWERS -> "May lose answers";
            case TASKS -> "Tasks take more calls, and their success has not been measured";
            case OTHER_MODEL -> "Compares prices, not answers";
        };
    }

    /** What it costs, what to do and what that saves. The plan must have a month. */
    public static String headline(Plan plan) {
        List<Step> taken = plan.steps().stream().skip(1).filter(Step::advised).toList();
        List<Step> safe = taken.stream()
                .filter(step -> step.rung().compareTo(Rung.TIDIED) <= 0)
                .toList();
        List<Step> lossy = taken.subList(safe.size(), taken.size());
        Step last = plan.advised();
        if (Double.isNaN(plan.first().cost())) {
            return "The prompt is too long for " + plan.model() + " and cannot be sent whole. "
                    + (taken.isEmpty()
                            ? "Shorten it, or choose a model with a larger window."
                            : lossy.isEmpty()
                                    ? "Tidied, it fits: " + monthly(last) + "."
                                    : work(plan, last) + ": " + monthly(last) + kept(last) + ".");
        }
        String start = "It costs " + monthly(plan.first())
                + switch (plan.today()) {
                    case UNCACHED, REQUEST_UNCACHED -> " sent whole. ";
                    case CACHED, LIKE_THE_LOG -> " as it is cached now. ";
                    case CACHED_UNASKED -> ", since this model caches it automatically. ";
                    case REQUEST_CACHED -> " as the request is cached now. ";
                    case BILLED -> " by the log's own bill. ";
                };
        if (taken.isEmpty()) {
            return start + nothingToDo(plan);
        }
        String first = listed(safe.stream()
                .map(step -> step.rung() == Rung.TIDIED ? "Tidy it" : work(plan, step))
                .toList());
        Step settled = safe.isEmpty() ? plan.first() : safe.get(safe.size() - 1);
        if (lossy.isEmpty()) {
            return start + first + " to pay " + NumberFormats.dollars(last.costPerMonth()) + ", "
                    + less(last, plan.first()) + ", with nothing lost.";
        }
        return start + (safe.isEmpty() ? "" : first + " to pay " + NumberFormats.dollars(settled.costPerMonth()) + ". ")
                + listed(lossy.stream().map(step -> work(plan, step)).toList()) + " to pay "
                + NumberFormats.dollars(last.costPerMonth()) + ", " + less(last, settled)
                + (safe.isEmpty() ? "" : " again") + kept(last) + ".";
    }

    private static String nothingToDo(Plan plan) {
        Step lossless = plan.step(Rung.LOSSLESS).orElseThrow();
        Step compressed = plan.step(Rung.COMPRESSED).orElseThrow();
        boolean cached =
                lossless.verdict() == Step.Verdict.SAVES_TOO_LITTLE || lossless.verdict() == Step.Verdict.NOT_KNOWN;
        return (cached ? "Leave its cache as it is" : "Do not cache (" + obstacle(plan, lossless) + ")")
                + (compressed.verdict() == Step.Verdict.CANDIDATE || compressed.verdict() == Step.Verdict.NOT_KNOWN
                        ? "."
                        : " and do not compress (" + obstacle(plan, compressed) + ").");
    }

    /** What a step that is not advised yet might save, and what would settle it; empty when there is none. */
    public static String candidate(Plan plan) {
        return plan.steps().stream()
                .filter(step -> plan.advised().rung() != Rung.DEFERRED)
                .filter(step -> step.verdict() == Step.Verdict.CANDIDATE)
                .findFirst()
                .map(step -> {
                    double saving = plan.shownSaving(step);
                    return work(plan, step).replaceFirst("^Send", "Sending")
                            + (Double.isNaN(saving)
                                    ? " would fit, at " + monthly(step)
                                    : " could save a further " + NumberFormats.dollars(saving) + " a month")
                            + "; " + toSettle(plan, step) + ".";
                })
                .orElse("");
    }

    /** Whether the questions that would settle a candidate are repaid by a year of its saving. */
    private static boolean isWorthSettling(Plan plan, Step step) {
        Evidence evidence = step.evidence();
        int questions = evidence == null || evidence.labels() == Evidence.Labels.MISSING
                ? 0
                : evidence.moreNeeded(plan.qualityFloor()).orElse(0);
        return !(plan.shownSaving(step) * Traffic.MONTHS_PER_YEAR < questions * DOLLARS_A_QUESTION);
    }

    /** What it would take to advise a candidate. */
    public static String toSettle(Plan plan, Step step) {
        Evidence evidence = step.evidence();
        if (!isWorthSettling(plan, step)) {
            return "that would not repay collecting the questions to show that it keeps " + floor(plan);
        }
        if (evidence == null) {
            return "only your users' questions can show that it keeps " + floor(plan);
        }
        if (evidence.labels() == Evidence.Labels.MISSING) {
            return "to know, get your model's replies to your questions, in Measure";
        }
        OptionalInt more = evidence.moreNeeded(plan.qualityFloor());
        return more.isEmpty()
                ? "no number of questions could show that it keeps " + floor(plan)
                : "to know, add about " + NumberFormats.count(more.getAsInt())
                        + (evidence.questions() > 0 ? " more" : "") + " of your users' questions";
    }

    private static String floor(Plan plan) {
        return NumberFormats.percent(plan.qualityFloor()) + " of answers";
    }

    private static String kept(Step step) {
        Optional<DeferTools> deferring = step.policy(DeferTools.class);
        if (deferring.isPresent()) {
            return ". A task then takes about "
                    + NumberFormats.ratio(Math.round(deferring.get().choice().extraCalls() * 10) / 10.0)
                    + " more calls, and task success has not been measured";
        }
        Evidence evidence = step.evidence();
        return evidence == null
                ? ""
                : ", keeping " + NumberFormats.percent(evidence.kept()) + " of the answers to "
                        + NumberFormats.count(
                                evidence.questions(), evidence.followUps() ? "chat turn" : "opening question")
                        + found(evidence) + (evidence.followUps() ? "" : "; follow-ups keep less");
    }

    private static String found(Evidence evidence) {
        return evidence.labels() == Evidence.Labels.FOUND_FROM_REPLIES ? ", found from replies" : "";
    }

    private static String monthly(Step step) {
        return NumberFormats.dollars(step.costPerMonth()) + " a month";
    }

    private static String less(Step step, Step before) {
        return NumberFormats.percent(1 - step.cost() / before.cost()) + " less";
    }
}
