package dev.capc.report.chart;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Paints a chart as SVG, in the light palette. */
public final class Svg {
    private Svg() {}

    public static String of(Chart chart, int width, int height) {
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%d\" height=\"%d\" role=\"img\""
                        + " font-family=\"Inter, Helvetica, Arial, sans-serif\">\n",
                width, height, width, height));
        svg.append("<title>")
                .append(escape(chart.title()))
                .append("</title><desc>")
                .append(escape(chart.caption()))
                .append("</desc>\n");
        svg.append(element(new Stroke.Box(0, 0, width, height, Ink.SURFACE, 1))).append('\n');
        Drawing.of(chart, width, height)
                .strokes()
                .forEach(stroke -> svg.append(element(stroke)).append('\n'));
        return svg.append("</svg>\n").toString();
    }

    /** Makes any text safe in XML and HTML, as content or as a quoted attribute. */
    public static String escape(String text) {
        return text.replaceAll("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF\\p{Cs}]", "\uFFFD")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String element(Stroke stroke) {
        if (stroke instanceof Stroke.Line line) {
            return format(
                    "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" stroke-linejoin=\"round\"%s/>",
                    points(line.points()),
                    line.ink().hex(false),
                    line.width(),
                    line.dashed() ? " stroke-dasharray=\"4 3\"" : "");
        } else if (stroke instanceof Stroke.Polygon shape) {
            return format("<polygon points=\"%s\" %s/>", points(shape.points()), fill(shape.ink(), shape.opacity()));
        } else if (stroke instanceof Stroke.Box box) {
            return format(
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" %s/>",
                    box.x(), box.y(), Math.max(0, box.width()), box.height(), fill(box.ink(), box.opacity()));
        } else if (stroke instanceof Stroke.Circle dot) {
            return format(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" %s/>",
                    dot.x(),
                    dot.y(),
                    dot.radius(),
                    dot.lineWidth() == 0
                            ? fill(dot.ink(), dot.opacity())
                            : format(
                                    "fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\"",
                                    dot.ink().hex(false), dot.lineWidth()));
        }
        Stroke.Words words = (Stroke.Words) stroke;
        return format(
                "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" text-anchor=\"%s\"%s %s>%s</text>",
                words.x(),
                words.y(),
                words.size(),
                words.anchor().name().toLowerCase(Locale.ROOT),
                words.bold() ? " font-weight=\"600\"" : "",
                fill(words.ink(), 1),
                escape(words.text()));
    }

    private static String fill(Ink ink, double opacity) {
        return "fill=\"" + ink.hex(false) + "\"" + (opacity < 1 ? format(" fill-opacity=\"%.2f\"", opacity) : "");
    }

    private static String points(List<Double> points) {
        return points.stream().map(value -> format("%.1f", value)).collect(Collectors.joining(" "));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
