package dev.capc.replay;

import dev.capc.boundary.load.Version;
import dev.capc.prompt.Block;
import dev.capc.replay.log.LoggedBlock;
import dev.capc.replay.log.LoggedCall;
import dev.capc.replay.log.LoggedPrompt;
import dev.capc.text.Limits;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The system prompts of a log, as versions of one prompt. */
public final class SystemPrompts {
    private SystemPrompts() {}

    /** Each distinct one, in the order of first use and named for it, up to the limit on versions. */
    public static List<Version> of(Replay replay) {
        Map<String, Version> versions = new LinkedHashMap<>();
        Set<List<Long>> seen = new HashSet<>();
        for (int i = 0; i < replay.calls().size() && versions.size() < Limits.VERSIONS; i++) {
            LoggedCall call = replay.calls().get(i).logged();
            LoggedPrompt prompt = call.prompt();
            List<LoggedBlock> system = prompt == null
                    ? List.of()
                    : prompt.pieces().stream()
                            .filter(piece -> piece.block().part() == Block.Part.SYSTEM)
                            .toList();
            if (seen.add(system.stream().map(LoggedBlock::content).toList())
                    && system.stream().allMatch(LoggedBlock::whole)) {
                String text = system.stream().map(piece -> piece.block().text()).collect(Collectors.joining("\n\n"));
                if (!text.isBlank()) {
                    versions.putIfAbsent(
                            text,
                            new Version(
                                    "Call " + (i + 1) + (call.isTimed() ? ", " + call.timeText() : ""), text, true));
                }
            }
        }
        return List.copyOf(versions.values());
    }
}
