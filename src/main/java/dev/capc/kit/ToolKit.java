package dev.capc.kit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.Api;
import dev.capc.conversation.ToolDefinition;
import dev.capc.cost.Traffic;
import dev.capc.document.tools.DeferredRequest;
import dev.capc.provider.dialect.Deferral;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import dev.capc.text.SourceText;
import dev.capc.text.search.RecordIndex;
import dev.capc.tools.Loadout;
import dev.capc.tools.Split;
import dev.capc.tools.Tool;
import dev.capc.tools.ToolIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a service needs to defer its tools and answer the model's searches itself. */
public final class ToolKit {
    static final String TOOLS = "tools.json";

    private final String name;
    private final Loadout loadout;
    private final DeferredRequest request;

    /** @param source a catalogue or a request body */
    public ToolKit(SourceText source, Loadout loadout, RequestFormat format) {
        name = source.name();
        this.loadout = loadout;
        if (loadout.split().deferred() == 0) {
            throw new InputException(
                    name,
                    "every tool stays loaded, so a kit would have nothing to search; give a ratio to defer some all the same");
        }
        Stream.of(Deferral.FIND, Deferral.CALL)
                .filter(own -> loadout.plan().catalogue().definitions().stream()
                        .anyMatch(tool -> tool.name().equals(own)))
                .findFirst()
                .ifPresent(own -> {
                    throw new InputException(name, "has a tool \"" + own + "\", a name that the kit needs for its own");
                });
        request = DeferredRequest.of(source, loadout, format, DeferredRequest.Search.OWN);
    }

