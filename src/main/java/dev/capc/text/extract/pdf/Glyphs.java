package dev.capc.text.extract.pdf;

import com.ibm.icu.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.text.TextPosition;

/** Gathers the glyphs of a page into spans, whatever the order in which they were drawn. */
final class Glyphs {
    /** Gaps, in font sizes: between words; between cells; and between cells when the PDF drew a space there. */
    private static final double WORD_GAP = 0.15;

    private static final double CELL_GAP = 0.55;
    private static final double SPACED_CELL_GAP = 1.2;
    private static final Pattern BOLD = Pattern.compile("(?i)bold|black|heavy|cmbx|-medi$");
    private static final Pattern MONO = Pattern.compile("(?i)mono|courier|consol|cmtt|typewriter|menlo|monl");

    /** @param spaced whether a space was drawn just before it */
    private record Glyph(Span span, boolean spaced) {}

    private Glyphs() {}

    static List<Span> spans(List<TextPosition> positions) {
        IdentityHashMap<PDFont, String> fontNames = new IdentityHashMap<>();
        Map<String, Boolean> bold = new HashMap<>();
        Map<String, Boolean> mono = new HashMap<>();
        List<Glyph> glyphs = new ArrayList<>();
        boolean spaced = false;
        for (TextPosition position : positions) {
            String text = position.getUnicode();
            if (text.isBlank() || text.equals("\u00A0")) {
                spaced = true;
                continue;
            }
            String font = fontNames.computeIfAbsent(position.getFont(), key -> String.valueOf(key.getName()));
            float size =
                    Math.max(1, Math.abs(position.getDir() % 180 == 0 ? position.getYScale() : position.getXScale()));
            Span span = new Span(
                    text,
                    position.getXDirAdj(),
                    position.getXDirAdj() + position.getWidthDirAdj(),
                    position.getYDirAdj(),
                    size,
                    bold.computeIfAbsent(font, name -> BOLD.matcher(name).find()),
                    mono.computeIfAbsent(font, name -> MONO.matcher(name).find()));
            glyphs.add(new Glyph(span, spaced));
            spaced = false;
        }
        return Row.of(runs(glyphs)).stream()
                .flatMap(row -> mended(row).stream())
                .toList();
    }

    private static List<Span> runs(List<Glyph> glyphs) {
        List<Span> spans = new ArrayList<>();
        for (int first = 0, end; first < glyphs.size(); first = end + leaderAt(glyphs, end)) {
            end = first;
            while (end < glyphs.size()
                    && leaderAt(glyphs, end) == 0
                    && (end == first || follows(glyphs.get(end - 1).span, glyphs.get(end)))) {
                end++;
            }
            if (end > first) {
                spans.add(joined(glyphs.subList(first, end)));
            }
        }
        return spans;
    }

    /** How many dots, from here on, only lead the eye to the next cell. An ellipsis does not. */
    private static int leaderAt(List<Glyph> glyphs, int first) {
        int end = first;
        while (end < glyphs.size() && glyphs.get(end).span.text().equals(".")) {
            end++;
        }
        int dots = end - first;
        boolean brief = (dots == 2 || dots == 4)
                && first > 0
                && isApart(glyphs.get(first - 1).span, glyphs.get(first).span)
                && !isApart(glyphs.get(first).span, glyphs.get(first + 1).span)
                && !glyphs.get(first).span.mono();
        return dots > 4 || brief ? dots : 0;
    }

    private static boolean isApart(Span before, Span span) {
        return span.left() - before.right() > WORD_GAP * span.size();
    }

    private static boolean follows(Span before, Glyph glyph) {
        double size = Math.max(before.size(), glyph.span.size());
        double gap = (glyph.span.left() - before.right()) / size;
        return Math.abs(glyph.span.y() - before.y()) < 0.55 * size
                && gap > -0.6
                && gap < (glyph.spaced || before.mono() ? SPACED_CELL_GAP : CELL_GAP);
    }

    /** Joins pieces of a line that were drawn apart. */
    private static List<Span> mended(Row row) {
        List<Span> spans = new ArrayList<>();
        for (Span span : row.spans()) {
            Span before = spans.isEmpty() ? null : spans.get(spans.size() - 1);
            if (before != null && follows(before, new Glyph(span, false))) {
                spans.set(spans.size() - 1, joined(List.of(new Glyph(before, false), new Glyph(span, false))));
            } else {
                spans.add(span);
            }
        }
        return spans.stream()
                .map(Glyphs::readable)
                .filter(span -> !span.text().isEmpty())
                .toList();
    }

    private static Span joined(List<Glyph> glyphs) {
        Span usual = glyphs.stream()
                .map(Glyph::span)
                .sorted(Comparator.comparingDouble(Span::size))
                .toList()
                .get(glyphs.size() / 2);
        StringBuilder text = new StringBuilder();
        Span before = null;
        for (Glyph glyph : glyphs) {
            Span span = glyph.span;
            if (before != null) {
                double gap = (span.left() - before.right()) / usual.size();
                boolean raised = span.size() < 0.85 * before.size()
                        && before.y() - span.y() > 0.15 * before.size()
                        && Character.isDigit(span.text().charAt(0));
                // Without the caret, a footnote's mark or a power would become part of a number.
                text.append(raised ? "^" : gap > WORD_GAP || (glyph.spaced && gap > 0.05) ? " " : "");
            }
            text.append(span.text());
            before = span;
        }
        return new Span(
                text.toString(),
                glyphs.get(0).span.left(),
                glyphs.get(glyphs.size() - 1).span.right(),
                usual.y(),
                usual.size(),
                glyphs.stream()
                                .allMatch(glyph -> glyph.span.bold()
                                        || !Character.isLetterOrDigit(
                                                glyph.span.text().charAt(0)))
                        && glyphs.stream().anyMatch(glyph -> glyph.span.bold()),
                glyphs.stream().filter(glyph -> glyph.span.mono()).count() > 0.9 * glyphs.size());
    }

    /** In the order of reading, with ligatures spelt out. */
    private static Span readable(Span span) {
        String text = span.text();
        if (text.codePoints().anyMatch(Glyphs::isLeftwards)) {
            Bidi bidi = new Bidi();
            bidi.setReorderingMode(Bidi.REORDER_INVERSE_LIKE_DIRECT);
            bidi.setPara(text, readsLeftwards(text) ? Bidi.RTL : Bidi.LTR, null);
            text = bidi.writeReordered(Bidi.DO_MIRRORING);
        }
        StringBuilder plain = new StringBuilder();
        text.codePoints()
                .filter(c -> c >= ' ')
                .forEach(c -> plain.append(
                        c >= 0xFB00 && c <= 0xFEFC
                                ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
                                : Character.toString(c)));
        return new Span(
                plain.toString().strip(), span.left(), span.right(), span.y(), span.size(), span.bold(), span.mono());
    }

    static boolean readsLeftwards(String text) {
        return 2 * text.codePoints().filter(Glyphs::isLeftwards).count()
                > text.codePoints().filter(Character::isLetter).count();
    }

    private static boolean isLeftwards(int c) {
        byte direction = Character.getDirectionality(c);
        return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
    }
}
