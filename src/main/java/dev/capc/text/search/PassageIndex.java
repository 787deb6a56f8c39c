package dev.capc.text.search;

import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A document cut into passages of a few sentences, and a BM25 search over them and their titles. Weights are whole
 * numbers, so that every port adds them up to the same order.
 */
public final class PassageIndex {
    /** A passage's score counts this many times, beside once for the better of its neighbours. */
    public static final int OWN_WEIGHT = 6;

    /** A follow-up is searched together with so many of the user's earlier turns, and its own words count this many times. */
    public static final int EARLIER_TURNS = 5;

    public static final int QUESTION_WEIGHT = 3;
    private static final int TARGET_TOKENS = 70;
    /** Words of asking are rare in documents, so BM25 alone would take them for the point of a question. */
    private static final Set<String> FUNCTION_WORDS = Set.copyOf(new Alphabet("").terms("""
            i me my we our you your he she it its they them their this that these those a an the and or but if of to in
            on at for with about from by as is am are was were be been do does did have has had can could would should
            will what which who how when where why there here hi hello hey please thanks know tell want need like just
            some any so"""));

    private static final double FUNCTION_WORD_WEIGHT = 0.2;
    private static final int MOST_DIGIT_BITS = 11;
    private static final int WEIGHT_SCALE = 100;
    static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    private final List<Passage> passages = new ArrayList<>();
    private final int[] passageOf;
    private final boolean[] areTitles;
    private final Alphabet alphabet;
    private final TermIndex index;
    private final Map<String, int[]> postings = new ConcurrentHashMap<>();

    /**
     * Segments from {@code first} to {@code last}.
     *
     * @param title the passage that is its title, or {@link Titles.NONE}
     * @param isTitle whether it is sent only above other passages
     */
    public record Passage(int first, int last, int title, boolean isTitle) {}

    /**
     * @param tokens the size of a segment
     * @param wording a segment in words that stand alone, where the document's own text does not; each is then a passage
     */
    public PassageIndex(
            Document document, Titles titles, IntUnaryOperator tokens, @Nullable IntFunction<String> wording) {
        passageOf = new int[document.size()];
        Arrays.fill(passageOf, -1);
        for (int first = 0; first < document.size(); first++) {
            Segment.Kind kind = document.segments().get(first).kind();
            if (wording != null && kind.isContent()) {
                add(new Passage(first, first, Titles.NONE, false));
            } else if (wording == null && (kind.isContent() || kind == Segment.Kind.HEADING)) {
                int title = titles.titleOver(first);
                int last = lastOfPassage(document, titles, tokens, first);
                add(new Passage(first, last, title == Titles.NONE ? title : passageOf[title], titles.isTitle(first)));
                first = last;
            }
        }
        areTitles = new boolean[size()];
        for (int i = 0; i < areTitles.length; i++) {
            areTitles[i] = get(i).isTitle;
        }
        IntFunction<String> text = passage -> wording != null
                ? wording.apply(get(passage).first)
                : document.text()
                        .substring(
                                document.segments().get(get(passage).first).start(),
                                document.bodyEnd(get(passage).last));
        alphabet = new Alphabet(
                wording == null
                        ? document.text()
                        : IntStream.range(0, size()).mapToObj(text).collect(Collectors.joining()));
        boolean hasNames = document.source().syntax() != Syntax.PROSE;
        Map<Integer, List<String>> titleTerms = new HashMap<>();
        index = TermIndex.ofTerms(size(), passage -> {
            String words = text.apply(passage);
            List<String> terms = alphabet.terms(words);
            if (hasNames) {
                terms.addAll(alphabet.terms(CAMEL_CASE.matcher(words).replaceAll(" ")));
            }
            if (get(passage).isTitle) {
                titleTerms.put(passage, terms);
                return List.of();
            }
            for (int title = get(passage).title; title != Titles.NONE; title = get(title).title) {

                terms.addAll(titleTerms.getOrDefault(title, List.of()));
            }
            return terms;
        });
    }

    private void add(Passage passage) {
        Arrays.fill(passageOf, passage.first, passage.last + 1, passages.size());
        passages.add(passage);
    }

