package dev.capc.cost;

import dev.capc.text.io.StoredFormat;
import java.nio.file.Path;
import java.util.Objects;

/** A hit model on disk. */
public final class HitModelFile {
    private static final StoredFormat FORMAT = new StoredFormat("capc-hit-model", "hit model", 1);

    private record Content(HitModel hitModel) {
        Content {
            Objects.requireNonNull(hitModel);
        }
    }

    private HitModelFile() {}

    public static HitModel read(Path file) {
        return FORMAT.read(file, Content.class).hitModel;
    }

    public static void write(Path file, HitModel hitModel) {
        FORMAT.write(file, new Content(hitModel));
    }
}
