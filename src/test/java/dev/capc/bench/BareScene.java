package dev.capc.bench;

import dev.capc.report.chart.Ink;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.scene.layout.GridPane;
import javafx.stage.Stage;

/** The baseline: four line charts of four 200-point series, and nothing else. */
public final class BareScene extends Application {
    private final List<XYChart.Data<Number, Number>> points = new ArrayList<>();

    @Override
    public void start(Stage stage) {
        GridPane grid = new GridPane();
        for (int i = 0; i < 4; i++) {
            LineChart<Number, Number> chart = new LineChart<>(new NumberAxis(0, 200, 50), new NumberAxis(0, 5, 1));
            chart.setAnimated(false);
            chart.setCreateSymbols(false);
            chart.setPrefSize(640, 360);
            for (int line = 0; line < 4; line++) {
                XYChart.Series<Number, Number> series = new XYChart.Series<>();
                IntStream.range(0, 200).forEach(x -> series.getData().add(new XYChart.Data<>(x, 0)));
                points.addAll(series.getData());
                chart.getData().add(series);
            }
            grid.add(chart, i % 2, i / 2);
        }
        // The launch benchmark knows a drawn chart by this colour.
        grid.setStyle("CHART_COLOR_1: " + Ink.GREEN.hex(false) + ";");
        move(0);
        stage.setScene(new Scene(grid, 1280, 720));
        stage.setX(0);
        stage.setY(0);
        stage.show();
    }

    void move(double share) {
        for (int i = 0; i < points.size(); i++) {
            points.get(i).setYValue(1 + i / 200 % 4 + 0.4 * Math.sin(i / 40.0 + 6 * share));
        }
    }

    /** A class path start needs a main class that is not the Application. */
    public static final class Start {
        private Start() {}

        public static void main(String[] args) {
            Application.launch(BareScene.class);
        }
    }
}
