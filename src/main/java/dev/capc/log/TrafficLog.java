package dev.capc.log;

import java.util.List;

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
        List<String> notes) {}
