package dev.capc.recorder;

import dev.capc.recorder.log.Kept;
import dev.capc.recorder.relay.Target;
import dev.capc.recorder.trial.TrialSetup;
import dev.capc.support.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * @param port 0 for any that is free
 * @param trial null to change nothing
 */
public record RecorderSetup(
        Target target,
        int port,
        Path log,
        Kept kept,
        @Nullable TrialSetup trial) {
    public static final int USUAL_PORT = 8787;

    private static final int LAST_PORT = 65_535;

    public RecorderSetup {
        InputException.requireRange("the port", port, 0, LAST_PORT);
        if (target.isLocal() && target.port() == port) {
            throw new InputException(
                    "port " + port + " is the provider's own, so the recorder would call itself; choose another");
        }
        if (trial != null && !Client.mayServe(target, trial.provider())) {
            throw new InputException(
                    trial.file(),
                    "was made for " + trial.plan().plan().model() + ", which " + target
                            + " does not serve; make a plan for the model that the application calls");
        }
    }
}
