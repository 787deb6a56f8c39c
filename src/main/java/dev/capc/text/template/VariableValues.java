package dev.capc.text.template;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
    private static final Set<String> CALENDAR_WORDS =
            Set.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Mon Tue Wed Thu Fri Sat Sun".split(" "));

    private static final Pattern PAPER =
            Pattern.compile("(" + DATE + ")|(" + AMOUNT + ")|(\\d{1,3}(?:,\\d{3}){1,8}|\\d{4,}+)(?:\\.\\d++)?|\\s++");

    private static final List<Kind> KINDS = List.of(Kind.values());
    private static final Atom SPACE = new Atom(" ", Kind.WHITESPACE);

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
        for (Scanner scanner = new Scanner(text); scanner.hasNext(); ) {
            atoms.add(scanner.next());
        }
        return atoms;
    }

    /** Reads a text's atoms in turn. The pattern is slow, so plain words and signs are taken without it. */
    private static final class Scanner {
        private final String text;
        private final Matcher matcher;
        private final boolean hasValues;
        private int at;

        Scanner(String text) {
            this.text = text;
            hasValues = hasDigit(text);
            matcher = ATOM.matcher(text).useTransparentBounds(true);
        }

        boolean hasNext() {
            return at < text.length();
        }

        Atom next() {
            int start = at;
            char first = text.charAt(start);
            if (first == ' ' && charAt(start + 1) > ' ') {
                at++;
                return SPACE;
            }
            at = hasValues && mayStartValue(text, start) ? start : plainEnd(start);
            if (at > start) {
                return new Atom(text.substring(start, at), null);
            }
            at = matcher.region(start, text.length()).lookingAt() ? matcher.end() : text.length();
            // The pattern's groups are in the order of the kinds.
            for (int i = 0; i < KINDS.size(); i++) {
                if (matcher.start(i + 1) >= 0) {
                    return new Atom(matcher.group(), KINDS.get(i));
                }
            }
            return new Atom(matcher.group(), null);
        }

        @Nullable
        Atom nextVisible() {
            while (hasNext()) {
                Atom atom = next();
                if (atom.kind != Kind.WHITESPACE) {
                    return atom;
                }
            }
            return null;
        }

        /** The end of an ASCII word that cannot be part of an id, or of a full stop or a comma. Otherwise the start. */
        private int plainEnd(int start) {
            int end = start;
            for (int lower = charAt(end) | 0x20; lower >= 'a' && lower <= 'z'; lower = charAt(end) | 0x20) {
                end++;
            }
            if (end == start) {
                return charAt(start) == '.' || charAt(start) == ',' ? start + 1 : start;
            }
            return " .,\n\0".indexOf(charAt(end)) >= 0 ? end : start;
        }

        private char charAt(int index) {
            return index < text.length() ? text.charAt(index) : '\0';
        }
    }

    /** The text with another value in place of each date and time. */
    public static String withDates(String text, String replacement) {
        return !hasDigit(text)
                ? text
                : atoms(text).stream()
                        .map(atom -> atom.kind == Kind.DATE ? replacement : atom.text)
                        .collect(Collectors.joining());
    }

    /** The paper's normaliser. It hides changes on which a provider's cache does miss. */
    public static String normalise(String text) {
        String bare = text.strip();
        StringBuilder normalised = new StringBuilder(bare.length());
        Matcher match = PAPER.matcher(bare).useTransparentBounds(true);
        boolean hasValues = hasDigit(bare);
        for (int at = 0; at < bare.length(); ) {
            // The pattern is slow, so it is tried only where it could change something.
            char c = bare.charAt(at);
            boolean mayMatch =
                    c < ' ' || (c == ' ' && bare.charAt(at + 1) <= ' ') || (hasValues && mayStartValue(bare, at));
            if (mayMatch && match.region(at, bare.length()).lookingAt()) {
                normalised.append(
                        match.start(1) >= 0
                                ? "[DATE]"
                                : match.start(2) >= 0 ? "[AMOUNT]" : match.start(3) >= 0 ? "[NUM]" : " ");
                at = match.end();
            } else {
                normalised.append(c);
                at++;
            }
        }
        return bare.contentEquals(normalised) ? bare : normalised.toString();
    }

    /** Whether a date, an amount or a number could begin here. */
    private static boolean mayStartValue(String text, int at) {
        char c = text.charAt(at);
        if (c >= 'A' && c <= 'Z') {
            return at + 3 <= text.length() && CALENDAR_WORDS.contains(text.substring(at, at + 3));
        }
        return (c >= '0' && c <= '9') || c == '$' || c == '€' || c == '£' || c == '¥';
    }

    /** Every kind of value has one. */
    private static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    /** The kinds of value in which two texts differ; empty if their wording differs too. */
    public static Set<Kind> onlyDifferences(String before, String after) {
        Scanner oldAtoms = new Scanner(before);
        Scanner newAtoms = new Scanner(after);
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        while (true) {
            Atom old = oldAtoms.nextVisible();
            Atom now = newAtoms.nextVisible();
            if (old == null && now == null) {
                return kinds.isEmpty() ? Set.of(Kind.WHITESPACE) : kinds;
            }
            if (!Objects.equals(old, now)) {
                if (old == null || now == null || old.kind == null || now.kind == null) {
                    return Set.of();
                }
                kinds.add(now.kind);
            }
        }
    }
}
