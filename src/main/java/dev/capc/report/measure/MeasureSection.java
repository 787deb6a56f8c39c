package dev.capc.report.measure;

import dev.capc.cost.Scenario;
import dev.capc.measure.MeasureSetup;
import dev.capc.measure.run.Receipt;
import dev.capc.pricing.Catalogue;
import dev.capc.report.Section;
import dev.capc.report.chart.Series;
import dev.capc.support.Progress;
import dev.capc.workspace.Workspace;
import java.util.List;
import java.util.stream.Stream;

/** Measurements, for the report and for the Cost pane's chart of cost against quality. */
public final class MeasureSection {
    private MeasureSection() {}

    /** The user's own measurements and imports. The paper's figures are only for browsing. */
    public static List<Section> of(Workspace workspace, Progress progress) {
        MeasureSetup setup = workspace.measure();
        progress.report("Summing up measurements", -1);
        return Stream.of(
                        Stream.ofNullable(setup.probe()).map(ProbeSection::of),
                        setup.experiments().stream()
                                .map(result -> ExperimentSection.summary(
                                        result, workspace.scenario().qualityFloor())),
                        setup.imported().stream().map(OutsideSection::of))
                .flatMap(sections -> sections)
                .toList();
    }

    /** Measured points for the current document: x in dollars a month, y from 0 to 1. Called often, so it must be quick. */
    public static List<Series> paretoPoints(Workspace workspace) {
        Scenario scenario = workspace.scenario();
        return workspace
                .documents()
                .current()
                .flatMap(document -> workspace.measure().experimentOn(document, scenario))
                .filter(result -> isOwnModel(result.receipt()))
                .map(result -> ExperimentSection.points(
                        result,
                        strategy -> "Measured (" + result.scoredBy() + ")",
                        arm -> arm.dollarsPerMonth(scenario)))
                .orElse(List.of());
    }

    /** A gateway may spell the model's name its own way, but another model's answers do not belong on its chart. */
    private static boolean isOwnModel(Receipt receipt) {
        return receipt.answeredBy().equals(receipt.model())
                || Catalogue.builtIn()
                        .find(receipt.answeredBy())
                        .filter(model -> model.id().equals(receipt.model()))
                        .isPresent();
    }
}
