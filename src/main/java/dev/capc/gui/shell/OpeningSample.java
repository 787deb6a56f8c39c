package dev.capc.gui.shell;

import dev.capc.cost.Scenario;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.document.analysis.Analysis;
import dev.capc.pricing.Catalogue;
import dev.capc.report.cost.CostCharts;
import dev.capc.workspace.AppFolders;
import org.jspecify.annotations.Nullable;

/** The sample that the window opens on, analysed while JavaFX is still starting. */
public final class OpeningSample {
    private static @Nullable PreparedDocument prepared;

    private OpeningSample() {}

    public static void prepareEarly() {
        Thread early = new Thread(OpeningSample::get, "sample");
        early.setDaemon(true);
        // The window asks again, and reports the failure then.
        early.setUncaughtExceptionHandler((thread, failure) -> {});
        early.start();
    }

    static synchronized PreparedDocument get() {
        if (prepared == null) {
            Scenario usual = Scenario.of(Catalogue.builtIn().require(Catalogue.DEFAULT_MODEL));
            PreparedDocument sample = (PreparedDocument) PreparedPrompt.of(AppFolders.sampleDocument(), usual.model());
            // The document remembers the scores that the first charts will ask for.
            Analysis analysis = Analysis.advised(sample, usual);
            new CostCharts(analysis).answers(analysis.startingStrategy());
            prepared = sample;
        }
        return prepared;
    }
}
