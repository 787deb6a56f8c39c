package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where the part of a request that every call repeats ends, and puts a breakpoint there. */
final class StablePrefix {
    /** Up to this length, the user's last words are taken for the question of the day and not for a document. */
    private static final int QUESTION_CHARACTERS = 1000;

    private static final Pattern ASKS =
            Pattern.compile("(?is)(question|query|q|user|task)\\s*:.*|.*\\{\\{.*|.*[?？]\\s*(</\\w+>\\s*)?");

    private StablePrefix() {}

    /** Removes the placeholder for the question where it ends the last message, as it does in our own exports. */
    static boolean takeOutSlot(ObjectNode body, Dialect dialect) {
        List<Block> messages = dialect.parse(body).blocks(Block.Part.MESSAGES);
        Block last = messages.isEmpty() ? null : messages.get(messages.size() - 1);
        if (last == null
                || !last.isUserText()
                || !last.text().stripTrailing().endsWith(RequestWriter.QUESTION_PLACEHOLDER)) {
            return false;
        }
        String before = last.text().substring(0, last.text().lastIndexOf(RequestWriter.QUESTION_PLACEHOLDER));
        if (!before.isBlank()) {
            Places.set(body, Places.textOf(body, last), TextNode.valueOf(before));
            return true;
        }
        JsonPointer at = Places.pointer(last.place());
        boolean alone =
                messages.size() == 1 || messages.get(messages.size() - 2).endsMessage();
        JsonPointer gone = alone ? Places.pointer(last.place().replaceFirst("\\..*", "")) : at;
        if (body.at(gone.head()) instanceof ArrayNode list) {
            list.remove(gone.last().getMatchingIndex());
            return true;
        }
        return false;
    }

    /** The body's own markers stay. */
    static void mark(ObjectNode body, Dialect dialect, Model model, Lifetime lifetime) {
        CacheRules.Placement placement = model.cache().placement();
        if (placement != CacheRules.Placement.MARKERS && placement != CacheRules.Placement.MESSAGE_ENDS) {
            return;
        }
        splitOffQuestion(body, dialect);
        Request request = dialect.parse(body);
        List<Block> blocks = request.blocks();
        int lasting = blocks.size();
        while (lasting > 0 && blocks.get(lasting - 1).identity().equals(TypedContent.PASSING)) {
            lasting--;
        }
        int end = lastMarkable(blocks, dialect, lasting - (endsWithQuestion(blocks.subList(0, lasting)) ? 1 : 0));
        int head = lastMarkable(
                blocks,
                dialect,
                blocks.size() - request.blocks(Block.Part.MESSAGES).size());
        long taken = blocks.stream().filter(block -> block.marker() != null).count();
        long free = model.cache().maxBreakpoints() - taken - (request.settings().automaticMarker() == null ? 0 : 1);
        if (end < 0 || free <= 0 || blocks.get(end).marker() != null) {
            return;
        }
        dialect.mark(body, blocks.get(end), model, lifetimeAt(request, end, model, lifetime));
        // The messages may be less stable than they look; a second marker costs nothing, and saves the rest if they
        // change.
        if (taken == 0
                && free > 1
                && head >= 0
                && head < end
                && Arrays.stream(TokenEstimator.perBlock(request, model), 0, head + 1)
                                .sum()
                        >= model.minPrefix()) {
            dialect.mark(body, blocks.get(head), model, lifetimeAt(request, head, model, lifetime));
        }
    }

    /** A long lifetime may not follow a short one, so a new marker takes that of the body's own: the next, or else the last. */
    private static Lifetime lifetimeAt(Request request, int index, Model model, Lifetime otherwise) {
        List<Block> blocks = request.blocks();
        return Stream.of(
                        blocks.subList(index, blocks.size()).stream().map(Block::marker),
                        Stream.ofNullable(request.settings().automaticMarker()),
                        IntStream.range(0, index)
                                .mapToObj(i -> blocks.get(index - 1 - i).marker()))
                .flatMap(names -> names)
                .filter(Objects::nonNull)
                .findFirst()
                .map(name -> model.cache().lifetimes().stream()
                        .filter(offered -> offered.name().equals(name))
                        .findFirst()
                        .orElse(model.cache().lifetimes().get(0)))
                .orElse(otherwise);
    }

    private static int lastMarkable(List<Block> blocks, Dialect dialect, int before) {
        int i = before - 1;
        while (i >= 0 && !dialect.takesMarker(blocks.get(i))) {
            i--;
        }
        return i;
    }

    private static boolean endsWithQuestion(List<Block> blocks) {
        return !blocks.isEmpty()
                && blocks.get(blocks.size() - 1).isUserText()
                && blocks.get(blocks.size() - 1).text().length() <= QUESTION_CHARACTERS;
    }

    /** A document with the question in its last paragraph becomes two blocks, so that a marker can stand between them. */
    private static void splitOffQuestion(ObjectNode body, Dialect dialect) {
        List<Block> blocks = dialect.parse(body).blocks();
        Block last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
        if (last == null
                || !last.isUserText()
                || last.marker() != null
                || endsWithQuestion(blocks)
                || !dialect.takesMarker(last)
                || !body.at(Places.textOf(body, last)).isTextual()) {
            return;
        }
        String text = last.text();
        for (String gap : List.of("\n\n", "\n")) {
            int cut = text.stripTrailing().lastIndexOf(gap) + gap.length();
            String question = text.substring(cut);
            if (question.length() <= QUESTION_CHARACTERS
                    && ASKS.matcher(question.strip()).matches()
                    && !text.substring(0, cut).isBlank()) {
                JsonPointer at = Places.asBlock(body, last, dialect);
                body.withObject(at).put("text", text.substring(0, cut));
                Places.insertAfter(body, at, dialect.textBlock(question));
                return;
            }
        }
    }
}
