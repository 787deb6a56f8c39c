package dev.capc.text.tidy;

import dev.capc.support.NumberFormats;
import dev.capc.support.io.LooseJson;
import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The saving that changes no meaning: padding, indentation in JSON, repeated boilerplate, page furniture and a site's markup. */
public final class Tidy {
    private static final Pattern FENCED_JSON =
            Pattern.compile("(?is)(\\s*+(?:`{3,}+|~{3,}+)(?:json\\w*+)?[ \\t]*+\\n)(.*)(\\n[ \\t]*+(?:`{3,}+|~{3,}+))");
    private static final Pattern TABLE_RULE = Pattern.compile("\\|?+(\\s*+:?-++:?\\s*+\\|?+)++");
    private static final Pattern LONG_RULE = Pattern.compile("([-=_*─═])\\1{3,}+");

    /** Quotations, code and placeholders, whose spaces are part of what they say; or else padding. */
    private static final Pattern PADDING = Pattern.compile(
            "(`[^`]*+`|\"[^\"]*+\"|(?<!\\w)'[^']*+'|“[^”]*+”|\\{[^}]*+})|(?<=\\S)[ \\u00A0]{2,}+(?=\\S)");

    private final Document document;
    private final List<Line> lines = new ArrayList<>();

    /** @param verbatim whether its white space may matter */
    record Line(String text, boolean verbatim, int segment) {}

    private Tidy(Document document) {
        this.document = document;
    }

    /**
     * Code, YAML, TOML and tables stay as they are.
     *
     * @param reference the segments that may lose their markup; among instructions, a tag may be the format that is asked for
     */
    public static String of(Document document, IntPredicate reference) {
        return switch (document.source().syntax()) {
            case PROSE -> new Tidy(without(markup(document, reference), document)).prose();
            case JSON, PROMPT_JSON ->
                LooseJson.compact(document.text()).map(json -> json + "\n").orElse(document.text());
            case CODE, YAML, TOML, CSV -> document.text();
        };
    }

    private static List<Markup.Piece> markup(Document document, IntPredicate reference) {
        return Markup.in(document).stream()
                .filter(piece -> reference.test(document.segmentAt(piece.start())))
                .toList();
    }

    private static Document without(List<Markup.Piece> markup, Document document) {
        String text = document.text();
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Markup.Piece piece : markup) {
            out.append(text, copied, piece.start()).append(piece.left());
            copied = piece.end();
        }
        String rest = out.append(text, copied, text.length()).toString();
        return markup.isEmpty() || rest.isBlank()
                ? document
                : Document.of(document.source().withText(rest));
    }

    /** What tidying leaves out: each kind of markup with an example, and each wording of a repeated line. */
    public static List<String> leftOut(Document document, IntPredicate reference) {
        List<Markup.Piece> markup = markup(document, reference);
        Stream<String> kinds = markup.stream()
                .collect(Collectors.groupingBy(Markup.Piece::kind, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike ->
                        NumberFormats.count(alike.size(), alike.get(0).kind().noun()) + ", such as "
                                + NumberFormats.excerpt(
                                        document.text()
                                                .substring(
                                                        alike.get(0).start(),
                                                        alike.get(0).end()),
                                        80));
        return Stream.concat(kinds, furniture(without(markup, document)).stream())
                .toList();
    }

    private static List<String> furniture(Document document) {
        if (document.source().syntax() != Syntax.PROSE) {
            return List.of();
        }
        Tidy tidy = new Tidy(document);
        tidy.readLines();
        return Furniture.among(tidy.lines, document).stream()
                .mapToObj(i -> tidy.lines.get(i).text.strip())
                .collect(Collectors.groupingBy(
                        line -> line.replaceAll("\\d++", "0"), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> alike.get(0) + (alike.size() > 1 ? " (" + alike.size() + " such lines)" : ""))
                .toList();
    }

    private String prose() {
        readLines();
        BitSet furniture = Furniture.among(lines, document);
        StringBuilder out = new StringBuilder();
        boolean gap = false;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (!line.verbatim && line.text.isBlank()) {
                gap = !out.isEmpty();
            } else if (!furniture.get(i)) {
                out.append(gap ? "\n" : "")
                        .append(line.verbatim ? line.text : withoutPadding(i))
                        .append('\n');
                gap = false;
            }
        }
        if (out.isEmpty()) {
            return document.text();
        }
        return document.text().endsWith("\n") ? out.toString() : out.substring(0, out.length() - 1);
    }

    private void readLines() {
        String text = document.text();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
            int segment = document.segmentAt(start);
            Segment.Kind kind = document.kind(segment);
            boolean verbatim = (kind == Segment.Kind.CODE || kind == Segment.Kind.FRONT_MATTER)
                    && start < document.bodyEnd(segment);
            if (verbatim) {
                end = text.indexOf('\n', document.bodyEnd(segment)) < 0
                        ? text.length()
                        : text.indexOf('\n', document.bodyEnd(segment));
            }
            String line = text.substring(start, end);
            lines.add(new Line(verbatim ? withCompactJson(line) : line, verbatim, segment));
        }
    }

    private static String withCompactJson(String code) {
        Matcher fenced = FENCED_JSON.matcher(code);
        if (fenced.matches()) {
            String indent = fenced.group(3).replaceAll("[\n`~]", "");
            return LooseJson.compact(fenced.group(2))
                    .map(json -> fenced.group(1) + indent + json + fenced.group(3))
                    .orElse(code);
        }
        return LooseJson.compact(code).orElse(code);
    }

    private String withoutPadding(int index) {
        String line = lines.get(index).text.replace("\f", "").stripTrailing();
        Segment.Kind kind = document.kind(lines.get(index).segment);
        boolean table = line.contains("|") && (kind == Segment.Kind.TABLE_ROW || kind == Segment.Kind.HEADING);
        if (table && TABLE_RULE.matcher(line).matches()) {
            return line.replaceAll("-{4,}", "---").replace(" ", "");
        } else if (line.length() > 3
                && line.charAt(0) == line.charAt(3)
                && LONG_RULE.matcher(line).matches()) {
            return line.substring(0, 3);
        } else if (!isPadded(index)
                || (!table
                        && (isPadded(index - 1) || isPadded(index + 1))
                        && line.strip().contains("   "))) {
            // Columns that line up say which cell is empty.
            return line;
        }
        return PADDING.matcher(line).replaceAll(found -> found.group(1) == null ? " " : "$1");
    }

    private boolean isPadded(int index) {
        return index >= 0
                && index < lines.size()
                && lines.get(index).text.strip().replace('\u00A0', ' ').contains("  ");
    }
}
