package dev.capc.text.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recognises the dates, amounts, numbers and ids that programs put into prompts. */
public final class VariableValues {
    private static final String MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\\.?";
    private static final String TIME =
            "\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?[AaPp][Mm]\\b|Z\\b|[+-]\\d\\d:?\\d\\d)?";
    private static final String DATE =
            "\\b(?:(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?(?:\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d\\d?[./]\\d\\d?[./]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|"
                    + MONTH + " \\d\\d?(?:st|nd|rd|th)?,? \\d{4}|\\d\\d? " + MONTH + " \\d{4})(?:(?:T|,? | at )" + TIME
                    + ")?|" + TIME + ")";
    private static final String DIGITS = "\\d++(?:[,.]\\d++){0,8}";
    private static final String AMOUNT = "[$€£¥] ?" + DIGITS + "|\\b" + DIGITS + " ?(?:€|USD\\b|EUR\\b|GBP\\b)";
    private static final String ID = "\\b(?=[\\w-]{0,80}\\d)(?=[\\w-]{0,80}[A-Za-z])\\w[\\w-]{3,}+";
    private static final Pattern ATOM = Pattern.compile(
            "(?<date>" + DATE + ")|(?<amount>" + AMOUNT + ")|(?<id>" + ID + ")|(?<number>" + DIGITS
                    + ")|(?<whitespace>\\s++)|[\\p{L}&&[^\\p{IsHan}]]++|.",
            Pattern.DOTALL);
    private static final Pattern PAPER =
            Pattern.compile("(" + DATE + ")|(" + AMOUNT + ")|(\\d{1,3}(?:,\\d{3}){1,8}|\\d{4,}+)(?:\\.\\d++)?|\\s++");

    public enum Kind {
        DATE,
        AMOUNT,
        ID,
        NUMBER,
        WHITESPACE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A value, a word, a run of white space or one other character. */
    public record Atom(String text, @Nullable Kind kind) {}

    private VariableValues() {}

    public static List<Atom> atoms(String text) {
        List<Atom> atoms = new ArrayList<>();
        Matcher matcher = ATOM.matcher(text);
        while (matcher.find()) {
            Kind kind = Arrays.stream(Kind.values())
                    .filter(one -> matcher.start(one.label()) >= 0)
                    .findFirst()
                    .orElse(null);
            atoms.add(new Atom(matcher.group(), kind));
        }
        return atoms;
    }

    /** The text with another value in place of each date and time. */
    public static String withDates(String text, String replacement) {
        return atoms(text).stream()
                .map(atom -> atom.kind == Kind.DATE ? replacement : atom.text)
                .collect(Collectors.joining());
    }

    /** The paper's normaliser. It hides changes on which a provider's cache does miss. */
    public static String normalise(String text) {
        return PAPER.matcher(text.strip())
                .replaceAll(match -> match.start(1) >= 0
                        ? "[DATE]"
                        : match.start(2) >= 0 ? "[AMOUNT]" : match.start(3) >= 0 ? "[NUM]" : " ");
    }

    /** The kinds of value in which two texts differ; empty if their wording differs too. */
    public static Set<Kind> onlyDifferences(String before, String after) {
        List<Atom> old = atoms(before).stream()
                .filter(atom -> atom.kind != Kind.WHITESPACE)
                .toList();
        List<Atom> now = atoms(after).stream()
                .filter(atom -> atom.kind != Kind.WHITESPACE)
                .toList();
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        if (old.size() != now.size()) {
            return kinds;
        }
        for (int i = 0; i < old.size(); i++) {
            Kind kind = now.get(i).kind;
            if (!old.get(i).equals(now.get(i))) {
                if (kind == null || old.get(i).kind == null) {
                    return Set.of();
                }
                kinds.add(kind);
            }
        }
        return kinds.isEmpty() ? Set.of(Kind.WHITESPACE) : kinds;
    }
}
