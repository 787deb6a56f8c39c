package dev.capc.text.tidy;

import dev.capc.text.Syntax;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what a docs site's pages say to their build tools, browsers and search engines, and not to a reader. Code is left alone. */
public final class Markup {
    private static final Pattern IMPORT = Pattern.compile(
            "import (?:(?:[\\w$*, ]|\\{[\\w$,\\s]{0,600}+}){1,200}? from )?([\"'])([^\"'\\n]++)\\1;?[ \\t]*+(?:\\n|\\z)");
    private static final Pattern SITE_MODULE = Pattern.compile(
            "^(@site|@theme|@docusaurus|@astrojs|nextra|fumadocs)|(?i:components?|snippets)/|\\.(mdx?|png|svg|jpe?g|gif|webp)$");
    private static final Pattern IMAGE = Pattern.compile(
            "!\\[([^\\[\\]]{0,1000}+)](?:\\((?:[^()\\n]++|\\([^()\\n]*+\\)){0,20}+\\))(?:\\{[:#.]? ?[.\\w-]++[^{}\\n]{0,200}+})?");
    private static final Set<String> IMAGES = Set.of("img", "Image", "Img", "ThemedImage", "IdealImage");
    private static final Set<String> LAYOUT = Set.of(
            "div",
            "span",
            "p",
            "center",
            "font",
            "figure",
            "figcaption",
            "picture",
            "colgroup",
            "thead",
            "tbody",
            "head",
            "Head",
            "Tabs",
            "TabItem",
            "Tab",
            "Frame",
            "Zoom",
            "Columns",
            "CardGroup",
            "CardGrid",
            "AccordionGroup",
            "CodeGroup",
            "Steps");
    private static final Set<String> LONE_LAYOUT = Set.of("br", "hr", "col", "source", "DocCardList", "TOCInline");
    /** These give a text its structure, and only lose their styling. */
    private static final Pattern STYLED = Pattern.compile("table|t[rdh]|[uo]l|li|h[1-6]|details|summary");

    private static final Pattern STYLING = Pattern.compile("class|className|style|width|height|v?align");
    private static final int LONGEST_SCRIPT = 200_000;
    private static final int LONGEST_CODE_SPAN = 1000;

    public enum Kind {
        IMPORT("import"),
        IMAGE("image link"),
        LAYOUT("layout tag"),
        SEARCH_DATA("search-engine data block");
        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }

