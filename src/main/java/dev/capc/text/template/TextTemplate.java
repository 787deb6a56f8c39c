package dev.capc.text.template;

import dev.capc.support.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A text as the runs that stay the same and the slots between them.
 *
 * @param fixed the wording before, between and after the slots
 * @param names for each slot, the name that stays in its place when its value is moved; empty for a passage that moves whole
 */
public record TextTemplate(List<String> fixed, List<String> names) {
    static final int LONGEST_VALUE = 64;

    public TextTemplate {
        fixed = List.copyOf(fixed);
        names = List.copyOf(names);
        if (fixed.size() != names.size() + 1) {
            throw new InputException("a template needs fixed text on both sides of each slot");
        }
    }

    /** What stands in each slot of a text; empty if its wording is not this one's. White space round a passage may differ. */
    public Optional<List<String>> values(String rendered) {
        String text = rendered.strip();
        String last = core(names.size());
        if (!text.startsWith(core(0)) || !text.endsWith(last)) {
            return Optional.empty();
        }
        List<String> values = new ArrayList<>();
        int start = core(0).length();
        for (int slot = 0; slot < names.size(); slot++) {
            boolean named = !names.get(slot).isEmpty();
            String next = core(slot + 1);
            int end = slot == names.size() - 1
                    ? text.length() - last.length()
                    : text.indexOf(next, start + (named ? 1 : 0));
            if (end < start || (named && !isValue(text.substring(start, end)))) {
                return Optional.empty();
            }
            values.add(text.substring(start, end));
            start = end + next.length();
        }
        return start == text.length() ? Optional.of(values) : Optional.empty();
    }

    private static boolean isValue(String text) {
        return !text.isEmpty() && text.length() <= LONGEST_VALUE && !text.contains("\n");
    }

    private String core(int run) {
        String text = run == 0 || names.get(run - 1).isEmpty() ? fixed.get(run).stripLeading() : fixed.get(run);
        return run == names.size() || names.get(run).isEmpty() ? text.stripTrailing() : text;
    }

    /** What is left in place once the slots have moved. */
    public String stable() {
        return with(name -> name.isEmpty() ? "" : placeholder(name));
    }

    public String with(UnaryOperator<String> value) {
        return IntStream.range(0, names.size())
                        .mapToObj(i -> fixed.get(i) + value.apply(names.get(i)))
                        .collect(Collectors.joining())
                + fixed.get(names.size());
    }

    /** What follows the stable text: each named value on a line, and then the passages. */
    public static String tail(List<String> names, List<String> values) {
        StringBuilder named = new StringBuilder();
        StringBuilder passages = new StringBuilder();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).isEmpty()) {
                named.append(placeholder(names.get(i)))
                        .append(" = ")
                        .append(values.get(i))
                        .append('\n');
            } else if (!values.get(i).isBlank()) {
                passages.append(values.get(i).strip()).append('\n');
            }
        }
        String tail = named + (named.isEmpty() || passages.isEmpty() ? "" : "\n") + passages;
        return tail.isEmpty() ? "" : "\n" + tail;
    }

    /** Square brackets, which template engines leave alone: the model is meant to see these. */
    public static String placeholder(String name) {
        return "[" + name + "]";
    }

    /** The names that a text already has in square brackets. */
    public static Set<String> placeholdersIn(String text) {
        Set<String> names = new HashSet<>();
        for (int open = text.indexOf('['); open >= 0; open = text.indexOf('[', open + 1)) {
            int end = open + 1;
            while (end < text.length() && "[] \n".indexOf(text.charAt(end)) < 0) {
                end++;
            }
            if (text.startsWith("]", end)) {
                names.add(text.substring(open + 1, end));
            }
        }
        return names;
    }

    /** What a program fills in. */
    public static String slot(String name) {
        return "{{" + name.toLowerCase(Locale.ROOT) + "}}";
    }
}
