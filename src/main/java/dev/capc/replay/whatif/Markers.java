package dev.capc.replay.whatif;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Moves the breakpoints of a prompt. */
public final class Markers {
    private Markers() {}

    public static Request place(Request prompt, WhatIfChanges.Breakpoints where) {
        if (where == WhatIfChanges.Breakpoints.LOGGED) {
            return prompt;
        }
        List<Block> pieces = prompt.blocks();
        BitSet marked = new BitSet();
        int turns = where == WhatIfChanges.Breakpoints.ADVANCING ? 2 : 0;
        for (int i = pieces.size() - 1; i >= 0; i--) {
            Block block = pieces.get(i);
            Block next = i + 1 < pieces.size() ? pieces.get(i + 1) : null;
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
    public static Request at(Request prompt, BitSet marked) {
        List<Block> pieces = prompt.blocks();
        String lifetime = lifetimeOf(prompt);
        return prompt.withBlocks(IntStream.range(0, pieces.size())
                        .mapToObj(i -> pieces.get(i).withMarker(marked.get(i) ? lifetime : null))
                        .toList())
                .withSettings(prompt.settings().withMarkersOnly());
    }

    /** That of the request's last marker, which carries over to new ones. */
    public static String lifetimeOf(Request prompt) {
        String automatic = prompt.settings().automaticMarker();
        return automatic != null
                ? automatic
                : prompt.blocks().stream()
                        .map(piece -> piece.marker())
                        .filter(Objects::nonNull)
                        .reduce("", (earlier, later) -> later);
    }
}
