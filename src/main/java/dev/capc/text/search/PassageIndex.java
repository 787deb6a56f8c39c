package dev.capc.text.search;

import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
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

    private static final int TARGET_TOKENS = 70;
    /** Words of asking are rare in documents, so BM25 alone would take them for the point of a question. */
    private static final Set<String> FUNCTION_WORDS = Set.copyOf(new Alphabet("").terms("""
            i me my we our you your he she it its they them their this that these those a an the and or but if of to in
            on at for with about from by as is am are was were be been do does did have has had can could would should
            will what which who how when where why there here hi hello hey please thanks know tell want need like just
            some any so"""));

    private static final double FUNCTION_WORD_WEIGHT = 0.2;
    private static final int WEIGHT_SCALE = 100;
    private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    private final List<Passage> passages = new ArrayList<>();
    private final int[] passageOf;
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
        return !terms().contains(term)
                ? new int[0]
                : postings.computeIfAbsent(term, known -> {
                    IntStream.Builder pairs = IntStream.builder();
                    double scale = WEIGHT_SCALE * (FUNCTION_WORDS.contains(known) ? FUNCTION_WORD_WEIGHT : 1);
                    index.forEachWeight(
                            known, (passage, weight) -> pairs.add(passage).add((int) Math.ceil(weight * scale)));
                    return pairs.build().toArray();
                });
    }

    /** How well each passage matches; 0 for a title. The answer often sits beside the matching words. */
    public int[] scores(String question) {
        int[] own = new int[size() + 2];
        for (String term : new HashSet<>(alphabet.terms(question))) {
            int[] pairs = postings(term);
            for (int i = 0; i < pairs.length; i += 2) {
                own[pairs[i] + 1] += pairs[i + 1];
            }
        }
        int[] scores = new int[size()];
        Arrays.setAll(scores, i -> get(i).isTitle ? 0 : OWN_WEIGHT * own[i + 1] + Math.max(own[i], own[i + 2]));
        return scores;
    }

    /** The places of the positive scores, highest first, and the earlier of two equals. */
    public static int[] bestFirst(int[] scores) {
        long[] keys = new long[scores.length];
        int count = 0;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > 0) {
                keys[count++] = (long) (Integer.MAX_VALUE - scores[i]) << 32 | i;
            }
        }
        Arrays.sort(keys, 0, count);
        int[] matches = new int[count];
        Arrays.setAll(matches, i -> (int) keys[i]);
        return matches;
    }
}
