package dev.capc.cli;

import dev.capc.advice.PlanInUse;
import dev.capc.cli.json.CompareJson;
import dev.capc.cost.Scenario;
import dev.capc.log.read.LogReader;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.replay.Replay;
import dev.capc.report.Markdown;
import dev.capc.report.Section;
import dev.capc.report.compare.CompareNotes;
import dev.capc.report.compare.CompareSection;
import dev.capc.report.traffic.ReplayWarnings;
import dev.capc.support.InputException;
import dev.capc.support.Progress;
import dev.capc.traffic.compare.Comparison;
import dev.capc.traffic.compare.Side;
import dev.capc.workspace.PlanFile;
import dev.capc.workspace.SourceKind;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Sets two logs, two prompts or a trial's two arms side by side, and can fail a build when calls cost more.",
        sortOptions = false)
final class CompareCommand extends TerminalCommand {
    @Parameters(
            index = "0",
            paramLabel = "BEFORE",
            description = "A log, a file of requests, a prompt file or a template. Alone, the log of a trial.")
    Path before = Path.of("");

    @Parameters(index = "1", arity = "0..1", paramLabel = "AFTER", description = "The same after the change.")
    @Nullable
    Path after;

    @Option(
            names = "--max-increase",
            paramLabel = "SHARE",
            description = "Exit with 1 when a call costs more by over this share, such as 0.1 or 10%%.")
    @Nullable
    String maxIncrease;

    @Option(
            names = "--plan",
            paramLabel = "FILE",
            description = "Set a plan's prediction beside the bill, and check the replies against its prompt.")
    @Nullable
    Path plan;

    @Option(names = "--markdown", description = "Print Markdown for a pull request.")
    boolean markdown;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(
            names = "--model",
            paramLabel = "ID",
            description = "For prompts and requests that name none. Default: " + Catalogue.DEFAULT_MODEL + ".")
    String model = "";

    @Option(names = "--uncached", description = "Price prompt files as if they were sent with no breakpoint.")
    boolean uncached;

    CompareCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        if (markdown && json) {
            throw new InputException("Give --markdown or --json, not both");
        }
        Double limit = maxIncrease == null ? null : share(maxIncrease);
        PlanInUse tried = plan == null ? null : new PlanInUse(PlanFile.read(plan), UserPrices.catalogue());
        Comparison comparison = after == null
                ? Comparison.ofArms(replay(before), tried, Progress.NONE)
                : Comparison.of(side(before), side(after), tried, Progress.NONE);
        boolean fails = limit != null && comparison.exceeds(limit);
        Section section = new CompareSection(comparison).section();
        String verdict = limit == null
                ? ""
                : (fails ? "Fails: the increase is over" : "Passes: the change is within") + " the limit of "
                        + CompareSection.signed(limit) + ".";
        if (json) {
            terminal.json(CompareJson.of(comparison));
            CompareNotes.warnings(comparison).forEach(terminal::note);
        } else {
            Section judged = new Section(
                    section.title(),
                    (verdict + " " + section.headline()).strip(),
                    List.of(),
                    section.tables(),
                    section.notes());
            terminal.out().print(markdown ? Markdown.of(judged) : judged.text());
        }
        if (fails) {
            terminal.note("a call costs " + CompareSection.signed(comparison.change())
                    + ", which is over --max-increase " + maxIncrease);
        }
        return fails ? Cli.GATE_FAILED : Cli.OK;
    }

    /** A negative one asks for a saving. */
    private static double share(String typed) {
        if (!typed.matches("[-+]?(\\d{1,6}\\.?\\d*|\\.\\d+)%?")) {
            throw new InputException("--max-increase must be a share such as 0.1 or 10%");
        }
        double share = Double.parseDouble(typed.replace("%", "")) / (typed.endsWith("%") ? 100 : 1);
        InputException.requireRange("--max-increase", share, -0.999, 1e6);
        return share;
    }

    private Model unnamed() {
        return UserPrices.current(model.isEmpty() ? Catalogue.DEFAULT_MODEL : model);
    }

    private Side side(Path file) {
        return switch (SourceKind.of(file)) {
            case LOG -> Side.of(replay(file));
            case DOCUMENT ->
                Side.of(
                        read(file),
                        Scenario.of(unnamed()).withToday(new Scenario.Today(!uncached, false)),
                        UserPrices::current);
            default -> throw new InputException(file.toString(), "is neither a log nor a prompt");
        };
    }

    private Replay replay(Path log) {
        Replay replay = new Replay(
                new LogReader().read(List.of(log), Progress.NONE).assuming(model),
                UserPrices.catalogue(),
                unnamed(),
                UserPrices.date(),
                Progress.NONE);
        ReplayWarnings.of(replay).forEach(warning -> terminal.note(replay.log().name() + ": " + warning));
        return replay;
    }
}
