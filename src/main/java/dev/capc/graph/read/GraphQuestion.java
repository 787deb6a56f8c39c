package dev.capc.graph.read;

import dev.capc.support.InputException;
import java.util.Collection;
import java.util.List;

/** @param paths the source files, or folders, that hold the answer */
public record GraphQuestion(String question, List<String> paths) {
    public GraphQuestion {
        question = question.strip();
        paths = paths.stream()
                .map(SourcePaths::tidy)
                .filter(path -> !path.isEmpty())
                .distinct()
                .toList();
        if (question.isEmpty() || paths.isEmpty()) {
            throw new InputException(
                    question.isEmpty() ? "has no \"question\"" : "has no \"paths\" to the source that answers it");
        }
    }

    /** The share of the expected paths that are among some files. */
    public double recall(Collection<String> files) {
        return paths.stream()
                        .filter(path -> files.stream().anyMatch(file -> SourcePaths.names(path, file)))
                        .count()
                / (double) paths.size();
    }
}
