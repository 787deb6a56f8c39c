package dev.capc.text.token;

import java.util.List;

/** Splits text where o200k_base's pattern does: words, up to three digits, punctuation and white space. */
final class O200kPieces {
    private static final int UPPER = 1;
    private static final int LOWER = 2;
    private static final int DIGIT = 4;
    private static final int SPACE = 8;
    private static final int LINE_END = 16;
    /** Neither a letter, a digit nor white space. A combining mark is this, and part of a word too. */
    private static final int OTHER = 32;

    private static final byte[] ASCII = new byte[128];
    private static final List<String> CONTRACTIONS = List.of("s", "t", "re", "ve", "m", "ll", "d");

    static {
        for (int c = 0; c < ASCII.length; c++) {
            ASCII[c] = (byte) kindOf(c);
        }
    }

    private final String text;
    private final int length;

    O200kPieces(String text) {
        this.text = text;
        length = text.length();
    }

    private static int kindOf(int c) {
        return switch (Character.getType(c)) {
            case Character.UPPERCASE_LETTER, Character.TITLECASE_LETTER -> UPPER;
            case Character.LOWERCASE_LETTER -> LOWER;
            case Character.MODIFIER_LETTER, Character.OTHER_LETTER -> UPPER | LOWER;
            case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK ->
                UPPER | LOWER | OTHER;
            case Character.DECIMAL_DIGIT_NUMBER, Character.LETTER_NUMBER, Character.OTHER_NUMBER -> DIGIT;
            case Character.SPACE_SEPARATOR, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> SPACE;
            default ->
                c == '\r' || c == '\n' ? SPACE | LINE_END : (c >= '\t' && c <= '\f') || c == 0x85 ? SPACE : OTHER;
        };
    }

    /** 0 past the end. */
    private int kindAt(int at) {
        if (at >= length) {
            return 0;
        }
        char c = text.charAt(at);
        return c < 128 ? ASCII[c] : kindOf(text.codePointAt(at));
    }

    private int next(int at) {
        return at + Character.charCount(text.codePointAt(at));
    }

    private int skip(int from, int kinds) {
        int at = from;
        while (at < length) {
            char c = text.charAt(at);
            if (((c < 128 ? ASCII[c] : kindAt(at)) & kinds) == 0) {
                break;
            }
            at = c < 128 ? at + 1 : next(at);
        }
        return at;
    }

    /** Where the piece that starts here ends. */
    int end(int start) {
        int kind = kindAt(start);
        int second = next(start);
        if (kind == DIGIT) {
            int third = kindAt(second) == DIGIT ? next(second) : second;
            return kindAt(third) == DIGIT ? next(third) : third;
        }
        boolean leads = kind == SPACE || (kind & OTHER) != 0;
        int word = leads ? endInLowerCase(second) : -1;
        if (word < 0 && (kind & (UPPER | LOWER)) != 0) {
            word = endInLowerCase(start);
        }
        if (word < 0 && (kindAt(leads ? second : start) & UPPER) != 0) {
            word = skip(second, UPPER);
        }
        if (word >= 0) {
            return afterContraction(word);
        }
        if ((kind & OTHER) != 0 || (text.charAt(start) == ' ' && (kindAt(second) & OTHER) != 0)) {
            int end = skip(second, OTHER);
            while (end < length && "\r\n/".indexOf(text.charAt(end)) >= 0) {
                end++;
            }
            return end;
        }
        return endOfSpace(start);
    }

    /** The end of any capitals and at least one letter that may be lower case; -1 when there is none. */
    private int endInLowerCase(int start) {
        int afterCaseless = -1;
        int at = start;
        int kind = kindAt(at);
        while ((kind & UPPER) != 0) {
            at = next(at);
            afterCaseless = (kind & LOWER) != 0 ? at : afterCaseless;
            kind = kindAt(at);
        }
        return kind == LOWER ? skip(at, LOWER) : afterCaseless;
    }

    private int afterContraction(int at) {
        if (at < length && text.charAt(at) == '\'') {
            for (String ending : CONTRACTIONS) {
                if (text.regionMatches(true, at + 1, ending, 0, ending.length())) {
                    return at + 1 + ending.length();
                }
            }
        }
        return at;
    }

    /** Up to the last line end; failing that, the last space is left to the word that follows. */
    private int endOfSpace(int start) {
        int end = skip(start, SPACE);
        for (int at = end; at > start; at--) {
            if ((kindAt(at - 1) & LINE_END) != 0) {
                return at;
            }
        }
        return end == length || end == start + 1 ? end : end - 1;
    }
}
