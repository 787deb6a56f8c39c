package dev.capc.graph;

import dev.capc.text.FileReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The code graph of a workspace, kept by reference. */
public record GraphSetup(@Nullable FileReference graph) {
    public static final GraphSetup NONE = new GraphSetup(null);

    public GraphSetup editFiles(UnaryOperator<FileReference> change) {
        return new GraphSetup(graph == null ? null : change.apply(graph));
    }
}
