package dev.capc.cli;

import dev.capc.analysis.DocumentSetup;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.prompt.structured.StructuredPrompt;
import dev.capc.text.InputException;
import dev.capc.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The options that steer the compressor. */
final class MethodOptions {
    @Option(names = "--method", paramLabel = "coverage|beginning", description = "How passages are ranked (coverage).")
    Method method = Method.COVERAGE;

    @Option(names = "--pin", paramLabel = "TEXT", description = "Always keep passages that contain this text.")
    List<String> pins = new ArrayList<>();

    @Option(names = "--drop", paramLabel = "TEXT", description = "Never keep passages that contain this text.")
    List<String> drops = new ArrayList<>();

    DocumentSetup setup(SourceText source) {
        DocumentSetup setup = DocumentSetup.of(source).withMethod(method);
        if (pins.isEmpty() && drops.isEmpty()) {
            return setup;
        }
        SourceText shown = StructuredPrompt.of(source)
                .map(prompt -> prompt.document().source())
                .orElse(source);
        return setup.withMarks(new Marks(offsets(shown, pins), offsets(shown, drops)));
    }

    private static List<Integer> offsets(SourceText source, List<String> phrases) {
        List<Integer> offsets = new ArrayList<>();
        for (String phrase : phrases) {
            if (phrase.isBlank() || !source.text().contains(phrase)) {
                throw new InputException(source.name(), "does not contain \"" + phrase + "\"");
            }
            Pattern.compile(phrase.strip(), Pattern.LITERAL)
                    .matcher(source.text())
                    .results()
                    .flatMap(
                            match -> IntStream.range(match.start(), match.end()).boxed())
                    .forEach(offsets::add);
        }
        return offsets;
    }
}
