package dev.capc.replay.log;

import java.util.List;
import java.util.Set;

/**
 * The calls of one or more files, each once, in time order.
 *
 * @param skipped lines that could not be read
 * @param synthetic whether any call is marked as made up or simulated, so that its usage is no real bill
 * @param notes what was skipped or guessed
 */
public record TrafficLog(
        String name,
        List<LoggedCall> calls,
        Set<LogFormat> formats,
        long skipped,
        boolean synthetic,
        List<String> notes) {}
