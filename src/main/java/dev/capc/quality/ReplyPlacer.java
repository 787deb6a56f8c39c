package dev.capc.quality;

import dev.capc.text.search.Terms;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Sentences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the sentences of a document that a reply rests on, by the rare words and word pairs that they share. The question's
 * own matches are never used: they are what a lookup finds, and would flatter it.
 */
public final class ReplyPlacer {
    /** A sentence is placed when one place holds this share of its weight, near the rest of its reply or far from it. */
    private static final double NEAR_SHARE = 0.25;

    private static final double FAR_SHARE = 0.6;
    /** A place is near when it has this share of the most that any place has of the whole reply. */
    private static final double NEAR = 0.8;

    private static final double NEARNESS_WEIGHT = 2;
    /** What a neighbouring segment must add to be counted too. */
    private static final double NEIGHBOUR_SHARE = 0.2;
    /** In words that the document has only once. Less, as in "Yes, you can", could stand anywhere. */
    private static final double LEAST_WORDS = 2;

    private static final double LEAST_SURENESS = 0.15;
    private static final double PAIR_WEIGHT = 0.5;
    /** Rewording brings words, and above all pairs, that the document lacks, so they count against a place only in part. */
    private static final double UNKNOWN_WORD = 0.6;

    private static final double UNKNOWN_PAIR = 0.1;

    private final Document document;
    /** A term's hash above a segment that holds it, sorted. */
    private final long[] postings;

    private final int sentences;
    private final double leastWeight;
    /** A term that more segments than this hold tells nothing. */
    private final int commonest;

    /**
     * @param segments in order; empty when the reply could not be placed
     * @param sureness the share of the reply's wording, from 0 to 1, that stands in them
     */
    public record Placement(List<Integer> segments, double sureness) {}

    /** One term of a reply, and the stretch of {@link #postings} that holds it. */
    private record Term(int from, int to, double weight) {}

    /** @param content the segments that a reply may rest on */
    public ReplyPlacer(Document document, IntPredicate content) {
        this.document = document;
        int[] segments = IntStream.range(0, document.size()).filter(content).toArray();
        sentences = segments.length;
        leastWeight = LEAST_WORDS * Math.log(sentences + 2.0);
        commonest = Math.max(200, sentences / 50);
        postings = Arrays.stream(segments)
                .parallel()
                .mapToObj(segment -> hashes(Terms.of(document.wording(segment)))
                        .distinct()
                        .mapToLong(hash -> (long) hash << Integer.SIZE | segment))
                .flatMapToLong(keys -> keys)
                .toArray();
        Arrays.parallelSort(postings);
    }

    private static IntStream hashes(List<String> words) {
        return IntStream.concat(words.stream().mapToInt(String::hashCode), pairs(words));
    }

    private static IntStream pairs(List<String> words) {
        return IntStream.range(1, words.size())
                .map(i ->
                        words.get(i - 1).hashCode() * 0x9E3779B9 + words.get(i).hashCode() + 1);
    }

    public Placement place(String reply) {
        List<List<Term>> parts = sentencesOf(reply).stream().map(this::terms).toList();
        float[] around = around(parts.stream().flatMap(List::stream).distinct().toList());
        float[] own = new float[document.size()];
        SortedSet<Integer> found = new TreeSet<>();
        double shared = 0;
        for (List<Term> part : parts) {
            List<Integer> best = restsOn(part, own, around);
            double matched = weightIn(part, best);
            if (!best.isEmpty()
                    && (around[best.get(0)] >= NEAR
                            ? matched >= NEAR_SHARE * weight(part)
                            : matched >= FAR_SHARE * weight(part) && matched >= leastWeight)) {
                found.addAll(best);
                shared += matched;
            }
        }
        double sureness =
                shared / parts.stream().mapToDouble(ReplyPlacer::weight).sum();
        return shared >= leastWeight && sureness >= LEAST_SURENESS
                ? new Placement(List.copyOf(found), sureness)
                : new Placement(List.of(), 0);
    }

