package dev.capc.gui.chart;

import dev.capc.gui.controls.Theme;
import dev.capc.report.chart.Ink;
import dev.capc.report.chart.Stroke;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** Paints a chart's strokes on a canvas. */
public final class CanvasPainter {
    private static final Map<String, Color> COLOURS = new HashMap<>();
    private static final Map<Double, Font> REGULAR = new HashMap<>();
    private static final Map<Double, Font> BOLD = new HashMap<>();

    private final GraphicsContext g;
    private final boolean dark;

    private CanvasPainter(GraphicsContext g, boolean dark) {
        this.g = g;
        this.dark = dark;
    }

    public static Color colour(Ink ink, boolean dark) {
        return COLOURS.computeIfAbsent(ink.hex(dark), Color::web);
    }

    /** Replaces what the canvas shows. */
    static void paint(Canvas canvas, List<Stroke> strokes, double zoom, boolean dark) {
        GraphicsContext g = canvas.getGraphicsContext2D();
        g.clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        g.save();
        g.scale(zoom, zoom);
        g.setLineJoin(javafx.scene.shape.StrokeLineJoin.ROUND);
        g.setLineCap(javafx.scene.shape.StrokeLineCap.BUTT);
        strokes.forEach(new CanvasPainter(g, dark)::paint);
        g.restore();
    }

    private void paint(Stroke stroke) {
        if (stroke instanceof Stroke.Line line) {
            pen(line.ink(), line.width(), line.dashed());
            trace(line.points());
            g.stroke();
        } else if (stroke instanceof Stroke.Polygon shape) {
            brush(shape.ink(), shape.opacity());
            trace(shape.points());
            g.fill();
        } else if (stroke instanceof Stroke.Box box) {
            brush(box.ink(), box.opacity());
            g.fillRect(box.x(), box.y(), box.width(), box.height());
        } else if (stroke instanceof Stroke.Circle dot) {
            double size = 2 * dot.radius();
            if (dot.lineWidth() > 0) {
                pen(dot.ink(), dot.lineWidth(), false);
                g.strokeOval(dot.x() - dot.radius(), dot.y() - dot.radius(), size, size);
            } else {
                brush(dot.ink(), dot.opacity());
                g.fillOval(dot.x() - dot.radius(), dot.y() - dot.radius(), size, size);
            }
        } else if (stroke instanceof Stroke.Words words) {
            brush(words.ink(), 1);
            g.setFont((words.bold() ? BOLD : REGULAR)
                    .computeIfAbsent(words.size(), size -> Theme.font(size, words.bold())));
            g.setTextAlign(
                    switch (words.anchor()) {
                        case START -> TextAlignment.LEFT;
                        case MIDDLE -> TextAlignment.CENTER;
                        case END -> TextAlignment.RIGHT;
                    });
            g.fillText(words.text(), words.x(), words.y());
        }
    }

    private void pen(Ink ink, double width, boolean dashed) {
        g.setGlobalAlpha(1);
        g.setStroke(colour(ink, dark));
        g.setLineWidth(width);
        g.setLineDashes(dashed ? new double[] {4, 3} : new double[0]);
    }

    private void brush(Ink ink, double opacity) {
        g.setGlobalAlpha(opacity);
        g.setFill(colour(ink, dark));
    }

    private void trace(List<Double> points) {
        g.beginPath();
        g.moveTo(points.get(0), points.get(1));
        for (int i = 2; i < points.size(); i += 2) {
            g.lineTo(points.get(i), points.get(i + 1));
        }
    }
}
