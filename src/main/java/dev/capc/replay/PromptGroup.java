package dev.capc.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.LikeTexts;
import dev.capc.conversation.Request;
import dev.capc.log.LoggedCall;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.support.io.JsonFields;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The calls that share one prompt. */
public final class PromptGroup {
    private static final int NAME_LENGTH = 60;

    private final int number;
    private final String name;
    private final boolean sharesDocument;
    private final List<Integer> places;
    private final List<ReplayedCall> calls;

    PromptGroup(int number, List<Integer> places, List<ReplayedCall> calls) {
        this.places = List.copyOf(places);
        this.number = number;
        this.calls = calls;
        Request first = promptOf(calls.get(0));
        List<Block> opens = PromptGroups.documentIn(first);
        List<Block> closes = PromptGroups.documentIn(promptOf(calls.get(calls.size() - 1)));
        LikeTexts texts = new LikeTexts();
        sharesDocument = !opens.isEmpty() && !closes.isEmpty() && texts.numberOf(opens) == texts.numberOf(closes);
        int tools = first.blocks(Block.Part.TOOLS).size();
        String opening = Stream.concat(first.blocks(Block.Part.SYSTEM).stream(), sharedDocument(first).stream())
                .max(Comparator.comparingInt(piece -> piece.size().tokens()))
                .map(piece -> NumberFormats.excerpt(
                        piece.text().strip().replaceAll("[\\s#*]+", " ").strip(), NAME_LENGTH))
                .orElse(tools > 0 ? NumberFormats.count(tools, "tool") : "No fixed text");
        name = number + ". " + opening;
    }

    /** From 1, the busiest. */
    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    /** Of its calls among all of the replay's. */
    public List<Integer> places() {
        return places;
    }

    public List<Request> requests() {
        return calls.stream().map(PromptGroup::promptOf).toList();
    }

    public List<ReplayedCall> calls() {
        return calls;
    }

    public Spend spend() {
        return calls.stream().filter(call -> !call.isUnbilled()).map(Spend::of).reduce(Spend.NONE, Spend::plus);
    }

    public String title(String logName) {
        return "Prompt " + number + " of " + logName;
    }

    /** Each distinct text of the prompt, in the order of first use and with that call's name, up to the limit on versions. */
    public Map<String, String> forms() {
        Map<String, String> names = new LinkedHashMap<>();
        Set<List<Long>> seen = new HashSet<>();
        for (int i = 0; i < calls.size() && names.size() < Limits.VERSIONS; i++) {
            LoggedCall call = calls.get(i).logged();
            List<Block> prose = prose(promptOf(calls.get(i)));
            if (seen.add(prose.stream().map(Block::content).toList())
                    && prose.stream().allMatch(Block::whole)
                    && !joined(prose).isBlank()) {
                names.putIfAbsent(
                        joined(prose), "Call " + (places.get(i) + 1) + (call.isTimed() ? ", " + call.timeText() : ""));
            }
        }
        return names;
    }

    /** What its calls send before their own words: tools, system prompt, and a document that they share. */
    public List<Block> fixed(Request prompt) {
        return Stream.concat(prompt.blocks(Block.Part.TOOLS).stream(), prose(prompt).stream())
                .toList();
    }

    /** The beginning of its latest form, after a count of its tools. */
    public String preview(int length) {
        Request latest = promptOf(calls.get(calls.size() - 1));
        int tools = latest.blocks(Block.Part.TOOLS).size();
        String text = joined(prose(latest));
        return (tools == 0 ? "" : "(" + NumberFormats.count(tools, "tool") + ")\n\n")
                + (text.length() > length ? text.substring(0, length) + "…" : text);
    }

    /** The latest form of the prompt whose text is all held: prose, or with tools a request body. Empty when it has none. */
    public Optional<SourceText> document(String logName, List<Request> requests) {
        for (int i = requests.size() - 1; i >= 0; i--) {
            Request prompt = requests.get(i);
            if (fixed(prompt).stream().allMatch(Block::whole)) {
                return document(title(logName), prompt);
            }
        }
        return Optional.empty();
    }

    private Optional<SourceText> document(String title, Request prompt) {
        String text = joined(prose(prompt));
        List<JsonNode> tools = prompt.blocks().stream()
                .filter(piece -> piece.kind() == Block.Kind.TOOL)
                .map(piece -> JsonFields.parsed(piece.text()))
                .filter(JsonNode::isObject)
                .toList();
        if (tools.isEmpty()) {
            return text.isBlank() ? Optional.empty() : Optional.of(new SourceText(title, text, Syntax.PROSE));
        }
        ObjectNode body = Json.object().put("model", calls.get(0).model().id());
        body.putArray("tools").addAll(tools);
        ArrayNode messages = body.putArray("messages");
        for (Block block : prose(prompt)) {
            if (prompt.api() == Api.ANTHROPIC_MESSAGES) {
                body.withArrayProperty("system").addObject().put("type", "text").put("text", block.text());
            } else {
                messages.addObject().put("role", "system").put("content", block.text());
            }
        }
        return Optional.of(new SourceText(title, Json.pretty(body), Syntax.JSON));
    }

    public List<LoggedCall> logged() {
        return calls.stream().map(ReplayedCall::logged).toList();
    }

    /** Text that a policy has moved behind the fixed text has no place yet, and is no part of it. */
    private List<Block> prose(Request prompt) {
        return Stream.concat(prompt.blocks(Block.Part.SYSTEM).stream(), sharedDocument(prompt).stream())
                .filter(block -> !block.place().isEmpty())
                .toList();
    }

    /** A long first turn is part of the prompt if the group's first and last calls both have it. */
    private List<Block> sharedDocument(Request prompt) {
        return sharesDocument ? PromptGroups.documentIn(prompt) : List.of();
    }

    private static String joined(List<Block> pieces) {
        return pieces.stream().map(piece -> piece.text()).collect(Collectors.joining("\n\n"));
    }

    private static Request promptOf(ReplayedCall call) {
        return Objects.requireNonNull(call.prompt());
    }
}
