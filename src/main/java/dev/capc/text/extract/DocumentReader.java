package dev.capc.text.extract;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.io.LooseJson;
import dev.capc.support.io.TextDecoder;
import dev.capc.support.io.UserFiles;
import dev.capc.text.MarkdownBuilder;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.extract.pdf.PdfText;
import dev.capc.text.format.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gets the text out of any document format that we read, judged by content first and by name second. */
public final class DocumentReader {
    private static final Set<String> CODE = Set.of(
            "java", "kt", "kts", "scala", "groovy", "gradle", "py", "pyi", "rb", "php", "js", "mjs", "cjs", "jsx", "ts",
            "tsx", "c", "h", "cc", "cpp", "hpp", "cs", "go", "rs", "swift", "m", "sh", "bash", "ps1", "sql", "css",
            "scss", "lua", "pl", "r", "dart", "ex", "exs", "hs", "clj", "xml", "tf", "proto");
    private static final Pattern HTML_START = Pattern.compile("(?i)\\s*(<\\?xml[^>]*>\\s*)?<(!doctype html|html)");
    private static final Pattern PROMPT_KEY =
            Pattern.compile("\"(tools|messages|input_schema|inputSchema|parameters|role|cells)\"\\s*:");
    private static final Pattern PROMPT_TAG =
            Pattern.compile("(?i)<(system[_-]?)?(prompt|instructions|persona)[ >]|>\\s*+You are (an?|the) ");
    private static final Pattern OWN_PLAN = Pattern.compile("\\s*\\{\\s*\"format\"\\s*:\\s*\"capc-plan\"");
    private static final Pattern FENCED = Pattern.compile("(?s)\\s*+```\\w*+[ \\t]*+\\n(.*\\n)```\\s*+");
    private static final Map<String, Syntax> FORMATS =
            Map.of("yaml", Syntax.YAML, "yml", Syntax.YAML, "toml", Syntax.TOML, "csv", Syntax.CSV, "tsv", Syntax.CSV);

    /** @param notes what had to be guessed or left out, for the user to check */
    public record Read(SourceText source, List<String> notes) {}

    private DocumentReader() {}

    public static Read read(Path file) {
        return Files.isDirectory(file)
                ? PageFolder.read(file)
                : read(file.toString(), UserFiles.name(file), UserFiles.bytes(file, Limits.DOCUMENT_BYTES));
    }

    /** @param place names the origin in messages */
    public static Read read(String place, String name, byte[] bytes) {
        String extension = UserFiles.extension(name);
        if (TextDecoder.startsWith(bytes, '%', 'P', 'D', 'F', '-')) {
            MarkdownBuilder out = new MarkdownBuilder();
            List<String> notes = PdfText.write(place, bytes, out);
            return new Read(out.source(place, name), notes);
        } else if (TextDecoder.startsWith(bytes, 'P', 'K', 3, 4)) {
            return new Read(source(place, name, DocxText.of(place, bytes), Syntax.PROSE), List.of());
        } else if (TextDecoder.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(place, "is an encrypted or old-style Office file; save it as a plain .docx");
        } else if (bytes.length > 0 && (extension.equals("pdf") || extension.equals("docx"))) {
            throw new InputException(place, "is damaged, or not a " + extension.toUpperCase(Locale.ROOT) + " file");
        }
        TextDecoder.Decoded decoded = TextDecoder.decode(place, bytes);
        if (extension.matches("x?html?") || HTML_START.matcher(decoded.text()).lookingAt()) {
            Optional<String> declared = decoded.notes().isEmpty() ? Optional.empty() : HtmlText.asDeclared(bytes);
            SourceText page = HtmlText.of(declared.orElse(decoded.text())).source(place, name);
            return new Read(page, declared.isPresent() ? List.of() : decoded.notes());
        }
        List<String> notes = new ArrayList<>(decoded.notes());
        return new Read(text(place, name, extension, decoded.text(), notes), List.copyOf(notes));
    }

    public static SourceText pasted(String name, String text) {
        return text(name, name, "", TextDecoder.clean(text), new ArrayList<>());
    }

    private static SourceText text(String place, String name, String extension, String text, List<String> notes) {
        if (OWN_PLAN.matcher(text).lookingAt()) {
            throw new InputException(
                    place, "is a plan, not a document; try it with the recorder, or give it to a comparison");
        }
        SourceText plain = source(place, name, text, isCode(extension, text) ? Syntax.CODE : Syntax.PROSE);
        boolean namedJson = extension.matches("json[cl5]?|ndjson|ipynb");
        String bare = LooseJson.unfenced(text, namedJson);
        if (namedJson || LooseJson.begins(bare)) {
            try {
                return json(place, name, LooseJson.clean(place, bare), notes);
            } catch (InputException notJson) {
                // A broken tool catalogue must not be priced and cut as if it were prose.
                if (namedJson
                        && (PROMPT_KEY.matcher(text).find()
                                || notJson.getMessage().contains("limit"))) {
                    throw notJson;
                } else if (namedJson) {
                    notes.add(notJson.getMessage() + ", so it was read as plain text.");
                }
            }
        }
        Syntax format = FORMATS.get(extension);
        if (format == null) {
            return plain;
        }
        Matcher fenced = FENCED.matcher(text);
        String content = fenced.matches() ? fenced.group(1) : text;
        try {
            // Only to learn whether it parses.
            Formats.split(new SourceText(place, content, format));
            return new SourceText(name, content, format);
        } catch (InputException invalid) {
            // A template for YAML is seldom valid YAML itself.
            notes.add(invalid.getMessage()
                    + (format == Syntax.CSV ? ", so it is cut only at blank lines." : ", so it is kept whole."));
            return new SourceText(name, text, Syntax.CODE);
        }
    }

    /** A prompt that is marked up with tags is prose, though it is saved as XML. */
    private static boolean isCode(String extension, String text) {
        return text.startsWith("#!")
                || (CODE.contains(extension)
                        && !(extension.equals("xml") && PROMPT_TAG.matcher(text).find()));
    }

    private static SourceText json(String place, String name, String json, List<String> notes) {
        if (!json.contains("\"nbformat\"") || !json.startsWith("{")) {
            return source(place, name, json, Syntax.JSON);
        }
        TextDecoder.Decoded notebook = Notebook.withoutImages(place, json);
        notes.addAll(notebook.notes());
        return source(place, name, notebook.text(), Syntax.JSON);
    }

    private static SourceText source(String place, String name, String text, Syntax syntax) {
        Limits.requireSize(place, text.length(), Limits.DOCUMENT_BYTES);
        if (text.isBlank()) {
            throw new InputException(place, "is empty: it has no text");
        }
        return new SourceText(name, text, syntax);
    }
}
