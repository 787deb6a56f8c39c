package dev.capc.gui.kit;

import dev.capc.cost.Scenario;
import dev.capc.cost.Strategy;
import dev.capc.document.PreparedDocument;
import dev.capc.gui.state.Session;
import dev.capc.kit.Kit;
import dev.capc.kit.KitFolder;
import dev.capc.kit.ToolKit;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.text.SourceText;
import dev.capc.tools.Loadout;
import java.nio.file.Path;
import java.util.function.Function;

/** Writes the lookup kit for what the window shows. */
public final class KitAction {
    private KitAction() {}

    /** @param strategy query-aware gets its own kit; any other gets that of CAPC + lookup */
    public static void take(
            Session session, PreparedDocument document, Scenario scenario, Strategy strategy, double ratio) {
        Strategy exported = strategy.searches() ? strategy : Strategy.CAPC_LOOKUP;
        save(session, document.setup().name(), folder -> {
            Kit kit = new Kit(document, scenario, exported, ratio, RequestFormat.of(scenario.model()));
            folder.write(kit);
            return kit.summary();
        });
    }

    /** The kit that defers tools. */
    public static void take(Session session, SourceText source, Loadout loadout) {
        save(session, source.name(), folder -> {
            ToolKit kit = new ToolKit(
                    source, loadout, RequestFormat.of(loadout.plan().scenario().model()));
            folder.write(kit);
            return kit.summary();
        });
    }

    /** @param write returns what the kit promises */
    private static void save(Session session, String name, Function<KitFolder, String> write) {
        OverwriteGuard inputs = session.picker().inputs();
        session.picker()
                .outputFolder("Choose where to put the kit")
                .ifPresent(chosen -> session.tasks()
                        .runToEnd(
                                "Writing the kit",
                                () -> {
                                    Path folder = KitFolder.within(chosen, name);
                                    return "Saved the kit in " + UserFiles.name(folder) + ". "
                                            + write.apply(new KitFolder(folder, inputs));
                                },
                                session.notices()::info,
                                session.notices()::problem));
    }
}
