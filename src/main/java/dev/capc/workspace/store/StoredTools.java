package dev.capc.workspace.store;

import dev.capc.tools.ToolSetup;
import dev.capc.tools.ToolTasks;
import java.util.List;
import java.util.Map;

/** The tasks of a document's tools, and the tools that the user has pinned. */
record StoredTools(Tasks past, Tasks scored, List<String> loaded, List<String> deferred) {
    record Task(String question, List<String> tools) {}

    record Tasks(String name, List<Task> tasks, boolean logged) {
        static Tasks of(ToolTasks given) {
            return new Tasks(
                    given.name(),
                    given.tasks().stream()
                            .map(task -> new Task(task.question(), task.tools()))
                            .toList(),
                    given.logged());
        }

        ToolTasks toDomain() {
            return new ToolTasks(
                    name,
                    tasks.stream()
                            .map(task -> new ToolTasks.Task(task.question, task.tools))
                            .toList(),
                    logged);
        }
    }

    static StoredTools of(ToolSetup setup) {
        return new StoredTools(
                Tasks.of(setup.past()), Tasks.of(setup.scored()), pinned(setup, true), pinned(setup, false));
    }

    private static List<String> pinned(ToolSetup setup, boolean loaded) {
        return setup.pins().entrySet().stream()
                .filter(pin -> pin.getValue() == loaded)
                .map(Map.Entry::getKey)
                .toList();
    }

    ToolSetup toDomain() {
        return new ToolSetup(past.toDomain(), scored.toDomain(), Map.of())
                .pinning(loaded, true)
                .pinning(deferred, false);
    }
}
