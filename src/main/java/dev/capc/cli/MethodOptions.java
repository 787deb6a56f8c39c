package dev.capc.cli;

import dev.capc.compress.Compressor;
import dev.capc.compress.Marks;
import dev.capc.compress.Method;
import dev.capc.compress.role.Role;
import dev.capc.compress.role.RoleChoice;
import dev.capc.compress.structured.StructuredPrompt;
import dev.capc.document.DocumentSetup;
import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import dev.capc.text.segment.Document;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that steer the compressor. */
final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "coverage|beginning",
            description = "Keep some of every section (coverage, the default), or the beginning.")
    Method method = Method.COVERAGE;

    @Option(
            names = "--role",
            paramLabel = "instructions|reference|examples",
            description = "What the whole file is. Default: judged part by part.")
    @Nullable
    Role role;

    @Option(
            names = "--pin",
            paramLabel = "TEXT",
            description = "Always keep passages that contain this text. In lower case, it matches any case.")
    List<String> pins = new ArrayList<>();

    @Option(names = "--drop", paramLabel = "TEXT", description = "Never keep passages that contain this text.")
    List<String> drops = new ArrayList<>();

    @Option(names = "--put-back", description = "Keep the menus, headers and footers of a web page or a PDF.")
    boolean putBack;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** The phrases to drop that stand only in passages that stay regardless. */
    List<String> idleDrops(Compressor compressor) {
        Document document = compressor.indexed().document();
        return drops.stream()
                .filter(phrase -> Marks.matching(document.source(), List.of(), List.of(phrase)).dropped().stream()
                        .noneMatch(offset -> compressor.mark(document.segmentAt(offset)) == Marks.Mark.DROPPED))
                .toList();
    }

    DocumentSetup setup(SourceText read) {
        SourceText source = putBack ? read.puttingBack(piece -> true) : read;
        if (!source.leftOut().isEmpty() && command != null && command.userObject() instanceof TerminalCommand running) {
            running.terminal.note(source.name() + ": left out " + LeftOut.summary(source.leftOut())
                    + ". The Text pane lists them, and --put-back keeps them.");
        }
        Marks marks = Marks.NONE;
        if (!pins.isEmpty() || !drops.isEmpty()) {
            SourceText shown = StructuredPrompt.of(source)
                    .map(prompt -> prompt.document().source())
                    .orElse(source);
            marks = Marks.matching(shown, pins, drops);
        }
        return DocumentSetup.of(source)
                .withMethod(method)
                .withMarks(role == null ? marks : marks.with(RoleChoice.forAll(role)));
    }
}
