package dev.capc.workspace;

import dev.capc.document.DocumentSetup;
import dev.capc.quality.read.QuestionFile;
import dev.capc.support.InputException;
import dev.capc.support.io.CheckedFile;
import dev.capc.text.extract.DocumentReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Where the program finds its samples and keeps the user's settings. */
public final class AppFolders {
    public static final String SAMPLE_DOCUMENT = "help-centre.md";
    public static final String SAMPLE_QUESTIONS = "help-centre.questions.jsonl";

    public static final String SAMPLE_VERSIONS = "assistant-prompt";

    private AppFolders() {}

    /** The {@code capc.config} property or {@code CAPC_CONFIG} variable, else the system's usual place. */
    public static Path config() {
        String chosen = System.getProperty("capc.config", System.getenv("CAPC_CONFIG"));
        if (chosen != null && !chosen.isBlank()) {
            return Path.of(chosen);
        }
        String system = System.getProperty("os.name");
        Path home = Path.of(System.getProperty("user.home"));
        if (system.startsWith("Mac")) {
            return home.resolve("Library/Application Support/CAPC Workbench");
        }
        String base = System.getenv(system.startsWith("Windows") ? "APPDATA" : "XDG_CONFIG_HOME");
        return (base == null || base.isBlank() ? home.resolve(".config") : Path.of(base)).resolve("capc-workbench");
    }

    /** A file in the settings folder, which is created if need be. */
    public static Path configFileToWrite(String name) {
        try {
            return Files.createDirectories(config()).resolve(name);
        } catch (IOException e) {
            throw InputException.of(config(), e);
        }
    }

    public static String nameAndVersion() {
        return "CAPC Workbench "
                + Objects.requireNonNullElse(AppFolders.class.getPackage().getImplementationVersion(), "(development)");
    }

    /** The {@code sample-data} folder, which lies beside the program or above it. */
    public static Path samples() {
        return Stream.iterate(CheckedFile.program().getParent(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("sample-data"))
                .filter(Files::isDirectory)
                .findFirst()
                .orElse(CheckedFile.besideProgram("sample-data"));
    }

    public static Path sample(String name) {
        return samples().resolve(name);
    }

    public static boolean isSample(DocumentSetup setup) {
        return setup.name().equals(SAMPLE_DOCUMENT) && setup.questionsName().equals(SAMPLE_QUESTIONS);
    }

    public static DocumentSetup sampleDocument() {
        return DocumentSetup.of(DocumentReader.read(sample(SAMPLE_DOCUMENT)).source())
                .withQuestions(SAMPLE_QUESTIONS, QuestionFile.read(sample(SAMPLE_QUESTIONS)));
    }
}
