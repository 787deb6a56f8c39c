package dev.capc.report.traffic.spend;

import dev.capc.conversation.Block;
import dev.capc.conversation.ContextPart;
import dev.capc.conversation.Conversation;
import dev.capc.report.chart.Ink;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.spend.BlockCost;
import dev.capc.traffic.spend.SpendProfile;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names and colours of what a log pays for. */
public final class SpendWords {
    private static final Pattern LONG_ID = Pattern.compile("([0-9a-f]{8})-[0-9a-f-]{27}");

    private SpendWords() {}

    public static String label(ContextPart part) {
        return switch (part) {
            case SYSTEM -> "System prompt";
            case TOOLS -> "Tool definitions";
            case USER -> "User's messages";
            case ASSISTANT -> "Earlier replies";
            case TOOL_INPUT -> "Tool inputs";
            case TOOL_RESULT -> "Tool results";
            case OUTPUT -> "Output";
            case UNLOGGED -> "Not in the log";
        };
    }

    /** A transcript cannot tell its system prompt from its tools. */
    static String label(ContextPart part, boolean hiddenPrefix) {
        return hiddenPrefix && part == ContextPart.SYSTEM ? "System and tools" : label(part);
    }

    static Ink ink(ContextPart part) {
        return switch (part) {
            case SYSTEM -> Ink.BLUE;
            case TOOLS -> Ink.SKY;
            case USER -> Ink.GREEN;
            case ASSISTANT, OUTPUT -> Ink.PURPLE;
            case TOOL_INPUT -> Ink.AMBER;
            case TOOL_RESULT -> Ink.ORANGE;
            case UNLOGGED -> Ink.GREY;
        };
    }

    public static String name(Conversation conversation) {
        String id = LONG_ID.matcher(conversation.id()).replaceAll("$1");
        return conversation.parent().isEmpty()
                ? id
                : "Sub-agent " + id.substring(id.lastIndexOf('/') + 1) + " of " + id.substring(0, id.lastIndexOf('/'));
    }

    /** Its tool or its kind. */
    static String name(BlockCost cost) {
        return switch (cost.name()) {
            case "text", "thinking", "media", "output format", "unnamed tool", BlockCost.HIDDEN_PREFIX ->
                cost.name().substring(0, 1).toUpperCase(Locale.ROOT)
                        + cost.name().substring(1);
            default -> cost.name();
        };
    }

    /** What tells it from other blocks of its tool. This is the log's own text. */
    public static String about(BlockCost cost) {
        String text = cost.subject().isEmpty() ? cost.block().map(Block::text).orElse("") : shortened(cost.subject());
        return text.isBlank()
                ? cost.conversation().map(SpendWords::name).orElse("Single calls")
                : NumberFormats.excerpt(text, 100);
    }

    /** The end of a long path says more than its beginning. */
    public static String shortened(String subject) {
        return subject.replaceAll("(?<![\\w.:/])(?:/[^/\\s]+){2,}((?:/[^/\\s]+){2})", "…$1");
    }

    public static String title(BlockCost cost) {
        return label(cost.part(), cost.block().isEmpty())
                + (cost.name().isEmpty() || cost.name().equals(BlockCost.HIDDEN_PREFIX) ? "" : ": " + name(cost));
    }

    /** What a block cost over its life, in a sentence. */
    public static String life(BlockCost cost) {
        String where = cost.conversation()
                .map(conversation -> " in " + name(conversation))
                .orElse("");
        return cost.block().isEmpty()
                ? NumberFormats.dollars(cost.dollars()) + where + "."
                : NumberFormats.dollars(cost.dollars()) + " over its life: about "
                        + NumberFormats.count(Math.round(cost.tokens()), "token") + ", sent with "
                        + NumberFormats.count(cost.calls(), "call") + ", first" + where + ".";
    }

    /** Why a sum has no text to show. */
    public static String withoutText(BlockCost cost) {
        return switch (cost.part()) {
            case OUTPUT ->
                "What the model wrote, at the output price. Sending it again with later calls is counted under earlier replies and tool inputs.";
            case SYSTEM ->
                "A transcript holds neither the system prompt nor the tools. This is what its first call was billed for beyond its messages.";
            default ->
                "Tokens that were billed, and that the log's text does not explain: for example reminders that the agent adds, files that it reads again after a compaction, or hidden reasoning.";
        };
    }

    /** The part that costs most, in a sentence. Empty when the log holds no messages. */
    public static Optional<String> headline(SpendProfile profile) {
        double total = profile.byKind().total();
        return Stream.of(ContextPart.values())
                .filter(part -> profile.hasMessages() && total > 0)
                .max(Comparator.comparingDouble(profile::dollars))
                .map(part -> NumberFormats.percent(profile.dollars(part) / total) + " of the money goes on "
                        + switch (part) {
                            case SYSTEM -> hidesPrefix(profile) ? "the system prompt and tools" : "the system prompt";
                            case TOOL_RESULT, TOOL_INPUT, ASSISTANT ->
                                "carrying " + label(part).toLowerCase(Locale.ROOT);
                            case USER -> "the user's messages";
                            case UNLOGGED -> "text that is not in the log";
                            default -> label(part).toLowerCase(Locale.ROOT);
                        });
    }

    static boolean hidesPrefix(SpendProfile profile) {
        return profile.blocks().stream().anyMatch(cost -> cost.name().equals(BlockCost.HIDDEN_PREFIX));
    }

    /** The sum is the bill; how it divides is worked out from the blocks' lengths. */
    static String basis(SpendProfile profile) {
        return profile.replay().basis().equals("measured")
                ? "measured; shares estimated"
                : profile.replay().basis();
    }
}
