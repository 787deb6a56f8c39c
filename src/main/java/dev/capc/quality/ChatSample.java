package dev.capc.quality;

import java.util.Collection;
import java.util.List;

/** How much a set of scores is worth as evidence, when the turns of one chat tend to be kept or lost together. */
public final class ChatSample {
    /** A sample with few losses cannot show how alike a chat's turns are, so they are taken to be at least this alike. */
    private static final double LEAST_CORRELATION = 0.25;

    private ChatSample() {}

    /**
     * The share, from 0 to 1, of an independent question that each turn counts for: the inverse of the design effect.
     *
     * @param chats the scores of each chat's turns
     */
    public static double worthOfATurn(Collection<List<Double>> chats) {
        double turns = chats.stream().mapToInt(List::size).sum();
        if (turns == 0) {
            return 1;
        }
        double mean =
                chats.stream().flatMap(List::stream).mapToDouble(score -> score).sum() / turns;
        double typicalLength = chats.stream()
                        .mapToDouble(chat -> (double) chat.size() * chat.size())
                        .sum()
                / turns;
        double betweenChats = chats.stream()
                .mapToDouble(chat -> Math.pow(
                        chat.stream().mapToDouble(score -> score - mean).sum(), 2))
                .sum();
        double ifIndependent = turns * mean * (1 - mean);
        return 1
                / Math.max(
                        1 + (typicalLength - 1) * LEAST_CORRELATION,
                        ifIndependent < 1e-9 ? 1 : betweenChats / ifIndependent);
    }
}
