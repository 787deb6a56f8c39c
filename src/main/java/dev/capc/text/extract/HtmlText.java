package dev.capc.text.extract;

import dev.capc.support.io.TextDecoder;
import dev.capc.text.LeftOut;
import dev.capc.text.MarkdownBuilder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** The content of a web page, as Markdown. */
final class HtmlText {
    private static final Pattern DECLARED = Pattern.compile("(?i)(?:charset|encoding)\\s*=\\s*[\"']?(\\w[\\w-]+)");

    private final MarkdownBuilder out = new MarkdownBuilder();
    private final StringBuilder inline = new StringBuilder();
    private boolean startsItem;

    /** Null within furniture, where all is written out. */
    private final @Nullable PageFurniture furniture;

    private HtmlText(@Nullable PageFurniture furniture) {
        this.furniture = furniture;
    }

    static MarkdownBuilder of(String html) {
        Element body = Jsoup.parse(html, "", Parser.htmlParser().setMaxDepth(MarkdownBuilder.MAX_DEPTH))
                .body();
        body.select("script, style, noscript, template, svg, [hidden]").remove();
        body.getAllElements().stream().filter(PageFurniture::isControl).toList().forEach(Element::remove);
        HtmlText page = new HtmlText(new PageFurniture(body));
        page.block(body);
        return page.out;
    }

    /** The page decoded with the code page that it declares, if it declares one. */
    static Optional<String> asDeclared(byte[] bytes) {
        Matcher declared =
                DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 2048), StandardCharsets.ISO_8859_1));
        if (!declared.find() || declared.group(1).matches("(?i)utf.*") || !Charset.isSupported(declared.group(1))) {
            return Optional.empty();
        }
        // Browsers read Latin-1 as its Windows superset.
        String name = declared.group(1).matches("(?i)iso-8859-1|latin1|us-ascii") ? "windows-1252" : declared.group(1);
        return Optional.of(TextDecoder.clean(new String(bytes, Charset.forName(name))));
    }

    private void walk(Node node) {
        if (node instanceof TextNode text) {
            inline.append(text.text());
        } else if (node instanceof Element element && !setAside(element)) {
            switch (element.normalName()) {
                case "br" -> inline.append('\n');
                case "h1", "h2", "h3", "h4", "h5", "h6" ->
                    flush().heading(element.normalName().charAt(1) - '0', element.text());
                case "pre" -> flush().code(element.wholeText());
                case "table" -> table(element);
                default -> {
                    if (element.isBlock()) {
                        block(element);
                    } else {
                        element.childNodes().forEach(this::walk);
                    }
                }
            }
        }
    }

    private boolean setAside(Element element) {
        Optional<LeftOut.Kind> kind = furniture == null ? Optional.empty() : furniture.kindOf(element);
        kind.ifPresent(found -> {
            HtmlText aside = new HtmlText(null);
            aside.walk(element);
            flush().leaveOut(found, aside.flush().text());
        });
        return kind.isPresent();
    }

    private void block(Element element) {
        flush();
        startsItem |= element.nameIs("li");
        element.childNodes().forEach(this::walk);
        flush();
    }

    private void table(Element table) {
        boolean onlyForLayout =
                table.select(table.selectFirst("th") == null ? "table, h1, h2, h3, pre, ul" : "table, h1, h2, h3, pre")
                                .size()
                        > 1;
        if (onlyForLayout) {
            block(table);
        } else {
            flush().paragraph(table.select("caption").text());
            List<List<String>> rows = new ArrayList<>();
            for (Element row : table.select("tr")) {
                List<String> cells = row.children().stream().map(HtmlText::cell).toList();
                if (rows.isEmpty() && cells.size() == 1) {
                    out.paragraph(cells.get(0));
                } else if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.add(cells);
                }
            }
            // With its labels down the side, the first row is a fact like any other, and no header.
            if (!rows.isEmpty()
                    && table.select("tr").stream()
                            .filter(row -> row.childrenSize() > 1)
                            .allMatch(row -> row.childrenSize() == 2
                                    && row.child(0).nameIs("th")
                                    && row.child(1).nameIs("td"))) {
                rows.add(0, List.of("", ""));
            }
            out.table(rows);
        }
    }

    /** The items of a list in a cell stay apart. */
    private static String cell(Element cell) {
        cell.select("li:not(:last-child)").forEach(item -> item.appendText(";"));
        return cell.text();
    }

    private MarkdownBuilder flush() {
        String text = inline.toString().replaceAll(" +", " ").replaceAll(" ?\n ?", "\n");
        inline.setLength(0);
        if (startsItem && !text.isBlank()) {
            out.item(text);
            startsItem = false;
        } else {
            out.paragraph(text);
        }
        return out;
    }
}
