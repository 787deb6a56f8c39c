package dev.capc.report.versions;

import dev.capc.support.NumberFormats;
import dev.capc.versions.MatchMode;
import dev.capc.versions.Stability;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.WordDiff;
import dev.capc.versions.plan.VersionsAnalysis;
import java.util.List;
import java.util.function.Function;

/**
 * Why a sentence has its colour, and how it has changed.
 *
 * @param warning empty when there is none
 */
public record SegmentStory(
        String verdict,
        String reason,
        String warning,
        List<WordDiff.Run> lastChange,
        int variantCount,
        List<Variant> variants) {
    private static final int MOST_VARIANTS = 30;

    /** Unchanged text is cut to so many characters on each side of a difference. */
    private static final int CONTEXT = 45;

    /** @param runs its text, with what sets it apart from the sentence on show marked */
    public record Variant(int count, boolean shown, List<WordDiff.Run> runs) {}

    public static SegmentStory of(Classification.Detail detail, VersionsSetup setup) {
        Classification.Classified segment = detail.segment();
        boolean tooNew = segment.seen() < setup.thresholds().minCount();
        String own = segment.text().strip();
        List<Variant> variants = detail.variants().size() < 2
                ? List.of()
                : detail.variants().stream()
                        .limit(MOST_VARIANTS)
                        .map(variant -> variant(own, variant))
                        .toList();
        return new SegmentStory(
                segment.stability()
                        + (tooNew ? ": too new to judge" : ", μ = " + NumberFormats.ratio(segment.mutationRate())),
                tooNew ? tooNew(segment, setup) : rate(segment, setup),
                segment.onlyValues().isEmpty()
                        ? ""
                        : "It differs only in: " + VersionsSection.values(segment.onlyValues())
                                + ". The provider still misses on it.",
                shortened(detail.lastChange()),
                detail.variants().size(),
                variants);
    }

    /** What a colour means, for the legend. */
    public static String meaning(Stability stability) {
        return switch (stability) {
            case STATIC -> "hardly changes";
            case QUASI -> "changes now and then";
            case DYNAMIC -> "changes often, or is new";
        };
    }

    /** Why the paper's matching calls so much more of a version DYNAMIC. */
    public static String onPaperMode(VersionsAnalysis analysis, int version) {
        Classification aligned = new Classification(
                analysis.history(),
                MatchMode.ALIGNED,
                analysis.setup().thresholds(),
                analysis.scenario().model().tokenizer());
        Function<Classification, String> share = classes ->
                NumberFormats.percent(Classification.tokenShare(classes.segments(version), Stability.DYNAMIC));
        return "Paper mode calls " + share.apply(analysis.classes()) + " of this version DYNAMIC, and Aligned "
                + share.apply(aligned)
                + ". The paper compares sentences by their position, so one that is added or removed makes all after it look changed. It also overlooks changing dates and numbers.";
    }

    private static String tooNew(Classification.Classified segment, VersionsSetup setup) {
        return (setup.mode() == MatchMode.PAPER ? "A sentence stands at this position in only " : "It is in only ")
                + NumberFormats.count(segment.seen(), "version") + ". Until there are "
                + setup.thresholds().minCount() + ", it is treated as if it changed often.";
    }

    private static String rate(Classification.Classified segment, VersionsSetup setup) {
        String still = NumberFormats.percent(setup.thresholds().epsilonStatic());
        String quasi = NumberFormats.percent(setup.thresholds().epsilonQuasi());
        String versions = " of " + NumberFormats.count(segment.seen(), "version");
        String count = segment.changes() == 0 ? "none" : NumberFormats.count(segment.changes());
        return (setup.mode() == MatchMode.PAPER
                        ? "This position differs from its commonest sentence in "
                        : "It changed in ")
                + count + versions + ". That share, μ, is "
                + switch (segment.stability()) {
                    case STATIC -> "at most " + still + ".";
                    case QUASI -> "over " + still + " but at most " + quasi + ".";
                    case DYNAMIC -> "over " + quasi + ".";
                };
    }

    private static Variant variant(String own, Classification.Variant variant) {
        List<WordDiff.Run> runs = WordDiff.of(own, variant.text().strip());
        // What it lacks is shown only when it has nothing of its own to show.
        boolean adds = runs.stream().anyMatch(run -> run.kind() == WordDiff.Kind.ADDED);
        return new Variant(
                variant.count(),
                variant.text().strip().equals(own),
                shortened(runs.stream()
                        .filter(run -> !adds || run.kind() != WordDiff.Kind.REMOVED)
                        .toList()));
    }

    private static List<WordDiff.Run> shortened(List<WordDiff.Run> runs) {
        return runs.stream()
                .map(run -> {
                    String text = run.text();
                    int kept = run.kind() == WordDiff.Kind.SAME ? CONTEXT : 4 * CONTEXT;
                    return text.length() <= 2 * kept + 10
                            ? run
                            : new WordDiff.Run(
                                    run.kind(), text.substring(0, kept) + " … " + text.substring(text.length() - kept));
                })
                .toList();
    }
}
