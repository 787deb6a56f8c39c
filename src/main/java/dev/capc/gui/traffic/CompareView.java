package dev.capc.gui.traffic;

import dev.capc.gui.chart.ChartView;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.TableCard;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.controls.WarningRow;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.report.compare.CompareNotes;
import dev.capc.report.compare.CompareSection;
import dev.capc.report.compare.ComparedLogs;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.FileReference;
import dev.capc.traffic.TrafficSetup;
import dev.capc.traffic.compare.Comparison;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The open log against an earlier one, or a trial's two arms, with what the plan predicted. */
final class CompareView extends VBox {
    private final Session session;
    private final TrafficModel model;
    private final Job<ComparedLogs, Comparison> job;

    CompareView(Session session, TrafficModel model) {
        this.session = session;
        this.model = model;
        job = new Job<>(session.tasks(), "Comparing", ComparedLogs::compare);
        Label headline = Ui.id("compare-headline", Ui.wrapped("", "strong"));
        Label details = Ui.id("compare-details", Ui.wrapped("", ""));
        Label caveats = Ui.wrapped("", "muted small");
        WarningRow warnings = new WarningRow(session);
        ChartView chart = Ui.id("compare-chart", new ChartView(session));
        TableCard sides = Ui.id("compare-table", new TableCard(session, ""));
        MenuButton earlier = reference(
                "compare-earlier",
                "Earlier log",
                TrafficSetup::earlier,
                (setup, file) -> setup.comparing(file, setup.plan()));
        MenuButton plan = reference(
                "compare-plan", "Plan", TrafficSetup::plan, (setup, file) -> setup.comparing(setup.earlier(), file));
        VBox empty = Ui.emptyState(
                Feather.COLUMNS,
                "See what a change did to the bill",
                "Choose a log from before the change. The log of a trial needs none: its two arms are compared.",
                Ui.id(
                        "compare-choose",
                        Ui.primary("Choose an earlier log…", earlier.getItems().get(0)::fire)));
        // Outside the job's view, so that a file that cannot be read can still be replaced.
        HBox top = Ui.row("", Ui.grow(new VBox(headline, details)), earlier, plan);
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        top,
                        Ui.grow(new JobView(
                                job,
                                Ui.column("", warnings, Ui.grow(Ui.grid(2, List.of(chart, sides))), caveats),
                                empty)));
        job.value().subscribe(result -> {
            Optional<CompareSection> section = job.result().map(CompareSection::new);
            headline.setText(section.map(CompareSection::headline).orElse(""));
            details.setText(section.map(CompareSection::details).orElse(""));
            section.ifPresent(shown -> {
                chart.show(shown.chart());
                sides.show(shown.sides());
                warnings.show(CompareNotes.warnings(result));
                caveats.setText(String.join(" ", CompareNotes.caveats(result)));
            });
        });
        Runnable update = () -> {
            Optional<ComparedLogs> compared = model.loaded
                    .result()
                    .filter(loaded -> isVisible())
                    .flatMap(loaded -> ComparedLogs.in(session.workspace(), loaded.replay()));
            Ui.show(top, compared.isPresent());
            job.request(compared.orElse(null));
        };
        visibleProperty().addListener(shown -> update.run());
        model.loaded.value().subscribe(loaded -> update.run());
        session.watchWhileShown(TrafficPane.ID, workspace -> update.run());
    }

    private MenuButton reference(
            String id,
            String name,
            Function<TrafficSetup, @Nullable FileReference> current,
            BiFunction<TrafficSetup, @Nullable FileReference, TrafficSetup> change) {
        MenuItem remove = Ui.item("Remove", () -> model.edit("", setup -> change.apply(setup, null)));
        MenuButton menu = Ui.id(
                id,
                Ui.rigid(Ui.styled(
                        Ui.menu(
                                name,
                                Feather.FILE,
                                Ui.item(
                                        "Choose…",
                                        () -> session.picker()
                                                .open(name)
                                                .ifPresent(file -> model.edit(
                                                        "", setup -> change.apply(setup, FileReference.to(file))))),
                                remove),
                        "small")));
        menu.setMnemonicParsing(false);
        session.watch(workspace -> {
            FileReference file = current.apply(workspace.traffic());
            menu.setText(name + (file == null ? "" : ": " + NumberFormats.excerpt(file.name(), 20)));
            remove.setDisable(file == null);
        });
        return menu;
    }
}
