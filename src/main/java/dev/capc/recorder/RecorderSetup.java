package dev.capc.recorder;

import dev.capc.recorder.log.Kept;
import dev.capc.recorder.relay.Target;
import dev.capc.support.InputException;
import java.nio.file.Path;

/** @param port 0 for any that is free */
public record RecorderSetup(Target target, int port, Path log, Kept kept) {
    public static final int USUAL_PORT = 8787;

    private static final int LAST_PORT = 65_535;

    public RecorderSetup {
        InputException.requireRange("the port", port, 0, LAST_PORT);
        if (target.isLocal() && target.port() == port) {
            throw new InputException(
                    "port " + port + " is the provider's own, so the recorder would call itself; choose another");
        }
    }
}
