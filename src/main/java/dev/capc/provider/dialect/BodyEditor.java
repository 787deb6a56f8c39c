package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.RequestSettings;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Writes a request back into the body that it was read from, and touches only what has changed. */
final class BodyEditor {
    private final Dialect dialect;
    private final Request request;
    private final Model model;
    private final ObjectNode body;
    private final Request read;

    BodyEditor(Dialect dialect, Request request, Model model) {
        this.dialect = dialect;
        this.request = request;
        this.model = model;
        body = Objects.requireNonNull(request.source(), "a log keeps no bodies").deepCopy();
        read = dialect.parse(body);
    }

    ObjectNode write() {
        List<Block> wanted = joinedWhereUnsplittable(request.blocks());
        if (!contents(request.blocks(), Block.Kind.TOOL).equals(contents(read.blocks(), Block.Kind.TOOL))) {
            writeTools();
        }
        writeTexts(
                wanted.stream().filter(block -> block.kind() != Block.Kind.TOOL).toList());
        writeMarkers(wanted);
        if (!request.settings().markersOnly()) {
            dialect.cacheLatestTurn(body);
        }
        if (!request.model().equals(read.model())) {
            dialect.name(body, request.model());
        }
        if (!request.settings().lifetime().equals(read.settings().lifetime())) {
            dialect.askLifetime(body, model, lifetime(request.settings().lifetime()));
        }
        return body;
    }

    private static List<Long> contents(List<Block> blocks, Block.Kind kind) {
        return blocks.stream()
                .filter(block -> block.kind() == kind)
                .map(Block::content)
                .toList();
    }

    /** Some texts are one string, and no marker could stand in them anyway. */
    private List<Block> joinedWhereUnsplittable(List<Block> blocks) {
        List<Block> joined = new ArrayList<>();
        for (Block block : blocks) {
            Block before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (before != null
                    && block.place().isEmpty()
                    && !before.endsMessage()
                    && before.kind() == Block.Kind.TEXT
                    && !dialect.takesMarker(before)) {
                joined.set(
                        joined.size() - 1,
                        before.withText(before.text() + block.text()).at(before.place(), block.endsMessage()));
            } else {
                joined.add(block);
            }
        }
        return joined;
    }

    private void writeTools() {
        List<ToolDefinition> given = ToolDefinition.listIn(body);
        Set<Long> unchanged = Set.copyOf(contents(read.blocks(), Block.Kind.TOOL));
        Map<String, JsonNode> sources = new HashMap<>();
        given.forEach(tool -> sources.putIfAbsent(tool.label(), tool.source()));
        Map<String, JsonNode> tools = new LinkedHashMap<>();
        for (Block block : request.blocks()) {
            if (block.kind() == Block.Kind.TOOL) {
                ToolDefinition tool = ToolDefinition.of(Json.parse(block.place(), block.text()));
                JsonNode source = unchanged.contains(block.content()) ? sources.get(tool.label()) : null;
                tools.put(tool.label(), source == null ? dialect.tool(tool) : source);
            }
        }
        given.stream().filter(ToolDefinition::deferred).forEach(tool -> tools.putIfAbsent(tool.label(), tool.source()));
        dialect.setTools(body, List.copyOf(tools.values()));
    }

    /** From the end, so that the places of the blocks still to come stay true. */
    private void writeTexts(List<Block> wanted) {
        List<Block> had = read.blocks().stream()
                .filter(block -> block.kind() != Block.Kind.TOOL)
                .toList();

        int end = request.withBlocks(wanted).kept();
        Map<String, List<Block>> byPlace = new HashMap<>();
        List<Block> following = new ArrayList<>();
        for (Block block : wanted.subList(0, end)) {
            if (!block.place().isEmpty()) {
                following = new ArrayList<>();
                byPlace.put(block.place(), following);
            }
            following.add(block);
        }
        for (int i = had.size() - 1; i >= 0; i--) {
            writeText(had.get(i), byPlace.getOrDefault(had.get(i).place(), List.of()));
        }
        wanted.subList(end, wanted.size()).forEach(message -> dialect.ask(body, message.text()));
    }

    /** @param now what stands in its place, and then the blocks that were added after it; none when it was taken out */
    private void writeText(Block old, List<Block> now) {
        if (now.isEmpty()) {
            remove(old);
            return;
        }
        if (now.get(0).content() != old.content()) {
            reword(now.get(0));
        }
        JsonPointer at = now.size() == 1 ? null : Places.asBlock(body, old, dialect);
        for (int i = now.size() - 1; at != null && i > 0; i--) {
            Places.insertAfter(body, at, dialect.textBlock(now.get(i).text()));
        }
    }

    /** A message that is left with nothing goes too. */
    private void remove(Block block) {
        JsonPointer at = Places.pointer(block.place());
        boolean alone = !body.at(at.head()).isArray() || body.at(at.head()).size() == 1;
        JsonPointer gone = alone ? Places.pointer(block.place().replaceFirst("\\..*", "")) : at;
        if (body.at(gone.head()) instanceof ArrayNode list) {
            list.remove(gone.last().getMatchingIndex());
        } else {
            body.withObject(gone.head()).remove(gone.last().getMatchingProperty());
        }
    }

    private void reword(Block block) {
        JsonPointer text = Places.textOf(body, block);
        if (block.kind() == Block.Kind.TEXT && body.at(text).isTextual()) {
            Places.set(body, text, TextNode.valueOf(block.text()));
        } else if (block.kind() == Block.Kind.TOOL_RESULT) {
            dialect.setResult(body.withObject(Places.pointer(block.place())), block.text());
        } else {
            throw new InputException(block.place() + " cannot be reworded");
        }
    }

    private void writeMarkers(List<Block> wanted) {
        Request now = dialect.parse(body);
        RequestSettings settings = request.settings();
        if (now.blocks().size() != wanted.size()) {
            throw new InputException("the changed request cannot be written in this API");
        }
        if (markers(now.blocks()).equals(markers(wanted))
                && Objects.equals(now.settings().automaticMarker(), settings.automaticMarker())) {
            return;
        }
        dialect.unmark(body);
        if (settings.markersOnly() && !read.settings().markersOnly()) {
            dialect.prepare(body, model, lifetime(settings.lifetime()));
        }
        if (settings.automaticMarker() != null) {
            body.set("cache_control", AnthropicMessages.marker(lifetime(settings.automaticMarker())));
        }
        List<Block> blocks = dialect.parse(body).blocks();
        for (int i = blocks.size() - 1; i >= 0; i--) {
            String marker = wanted.get(i).marker();
            if (marker != null && dialect.takesMarker(blocks.get(i))) {
                dialect.mark(body, blocks.get(i), model, lifetime(marker));
            }
        }
    }

    private static List<Optional<String>> markers(List<Block> blocks) {
        return blocks.stream().map(block -> Optional.ofNullable(block.marker())).toList();
    }

    private Lifetime lifetime(String name) {
        return name.isEmpty() ? model.cache().lifetimes().get(0) : model.cache().lifetime(name);
    }
}
