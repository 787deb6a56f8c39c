package dev.capc.text.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.capc.support.InputException;
import dev.capc.text.segment.Quoting;
import java.util.ArrayList;
import java.util.List;

/** Locates the strings of TOML. The parser gives no places, so it checks the file, and a scan then finds them. */
final class TomlValues {
    private TomlValues() {}

    /** One flat map, whose keys begin with their table's name. */
    static Value of(String source, String text) {
        try {
            new TomlMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new InputException(
                    source,
                    "not valid TOML"
                            + (e.getLocation() == null
                                    ? ""
                                    : " at line " + e.getLocation().getLineNr()));
        } catch (RuntimeException e) {
            throw new InputException(source, "not valid TOML");
        }
        List<Value> strings = new ArrayList<>();
        String table = "";
        String key = "";
        int keyStart = 0;
        int depth = 0;
        boolean inValue = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '#' || (c == '[' && !inValue)) {
                int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
                table = c == '#' ? table : text.substring(at, lineEnd).replaceAll("^\\[+|].*", "") + ".";
                at = lineEnd - 1;
            } else if (c == '"' || c == '\'') {
                Value.Text string = string(text, at, table + key);
                at = string.entry().end() - 1;
                if (inValue
                        && !text.substring(at + 1, Math.min(text.length(), at + 9))
                                .matches("(?s)[ \\t]*[=.].*")) {
                    strings.add(string);
                }
            } else if (c == '=') {
                key = text.substring(keyStart, at).strip();
                inValue = true;
            } else if ("[]{},\n".indexOf(c) >= 0) {
                depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
                inValue &= c != '\n' || depth > 0;
                keyStart = at + 1;
            }
        }
        return new Value.Container(new Value.Entry("", 0, text.length()), Value.Shape.STREAM, strings);
    }

    private static Value.Text string(String text, int opening, String key) {
        char mark = text.charAt(opening);
        String quote =
                String.valueOf(mark).repeat(text.startsWith(String.valueOf(mark).repeat(3), opening) ? 3 : 1);
        int start = opening + quote.length();
        int end = start;
        while (end < text.length()
                && (!text.startsWith(quote, end) || (quote.length() == 3 && text.startsWith(quote, end + 1)))) {
            end += mark == '"' && text.charAt(end) == '\\' ? 2 : 1;
        }
        return new Value.Text(
                new Value.Entry(key, opening, end + quote.length()),
                start,
                end,
                mark == '"' ? Quoting.ESCAPED : Quoting.VERBATIM,
                0);
    }
}
