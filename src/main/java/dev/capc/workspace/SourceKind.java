package dev.capc.workspace;

import dev.capc.graph.read.GraphFile;
import dev.capc.graph.read.GraphQuestionFile;
import dev.capc.log.read.LogSniffer;
import dev.capc.measure.outside.ResultsFile;
import dev.capc.text.extract.PageFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;

/** What an opened file or folder is. The window and the command line both route by it. */
public enum SourceKind {
    // The more particular kinds are asked first.
    WORKSPACE(WorkspaceFile::recognises),
    RESULTS(ResultsFile::recognises),
    GRAPH(file -> GraphFile.recognises(file) || GraphFile.inRepository(file).isPresent()),
    GRAPH_QUESTIONS(GraphQuestionFile::recognises),
    LOG(LogSniffer::recognises),
    VERSIONS(file -> Files.isDirectory(file) && !PageFolder.recognises(file)),
    DOCUMENT(file -> true);

    @SuppressWarnings("ImmutableEnumChecker") // Every test is stateless.
    private final Predicate<Path> test;

    SourceKind(Predicate<Path> test) {
        this.test = test;
    }

    /** Quicker than {@link #of} for a file that is not of this kind. */
    public boolean holds(Path file) {
        return test.test(file) && of(file) == this;
    }

    /** Reads only the start of the file. */
    public static SourceKind of(Path file) {
        return Arrays.stream(values())
                .filter(kind -> kind.test.test(file))
                .findFirst()
                .orElseThrow();
    }
}