    /** Each file's text, by its name. */
    public Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(TOOLS, searchData());
        files.put(Kit.REQUEST, Json.pretty(request.template().body()) + "\n");
        files.put(Kit.PYTHON, Kit.resource("tools/" + Kit.PYTHON));
        files.put(Kit.JAVASCRIPT, Kit.resource("tools/" + Kit.JAVASCRIPT));
        files.put(Kit.README, readme());
        return files;
    }

    private String api() {
        return request.template().dialect().api().name().toLowerCase(Locale.ROOT);
    }

    private String searchData() {
        RequestTemplate template = request.template();
        ObjectNode json = Json.object()
                .put("format", SearchData.FORMAT)
                .put("version", 1)
                .put("api", api())
                .put("native", request.deferral().isProviders())
                .put("find", Deferral.FIND)
                .put("call", Deferral.CALL)
                .put("perSearch", ToolIndex.PER_SEARCH)
                .put("inAdvance", ToolIndex.IN_ADVANCE)
                .put("ahead", "These tools may help, and can be used through " + Deferral.CALL + ":")
                .put("nothing", "No tool matches. Try other words.");
        json.set("slot", SearchData.steps(template.body(), template.slot()));
        json.set(
                "cachePoint",
                template.dialect().api() == Api.BEDROCK_CONVERSE
                        ? template.body().findParent("cachePoint")
                        : null);
        loadout.loaded().stream().map(Tool::name).forEach(json.putArray("loaded")::add);
        Map<String, JsonNode> loads = loads();
        ArrayNode tools = json.putArray("tools");
        loadout.deferred()
                .forEach(tool -> tools.addObject().put("name", tool.name()).set("loads", loads.get(tool.name())));
        RecordIndex index = loadout.plan().index().search();
        SearchData.putStemming(json)
                .putPOJO("alphabet", index.alphabet().table())
                .putPOJO("postings", postings(index));
        return json + "\n";
    }

    /** By a deferred tool's name, what a search's answer holds for it. */
    private Map<String, JsonNode> loads() {
        Map<String, JsonNode> loads = new HashMap<>();
        for (ToolDefinition tool : request.deferred()) {
            loads.put(
                    tool.name(),
                    request.deferral() == Deferral.REFERENCES
                            ? Json.object().put("type", "tool_reference").put("tool_name", tool.name())
                            : Json.object()
                                    .put("name", tool.name())
                                    .put("description", tool.description())
                                    .set("parameters", tool.schema()));
        }
        for (JsonNode namespace : request.template().body().path("tools")) {
            for (JsonNode tool : namespace.path("tools")) {
                ObjectNode alone = Json.object().setAll((ObjectNode) namespace);
                alone.putArray("tools").add(tool);
                loads.put(tool.path("name").asText(), alone);
            }
        }
        return loads;
    }

    /** Of the deferred tools alone, which are numbered anew. */
    private Map<String, int[]> postings(RecordIndex index) {
        int[] deferred = IntStream.range(0, loadout.plan().catalogue().size())
                .filter(tool -> !loadout.isLoaded(tool))
                .toArray();
        Map<String, int[]> postings = new TreeMap<>();
        for (String term : index.terms()) {
            int[] pairs = index.postings(term);
            postings.put(
                    term,
                    IntStream.range(0, pairs.length / 2)
                            .filter(i -> !loadout.isLoaded(pairs[2 * i]))
                            .flatMap(i -> IntStream.of(Arrays.binarySearch(deferred, pairs[2 * i]), pairs[2 * i + 1]))
                            .toArray());
        }
        postings.values().removeIf(pairs -> pairs.length == 0);
        return postings;
    }

    /** What the provider may refuse, and what the user's code must allow for. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(request.checked(null).warnings());
        if (loadout.plan().catalogue().renamed()) {
            notes.add("A name that two servers share is sent, and called, as server__name.");
        }
        if (request.deferral() != loadout.plan().deferral()) {
            notes.add("The figures are for another API of this model than the kit's "
                    + request.template().dialect().api().label() + ", whose prefix differs a little.");
        }
        return notes;
    }

    /** The promise, in a sentence. */
    public String summary() {
        Split split = loadout.split();
        return NumberFormats.count(split.loaded(), "tool") + " loaded and " + NumberFormats.count(split.deferred())
                + " deferred on " + loadout.plan().scenario().model().id() + ": an estimated "
                + NumberFormats.dollars(split.costPerMonth()) + " a month. Task success has not been measured.";
    }

    private String readme() {
        Traffic traffic = loadout.plan().scenario().traffic();
        String figures = String.join(
                "\n",
                "| Estimated | This kit | All tools cached |",
                "| --- | --- | --- |",
                row("Tokens in the prefix", split -> NumberFormats.count(split.prefixTokens())),
                row(
                        "Searches a task, each one more call",
                        split -> NumberFormats.ratio(Math.round(split.extraCalls() * 10) / 10.0)),
                row("Cost a task", split -> NumberFormats.dollars(split.costPerCall() * traffic.rounds())),
                row("Cost a month", split -> NumberFormats.dollars(split.costPerMonth())));
        String priced = "Priced for " + traffic.describeVolume() + " "
                + traffic.arrivals().describe() + ", in tasks of " + NumberFormats.count(traffic.rounds(), "round")
                + ", with no tools looked up in advance.";
        return Kit.resource("tools/README.template.md")
                .formatted(
                        KitReadme.plain(name),
                        KitReadme.plain(summary()),
                        figures,
                        Stream.concat(Stream.of(priced), notes().stream())
                                .map(note -> "- " + KitReadme.plain(note))
                                .collect(Collectors.joining("\n")),
                        Kit.resource("tools/loop/" + api() + ".md").strip(),
                        request.deferral().isProviders()
                                ? "The provider loads what they find into the conversation, so the prefix stays cached."
                                : "This API cannot defer, so the model finds a tool with `" + Deferral.FIND
                                        + "` and calls it through `" + Deferral.CALL
                                        + "`, and `tools` never changes. The provider does not check those arguments against the tool's schema, so your function must.",
                        ToolIndex.IN_ADVANCE,
                        ToolIndex.PER_SEARCH);
    }

    private String row(String label, Function<Split, String> figure) {
        return "| " + label + " | " + figure.apply(loadout.split()) + " | "
                + figure.apply(loadout.plan().allLoaded()) + " |";
    }
}
