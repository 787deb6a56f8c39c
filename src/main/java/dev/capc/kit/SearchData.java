package dev.capc.kit;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.compress.DroppedText;
import dev.capc.compress.Lookup;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.support.io.Json;
import dev.capc.text.search.Alphabet;
import dev.capc.text.search.PassageIndex;
import dev.capc.text.search.Terms;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes {@code passages.json}: the passages, and every table and constant that the kit's search needs. */
final class SearchData {
    static final String FORMAT = "capc-lookup-kit";

    private SearchData() {}

    /**
     * @param budget in the encoding's tokens, as the passages' sizes are
     * @param fill whether every passage is a candidate, and the first that does not fit ends the search
     */
    static String write(DroppedText dropped, int budget, boolean fill, RequestTemplate.Form form, ChatForm chat) {
        ObjectNode settings = Json.object().put("format", FORMAT).put("version", 1);
        settings.set("slot", steps(form.body(), form.slot()));
        settings.set("chat", chat.json());
        settings.put("budget", budget)
                .put("fill", fill)
                .put("mostMatches", Lookup.MOST_MATCHES)
                .put("mostMisfits", fill ? 1 : Lookup.MOST_MISFITS)
                .put("ownWeight", PassageIndex.OWN_WEIGHT);
        putStemming(settings);
        PassageIndex index = dropped.passages();
        Map<String, int[]> postings = new TreeMap<>();
        index.terms().forEach(term -> postings.put(term, index.postings(term)));
        // A passage a line, so that the file can be read, and two kits compared.
        String passages = IntStream.range(0, index.size())
                .mapToObj(i -> Json.object()
                        .put("title", index.get(i).title())
                        .put("tokens", dropped.tokens(i))
                        .put("text", dropped.text(i))
                        .toString())
                .collect(Collectors.joining(",\n", "[\n", "\n]"));
        StringJoiner json = new StringJoiner(",\n", "{", "}\n");
        settings.properties().forEach(field -> json.add("\"" + field.getKey() + "\":" + field.getValue()));
        return json.add("\"passages\":" + passages)
                .add("\"alphabet\":" + Json.MAPPER.valueToTree(index.alphabet().table()))
                .add("\"postings\":" + Json.object().pojoNode(postings))
                .toString();
    }

    static ObjectNode putStemming(ObjectNode settings) {
        return settings.put("shortestStem", Terms.SHORTEST_STEM)
                .put("longStem", Alphabet.LONG_STEM)
                .put("shortStem", Alphabet.SHORT_STEM)
                .putPOJO("endings", Terms.ENDINGS);
    }

    static ArrayNode steps(JsonNode body, JsonPointer slot) {
        ArrayNode steps = Json.MAPPER.createArrayNode();
        JsonNode holder = body;
        for (JsonPointer rest = slot; !rest.matches(); rest = rest.tail()) {
            if (holder.isArray()) {
                steps.add(rest.getMatchingIndex());
                holder = holder.path(rest.getMatchingIndex());
            } else {
                steps.add(rest.getMatchingProperty());
                holder = holder.path(rest.getMatchingProperty());
            }
        }
        return steps;
    }
}