    /** A passage ends at the first sentence past its size, or sooner at the end of a paragraph. */
    private int lastOfPassage(Document document, Titles titles, IntUnaryOperator tokens, int first) {
        int last = first;
        int size = tokens.applyAsInt(first);
        while (last + 1 < document.size()
                && !titles.isTitle(first)
                && !titles.isTitle(last + 1)
                && titles.titleOver(last + 1) == titles.titleOver(first)
                && document.segments().get(last + 1).kind().isContent()
                && size + tokens.applyAsInt(last + 1) / 2 < TARGET_TOKENS
                && !(document.startsParagraph(last + 1) && size >= TARGET_TOKENS / 2)) {
            size += tokens.applyAsInt(++last);
        }
        return last;
    }

    public int size() {
        return passages.size();
    }

    public Passage get(int passage) {
        return passages.get(passage);
    }

    public boolean isTitle(int passage) {
        return areTitles[passage];
    }

    /** Negative for a segment that only holds the text together. */
    public int passageOf(int segment) {
        return passageOf[segment];
    }

    public Alphabet alphabet() {
        return alphabet;
    }

    public Set<String> terms() {
        return index.vocabulary();
    }

    /** Passages that hold the term, each followed by its weight there. Callers must not change the array. */
    public int[] postings(String term) {
        return !terms().contains(term) ? new int[0] : postings.computeIfAbsent(term, known -> weights(index, known));
    }

    static int[] weights(TermIndex index, String term) {
        IntStream.Builder pairs = IntStream.builder();
        double scale = WEIGHT_SCALE * (FUNCTION_WORDS.contains(term) ? FUNCTION_WORD_WEIGHT : 1);
        index.forEachWeight(term, (passage, weight) -> pairs.add(passage).add((int) Math.ceil(weight * scale)));
        return pairs.build().toArray();
    }

    /** How well each passage matches; 0 for a title. The answer often sits beside the matching words. */
    public int[] scores(String question) {
        return scores(List.of(question));
    }

    /** @param userTurns of a chat. The last is the question; the others say what it is about, and count for less */
    public int[] scores(List<String> userTurns) {
        Map<String, Integer> factors = new HashMap<>();
        for (int turn = Math.max(0, userTurns.size() - 1 - EARLIER_TURNS); turn < userTurns.size(); turn++) {
            for (String term : alphabet.terms(userTurns.get(turn))) {
                factors.put(term, turn > 0 && turn == userTurns.size() - 1 ? QUESTION_WEIGHT : 1);
            }
        }
        int[] own = new int[size() + 2];
        for (Map.Entry<String, Integer> term : factors.entrySet()) {
            int[] pairs = postings(term.getKey());
            int factor = term.getValue();
            for (int i = 0; i < pairs.length; i += 2) {
                own[pairs[i] + 1] += factor * pairs[i + 1];
            }
        }
        int[] scores = new int[size()];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = areTitles[i] ? 0 : OWN_WEIGHT * own[i + 1] + Math.max(own[i], own[i + 2]);
        }
        return scores;
    }

    /** The places of the positive scores, highest first, and the earlier of two equals. */
    public static int[] bestFirst(int[] scores) {
        int[] order = new int[scores.length];
        int count = 0;
        int highest = 0;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > 0) {
                order[count++] = i;
                highest = Math.max(highest, scores[i]);
            }
        }
        // A radix sort, since every question ranks every passage.
        int bits = Math.min(MOST_DIGIT_BITS, (Integer.SIZE - Integer.numberOfLeadingZeros(highest) + 1) / 2);
        int mask = (1 << bits) - 1;
        int[] sorted = new int[count];
        for (int shift = 0; shift < Integer.SIZE && highest >> shift > 0; shift += bits) {
            int[] starts = new int[mask + 2];
            for (int i = 0; i < count; i++) {
                starts[((~scores[order[i]] >> shift) & mask) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < count; i++) {
                sorted[starts[(~scores[order[i]] >> shift) & mask]++] = order[i];
            }
            System.arraycopy(sorted, 0, order, 0, count);
        }
        return sorted;
    }
}
