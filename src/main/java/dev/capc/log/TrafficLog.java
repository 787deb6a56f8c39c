package dev.capc.log;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The calls of one or more files, each once, in time order.
 *
 * @param formats the labels of the kinds of log found
 * @param skipped lines that could not be read
 * @param synthetic whether any call is marked as made up or simulated, so that its usage is no real bill
 * @param notes what was skipped or guessed
 */
public record TrafficLog(
        String name,
        List<LoggedCall> calls,
        List<String> formats,
        long skipped,
        boolean synthetic,
        List<String> notes) {
    /** @param model that of the usage which names none; empty to leave such usage unpriced */
    public TrafficLog assuming(String model) {
        Predicate<LoggedCall> unnamed = call -> call.model().isEmpty() && call.charge() != null;
        return model.isEmpty() || calls.stream().noneMatch(unnamed)
                ? this
                : new TrafficLog(
                        name,
                        calls.stream()
                                .map(call -> unnamed.test(call) ? call.withModel(model) : call)
                                .toList(),
                        formats,
                        skipped,
                        synthetic,
                        Stream.concat(
                                        notes.stream(),
                                        Stream.of("Usage that names no model is priced as " + model + "."))
                                .toList());
    }
}
