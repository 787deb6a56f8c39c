package dev.capc.replay.whatif;

import dev.capc.conversation.Block;
import dev.capc.log.LoggedBlock;
import dev.capc.log.LoggedPrompt;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Moves the breakpoints of a prompt. */
public final class Markers {
    private Markers() {}

    public static LoggedPrompt place(LoggedPrompt prompt, WhatIfChanges.Breakpoints where) {
        if (where == WhatIfChanges.Breakpoints.LOGGED) {
            return prompt;
        }
        List<LoggedBlock> pieces = prompt.pieces();
        BitSet marked = new BitSet();
        int turns = where == WhatIfChanges.Breakpoints.ADVANCING ? 2 : 0;
        for (int i = pieces.size() - 1; i >= 0; i--) {
            Block block = pieces.get(i).block();
            Block next = i + 1 < pieces.size() ? pieces.get(i + 1).block() : null;
            if (block.part() != Block.Part.MESSAGES) {
                marked.set(i, next == null || next.part() != block.part());
            } else if (turns > 0
                    && (next == null
                            || (next.role().equals("assistant") && !block.role().equals("assistant")))) {
                // The turn before the latest is where the previous call wrote, however long the latest is.
                marked.set(i);
                turns--;
            }
        }
        return at(prompt, marked);
    }

    /** With markers on these pieces alone. */
    public static LoggedPrompt at(LoggedPrompt prompt, BitSet marked) {
        List<LoggedBlock> pieces = prompt.pieces();
        String lifetime = lifetimeOf(prompt);
        return new LoggedPrompt(
                prompt.api(),
                IntStream.range(0, pieces.size())
                        .mapToObj(i -> pieces.get(i).withMarker(marked.get(i) ? lifetime : null))
                        .toList(),
                prompt.settings().withMarkersOnly());
    }

    /** That of the request's last marker, which carries over to new ones. */
    public static String lifetimeOf(LoggedPrompt prompt) {
        String automatic = prompt.settings().automaticMarker();
        return automatic != null
                ? automatic
                : prompt.pieces().stream()
                        .map(piece -> piece.block().marker())
                        .filter(Objects::nonNull)
                        .reduce("", (earlier, later) -> later);
    }
}
