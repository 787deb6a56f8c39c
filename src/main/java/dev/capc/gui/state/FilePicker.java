package dev.capc.gui.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the user for files. Each answer is empty when the user cancels. */
public interface FilePicker {
    List<Path> openMany(String title);

    Optional<Path> open(String title);

    Optional<Path> folder(String title);

    Optional<Path> save(String suggestedName);
}
