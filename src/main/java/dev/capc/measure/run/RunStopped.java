package dev.capc.measure.run;

/** Ends a run early, at the cap or on a failure. What it has measured so far stays good. */
public final class RunStopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean onlyThisCall;

    public RunStopped(String reason, boolean onlyThisCall) {
        super(reason);
        this.onlyThisCall = onlyThisCall;
    }

    /** Whether other calls may still work, so that a run which can do without this one need not end. */
    public boolean onlyThisCall() {
        return onlyThisCall;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
