package dev.capc.tools;

import java.util.List;
import java.util.Objects;

/**
 * Requests that were made, each with the tools that it took.
 *
 * @param name the file that they came from
 * @param logged whether they are a log's conversations, which may also call tools of the agent's own
 */
public record ToolTasks(String name, List<Task> tasks, boolean logged) {
    public static final ToolTasks NONE = new ToolTasks("", List.of(), false);

    /** @param tools each once, in the order of first use */
    public record Task(String question, List<String> tools) {
        public Task {
            Objects.requireNonNull(question);
            tools = tools.stream()
                    .map(String::strip)
                    .filter(tool -> !tool.isEmpty())
                    .distinct()
                    .toList();
        }
    }

    public ToolTasks {
        Objects.requireNonNull(name);
        tasks = List.copyOf(tasks);
    }

    public boolean isEmpty() {
        return tasks.isEmpty();
    }
}
