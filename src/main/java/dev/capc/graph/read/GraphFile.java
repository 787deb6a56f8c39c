package dev.capc.graph.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.Progress;
import dev.capc.support.io.Json;
import dev.capc.support.io.TextDecoder;
import dev.capc.support.io.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads graphify's {@code graph.json}, one node or edge at a time. */
public final class GraphFile {
    private static final String LABELS = ".graphify_labels.json";
    private static final Pattern START = Pattern.compile(
            "\\s*\\{\\s*(\"(directed|multigraph)\"\\s*:|.*?\"(nodes|links|edges)\"\\s*:\\s*\\[\\s*\\{[^{}]*\"(source_file|file_type|community|confidence|relation)\"\\s*:|\"nodes\"\\s*:\\s*\\[\\s*\\{\\s*\"id\")",
            Pattern.DOTALL);
    private static final int ITEMS_PER_REPORT = 2000;

    private GraphFile() {}

    public static boolean recognises(Path file) {
        return UserFiles.extension(UserFiles.name(file)).equals("json")
                && START.matcher(UserFiles.start(file)).lookingAt();
    }

    /** The graph that graphify left in a repository. */
    public static Optional<Path> inRepository(Path folder) {
        return Optional.of(folder.resolve("graphify-out").resolve("graph.json")).filter(Files::isRegularFile);
    }

    public static CodeGraph read(Path file, Progress progress) {
        GraphAssembler draft = new GraphAssembler(file.toString());
        try (Reader text = open(file, draft);
                JsonParser parser = Json.MAPPER.createParser(text)) {
            // Python writes NaN where JSON has no such value.
            parser.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
            readFields(file.toString(), parser, draft, progress);
        } catch (JsonProcessingException e) {
            throw Json.problem(file.toString(), e);
        } catch (IOException e) {
            throw InputException.of(file, e);
        }
        return draft.finish(UserFiles.name(file), communityNames(file.resolveSibling(LABELS), draft));
    }

    /** A file too large to hold as text is streamed, in the encoding of its beginning. */
    private static Reader open(Path file, GraphAssembler draft) throws IOException {
        if (Files.size(file) <= Limits.DOCUMENT_BYTES) {
            TextDecoder.Decoded decoded =
                    TextDecoder.decode(file.toString(), UserFiles.bytes(file, Limits.GRAPH_BYTES));
            decoded.notes().forEach(draft::warn);
            return new StringReader(decoded.text());
        }
        Limits.requireSize(file.toString(), Files.size(file), Limits.GRAPH_BYTES);
        Charset charset;
        try (InputStream start = Files.newInputStream(file)) {
            charset = TextDecoder.charsetOfStart(file.toString(), start.readNBytes(64 * 1024));
        }
        PushbackReader reader = new PushbackReader(new InputStreamReader(Files.newInputStream(file), charset));
        int first = reader.read();
        if (first != '\uFEFF') {
            reader.unread(first);
        }
        return reader;
    }

    private static void readFields(String source, JsonParser parser, GraphAssembler draft, Progress progress)
            throws IOException {
        JsonToken first = parser.nextToken();
        if (first != JsonToken.START_OBJECT) {
            throw new InputException(
                    source, first == null ? "is empty" : "is not a graphify graph: it has no \"nodes\"");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = parser.currentName().strip().toLowerCase(Locale.ROOT);
            if (parser.nextToken() == JsonToken.START_ARRAY
                    && Set.of("nodes", "links", "edges").contains(field)) {
                Consumer<JsonNode> add = field.equals("nodes") ? draft::addNode : draft::addEdge;
                for (int count = 0; parser.nextToken() != JsonToken.END_ARRAY; count++) {
                    if (count % ITEMS_PER_REPORT == 0) {
                        progress.report("Reading the graph", -1);
                    }
                    add.accept(Json.MAPPER.readTree(parser));
                }
            } else {
                parser.skipChildren();
            }
        }
        if (parser.nextToken() != null) {
            throw new InputException(source, "has more text after the end of the graph");
        }
    }

    private static Map<String, String> communityNames(Path file, GraphAssembler draft) {
        Map<String, String> names = new HashMap<>();
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            try {
                Json.parse(LABELS, UserFiles.text(file))
                        .propertyStream()
                        .filter(entry -> entry.getValue().isTextual())
                        .forEach(entry -> names.put(
                                entry.getKey(),
                                GraphAssembler.oneLine(entry.getValue().asText())));
            } catch (InputException e) {
                draft.warn(e.getMessage() + ". Communities are named after their main node instead.");
            }
        }
        return names;
    }
}
