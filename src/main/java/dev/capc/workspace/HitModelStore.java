package dev.capc.workspace;

import dev.capc.cost.HitModel;
import dev.capc.workspace.store.StoredHitModel;
import dev.capc.workspace.store.StoredKind;
import java.nio.file.Path;
import java.util.List;

/** A hit model on disk. */
public final class HitModelStore {
    private static final StoredKind<Content> KIND =
            new StoredKind<>("capc-hit-model", "hit model", Content.class, List.of());

    private record Content(StoredHitModel hitModel) {}

    private HitModelStore() {}

    public static HitModel read(Path file) {
        return KIND.read(file, content -> content.hitModel.toDomain());
    }

    public static void write(Path file, HitModel hitModel) {
        KIND.write(file, new Content(StoredHitModel.of(hitModel)));
    }
}
