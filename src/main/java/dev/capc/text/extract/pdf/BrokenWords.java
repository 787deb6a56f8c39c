package dev.capc.text.extract.pdf;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the lines of a paragraph. Whether a hyphen at the end of a line belongs to the word is learnt from the rest of the document. */
final class BrokenWords {
    private static final Pattern WORD = Pattern.compile("\\p{L}++(?:-\\p{L}++)?");
    private static final Pattern FIRST_HALF = Pattern.compile("(\\p{L}++)[-‐]$");

    private final Set<String> known = new HashSet<>();

    /** Halves of broken words are no evidence, so the words at the ends of a line are passed over. */
    void learn(String line) {
        Matcher word = WORD.matcher(line.toLowerCase(Locale.ROOT));
        while (word.find()) {
            if (word.start() > 0 && word.end() != line.length() - 1) {
                known.add(word.group());
            }
        }
    }

    void append(StringBuilder text, String line) {
        char last = text.charAt(text.length() - 1);
        boolean attached = text.length() > 1 && text.charAt(text.length() - 2) != ' ';
        if (last == '\u00AD' || isBroken(text.substring(Math.max(0, text.length() - 40)), line)) {
            text.setLength(text.length() - 1);
        } else if (!(attached && "-‐–—/".indexOf(last) >= 0 && !line.matches("(and|or|und|oder) .*"))
                && !(isUnspaced(last) && isUnspaced(line.charAt(0)))) {
            text.append(' ');
        }
        text.append(line);
    }

    private boolean isBroken(String before, String line) {
        Matcher first = FIRST_HALF.matcher(before);
        Matcher second = WORD.matcher(line);
        if (!first.find() || !second.lookingAt()) {
            return false;
        }
        String head = first.group(1).toLowerCase(Locale.ROOT);
        String tail = second.group().toLowerCase(Locale.ROOT).split("-", -1)[0];
        if (known.contains(head + tail) || known.contains(head + "-" + tail)) {
            return !known.contains(head + "-" + tail);
        }
        boolean compound = (head.length() > 2 && tail.length() > 3 && known.contains(head) && known.contains(tail))
                || tail.matches("and|or|und|oder");
        return !compound
                && Character.isLowerCase(line.charAt(0))
                && Character.isLowerCase(before.charAt(before.length() - 2));
    }

    private static boolean isUnspaced(char c) {
        return (c >= 0x3000 && c <= 0x9FFF) || (c >= 0xFF00 && c <= 0xFFEF);
    }
}
