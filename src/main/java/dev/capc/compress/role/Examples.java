package dev.capc.compress.role;

import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds worked examples: by their tags, their headings, or the labels that each of them repeats. */
final class Examples {
    private static final Pattern TAG =
            Pattern.compile("(.*[_-])?(example|shot|sample|demonstration|demo)([_-].*|\\d++)?");
    private static final Pattern GROUP_TAG = Pattern.compile("(.*[_-])?(examples|shots|samples|demonstrations)");
    private static final Pattern TITLE = Pattern.compile(
            "(?i)[\\s#*_]*+(?:[\\p{L}-]++ ){0,2}example(s)?\\b(?: ?#?\\d{1,3})?[*_]*+(?:$|[:.)(]| [-–—(])");
    private static final Pattern LABEL =
            Pattern.compile("\\s*+(?:[-*] |\\d{1,3}[.)] )?[*_]*+(\\p{L}[\\p{L} ]{0,24}?)(?: ?\\d{1,3})?[*_]*+[:：]");
    private static final Set<String> ASKS =
            Set.of("q", "question", "input", "user", "human", "customer", "query", "text");
    private static final Set<String> ANSWERS =
            Set.of("a", "answer", "output", "assistant", "ai", "agent", "model", "response", "label", "bot");

    /** Anything longer is a document that happens to be called an example. */
    private static final int LONGEST = 8000;

    record Example(int first, int end) {}

    private final PartText text;
    private final String[] labels;
    private final List<Example> found = new ArrayList<>();
    private final BitSet taken = new BitSet();

    private Examples(PartText text) {
        this.text = text;
        labels = new String[text.size()];
        Arrays.setAll(labels, this::label);
    }

    /** In the order of the text; they never overlap. */
    static List<Example> in(PartText text) {
        Examples examples = new Examples(text);
        examples.tagged();
        examples.titled(false);
        examples.labelled();
        examples.titled(true);
        examples.found.sort(Comparator.comparingInt(Example::first));
        return examples.found;
    }

    /** The examples of a stretch that is known to hold nothing else: its paragraphs, or failing those its lines. */
    static List<Example> among(PartText text, int from, int to) {
        int breaks = IntStream.range(from, to - 1).anyMatch(i -> text.kind(i).isContent() && text.breaksAfter(i) > 1)
                ? 2
                : 1;
        List<Example> examples = new ArrayList<>();
        for (int first = from, end; first < to; first = end) {
            end = first + 1;
            if (text.kind(first).isContent()) {
                end = text.after(first, breaks);
                while (end < to
                        && text.kind(end).isContent()
                        && (text.leadsIn(end - 1) || text.kind(end) == Segment.Kind.CODE)) {
                    end = text.after(end, breaks);
                }
                examples.add(new Example(first, Math.min(end, to)));
            }
        }
        return examples;
    }

    private void add(int first, int end) {
        if (end > first
                && text.characters(first, end) <= LONGEST
                && taken.get(first, end).isEmpty()) {
            found.add(new Example(first, end));
            taken.set(first, end);
        }
    }

    private void tagged() {
        for (int i = 0; i < text.size(); i++) {
            String tag = text.tag(i);
            if (!tag.isEmpty() && TAG.matcher(tag).matches()) {
                add(i, text.sectionEnd(i));
            } else if (text.text(i).endsWith("example>")
                    && text.text(i).stripLeading().startsWith("<")
                    && text.kind(i).isContent()) {
                add(i, i + 1);
            }
        }
    }

    /** @param groups whether to look for "Examples", which holds several, or for "Example 2" */
    private void titled(boolean groups) {
        for (int i = 0; i < text.size(); i++) {
            if (!text.startsLine(i)
                    || !(text.text(i).contains("xample")
                            || text.text(i).contains("XAMPLE")
                            || !text.tag(i).isEmpty())) {
                continue;
            }
            Matcher title = TITLE.matcher(text.text(i));
            boolean named = title.lookingAt() && !text.wording(i).has(Cue.REFERS_BACK);
            boolean heading = text.kind(i) == Segment.Kind.HEADING;
            if (!groups && named && title.group(1) == null) {
                add(i, heading ? text.sectionEnd(i) : untilTheNextTitle(i));
            } else if (groups
                    && heading
                    && (named || GROUP_TAG.matcher(text.tag(i)).matches())
                    && taken.get(i, text.sectionEnd(i)).isEmpty()) {
                group(i);
            }
        }
    }

