package dev.capc.text.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A BM25 search over whole records, such as tools. Weights are whole numbers, so that every port adds them up to the same order. */
public final class RecordIndex {
    private final Alphabet alphabet;
    private final TermIndex index;
    private final int size;
    private final Map<String, int[]> postings = new ConcurrentHashMap<>();

    /** A text of a record, whose words count so many times. */
    public record Field(String text, int weight) {}

    public RecordIndex(List<List<Field>> records) {
        size = records.size();
        List<String> texts = records.stream()
                .flatMap(List::stream)
                .map(Field::text)
                .distinct()
                .toList();
        alphabet = new Alphabet(String.join("", texts));
        // Many records may share a text, as tools do the requests that used them.
        Map<String, List<String>> terms = texts.stream().collect(Collectors.toMap(text -> text, this::termsOf));
        index = TermIndex.ofTerms(size, record -> {
            List<String> all = new ArrayList<>();
            records.get(record)
                    .forEach(field -> Collections.nCopies(field.weight, terms.getOrDefault(field.text, List.of()))
                            .forEach(all::addAll));
            return all;
        });
    }

    /** A name in camelCase is found both by its words and whole. */
    private List<String> termsOf(String text) {
        String parted = PassageIndex.CAMEL_CASE.matcher(text).replaceAll(" ");
        List<String> terms = alphabet.terms(parted);
        if (parted.length() > text.length()) {
            Set<String> known = new HashSet<>(terms);
            alphabet.terms(text).stream().filter(known::add).forEach(terms::add);
        }
        return terms;
    }

    public Alphabet alphabet() {
        return alphabet;
    }

    public Set<String> terms() {
        return index.vocabulary();
    }

    /** Records that hold the term, each followed by its weight there. Callers must not change the array. */
    public int[] postings(String term) {
        return !terms().contains(term)
                ? new int[0]
                : postings.computeIfAbsent(term, known -> PassageIndex.weights(index, known));
    }

    /** The records that share a term with the query, best first. */
    public int[] search(String query) {
        int[] scores = new int[size];
        for (String term : new HashSet<>(alphabet.terms(query))) {
            int[] pairs = postings(term);
            for (int i = 0; i < pairs.length; i += 2) {
                scores[pairs[i]] += pairs[i + 1];
            }
        }
        return PassageIndex.bestFirst(scores);
    }
}
