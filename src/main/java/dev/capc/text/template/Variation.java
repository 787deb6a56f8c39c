package dev.capc.text.template;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import dev.capc.text.search.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what varies among the forms of one text: the values in a sentence, or the passages in a whole prompt. */
public final class Variation {
    private static final int LONGEST_SENTENCE = 1500;
    /** A longer passage is not moved for the sake of one value in it. */
    private static final int LONGEST_MOVED_WHOLE = 300;

    private static final int FORMS_COMPARED = 25;
    /** A form that fits what has been found so far costs no comparison. */
    private static final int MOST_DIFFS = 60;

    private static final int MOST_UNNAMED = 500;
    private static final Pattern NAMING_WORD = Pattern.compile("\\p{L}{4,}");

    private Variation() {}

    /** The passages that are not the same in all forms. Empty when nothing varies, or nothing stays. */
    public static Optional<TextTemplate> inText(List<String> forms) {
        List<Phrases.Phrase> phrases = Phrases.split(forms.get(0)).stream()
                .map(text -> new Phrases.Phrase(text, false))
                .toList();
        TextTemplate template = Phrases.template(phrases);
        for (int form = 1, diffs = 0; form < forms.size() && diffs < MOST_DIFFS; form++) {
            if (template.values(forms.get(form)).isEmpty()) {
                phrases = compared(phrases, Phrases.split(forms.get(form)));
                template = Phrases.template(phrases);
                diffs++;
            }
        }
        return Optional.of(narrowed(template, forms))
                .filter(found -> !found.names().isEmpty() && !found.stable().isBlank());
    }

    private static List<Phrases.Phrase> compared(List<Phrases.Phrase> known, List<String> form) {
        List<Phrases.Phrase> phrases = new ArrayList<>(known);
        List<AbstractDelta<String>> deltas = DiffUtils.diff(
                        known.stream()
                                .map(phrase ->
                                        phrase.varies() ? "\0" : phrase.text().strip())
                                .toList(),
                        form.stream().map(String::strip).toList())
                .getDeltas();
        for (int i = deltas.size() - 1; i >= 0; i--) {
            Chunk<String> gone = deltas.get(i).getSource();
            List<Phrases.Phrase> run = phrases.subList(gone.getPosition(), gone.getPosition() + gone.size());
            run.replaceAll(phrase -> new Phrases.Phrase(phrase.text(), true));
            if (run.isEmpty()) {
                run.add(new Phrases.Phrase("", true));
            }
        }
        return phrases;
    }

    /** Long passages that are mostly the same stay, and only what differs in them moves. */
    private static TextTemplate narrowed(TextTemplate template, List<String> forms) {
        List<List<String>> values = forms.stream()
                .flatMap(form -> template.values(form).stream())
                .limit(FORMS_COMPARED)
                .toList();
        List<String> fixed = new ArrayList<>(List.of(template.fixed().get(0)));
        List<String> names = new ArrayList<>();
        for (int slot = 0; slot < template.names().size(); slot++) {
            int at = slot;
            List<String> variants = values.stream()
                    .map(found -> found.get(at).strip())
                    .distinct()
                    .toList();
            int shortest = variants.stream().mapToInt(String::length).min().orElse(0);
            TextTemplate inner = new TextTemplate(List.of("", ""), List.of(""));
            if (variants.size() > 1 && shortest > LONGEST_MOVED_WHOLE) {
                Set<String> taken = new HashSet<>(names);
                TextTemplate found = fixedRuns(variants)
                        .flatMap(runs -> withNames(runs, taken::add))
                        .orElseGet(() -> new TextTemplate(
                                commonEnds(variants.stream()
                                        .map(VariableValues::atoms)
                                        .toList()),
                                List.of("")));
                inner = found.stable().length() * 2 > shortest ? found : inner;
            }
            String gap = inner.stable().isEmpty() || values.isEmpty()
                    ? ""
                    : values.get(0).get(at);
            // The white space round the passage is part of the wording again.
            String before = fixed.remove(fixed.size() - 1);
            fixed.add(
                    gap.isEmpty()
                            ? before
                            : before.stripTrailing()
                                    + gap.substring(
                                            0, gap.length() - gap.stripLeading().length())
                                    + inner.fixed().get(0));
            fixed.addAll(inner.fixed().subList(1, inner.fixed().size()));
            String after = template.fixed().get(slot + 1);
            fixed.set(
                    fixed.size() - 1,
                    gap.isEmpty()
                            ? after
                            : fixed.get(fixed.size() - 1)
                                    + gap.substring(gap.stripTrailing().length())
                                    + after.stripLeading());
            names.addAll(inner.names());
        }
        return new TextTemplate(fixed, names);
    }

    /** What stays the same before, between and after the values that change in a sentence. */
    public static Optional<List<String>> wording(Collection<String> variants) {
        return variants.size() < 2 || variants.stream().anyMatch(variant -> variant.length() > LONGEST_SENTENCE)
                ? Optional.empty()
                : fixedRuns(variants);
    }

    private static Optional<List<String>> fixedRuns(Collection<String> variants) {
        List<List<VariableValues.Atom>> all = new ArrayList<>();
        boolean inStep = true;
        boolean oneValue = mayDifferInOneValue(variants);
        for (String variant : variants) {
            List<VariableValues.Atom> atoms = VariableValues.atoms(variant);
            all.add(atoms);
            inStep &= atoms.size() == all.get(0).size();
            if (!inStep && !oneValue) {
                return Optional.empty();
            }
        }
        List<String> fixed = inStep ? betweenDifferences(all) : commonEnds(all);
        TextTemplate unnamed = new TextTemplate(fixed, Collections.nCopies(fixed.size() - 1, "VALUE"));
        int wording = Terms.of(String.join(" ", fixed)).size();
        return fixed.size() < 2
                        || wording < fixed.size() - 1
                        || variants.stream()
                                .anyMatch(variant -> unnamed.values(variant).isEmpty())
                ? Optional.empty()
                : Optional.of(fixed);
    }

    /** A quick test by characters, which spares unrelated sentences from being taken apart. */
    private static boolean mayDifferInOneValue(Collection<String> variants) {
        String first = variants.iterator().next().strip();
        for (String variant : variants) {
            String other = variant.strip();
            int room = Math.min(first.length(), other.length());
            int head = 0;
            int tail = 0;
            while (head < room && first.charAt(head) == other.charAt(head)) {
                head++;
            }
            while (tail < room && first.charAt(first.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
                tail++;
            }
            if (Math.max(first.length(), other.length()) - head - tail > TextTemplate.LONGEST_VALUE) {
                return false;
            }
        }
        return true;
    }

    /**
     * Gives a name to each slot of a {@link #wording}.
     *
     * @param claim reserves a placeholder name, or refuses one that is taken
     */
    public static Optional<TextTemplate> withNames(List<String> fixed, Predicate<String> claim) {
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
        return Optional.of(new TextTemplate(fixed, names));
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
}