        public String noun() {
            return noun;
        }
    }

    /** @param left what stands in its place, such as an image's alt text */
    public record Piece(int start, int end, Kind kind, String left) {}

    private final Document document;
    private final String text;
    private final List<Piece> pieces = new ArrayList<>();
    private final Map<String, Deque<MarkupTag>> open = new HashMap<>();
    private int importsEnd = -1;
    private int headEnd;

    private Markup(Document document) {
        this.document = document;
        text = document.text();
    }

    /** In the order of the text. */
    public static List<Piece> in(Document document) {
        if (document.source().syntax() != Syntax.PROSE) {
            return List.of();
        }
        Markup markup = new Markup(document);
        for (int at = 0; at < markup.text.length(); ) {
            at = Math.max(at + 1, markup.read(at));
        }
        markup.pieces.sort(Comparator.comparingInt(Piece::start));
        return markup.pieces;
    }

    /** The segments that hold nothing but markup. */
    public static BitSet segments(Document document) {
        BitSet covered = new BitSet();
        BitSet touched = new BitSet();
        for (Piece piece : in(document)) {
            if (piece.left.isEmpty() || piece.kind == Kind.IMAGE) {
                covered.set(piece.start, piece.end);
                touched.set(document.segmentAt(piece.start), document.segmentAt(piece.end - 1) + 1);
            }
        }
        BitSet whole = new BitSet();
        touched.stream()
                .filter(segment -> IntStream.range(
                                document.segments().get(segment).start(), document.bodyEnd(segment))
                        .allMatch(at -> covered.get(at)
                                || Character.isWhitespace(document.text().charAt(at))))
                .forEach(whole::set);
        return whole;
    }

    /** Returns where to go on. */
    private int read(int at) {
        char c = text.charAt(at);
        boolean imports = c == 'i' && (at == 0 || text.charAt(at - 1) == '\n') && text.startsWith("import ", at);
        if (!imports && c != '<' && c != '`' && !(c == '!' && text.startsWith("![", at))) {
            return at;
        }
        int segment = document.segmentAt(at);
        if (isCode(segment)) {
            return document.bodyEnd(segment);
        }
        if (imports) {
            return importAt(at, segment);
        }
        if (c == '`') {
            return afterCodeSpan(at);
        }
        if (c == '<') {
            return MarkupTag.at(text, at).map(this::tag).orElse(at);
        }
        Matcher image = IMAGE.matcher(text).region(at, text.length());
        return image.lookingAt() ? image(at, image.end(), image.group(1).strip()) : at;
    }

    /** An image that is indented under a list's item only looks like code. */
    private boolean isCode(int segment) {
        Segment.Kind kind = document.kind(segment);
        return kind == Segment.Kind.FRONT_MATTER
                || (kind == Segment.Kind.CODE
                        && !document.body(segment).stripLeading().startsWith("<img"));
    }

    private int afterCodeSpan(int start) {
        int at = start;
        while (text.startsWith("`", at)) {
            at++;
        }
        String reach = text.substring(at, Math.min(text.length(), at + LONGEST_CODE_SPAN));
        int close = reach.indexOf(text.substring(start, at));
        return close < 0 || reach.lastIndexOf("\n\n", close) >= 0 ? at : at + close + at - start;
    }

    /** One at the top of a page is the page's own. Further down it may be an example, unless it names a part of the site. */
    private int importAt(int at, int segment) {
        Matcher line = IMPORT.matcher(text).region(at, text.length());
        boolean onTop = (importsEnd >= 0 && at - importsEnd < 3)
                || (document.segments().get(segment).start() >= at - 2
                        && (segment == 0
                                || document.kind(segment - 1) == Segment.Kind.FRONT_MATTER
                                || document.body(segment - 1).startsWith("# ")));
        if (!line.lookingAt() || !(onTop || SITE_MODULE.matcher(line.group(2)).find())) {
            return at;
        }
        importsEnd = line.end();
        return add(at, text.charAt(importsEnd - 1) == '\n' ? importsEnd - 1 : importsEnd, Kind.IMPORT, "");
    }

    private int image(int start, int end, String alt) {
        return add(start, end, Kind.IMAGE, alt.isEmpty() || text.startsWith("[", start - 1) ? alt : "[" + alt + "]");
    }

    private int tag(MarkupTag tag) {
        String name = tag.name();
        if (IMAGES.contains(name) && !tag.attributes().isEmpty() && (tag.selfClosing() || name.equals("img"))) {
            return image(tag.start(), tag.end(), tag.words("alt"));
        }
        if (name.equalsIgnoreCase("head") && !tag.closing() && atAnEdge(tag)) {
            headEnd = endOf(tag);
        }
        boolean searchData = (name.equals("script") && tag.words("type").equals("application/ld+json"))
                || (tag.start() < headEnd && name.matches("meta|link|title"));
        if (!tag.closing() && (searchData || (name.equals("style") && atAnEdge(tag)))) {
            int end = tag.selfClosing() || name.matches("meta|link") ? tag.end() : endOf(tag);
            return end < 0 ? tag.end() : add(tag.start(), end, searchData ? Kind.SEARCH_DATA : Kind.LAYOUT, "");
        }
        if (LONE_LAYOUT.contains(name) || (LAYOUT.contains(name) && tag.selfClosing())) {
            if (atAnEdge(tag)) {
                add(tag.start(), tag.end(), Kind.LAYOUT, "");
            }
        } else if (LAYOUT.contains(name)) {
            pair(tag);
        } else if (STYLED.matcher(name).matches()
                && tag.attributes().keySet().stream().anyMatch(STYLING.asMatchPredicate())) {
            add(
                    tag.start(),
                    tag.end(),
                    Kind.LAYOUT,
                    tag.attributes().entrySet().stream()
                            .filter(attribute ->
                                    !STYLING.matcher(attribute.getKey()).matches())
                            .map(attribute -> " " + attribute.getKey()
                                    + (attribute.getValue().isEmpty() ? "" : "=" + attribute.getValue()))
                            .collect(Collectors.joining("", "<" + name, tag.selfClosing() ? "/>" : ">")));
        }
        return tag.end();
    }

    /** A tag that has no partner, or stands within a sentence, is being talked about. */
    private void pair(MarkupTag tag) {
        Deque<MarkupTag> openers = open.computeIfAbsent(tag.name(), name -> new ArrayDeque<>());
        if (!tag.closing()) {
            openers.push(tag);
            return;
        }
        MarkupTag opener = openers.poll();
        if (opener != null && atAnEdge(opener) && atAnEdge(tag)) {
            String label = Stream.of("label", "title", "caption", "value")
                    .map(opener::words)
                    .filter(words -> !words.isEmpty())
                    .findFirst()
                    .map(words -> words + ": ")
                    .orElse("");
            add(opener.start(), opener.end(), Kind.LAYOUT, label);
            add(tag.start(), tag.end(), Kind.LAYOUT, text.startsWith("<", tag.end()) ? " " : "");
        }
    }

    /** Whether it begins or ends its line, so that no words run together without it. */
    private boolean atAnEdge(MarkupTag tag) {
        int before = tag.start();
        while (before > 0 && " \t".indexOf(text.charAt(before - 1)) >= 0) {
            before--;
        }
        int after = tag.end();
        while (after < text.length() && " \t".indexOf(text.charAt(after)) >= 0) {
            after++;
        }
        return before == 0 || text.charAt(before - 1) == '\n' || after == text.length() || text.charAt(after) == '\n';
    }

    /** After its closing tag; negative when it has none. */
    private int endOf(MarkupTag opener) {
        String closer = "</" + opener.name() + ">";
        int at = text.substring(opener.end(), Math.min(text.length(), opener.end() + LONGEST_SCRIPT))
                .indexOf(closer);
        return at < 0 ? at : opener.end() + at + closer.length();
    }

    private int add(int start, int end, Kind kind, String left) {
        pieces.add(new Piece(start, end, kind, left));
        return end;
    }
}
