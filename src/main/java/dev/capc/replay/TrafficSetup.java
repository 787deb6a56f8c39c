package dev.capc.replay;

import dev.capc.text.FileReference;
import java.util.List;
import java.util.function.UnaryOperator;

/** The traffic logs of a workspace, kept by reference. */
public record TrafficSetup(List<FileReference> logs) {
    public static final TrafficSetup NONE = new TrafficSetup(List.of());

    public TrafficSetup editFiles(UnaryOperator<FileReference> change) {
        return new TrafficSetup(logs.stream().map(change).toList());
    }
}
