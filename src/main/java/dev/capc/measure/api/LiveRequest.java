package dev.capc.measure.api;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.conversation.ToolDefinition;
import dev.capc.cost.Bill;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Places;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.provider.dialect.RequestWriter;
import dev.capc.support.InputException;
import dev.capc.tools.ToolIndex;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A request body as the workbench exports it, with what it takes to price and simulate it. Immutable. */
public final class LiveRequest {
    /** Roles, delimiters and a chat template, generously. */
    private static final int FRAMING_TOKENS = 64;

    /** The same for each further block of a conversation. */
    private static final int BLOCK_TOKENS = 32;

    private static final int MOST_TOOL_OVERHEAD = 1000;

    /** A provider's search is taken to run at most so often in one call, and to load five definitions each time. */
    private static final int MOST_SEARCHES = 10;

    private final Model model;
    private final Lifetime lifetime;
    private final Dialect dialect;
    private final ObjectNode body;
    private final Request parsed;

    private LiveRequest(Model model, Lifetime lifetime, Dialect dialect, ObjectNode body) {
        this.model = model;
        this.lifetime = lifetime;
        this.dialect = dialect;
        this.body = body;
        parsed = dialect.parse(body);
    }

    /** The format that a gateway takes too, which for Gemini is OpenAI's. */
    public static RequestFormat formatFor(Model model) {
        return RequestFormat.of(model) == RequestFormat.BEDROCK ? RequestFormat.BEDROCK : RequestFormat.common(model);
    }

    public static LiveRequest of(Model model, Lifetime lifetime, List<Block> system, String user, int maxOutput) {
        requireUnrented(model, lifetime);
        return of(new RequestWriter(formatFor(model), model, lifetime).fromParts(system), user, maxOutput);
    }

    /** @param maxOutput replaces the body's own limit, and so must leave room for reasoning */
    public static LiveRequest of(RequestTemplate template, String user, int maxOutput) {
        return of(template, template.ask(user), maxOutput);
    }

    /** @param body made from the template; it is changed */
    public static LiveRequest of(RequestTemplate template, ObjectNode body, int maxOutput) {
        // The reply is read in one piece.
        body.remove(List.of("stream", "stream_options", "background"));
        Places.set(body, template.dialect().outputLimit(body), IntNode.valueOf(maxOutput));
        return new LiveRequest(template.model(), template.lifetime(), template.dialect(), body);
    }

    public static void requireUnrented(Model model, Lifetime lifetime) {
        if (model.rents(lifetime)) {
            throw new InputException(
                    "The " + lifetime.name() + " cache of " + model.id()
                            + " is rented by the hour, which no reply reports, so the spending cap could not limit it; measure with the short lifetime");
        }
    }

    /** With a line before all that a cache sees, so that it shares nothing with requests that have another. */
    public LiveRequest startingWith(String line) {
        ObjectNode copy = body.deepCopy();
        ToolDefinition tool = ToolDefinition.listIn(copy).stream()
                .filter(one -> !one.builtIn() && !one.deferred())
                .findFirst()
                .orElse(null);
        if (tool != null) {
            ((ObjectNode) ToolDefinition.definition(tool.source())).put("description", line + tool.description());
        } else {
            parsed.blocks().stream()
                    .filter(block -> block.kind() == Block.Kind.TEXT)
                    .findFirst()
                    .ifPresent(block ->
                            Places.set(copy, Places.textOf(copy, block), TextNode.valueOf(line + block.text())));
        }
        return new LiveRequest(model, lifetime, dialect, copy);
    }

    public Model model() {
        return model;
    }

    public Lifetime lifetime() {
        return lifetime;
    }

    public Dialect dialect() {
        return dialect;
    }

    public Request parsed() {
        return parsed;
    }

    /** @param servedAs the model's name at the endpoint; empty for its own */
    public ObjectNode body(String servedAs) {
        ObjectNode copy = body.deepCopy();
        if (!servedAs.isEmpty()) {
            dialect.name(copy, servedAs);
        }
        return copy;
    }

    ObjectNode countingBody(String servedAs) {
        return body(servedAs).without("max_tokens");
    }

    public List<String> toolNames() {
        return ToolDefinition.everyIn(body).stream().map(ToolDefinition::name).toList();
    }

    private Stream<String> deferred() {
        return ToolDefinition.everyIn(body).stream()
                .filter(ToolDefinition::deferred)
                .map(tool -> tool.source().toString());
    }

    /** Roughly, at four characters a token. */
    public double meanDeferredTokens() {
        return deferred().mapToInt(String::length).average().orElse(0) / 4;
    }

    /** The most that the prompt can cost at list prices. No tokenizer makes more than one token of a byte, so this needs no estimate. */
    public double promptCeiling() {
        return ceiling(0);
    }

    /** The same for the longest reply. */
    public double replyCeiling() {
        return ceiling(body.at(dialect.outputLimit(body)).asInt()) - ceiling(0);
    }

    private double ceiling(int output) {
        List<Block> blocks = parsed.blocks();
        long[] sizes = deferred().mapToLong(LiveRequest::bytes).sorted().toArray();
        // The blocks of OpenAI's request hold the deferred definitions too, though its prompt does not.
        double tokens =
                blocks.stream().map(Block::text).mapToLong(LiveRequest::bytes).sum()
                        - (dialect.api() == Api.OPENAI_RESPONSES
                                ? Arrays.stream(sizes).sum()
                                : 0)
                        + (double) BLOCK_TOKENS * Math.max(0, blocks.size() - 2)
                        + (parsed.blocks(Block.Part.TOOLS).isEmpty() ? 0 : MOST_TOOL_OVERHEAD);
        boolean longLived = lifetime.extended() || namesLongLifetime();
        double dollars = dearest(model, longLived, tokens, output);
        // Each search is one more pass over the prompt, with what has been written and the largest definitions that are
        // left.
        for (int search = 1; search <= MOST_SEARCHES && Deferral.providerSearches(parsed); search++) {
            double loaded = Arrays.stream(
                            sizes, Math.max(0, sizes.length - search * ToolIndex.PER_SEARCH), sizes.length)
                    .sum();
            dollars += dearest(model, longLived, tokens + loaded + output, 0);
        }
        return dollars;
    }

    private static long bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    /** A user's own body may ask for it, whatever the scenario says. */
    private boolean namesLongLifetime() {
        List<String> names = new ArrayList<>(parsed.blocks().stream()
                .map(Block::marker)
                .filter(Objects::nonNull)
                .toList());
        names.add(Objects.requireNonNullElse(parsed.settings().automaticMarker(), ""));
        names.add(parsed.settings().lifetime());
        return model.cache().lifetimes().stream()
                .anyMatch(offered -> offered.extended() && names.contains(offered.name()));
    }

    /** The cost of a call of this estimated size that reads nothing from the cache and uses all its output. */
    public static double worstDollars(Model model, Lifetime lifetime, double tokens, int maxOutput) {
        return dearest(
                model, lifetime.extended(), tokens * (1 + model.tokenizer().margin()), maxOutput);
    }

    private static double dearest(Model model, boolean longLived, double tokens, int output) {
        double prompt = tokens + FRAMING_TOKENS;
        Usage written = longLived ? new Usage(0, 0, 0, prompt, output, 0) : new Usage(0, 0, prompt, 0, output, 0);
        return Math.max(Bill.dollars(model, written), Bill.dollars(model, Usage.plain(prompt, output)));
    }
}
