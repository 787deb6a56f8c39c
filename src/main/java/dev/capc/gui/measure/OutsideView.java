package dev.capc.gui.measure;

import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.Job;
import dev.capc.gui.state.Session;
import dev.capc.measure.MeasureSetup;
import dev.capc.measure.outside.OutsideResults;
import dev.capc.measure.outside.PaperResults;
import dev.capc.report.measure.OutsideSection;
import dev.capc.report.measure.PaperGridSection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/** Results from elsewhere: the user's imports, and the paper's. */
final class OutsideView extends VBox {
    OutsideView(Session session, Runnable importFiles, Runnable importSample) {
        Job<Optional<OutsideResults>, SectionView.Content> drawing = new Job<>(
                session.tasks(),
                "Drawing",
                (results, progress) -> new SectionView.Content(
                        results.map(OutsideSection::of).orElseGet(() -> PaperGridSection.of(PaperResults.bundled())),
                        ""));
        SectionView results = new SectionView(session, "outside");
        drawing.onResult(results::show);
        ComboBox<String> choice = Ui.id(
                "outside-choice",
                Ui.width(
                        340,
                        Ui.choice(
                                "Results to show",
                                name -> name.isEmpty() ? PaperGridSection.TITLE : name,
                                name -> session.edit(
                                        workspace -> workspace.editMeasure(setup -> setup.browse(name))))));
        getStyleClass().add("stack");
        getChildren()
                .addAll(
                        Ui.row(
                                "measure-settings",
                                PlanFields.captioned("Results to show", choice),
                                Ui.spacer(),
                                Ui.button("Import the sample", importSample),
                                Ui.id("import-results", Ui.primary("Import CSV or τ-bench…", importFiles))),
                        Ui.grow(new JobView(drawing, results, new Pane())));
        session.watchWhileShown(MeasurePane.ID, workspace -> {
            MeasureSetup setup = workspace.measure();
            List<String> names = new ArrayList<>(
                    setup.imported().stream().map(OutsideResults::name).toList());
            names.add("");
            PaperResults.bundled().sets().forEach(set -> names.add(set.name()));
            Ui.offer(choice, names, setup.browsed().map(OutsideResults::name).orElse(""));
            drawing.request(setup.browsed());
        });
    }
}
