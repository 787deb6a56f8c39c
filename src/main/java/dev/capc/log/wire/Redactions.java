package dev.capc.log.wire;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import java.util.List;
import java.util.regex.Pattern;

/** The marks that loggers leave where they cut or hide a prompt. */
public final class Redactions {
    /** Only a logger writes these. A plain "[truncated]" is often an agent's own, and was really sent. */
    private static final List<String> ANYWHERE = List.of("(litellm_truncated", "redacted-by-litellm");

    private static final int LONGEST_STAND_IN = 60;
    private static final Pattern STAND_IN = Pattern.compile(
            "(?i)\\W*_*(redacted|masked|scrubbed|filtered|truncated due to size[\\w ]*|scrubbed due to .*)_*[\\]>*_]+");

    private Redactions() {}

    public static boolean touch(Request request) {
        for (Block block : request.blocks()) {
            String text = block.text();
            if (ANYWHERE.stream().anyMatch(text::contains)
                    || (block.kind() == Block.Kind.TEXT
                            && text.length() <= LONGEST_STAND_IN
                            && STAND_IN.matcher(text).matches())) {
                return true;
            }
        }
        return false;
    }
}
