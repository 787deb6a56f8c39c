package dev.capc.cli;

import dev.capc.advice.Plan;
import dev.capc.workspace.PlanFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that makes a plan. */
final class SavePlanOption {
    static final String NAME = "--save-plan";

    @Option(names = NAME, paramLabel = "FILE", description = "Save the plan, to try it with `capc record --apply`.")
    @Nullable
    Path file;

    void save(Plan plan, Terminal terminal) {
        if (file != null) {
            PlanFile.write(file, plan);
            terminal.note("wrote the plan to " + file + (plan.policies().isEmpty() ? "; it changes nothing" : ""));
        }
    }
}
