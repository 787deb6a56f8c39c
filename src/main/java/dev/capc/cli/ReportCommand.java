package dev.capc.cli;

import dev.capc.document.DocumentSetup;
import dev.capc.document.PreparedPrompts;
import dev.capc.report.Section;
import dev.capc.report.export.ReportPart;
import dev.capc.report.export.WorkspaceReport;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.support.io.FileReference;
import dev.capc.support.io.OverwriteGuard;
import dev.capc.support.io.UserFiles;
import dev.capc.versions.load.VersionFiles;
import dev.capc.workspace.Documents;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.UserPrices;
import dev.capc.workspace.Workspace;
import dev.capc.workspace.WorkspaceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Writes a one-file HTML report of a workspace, documents or logs. Options override the workspace's settings.")
final class ReportCommand extends TerminalCommand {
    @Parameters(
            paramLabel = "FILE",
            description = "One .capc workspace, or documents and logs; the report is about the first.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--tokens", paramLabel = "N", description = "A token count, in place of a file.")
    @Nullable
    Integer tokens;

    @Option(names = "--ratio", paramLabel = "R", description = "Default: the workspace's, else the recommended one.")
    @Nullable
    Double ratio;

    @Mixin
    QuestionOptions questions = new QuestionOptions();

    @Option(names = "--versions", paramLabel = "FOLDER", description = "Versions of a prompt to include.")
    @Nullable
    Path versions;

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            description = "Where to write it. Default: stdout.")
    @Nullable
    Path out;

    @Option(names = "--text", description = "Plain text in place of HTML.")
    boolean text;

    @Option(names = "--log-text", description = "Quote the log's own text: file names, commands and excerpts.")
    boolean logText;

    @Option(
            names = "--save-workspace",
            paramLabel = "FILE",
            description = "Also save what was reported on as a workspace.")
    @Nullable
    Path saveTo;

    @Mixin
    ScenarioOptions options = new ScenarioOptions();

    ReportCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {

        Workspace workspace = workspace();
        List<ReportPart> parts = new ArrayList<>(ReportPart.of(workspace, Set.of()));
        if (logText && parts.contains(ReportPart.LOG)) {
            parts.add(ReportPart.LOG_TEXT);
        } else if (logText) {
            terminal.note("--log-text changes nothing here, since there is no log.");
        }
        WorkspaceReport whole = new WorkspaceReport(workspace, parts, new PreparedPrompts(), Progress.NONE);
        List<Section> sections = whole.sections();
        if (sections.isEmpty()) {
            throw new InputException("there is nothing to report on: give a workspace, a document or --tokens N");
        }
        String report = text ? sections.stream().map(Section::text).collect(Collectors.joining("\n")) : whole.html();
        if (out != null) {
            // Plain text has no mark, so an earlier report is known by its name or by how it opens.
            boolean namedAsText = UserFiles.extension(UserFiles.name(out)).equals("txt");
            String opening = report.lines().findFirst().orElseThrow();
            OverwriteGuard.requireKind(
                    out,
                    text ? "a text report" : "an HTML page",
                    start -> (text && namedAsText) || start.regionMatches(true, 0, opening, 0, opening.length()));
        }
        if (saveTo != null) {
            WorkspaceFile.write(saveTo, workspace);
        }
        if (out == null) {
            terminal.out().print(report);
        } else {
            UserFiles.write(out, report);
            terminal.note("wrote " + out);
        }
        return Cli.OK;
    }

    private Workspace workspace() {
        boolean saved = files.stream().anyMatch(WorkspaceFile::recognises);
        if (saved && files.size() > 1) {
            throw new InputException("give either one workspace or documents, not both");
        }
        Workspace workspace =
                saved ? WorkspaceFile.read(files.get(0)) : Workspace.empty(UserPrices.catalogue(), UserPrices.date());
        Documents documents = workspace.documents();
        for (Path file : saved ? List.<Path>of() : files) {
            if (SourceKind.LOG.holds(file)) {
                workspace = workspace.editTraffic(traffic ->
                        traffic.withLogs(Stream.concat(traffic.logs().stream(), Stream.of(FileReference.to(file)))
                                .toList()));
            } else {
                documents = documents.with(DocumentSetup.of(read(file))).select(0);
            }
        }
        if (tokens != null) {
            documents = documents.with(DocumentSetup.ofTokens(tokens));
        }
        if (questions.given()) {
            documents = documents.editCurrent(setup -> questions.applyTo(setup, terminal));
        }
        Documents chosen = ratio == null ? documents : documents.choose(documents.strategy(), ratio);
        if (versions != null) {
            VersionFiles.Loaded loaded = VersionFiles.folder(versions, Progress.NONE);
            loaded.notes().forEach(terminal::note);
            workspace = workspace.editVersions(setup -> setup.opening(loaded.name(), loaded.versions()));
        }
        return workspace.editDocuments(old -> chosen).editScenario(options::applyTo);
    }
}