    /** How much of the whole reply stands in each segment and the two beside it, as a share of the most that any has. */
    private float[] around(List<Term> reply) {
        float[] steps = new float[document.size() + 1];
        for (Term term : reply) {
            int covered = 0;
            for (int i = term.from; i < term.to; i++) {
                int segment = (int) postings[i];
                steps[Math.max(covered, segment - 1)] += (float) term.weight;
                covered = Math.min(document.size(), segment + 2);
                steps[covered] -= (float) term.weight;
            }
        }
        float most = 1;
        for (int i = 1; i < steps.length; i++) {
            steps[i] += steps[i - 1];
            most = Math.max(most, steps[i - 1]);
        }
        for (int i = 0; i < steps.length; i++) {
            steps[i] /= most;
        }
        return steps;
    }

    private static List<String> sentencesOf(String reply) {
        Sentences sentences = new Sentences();
        List<String> parts = new ArrayList<>();
        for (String line : reply.lines().filter(text -> !text.isBlank()).toList()) {
            List<Integer> starts = sentences.starts(line);
            for (int i = 0; i < starts.size(); i++) {
                parts.add(line.substring(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : line.length()));
            }
        }
        return parts;
    }

    private List<Term> terms(String sentence) {
        List<String> words = Terms.of(sentence);
        List<Term> terms = new ArrayList<>();
        words.stream().mapToInt(String::hashCode).distinct().forEach(hash -> addTerm(hash, 1, UNKNOWN_WORD, terms));
        pairs(words).distinct().forEach(hash -> addTerm(hash, PAIR_WEIGHT, UNKNOWN_PAIR, terms));
        return terms;
    }

    private void addTerm(int hash, double factor, double ifUnknown, List<Term> terms) {
        int from = insertionPoint((long) hash << Integer.SIZE);
        int to = insertionPoint((long) hash << Integer.SIZE | Integer.MAX_VALUE);
        if (to - from <= commonest) {
            terms.add(new Term(
                    from, to, factor * (to == from ? ifUnknown : 1) * Math.log((sentences + 1.0) / (to - from + 0.5))));
        }
    }

    private int insertionPoint(long key) {
        int found = Arrays.binarySearch(postings, key);
        return found >= 0 ? found : -found - 1;
    }

    private static double weight(List<Term> terms) {
        return terms.stream().mapToDouble(Term::weight).sum();
    }

    private void add(List<Term> terms, float[] scores) {
        for (Term term : terms) {
            for (int i = term.from; i < term.to; i++) {
                scores[(int) postings[i]] += (float) term.weight;
            }
        }
    }

    /** The segment that shares most with one sentence, and a neighbour if that adds much. The rest of the reply decides between like ones. */
    private List<Integer> restsOn(List<Term> sentence, float[] own, float[] around) {
        add(sentence, own);
        int best = -1;
        double most = 0;
        for (Term term : sentence) {
            for (int i = term.from; i < term.to; i++) {
                int segment = (int) postings[i];
                if (own[segment] > 0) {
                    double score = own[segment] * (1 + NEARNESS_WEIGHT * around[segment]);
                    if (score > most || (score == most && segment < best)) {
                        most = score;
                        best = segment;
                    }
                    own[segment] = 0;
                }
            }
        }
        if (best < 0) {
            return List.of();
        }
        List<Integer> found = new ArrayList<>(List.of(best));
        for (int beside : new int[] {best + 1, best - 1}) {
            double without = weightIn(sentence, found);
            found.add(beside);
            if (beside < 0 || weightIn(sentence, found) - without < NEIGHBOUR_SHARE * weight(sentence)) {
                found.remove(found.size() - 1);
            }
        }
        return found;
    }

    private double weightIn(List<Term> terms, List<Integer> segments) {
        double weight = 0;
        for (Term term : terms) {
            for (int segment : segments) {
                if (term.to > term.from
                        && Arrays.binarySearch(
                                        postings,
                                        term.from,
                                        term.to,
                                        (postings[term.from] >> Integer.SIZE << Integer.SIZE) | segment)
                                >= 0) {
                    weight += term.weight;
                    break;
                }
            }
        }
        return weight;
    }

    /** The placement as a question's evidence. */
    public List<String> passages(Placement placement) {
        return placement.segments.stream()
                .map(segment -> document.body(segment).strip())
                .toList();
    }
}