    private int untilTheNextTitle(int title) {
        int end = text.after(title, 1);
        while (end < text.size()
                && text.kind(end).isContent()
                && !TITLE.matcher(text.text(end)).lookingAt()
                && (text.breaksAfter(end - 1) < 2 || continues(end))) {
            end = text.after(end, 1);
        }
        return end;
    }

    /** Whether this belongs to the example above it, in spite of a blank line. */
    private boolean continues(int segment) {
        return text.leadsIn(segment - 1)
                || text.kind(segment) == Segment.Kind.CODE
                || ANSWERS.contains(labels[segment])
                || ASKS.contains(labels[segment]);
    }

    private void group(int heading) {
        int end = text.sectionEnd(heading);
        for (int i = heading + 1; i < end; i++) {
            if (text.kind(i) == Segment.Kind.HEADING) {
                add(i, text.sectionEnd(i));
            }
        }
        for (Example example : among(text, heading + 1, end)) {
            Wording first = text.wording(example.first);
            if (!first.has(Cue.OUTRIGHT) && !first.has(Cue.TO_A_MODEL) && !first.has(Cue.DUTY)) {
                add(example.first, example.end);
            }
        }
    }

    private String label(int segment) {
        String line = text.text(segment);
        int colon = Math.max(line.indexOf(':'), line.indexOf('：'));
        if (colon < 0
                || colon > 40
                || !text.startsLine(segment)
                || !text.kind(segment).isContent()) {
            return "";
        }
        Matcher label = LABEL.matcher(line);
        return label.lookingAt() ? label.group(1).toLowerCase(Locale.ROOT) : "";
    }

    /** An example opens with a label that asks, or with one that opens several paragraphs of labelled lines. */
    private void labelled() {
        Map<String, Integer> paragraphsOpened = new HashMap<>();
        for (int i = 0; i < labels.length; i++) {
            int next = text.after(i, 1);
            if (!labels[i].isEmpty()
                    && opensParagraph(i)
                    && text.kind(i) == Segment.Kind.SENTENCE
                    && next < text.after(i, 2)
                    && !labels[next].isEmpty()) {
                paragraphsOpened.merge(labels[i], 1, Integer::sum);
            }
        }
        for (int i = 0; i < labels.length; i++) {
            boolean repeated = paragraphsOpened.getOrDefault(labels[i], 0) > 1;
            if (!taken.get(i) && (ASKS.contains(labels[i]) || (repeated && opensParagraph(i)))) {
                int end = exampleEnd(i, repeated);
                if (IntStream.range(i + 1, end)
                        .anyMatch(line -> repeated ? !labels[line].isEmpty() : ANSWERS.contains(labels[line]))) {
                    add(i, end);
                }
            }
        }
    }

    private boolean opensParagraph(int segment) {
        return segment == 0
                || text.breaksAfter(segment - 1) > 1
                || !text.kind(segment - 1).isContent()
                || (text.leadsIn(segment - 1)
                        && labels[segment - 1].length()
                                != text.text(segment - 1).length() - 1);
    }

    /** @param parted whether blank lines part the examples, so that a label repeated within one is another turn of it */
    private int exampleEnd(int first, boolean parted) {
        int end = first + 1;
        for (; end < labels.length && text.kind(end).isContent() && text.characters(first, end) <= LONGEST; end++) {
            boolean again = labels[end].equals(labels[first]);
            if (text.breaksAfter(end - 1) > 1 ? again || !continues(end) : again && !parted) {
                break;
            }
        }
        return end;
    }
}
