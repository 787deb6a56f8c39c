package dev.capc.tools;

import dev.capc.quality.Question;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Tasks whose tools have been found in a catalogue.
 *
 * @param leftOut how many named a tool that it lacks. A log's conversations are kept, without their calls of such tools
 * @param unknown those tools' names
 */
public record KnownTasks(String name, List<Task> tasks, int leftOut, List<String> unknown) {
    /** @param tools places in the catalogue */
    public record Task(String question, List<Integer> tools) {}

    public static KnownTasks of(ToolTasks given, ToolCatalogue catalogue) {
        List<Task> tasks = new ArrayList<>();
        Set<String> unknown = new LinkedHashSet<>();
        for (ToolTasks.Task task : given.tasks()) {
            List<String> missing = task.tools().stream()
                    .filter(tool -> catalogue.find(tool).isEmpty() && !catalogue.isBuiltIn(tool))
                    .toList();
            unknown.addAll(missing);
            if (missing.isEmpty() || given.logged()) {
                tasks.add(new Task(
                        task.question(),
                        task.tools().stream()
                                .flatMapToInt(tool -> catalogue.find(tool).stream())
                                .distinct()
                                .boxed()
                                .toList()));
            }
        }
        return new KnownTasks(
                given.name(), List.copyOf(tasks), given.tasks().size() - tasks.size(), List.copyOf(unknown));
    }

    /** Those that took a tool, with its name as their answer. */
    public List<Question> questions(ToolCatalogue catalogue) {
        return tasks.stream()
                .filter(task -> !task.tools.isEmpty() && !task.question.isBlank())
                .map(task -> new Question(
                        task.question,
                        task.tools.stream()
                                .map(tool -> catalogue.get(tool).name())
                                .toList(),
                        List.of()))
                .toList();
    }

    /** Tasks that took none of the catalogue's tools may be about something else, and say nothing of searches. */
    public boolean showUse() {
        return tasks.stream().anyMatch(task -> !task.tools.isEmpty());
    }
}
