package dev.capc.measure.api;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One attempt that brought no usable reply. The message is fit to show, and holds no key. */
public final class CallFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        /** Worth trying again. */
        PASSING,
        /** This request will not work, though others may. */
        REQUEST,
        /** No request will work: the key, the account or the address is at fault. */
        SETUP
    }

    private final Kind kind;
    private final boolean maybeBilled;
    private final @Nullable Duration retryAfter;

    /** @param maybeBilled whether the provider may have done the work all the same */
    public CallFailure(String message, Kind kind, boolean maybeBilled, @Nullable Duration retryAfter) {
        super(message);
        this.kind = kind;
        this.maybeBilled = maybeBilled;
        this.retryAfter = retryAfter;
    }

    public Kind kind() {
        return kind;
    }

    public boolean maybeBilled() {
        return maybeBilled;
    }

    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
