package dev.capc.workspace.store;

import dev.capc.support.io.FileReference;

/** A file that is kept by reference. */
record StoredFile(String path, String relative) {
    static StoredFile of(FileReference reference) {
        return new StoredFile(reference.path(), reference.relative());
    }

    FileReference toDomain() {
        return new FileReference(path, relative);
    }
}
