package dev.capc.versions.plan;

import dev.capc.text.search.Terms;
import dev.capc.text.template.VariableValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sentence whose wording is fixed round one or more changing values.
 *
 * @param fixed the wording before, between and after the values
 * @param names a placeholder's name for each value
 */
record SentenceTemplate(List<String> fixed, List<String> names) {
    private static final int LONGEST_SENTENCE = 1500;
    private static final int LONGEST_VALUE = 64;
    private static final int MOST_UNNAMED = 500;
    private static final Pattern NAMING_WORD = Pattern.compile("\\p{L}{4,}");

    /**
     * Finds what the variants share.
     *
     * @param claim reserves a placeholder name, or refuses one that is taken
     */
    static Optional<SentenceTemplate> of(Collection<String> variants, Predicate<String> claim) {
        if (variants.size() < 2 || variants.stream().anyMatch(variant -> variant.length() > LONGEST_SENTENCE)) {
            return Optional.empty();
        }
        List<List<VariableValues.Atom>> all =
                variants.stream().map(VariableValues::atoms).toList();
        List<String> fixed =
                all.stream().map(List::size).distinct().count() == 1 ? betweenDifferences(all) : commonEnds(all);
        SentenceTemplate unnamed = new SentenceTemplate(fixed, List.of());
        int wording = Terms.of(String.join(" ", fixed)).size();
        if (fixed.size() < 2
                || wording < fixed.size() - 1
                || variants.stream().anyMatch(variant -> unnamed.values(variant).isEmpty())) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>();
        for (String before : fixed.subList(0, fixed.size() - 1)) {
            // Named after the nearest word before it that is still free.
            List<String> words = new ArrayList<>(NAMING_WORD
                    .matcher(before)
                    .results()
                    .map(word -> word.group().toUpperCase(Locale.ROOT))
                    .toList());
            Collections.reverse(words);
            Iterator<String> candidates = Stream.concat(
                            words.stream(),
                            IntStream.rangeClosed(1, MOST_UNNAMED).mapToObj(n -> "VALUE_" + n))
                    .iterator();
            String name = candidates.next();
            while (!claim.test(name)) {
                if (!candidates.hasNext()) {
                    return Optional.empty();
                }
                name = candidates.next();
            }
            names.add(name);
        }
        return Optional.of(new SentenceTemplate(fixed, names));
    }

    private static List<String> betweenDifferences(List<List<VariableValues.Atom>> all) {
        List<String> fixed = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        for (int i = 0; i < all.get(0).size(); i++) {
            int at = i;
            if (agree(all, atoms -> atoms.get(at))) {
                run.append(all.get(0).get(i).text());
            } else {
                // Values with only a space between them are one value.
                if (fixed.isEmpty() || !run.toString().isBlank()) {
                    fixed.add(run.toString());
                }
                run.setLength(0);
            }
        }
        fixed.add(run.toString());
        return fixed;
    }

    private static List<String> commonEnds(List<List<VariableValues.Atom>> all) {
        List<VariableValues.Atom> first = all.get(0);
        int room = all.stream().mapToInt(List::size).min().orElseThrow() - 1;
        int head = (int) IntStream.range(0, room)
                .takeWhile(i -> agree(all, atoms -> atoms.get(i)))
                .count();
        int tail = (int) IntStream.range(0, room - head)
                .takeWhile(i -> agree(all, atoms -> atoms.get(atoms.size() - 1 - i)))
                .count();
        return Stream.of(first.subList(0, head), first.subList(first.size() - tail, first.size()))
                .map(atoms -> atoms.stream().map(VariableValues.Atom::text).collect(Collectors.joining()))
                .toList();
    }

    private static boolean agree(
            List<List<VariableValues.Atom>> all, Function<List<VariableValues.Atom>, VariableValues.Atom> atom) {
        return all.stream().map(atom).distinct().count() == 1;
    }

    /** The values in a rendering of the sentence; empty if its wording is not this one's. */
    Optional<List<String>> values(String body) {
        String last = fixed.get(fixed.size() - 1);
        if (!body.startsWith(fixed.get(0)) || !body.endsWith(last)) {
            return Optional.empty();
        }
        List<String> values = new ArrayList<>();
        int start = fixed.get(0).length();
        for (int i = 1; i < fixed.size(); i++) {
            int end = i == fixed.size() - 1 ? body.length() - last.length() : body.indexOf(fixed.get(i), start + 1);
            if (end <= start
                    || end - start > LONGEST_VALUE
                    || body.substring(start, end).contains("\n")) {
                return Optional.empty();
            }
            values.add(body.substring(start, end));
            start = end + fixed.get(i).length();
        }
        return Optional.of(values);
    }

    /** Square brackets, which template engines leave alone: the model is meant to see these. */
    static String placeholder(String name) {
        return "[" + name + "]";
    }

    /** What a program fills in. */
    static String slot(String name) {
        return "{{" + name.toLowerCase(Locale.ROOT) + "}}";
    }

    String with(UnaryOperator<String> value) {
        return IntStream.range(0, names.size())
                        .mapToObj(i -> fixed.get(i) + value.apply(names.get(i)))
                        .collect(Collectors.joining())
                + fixed.get(names.size());
    }
}
