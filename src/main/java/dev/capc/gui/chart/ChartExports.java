package dev.capc.gui.chart;

import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.chart.Chart;
import dev.capc.report.chart.Drawing;
import dev.capc.report.chart.Svg;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.ContextMenu;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javax.imageio.ImageIO;

/** A chart as PNG, as SVG or on the clipboard: always light and the same size, to sit well on a slide. */
public final class ChartExports {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 405;
    private static final double PIXELS_PER_POINT = 8 / 3.0;

    private ChartExports() {}

    static ContextMenu menu(Session session, Supplier<Chart> chart) {
        return new ContextMenu(
                Ui.item("Copy as image", () -> {
                    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image(chart.get())));
                    session.notices().info("Copied the chart.");
                }),
                Ui.item("Save as PNG…", () -> {
                    Image image = image(chart.get());
                    session.exportBytes(chart.get().title() + ".png", progress -> png(image));
                }),
                Ui.item("Save as SVG…", () -> {
                    Chart shown = chart.get();
                    session.export(shown.title() + ".svg", () -> Svg.of(shown, WIDTH, HEIGHT));
                }));
    }

    private static Image image(Chart chart) {
        Canvas canvas = new Canvas(Math.round(WIDTH * PIXELS_PER_POINT), Math.round(HEIGHT * PIXELS_PER_POINT));
        CanvasPainter.paint(canvas, Drawing.of(chart, WIDTH, HEIGHT).strokes(), PIXELS_PER_POINT, false);
        return canvas.snapshot(null, null);
    }

    public static byte[] png(Image image) {
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        int[] pixels = new int[width * height];
        image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage raster = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        raster.setRGB(0, 0, width, height, pixels, 0, width);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(raster, "png", png);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return png.toByteArray();
    }
}
