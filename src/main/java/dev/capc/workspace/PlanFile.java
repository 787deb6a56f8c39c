package dev.capc.workspace;

import dev.capc.advice.Plan;
import dev.capc.workspace.store.StoredKind;
import dev.capc.workspace.store.StoredPlan;
import java.nio.file.Path;
import java.util.List;

/** A plan on disk, with all that applying it needs. It holds prompts, so only its owner can read it. */
public final class PlanFile {
    public static final String EXTENSION = "capcplan";
    private static final StoredKind<StoredPlan> KIND =
            new StoredKind<>("capc-plan", "plan", StoredPlan.class, List.of());

    private PlanFile() {}

    /** It has today's step and the advised ones. */
    public static Plan read(Path file) {
        return KIND.read(file, StoredPlan::toDomain);
    }

    public static void write(Path file, Plan plan) {
        KIND.writeOwnerOnly(file, StoredPlan.of(plan));
    }
}
