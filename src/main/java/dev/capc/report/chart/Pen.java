package dev.capc.report.chart;

import dev.capc.report.chart.Stroke.Anchor;
import dev.capc.support.NumberFormats;
import java.util.ArrayList;
import java.util.List;

/** Collects strokes, and knows how wide text will be without a font at hand. */
final class Pen {
    static final double TEXT = 11;

    private final List<Stroke> strokes = new ArrayList<>();

    List<Stroke> strokes() {
        return strokes;
    }

    void add(Stroke stroke) {
        strokes.add(stroke);
    }

    void line(double x1, double y1, double x2, double y2, Ink ink, double width, boolean dashed) {
        add(new Stroke.Line(List.of(x1, y1, x2, y2), ink, width, dashed));
    }

    void words(String text, double x, double y, Anchor anchor, Ink ink) {
        if (!text.isEmpty()) {
            add(new Stroke.Words(text, x, y, TEXT, false, anchor, ink));
        }
    }

    void marker(Ink.Marker marker, double x, double y, double r, Ink ink, double opacity) {
        double wide = r * 1.25;
        switch (marker) {
            case CIRCLE -> add(new Stroke.Circle(x, y, r, ink, opacity, 0));
            case SQUARE -> add(new Stroke.Box(x - r * 0.9, y - r * 0.9, r * 1.8, r * 1.8, ink, opacity));
            case DIAMOND ->
                add(new Stroke.Polygon(List.of(x, y - wide, x + wide, y, x, y + wide, x - wide, y), ink, opacity));
            case TRIANGLE ->
                add(new Stroke.Polygon(List.of(x, y - wide, x + wide, y + r, x - wide, y + r), ink, opacity));
            case WEDGE -> add(new Stroke.Polygon(List.of(x, y + wide, x + wide, y - r, x - wide, y - r), ink, opacity));
            case CROSS -> {
                line(x - r, y - r, x + r, y + r, ink, 1.3, false);
                line(x - r, y + r, x + r, y - r, ink, 1.3, false);
            }
        }
    }

    /** From the average widths of Inter's letters, a little generous. */
    static double width(String text, double size) {
        double ems = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            ems += " .,:;'ijlI|!".indexOf(c) >= 0
                    ? 0.28
                    : "frt()-/".indexOf(c) >= 0
                            ? 0.39
                            : "mwMW%".indexOf(c) >= 0 ? 0.9 : c >= 0x2E80 ? 1 : c >= 'a' && c <= 'z' ? 0.585 : 0.66;
        }
        return ems * size;
    }

    static double width(String text) {
        return width(text, TEXT);
    }

    /** Broken between words into lines of a width. What is over the last line is cut. */
    static List<String> wrap(String text, double room, int mostLines) {
        List<String> lines = new ArrayList<>(List.of(""));
        for (String word : text.split(" ", -1)) {
            String line = lines.get(lines.size() - 1);
            String longer = (line + " " + word).strip();
            if (width(longer) > room && !line.isEmpty() && lines.size() < mostLines) {
                lines.add(word);
            } else {
                lines.set(lines.size() - 1, longer);
            }
        }
        return lines.stream().map(line -> fit(line, room, TEXT)).toList();
    }

    static String fit(String text, double room, double size) {
        String fitted = NumberFormats.excerpt(text, 400);
        for (int length = fitted.length() - 1; length > 1 && width(fitted, size) > room; length--) {
            fitted = NumberFormats.excerpt(fitted, length);
        }
        return fitted;
    }
}
