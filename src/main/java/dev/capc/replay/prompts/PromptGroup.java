package dev.capc.replay.prompts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.log.LoggedBlock;
import dev.capc.log.LoggedCall;
import dev.capc.log.LoggedPrompt;
import dev.capc.log.wire.JsonFields;
import dev.capc.quality.Question;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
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
    private static final int MOST_QUESTIONS = 5000;

    private final int number;
    private final String name;
    private final boolean sharesDocument;
    private final List<Integer> places;
    private final List<ReplayedCall> calls;

    PromptGroup(int number, List<Integer> places, List<ReplayedCall> calls) {
        this.places = List.copyOf(places);
        this.number = number;
        this.calls = calls;
        LoggedPrompt first = promptOf(calls.get(0));
        List<LoggedBlock> opens = PromptGroups.documentIn(first);
        List<LoggedBlock> closes = PromptGroups.documentIn(promptOf(calls.get(calls.size() - 1)));
        LikeTexts texts = new LikeTexts();
        sharesDocument = !opens.isEmpty() && !closes.isEmpty() && texts.numberOf(opens) == texts.numberOf(closes);
        int tools = first.pieces(Block.Part.TOOLS).size();
        String opening = Stream.concat(first.pieces(Block.Part.SYSTEM).stream(), sharedDocument(first).stream())
                .max(Comparator.comparingInt(piece -> piece.size().tokens()))
                .map(piece -> NumberFormats.excerpt(
                        piece.block().text().strip().replaceAll("[\\s#*]+", " ").strip(), NAME_LENGTH))
                .orElse(tools > 0 ? NumberFormats.count(tools, "tool") : "No fixed text");
        name = number + ". " + opening;
    }

    public String name() {
        return name;
    }

    /** Of its calls among all of the replay's. */
    public List<Integer> places() {
        return places;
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
            List<LoggedBlock> prose = prose(promptOf(calls.get(i)));
            if (seen.add(prose.stream().map(LoggedBlock::content).toList())
                    && prose.stream().allMatch(LoggedBlock::whole)
                    && !joined(prose).isBlank()) {
                names.putIfAbsent(
                        joined(prose), "Call " + (places.get(i) + 1) + (call.isTimed() ? ", " + call.timeText() : ""));
            }
        }
        return names;
    }

    /** What its calls send before their own words: tools, system prompt, and a document that they share. */
    public List<LoggedBlock> fixed(LoggedPrompt prompt) {
        return Stream.concat(prompt.pieces(Block.Part.TOOLS).stream(), prose(prompt).stream())
                .toList();
    }

    /** The beginning of its latest form, after a count of its tools. */
    public String preview(int length) {
        LoggedPrompt latest = promptOf(calls.get(calls.size() - 1));
        int tools = latest.pieces(Block.Part.TOOLS).size();
        String text = joined(prose(latest));
        return (tools == 0 ? "" : "(" + NumberFormats.count(tools, "tool") + ")\n\n")
                + (text.length() > length ? text.substring(0, length) + "…" : text);
    }

    /** The latest form of the prompt whose text is all held: prose, or with tools a request body. Empty when it has none. */
    public Optional<SourceText> document(String logName) {
        for (int i = calls.size() - 1; i >= 0; i--) {
            LoggedPrompt prompt = promptOf(calls.get(i));
            if (fixed(prompt).stream().allMatch(LoggedBlock::whole)) {
                return document(title(logName), prompt);
            }
        }
        return Optional.empty();
    }

    private Optional<SourceText> document(String title, LoggedPrompt prompt) {
        String text = joined(prose(prompt));
        List<JsonNode> tools = prompt.pieces().stream()
                .filter(piece -> piece.block().kind() == Block.Kind.TOOL)
                .map(piece -> JsonFields.parsed(piece.block().text()))
                .filter(JsonNode::isObject)
                .toList();
        if (tools.isEmpty()) {
            return text.isBlank() ? Optional.empty() : Optional.of(new SourceText(title, text, Syntax.PROSE));
        }
        ObjectNode body = Json.object().put("model", calls.get(0).model().id());
        body.putArray("tools").addAll(tools);
        ArrayNode messages = body.putArray("messages");
        if (prompt.api() == Api.ANTHROPIC_MESSAGES && !text.isBlank()) {
            body.put("system", text);
        } else if (!text.isBlank()) {
            messages.addObject().put("role", "system").put("content", text);
        }
        return Optional.of(new SourceText(title, Json.pretty(body), Syntax.JSON));
    }

    /** What users asked in each call's last turn, each once, in the order of first use. */
    public List<Question> questions() {
        return calls.stream()
                .map(call -> promptOf(call).pieces())
                .filter(pieces -> !pieces.isEmpty())
                .map(pieces -> pieces.get(pieces.size() - 1))
                .filter(last -> last.whole()
                        && last.block().kind() == Block.Kind.TEXT
                        && last.block().role().equals("user")
                        && last.size().tokens() < PromptGroups.DOCUMENT_TOKENS)
                .map(last -> last.block().text().strip())
                .filter(text -> !text.isEmpty())
                .distinct()
                .limit(MOST_QUESTIONS)
                .map(text -> new Question(text, List.of(), List.of()))
                .toList();
    }

    private List<LoggedBlock> prose(LoggedPrompt prompt) {
        return Stream.concat(prompt.pieces(Block.Part.SYSTEM).stream(), sharedDocument(prompt).stream())
                .toList();
    }

    /** A long first turn is part of the prompt if the group's first and last calls both have it. */
    private List<LoggedBlock> sharedDocument(LoggedPrompt prompt) {
        return sharesDocument ? PromptGroups.documentIn(prompt) : List.of();
    }

    private static String joined(List<LoggedBlock> pieces) {
        return pieces.stream().map(piece -> piece.block().text()).collect(Collectors.joining("\n\n"));
    }

    private static LoggedPrompt promptOf(ReplayedCall call) {
        return Objects.requireNonNull(call.prompt());
    }
}
