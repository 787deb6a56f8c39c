package dev.capc.gui.kit;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.gui.state.Session;
import dev.capc.kit.Kit;
import dev.capc.kit.KitFolder;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import java.nio.file.Path;

/** Writes the lookup kit for what the window shows. */
public final class KitAction {
    private KitAction() {}

    /** @param strategy query-aware gets its own kit; any other gets that of CAPC + lookup */
    public static void take(
            Session session, PreparedDocument document, Scenario scenario, Strategy strategy, double ratio) {
        Strategy exported = strategy.searches() ? strategy : Strategy.CAPC_LOOKUP;
        OverwriteGuard inputs = session.picker().inputs();
        session.picker()
                .outputFolder("Choose where to put the kit")
                .ifPresent(chosen -> session.tasks()
                        .runToEnd(
                                "Writing the kit",
                                () -> {
                                    Kit kit = new Kit(
                                            document, scenario, exported, ratio, RequestFormat.of(scenario.model()));
                                    Path folder = KitFolder.within(
                                            chosen, document.setup().name());
                                    new KitFolder(folder, inputs).write(kit);
                                    return "Saved the kit in " + UserFiles.name(folder) + ". " + kit.summary();
                                },
                                session.notices()::info,
                                session.notices()::problem));
    }
}
