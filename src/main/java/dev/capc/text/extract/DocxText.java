package dev.capc.text.extract;

import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.text.MarkdownBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** The body and notes of a Word document, as Markdown. */
final class DocxText {
    private static final long XML_BYTES = 4 * Limits.DOCUMENT_BYTES;
    private static final Pattern HEADING = Pattern.compile("(?i)heading ?([1-6])");
    private static final Pattern PART = Pattern.compile("word/(document|styles|footnotes|endnotes)\\d*\\.xml");

    private final Map<String, String> styleNames = new HashMap<>();
    private final MarkdownBuilder out = new MarkdownBuilder();

    private DocxText() {}

    static String of(String source, byte[] bytes) {
        Map<String, Element> parts = parts(source, bytes);
        if (!parts.containsKey("document")) {
            throw new InputException(source, "is a binary archive, not a Word document");
        }
        DocxText docx = new DocxText();
        // Style ids are translated ("berschrift1"); their names are not.
        for (Element style : parts.getOrDefault("styles", new Element("none")).getElementsByTag("w:style")) {
            docx.styleNames.put(
                    style.attr("w:styleId"), style.getElementsByTag("w:name").attr("w:val"));
        }
        Stream.of("document", "footnotes", "endnotes")
                .map(parts::get)
                .filter(Objects::nonNull)
                .forEach(docx::walk);
        return docx.out.text();
    }

    private static Map<String, Element> parts(String source, byte[] bytes) {
        Map<String, Element> parts = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Matcher part = PART.matcher(entry.getName());
                if (part.matches() && !parts.containsKey(part.group(1))) {
                    byte[] xml = zip.readNBytes((int) XML_BYTES + 1);
                    Limits.requireSize(source + ", unpacked", xml.length, XML_BYTES);
                    Parser parser = Parser.xmlParser().setMaxDepth(MarkdownBuilder.MAX_DEPTH);
                    parts.put(part.group(1), Jsoup.parse(new ByteArrayInputStream(xml), null, "", parser));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(source, "is a damaged Word document");
        }
        return parts;
    }

    private void walk(Element element) {
        switch (element.tagName()) {
            case "w:p" -> paragraph(element);
            case "w:tbl" ->
                out.table(element.children().stream()
                        .filter(row -> row.tagName().equals("w:tr"))
                        .map(row -> row.children().stream()
                                .filter(cell -> cell.tagName().equals("w:tc"))
                                .map(DocxText::words)
                                .toList())
                        .toList());
            default -> element.children().forEach(this::walk);
        }
    }

    private void paragraph(Element paragraph) {
        String id = paragraph.getElementsByTag("w:pStyle").attr("w:val");
        String style = styleNames.getOrDefault(id, id);
        Matcher heading = HEADING.matcher(style);
        if (heading.matches() || style.equalsIgnoreCase("title")) {
            out.heading(heading.matches() ? Integer.parseInt(heading.group(1)) : 1, words(paragraph));
        } else if (!paragraph.getElementsByTag("w:numPr").isEmpty() || style.matches("(?i)list ?(bullet|number).*")) {
            out.item(words(paragraph));
        } else {
            out.paragraph(words(paragraph));
        }
    }

    private static String words(Element element) {
        return switch (element.tagName()) {
            case "w:t" -> element.wholeText();
            case "w:tab" -> "\t";
            case "w:br", "w:cr" -> "\n";
            case "w:noBreakHyphen" -> "-";
            // Properties, tracked removals, and the second copy that Word keeps of a text box.
            case "w:pPr", "w:del", "w:moveFrom", "mc:Fallback" -> "";
            default ->
                element.children().stream().map(DocxText::words).collect(Collectors.joining())
                        + (element.tagName().equals("w:p") ? "\n" : "");
        };
    }
}
