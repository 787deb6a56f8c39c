package dev.capc.gui.state;

import dev.capc.support.InputException;
import javafx.animation.PauseTransition;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** Brief messages that do not block. A problem stays until it is dismissed; repeats are muted. */
public final class Notices {
    private static final int MOST = 3;
    private static final javafx.util.Duration INFO_TIME = javafx.util.Duration.seconds(5);

    private final ObservableList<Notice> shown = FXCollections.observableArrayList();

    /** @param offer something that the user can do about it with one press */
    public record Notice(
            String message, boolean problem, @Nullable Offer offer) {}

    public record Offer(String label, Runnable action) {}

    public ObservableList<Notice> shown() {
        return shown;
    }

    public void info(String message) {
        Notice notice = show(new Notice(message, false, null));
        PauseTransition pause = new PauseTransition(INFO_TIME);
        pause.setOnFinished(done -> shown.remove(notice));
        pause.play();
    }

    public void problem(String message) {
        show(new Notice(message, true, null));
    }

    /** It stays until it is taken up or dismissed. */
    public void offer(String message, String label, Runnable action) {
        show(new Notice(message, false, new Offer(label, action)));
    }

    /** Bad input is put in its own words. Anything else is our bug, and its trace goes to the console. */
    public static String explain(Throwable failure) {
        if (failure instanceof InputException refused) {
            return refused.getMessage();
        }
        if (failure instanceof OutOfMemoryError) {
            return "There is not enough memory for this. Close a large source and try again.";
        }
        System.getLogger("dev.capc").log(System.Logger.Level.ERROR, "Unexpected failure", failure);
        return "Something went wrong, and your work is unchanged: " + failure;
    }

    private Notice show(Notice notice) {
        shown.remove(notice);
        shown.add(notice);
        if (shown.size() > MOST) {
            shown.remove(0);
        }
        return notice;
    }
}
