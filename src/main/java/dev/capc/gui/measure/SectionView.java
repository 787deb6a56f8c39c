package dev.capc.gui.measure;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.Segmented;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Session;
import dev.capc.report.Section;
import dev.capc.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Shows a section: its headline, its charts side by side, and under them one of its tables or its notes. */
final class SectionView extends VBox {
    private static final String NOTES = "Notes";

    private final Session session;
    private final String id;
    private final Label origin = Ui.wrapped("", "muted small");
    private final Label headline = Ui.wrapped("", "headline");
    private final Label warning = Ui.wrapped("", "warning-text");
    private final List<ChartView> charts = new ArrayList<>();
    private final List<TableCard> tables = new ArrayList<>();
    private final VBox notes = Ui.column("measure-notes");
    private final StackPane chartArea = new StackPane();
    private final StackPane tableArea = new StackPane();
    private final HBox switcher = Ui.row("");
    private final List<Node> actions;
    private List<String> tableTitles = List.of();
    private List<String> shownNotes = List.of();

    /** @param warning what must not be missed; empty when there is nothing */
    record Content(Section section, String warning) {}

    /** @param actions what can be done with the result */
    SectionView(Session session, String id, Node... actions) {
        this.session = session;
        this.id = id;
        this.actions = List.of(actions);
        Ui.id(id + "-headline", headline);
        Ui.id(id + "-warning", warning);
        chartArea.setPrefHeight(230);
        tableArea.setPrefHeight(160);
        Stream.of(chartArea, tableArea).forEach(area -> area.setMinHeight(0));
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        Ui.row("card banner", Ui.grow(new VBox(origin, headline))),
                        warning,
                        Ui.grow(chartArea),
                        switcher,
                        Ui.grow(tableArea));
    }

    /** The first of the section's notes says where its figures come from, and stands above the headline. */
    void show(Content content) {
        Section section = content.section;
        origin.setText(section.notes().get(0));
        headline.setText(section.headline());
        warning.setText(content.warning);
        Ui.show(warning, !content.warning.isEmpty());
        if (charts.size() != section.charts().size()) {
            charts.clear();
            section.charts()
                    .forEach(chart -> charts.add(Ui.id(id + "-chart-" + charts.size(), new ChartView(session))));
            chartArea.getChildren().setAll(Ui.grid(charts.size(), charts));
        }
        List<String> titles = section.tables().stream().map(Table::title).toList();
        if (!titles.equals(tableTitles)) {
            layOutTables(titles);
        }
        IntStream.range(0, charts.size())
                .forEach(i -> charts.get(i).show(section.charts().get(i)));
        IntStream.range(0, tables.size())
                .forEach(i -> tables.get(i).show(section.tables().get(i)));
        if (!section.notes().equals(shownNotes)) {
            shownNotes = section.notes();
            notes.getChildren()
                    .setAll(shownNotes.stream()
                            .skip(1)
                            .map(note -> Ui.wrapped(note, ""))
                            .toList());
        }
    }

    private void layOutTables(List<String> titles) {
        tableTitles = titles;
        tables.clear();
        List<Map.Entry<String, ? extends Node>> views = new ArrayList<>();
        for (String title : titles) {
            TableCard table = Ui.id(id + "-table-" + tables.size(), new TableCard(session, "Nothing yet."));
            tables.add(table);
            views.add(Map.entry(title.replaceFirst(",.*", ""), table));
        }
        views.add(Map.entry(NOTES, Ui.styled(Ui.named(Ui.scroll(notes), NOTES), "card")));
        tableArea
                .getChildren()
                .setAll(views.stream().<Node>map(Map.Entry::getValue).toList());
        switcher.getChildren().setAll(Segmented.ofViews(views), Ui.spacer());
        switcher.getChildren().addAll(actions);
    }
}
