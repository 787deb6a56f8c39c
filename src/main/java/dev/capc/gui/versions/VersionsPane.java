package dev.capc.gui.versions;

import dev.capc.gui.controls.Dialogs;
import dev.capc.gui.controls.JobView;
import dev.capc.gui.controls.NumberField;
import dev.capc.gui.controls.Ui;
import dev.capc.gui.state.PaneId;
import dev.capc.gui.state.ScenarioPart;
import dev.capc.gui.state.Session;
import dev.capc.gui.state.WorkPane;
import dev.capc.support.InputException;
import dev.capc.support.Limits;
import dev.capc.support.NumberFormats;
import dev.capc.support.Progress;
import dev.capc.support.io.NaturalOrder;
import dev.capc.support.io.UserFiles;
import dev.capc.versions.VersionsSetup;
import dev.capc.versions.history.History;
import dev.capc.versions.load.GitVersions;
import dev.capc.versions.load.VersionFiles;
import dev.capc.workspace.AppFolders;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The Versions tab: what keeps breaking the cache, and the layout that mends it. */
public record VersionsPane(Session session) implements WorkPane {
    public static final PaneId ID = new PaneId("Versions", SourceKind.VERSIONS);

    @Override
    public PaneId id() {
        return ID;
    }

    @Override
    public Set<ScenarioPart> uses() {
        return Set.of(ScenarioPart.MODEL, ScenarioPart.LIFETIME, ScenarioPart.HIT_MODEL, ScenarioPart.ARRIVALS);
    }

    @Override
    public Node createView() {
        VersionsModel model = new VersionsModel(session);
        VBox empty = Ui.emptyState(
                Feather.GIT_COMMIT,
                "Open versions of a prompt",
                "Give three or more successive versions, to see what keeps breaking the cache and where the breakpoints belong.",
                Ui.primary("Open a folder…", this::chooseFolder),
                Ui.button("Open files…", this::chooseFiles),
                Ui.button("From git history…", this::chooseGitFile),
                Ui.button("Open the sample", this::openSample));
        Label tooFew = Ui.id("too-few", Ui.wrapped("", "strong"));
        Button list = Ui.button("Choose versions…", () -> VersionListDialog.show(session));
        empty.getChildren().addAll(tooFew, list);
        session.watchWhileShown(ID, workspace -> {
            VersionsSetup setup = workspace.versions();
            tooFew.setText(setup.name() + " has "
                    + NumberFormats.count(setup.included().size(), "version") + " switched on, and at least "
                    + History.TEACHING_VERSIONS + " are needed.");
            Stream.of(tooFew, list)
                    .forEach(node -> Ui.show(node, !setup.versions().isEmpty()));
        });
        return new JobView(
                model.job(),
                new VersionsView(
                        session,
                        model,
                        Ui.id(
                                "versions-menu",
                                Ui.menu(
                                        "Versions",
                                        Feather.LIST,
                                        Ui.item("Choose and order them…", () -> VersionListDialog.show(session)),
                                        new SeparatorMenuItem(),
                                        Ui.item("Open another folder…", this::chooseFolder),
                                        Ui.item("Open other files…", this::chooseFiles),
                                        Ui.item("Open a file's git history…", this::chooseGitFile)))),
                empty);
    }

    @Override
    public List<Source> sources(Workspace workspace) {
        VersionsSetup setup = workspace.versions();
        return setup.versions().isEmpty()
                ? List.of()
                : List.of(new Source(
                        setup.name(),
                        (setup.name().equals(AppFolders.SAMPLE_VERSIONS) ? "Sample, " : "")
                                + NumberFormats.count(setup.included().size(), "version"),
                        Feather.GIT_COMMIT,
                        true,
                        () -> session.pane().set(ID),
                        () -> session.edit(now -> now.editVersions(old -> VersionsSetup.NONE))));
    }

    /** Any folder that no more particular pane wants. */
    @Override
    public void open(List<Path> folders) {
        load(progress -> VersionFiles.folder(folders.get(0), progress));
    }

    private void chooseFolder() {
        session.picker().folder("Open a folder of versions").ifPresent(folder -> open(List.of(folder)));
    }

    private void chooseFiles() {
        List<Path> files = session.picker().openMany("Open versions of one prompt");
        if (!files.isEmpty()) {
            load(progress -> VersionFiles.files(NaturalOrder.of(files), progress));
        }
    }

    private void chooseGitFile() {
        session.picker().open("Open a file in a git repository").ifPresent(file -> {
            int[] count = {GitVersions.DEFAULT_COUNT};
            NumberField field = NumberField.whole("Latest versions to take", value -> {
                InputException.requireRange("The number", value, History.TEACHING_VERSIONS, Limits.VERSIONS);
                count[0] = value;
            });
            field.show(count[0]);
            Dialogs.form(
                    session,
                    "History of " + UserFiles.name(file),
                    field.labelled("Latest versions to take"),
                    "Open history",
                    () -> {
                        field.requireValid();
                        load(progress -> GitVersions.load(file, count[0], progress));
                    });
        });
    }

    private void openSample() {
        load(progress -> VersionFiles.folder(AppFolders.sample(AppFolders.SAMPLE_VERSIONS), progress));
    }

    private void load(Function<Progress, VersionFiles.Loaded> loader) {
        session.tasks().run("Reading versions", loader, loaded -> {
            session.edit(workspace -> workspace.editVersions(setup -> setup.opening(loaded.name(), loaded.versions())));
            session.pane().set(ID);
            loaded.notes().forEach(session.notices()::problem);
        });
    }
}
