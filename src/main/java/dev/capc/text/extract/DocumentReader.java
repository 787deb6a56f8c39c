package dev.capc.text.extract;

import dev.capc.text.InputException;
import dev.capc.text.Limits;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.io.Json;
import dev.capc.text.io.TextDecoder;
import dev.capc.text.io.UserFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Gets the text out of any document format that we read, judged by content first and by name second. */
public final class DocumentReader {
    private static final Set<String> CODE = Set.of(
            "java", "kt", "kts", "scala", "groovy", "gradle", "py", "pyi", "rb", "php", "js", "mjs", "cjs", "jsx", "ts",
            "tsx", "c", "h", "cc", "cpp", "hpp", "cs", "go", "rs", "swift", "m", "sh", "bash", "ps1", "sql", "css",
            "scss", "lua", "pl", "r", "dart", "ex", "exs", "hs", "clj", "yaml", "yml", "toml", "xml", "tf", "proto");
    private static final Pattern HTML_START = Pattern.compile("(?i)\\s*(<\\?xml[^>]*>\\s*)?<(!doctype html|html)");
    private static final Pattern PROMPT_KEY =
            Pattern.compile("\"(tools|messages|input_schema|inputSchema|parameters)\"\\s*:");
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*[\\[{\"])");

    /** @param notes what had to be guessed or left out, for the user to check */
    public record Read(SourceText source, List<String> notes) {}

    private DocumentReader() {}

    public static Read read(Path file) {
        return read(file.toString(), UserFiles.name(file), UserFiles.bytes(file, Limits.DOCUMENT_BYTES));
    }

    /** @param place names the origin in messages */
    public static Read read(String place, String name, byte[] bytes) {
        String extension = UserFiles.extension(name);
        if (TextDecoder.startsWith(bytes, '%', 'P', 'D', 'F', '-')) {
            TextDecoder.Decoded pdf = PdfText.of(place, bytes);
            return new Read(source(place, name, pdf.text(), Syntax.PROSE), pdf.notes());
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
            String text = HtmlText.of(declared.orElse(decoded.text()));
            return new Read(
                    source(place, name, text, Syntax.PROSE), declared.isPresent() ? List.of() : decoded.notes());
        }
        SourceText source = source(place, name, decoded.text(), syntax(extension, decoded.text()));
        if (extension.equals("json") && PROMPT_KEY.matcher(source.text()).find()) {
            // A broken tool catalogue must not be priced and cut as if it were prose.
            Json.records(place, source.text());
        }
        return new Read(source, decoded.notes());
    }

    public static SourceText pasted(String name, String text) {
        String clean = TextDecoder.clean(text);
        return source(name, name, clean, syntax("", clean));
    }

    private static Syntax syntax(String extension, String text) {
        String last = text.stripTrailing();
        if (JSON_START.matcher(text).lookingAt() && (last.endsWith("}") || last.endsWith("]"))) {
            return Syntax.JSON;
        }
        return CODE.contains(extension) || text.startsWith("#!") ? Syntax.CODE : Syntax.PROSE;
    }

    private static SourceText source(String place, String name, String text, Syntax syntax) {
        Limits.requireSize(place, text.length(), Limits.DOCUMENT_BYTES);
        if (text.isBlank()) {
            throw new InputException(place, "is empty: it has no text");
        }
        return new SourceText(name, text, syntax);
    }
}
