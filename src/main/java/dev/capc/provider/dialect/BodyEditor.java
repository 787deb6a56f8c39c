package dev.capc.provider.dialect;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
        List<Block> placed =
                wanted.stream().filter(block -> !block.place().isEmpty()).toList();
        if (!placed.stream()
                .map(Block::place)
                .toList()
                .equals(had.stream().map(Block::place).toList())) {
            throw new InputException("a block cannot be taken out of a request");
        }
        int end = wanted.size();
        while (end > 0
                && wanted.get(end - 1).place().isEmpty()
                && (end == 1 || wanted.get(end - 2).endsMessage())) {
            end--;
        }
        Deque<Block> added = new ArrayDeque<>();
        for (int i = end - 1, old = had.size() - 1; i >= 0; i--) {
            Block block = wanted.get(i);
            if (block.place().isEmpty()) {
                added.addLast(block);
                continue;
            }
            if (block.content() != had.get(old--).content()) {
                reword(block);
            }
            JsonPointer at = added.isEmpty() ? null : Places.asBlock(body, block, dialect);
            while (at != null && !added.isEmpty()) {
                Places.insertAfter(
                        body, at, dialect.textBlock(added.removeFirst().text()));
            }
        }
        wanted.subList(end, wanted.size()).forEach(message -> dialect.ask(body, message.text()));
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
        if (markers(now.blocks()).equals(markers(wanted))
                && Objects.equals(now.settings().automaticMarker(), settings.automaticMarker())) {
            return;
        }
        dialect.unmark(body);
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
