package dev.capc.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Input that cannot be used. The message is one line, fit to show to the user. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message.replaceAll("\\s*\\R\\s*", " "));
    }

    public InputException(String source, String cause) {
        this(source + ": " + cause);
    }

    /** Puts a failed read or write into plain words. */
    public static InputException of(Path file, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (failure instanceof FileSystemException system && system.getReason() != null) {
            cause = system.getReason();
        } else {
            cause = String.valueOf(failure.getMessage());
        }
        InputException problem = new InputException(file.toString(), cause);
        problem.initCause(failure);
        return problem;
    }

    /** Refuses a value outside its range, NaN included. */
    public static void requireRange(String what, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(what + " must be from " + NumberFormats.plain(least) + " to "
                    + NumberFormats.plain(most) + ", not " + NumberFormats.plain(value));
        }
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
