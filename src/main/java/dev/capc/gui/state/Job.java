package dev.capc.gui.state;

import dev.capc.support.Progress;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** A result that is worked out in the background from the latest input. Results of earlier inputs are dropped. */
public final class Job<I, T> {
    private final Tasks tasks;
    private final String step;
    private final BiFunction<I, Progress, T> work;
    private final ReadOnlyObjectWrapper<T> value = new ReadOnlyObjectWrapper<>();
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
    private @Nullable I wanted;
    private Tasks.@Nullable Running running;

    public Job(Tasks tasks, String step, BiFunction<I, Progress, T> work) {
        this.tasks = tasks;
        this.step = step;
        this.work = work;
    }

    /** Cancels what is running and starts on this input, unless it is the current one. Null clears the result. */
    public void request(@Nullable I input) {
        if (!Objects.equals(input, wanted)) {
            wanted = input;
            restart();
        }
    }

    /**
     * For quick work behind a slider: lets what is running finish and show, then skips to the latest input. Cancelling
     * instead would show nothing until the drag ended.
     */
    public void follow(I input) {
        if (running == null) {
            request(input);
        } else {
            wanted = input;
        }
    }

    /** Works the current input out again. */
    public void restart() {
        Tasks.Running outdated = running;
        running = null;
        if (outdated != null) {
            outdated.cancel();
        }
        I input = wanted;
        problem.set("");
        busy.set(input != null);
        if (input == null) {
            value.set(null);
            return;
        }
        running = tasks.run(
                step,
                progress -> work.apply(input, progress),
                result -> end(input, result, ""),
                message -> end(input, null, message),
                () -> {
                    if (running != null) {
                        end(wanted, null, "Cancelled.");
                    }
                });
    }

    private void end(@Nullable I input, @Nullable T result, String message) {
        running = null;
        if (!Objects.equals(input, wanted)) {
            restart();
        } else {
            problem.set(message);
            busy.set(false);
        }
        value.set(result);
    }

    /** Null until there is a result, and after a failure. */
    public ReadOnlyObjectProperty<T> value() {
        return value.getReadOnlyProperty();
    }

    public Optional<T> result() {
        return Optional.ofNullable(value.get());
    }

    /** Calls back with the present result, if any, and with each new one. */
    public void onResult(Consumer<T> listener) {
        value.subscribe(result -> result().ifPresent(listener));
    }

    public ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    /** Why there is no result; empty when nothing went wrong. */
    public ReadOnlyStringProperty problem() {
        return problem.getReadOnlyProperty();
    }
}
