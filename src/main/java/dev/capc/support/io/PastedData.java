package dev.capc.support.io;

import java.util.regex.Pattern;

/** Questions and results are often pasted from a chat or a page, and bring a code fence or a comment with them. */
public final class PastedData {
    private static final Pattern OPENING = Pattern.compile("\\A(\\s*+)(?:```\\w*+[ \\t]*+(?=\\n)|//.*+)");
    private static final String FENCE = "\n```";

    private PastedData() {}

    /** Line numbers stay as they are, for error messages. */
    public static String bare(String text) {
        String opened = OPENING.matcher(text).replaceFirst("$1");
        String trimmed = opened.stripTrailing();
        return text.stripLeading().startsWith("```") && trimmed.endsWith(FENCE)
                ? trimmed.substring(0, trimmed.length() - FENCE.length())
                : opened;
    }
}
