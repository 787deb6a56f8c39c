package dev.capc.gui.shell;

import dev.capc.gui.state.FilePicker;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The system's file dialogs, which open where the last one ended. */
public final class SystemFilePicker implements FilePicker {
    private final Window owner;
    private @Nullable File lastFolder;

    public SystemFilePicker(Window owner) {
        this.owner = owner;
    }

    @Override
    public List<Path> openMany(String title) {
        List<File> files = chooser(title).showOpenMultipleDialog(owner);
        return files == null ? List.of() : files.stream().map(this::chosen).toList();
    }

    @Override
    public Optional<Path> open(String title) {
        return Optional.ofNullable(chooser(title).showOpenDialog(owner)).map(this::chosen);
    }

    @Override
    public Optional<Path> folder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(start());
        return Optional.ofNullable(chooser.showDialog(owner)).map(this::chosen);
    }

    @Override
    public Optional<Path> save(String suggestedName) {
        FileChooser chooser = chooser("Save");
        chooser.setInitialFileName(suggestedName.replaceAll("[\\\\/:*?\"<>|\\p{Cc}]", "-"));
        return Optional.ofNullable(chooser.showSaveDialog(owner)).map(this::chosen);
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(start());
        return chooser;
    }

    private @Nullable File start() {
        return lastFolder != null && lastFolder.isDirectory() ? lastFolder : null;
    }

    private Path chosen(File file) {
        lastFolder = file.getParentFile();
        return file.toPath();
    }
}
