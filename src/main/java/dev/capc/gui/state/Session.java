package dev.capc.gui.state;

import dev.capc.advice.Plan;
import dev.capc.document.DocumentSetup;
import dev.capc.support.Progress;
import dev.capc.support.io.UserFiles;
import dev.capc.text.SourceText;
import dev.capc.workspace.Workspace;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/** The window's one state, with its undo history and the services that panes share. For the FX thread only. */
public final class Session {
    private static final int UNDO_DEPTH = 100;
    private static final int CLOSED_DOCUMENTS_KEPT = 5;
    private static final long GESTURE_NANOS = 1_000_000_000L;

    private final ReadOnlyObjectWrapper<Workspace> workspace;
    private final Deque<Workspace> undone = new ArrayDeque<>();
    private final Deque<Workspace> earlier = new ArrayDeque<>();
    private final ObjectProperty<PaneId> pane;
    private final BooleanProperty dark = new SimpleBooleanProperty();
    private final Notices notices = new Notices();
    private final Tasks tasks = new Tasks(notices);
    private final GuardedPicker picker;
    private String gesture = "";
    private long lastEdit;

    private Consumer<Plan> onTrial = plan -> {};

    public Session(Workspace start, PaneId first, FilePicker picker) {
        pane = new SimpleObjectProperty<>(first);
        workspace = new ReadOnlyObjectWrapper<>(start);
        this.picker = new GuardedPicker(picker, workspace::get, notices);
    }

    public Workspace workspace() {
        return workspace.get();
    }

    /** Calls back now, and after every change. */
    public void watch(Consumer<Workspace> listener) {
        workspace.subscribe(listener);
    }

    /** Like {@link #watch}, but only while the pane is in front, so that hidden panes cost nothing. */
    public void watchWhileShown(PaneId id, Consumer<Workspace> listener) {
        Runnable update = () -> {
            if (pane.get().equals(id)) {
                listener.accept(workspace());
            }
        };
        workspace.subscribe((before, after) -> update.run());
        pane.subscribe(shown -> update.run());
    }

    /** One step of undo. */
    public void edit(UnaryOperator<Workspace> change) {
        adjust("", change);
    }

    /** Quick changes from one control, such as a drag or typing, are undone together. */
    public void adjust(String control, UnaryOperator<Workspace> change) {
        Workspace changed = change.apply(workspace());
        if (changed.equals(workspace())) {
            return;
        }
        boolean closing = changed.documents().open().size()
                < workspace().documents().open().size();
        if (control.isEmpty() || !control.equals(gesture) || System.nanoTime() - lastEdit > GESTURE_NANOS) {
            earlier.push(workspace());
            if (earlier.size() > UNDO_DEPTH) {
                earlier.removeLast();
            }
        }
        gesture = control;
        lastEdit = System.nanoTime();
        undone.clear();
        workspace.set(changed);
        if (closing) {
            trimHistory();
        }
    }

    /** Undo holds on to closed documents, so it reaches back over only a few of them. */
    private void trimHistory() {
        List<DocumentSetup> open = workspace().documents().open();
        Set<SourceText> closed = new HashSet<>();
        int kept = 0;
        for (Workspace state : earlier) {
            for (DocumentSetup setup : state.documents().open()) {
                SourceText source = setup.source();
                if (source != null && open.stream().noneMatch(other -> source.equals(other.source()))) {
                    closed.add(source);
                }
            }
            kept += kept == 0 || closed.size() <= CLOSED_DOCUMENTS_KEPT ? 1 : 0;
        }
        while (earlier.size() > kept) {
            earlier.removeLast();
        }
    }

    /** Starts afresh, with no history. */
    public void replace(Workspace opened) {
        earlier.clear();
        undone.clear();
        gesture = "";
        workspace.set(opened);
    }

    public boolean canUndo() {
        return !earlier.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    public void undo() {
        step(earlier, undone);
    }

    public void redo() {
        step(undone, earlier);
    }

    private void step(Deque<Workspace> from, Deque<Workspace> to) {
        if (!from.isEmpty()) {
            gesture = "";
            to.push(workspace());
            workspace.set(from.pop());
        }
    }

    /** The pane in front. */
    /** Hands a plan to the recorder, from any pane. */
    public void tryOut(Plan plan) {
        onTrial.accept(plan);
    }

    public void onTryOut(Consumer<Plan> recorder) {
        onTrial = recorder;
    }

    public ObjectProperty<PaneId> pane() {
        return pane;
    }

    public BooleanProperty dark() {
        return dark;
    }

    public Notices notices() {
        return notices;
    }

    public Tasks tasks() {
        return tasks;
    }

    public GuardedPicker picker() {
        return picker;
    }

    /** Asks where to save, then makes the text and writes it in the background. */
    public void export(String suggestedName, Supplier<String> content) {
        exportBytes(suggestedName, progress -> content.get().getBytes(StandardCharsets.UTF_8));
    }

    public void exportBytes(String suggestedName, Function<Progress, byte[]> content) {
        picker.save(suggestedName)
                .ifPresent(file -> tasks.run(
                        "Saving " + UserFiles.name(file),
                        progress -> {
                            UserFiles.write(file, content.apply(progress));
                            return "Saved " + UserFiles.name(file) + ".";
                        },
                        notices::info));
    }

    /** Makes the text in the background, then puts it on the clipboard. */
    public void copy(String what, Supplier<String> content) {
        tasks.run("Copying", progress -> content.get(), text -> {
            Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
            notices.info("Copied " + what + ".");
        });
    }
}
