package dev.capc.replay;

import dev.capc.conversation.Block;
import dev.capc.conversation.Conversation;
import dev.capc.provider.dialect.Deferral;
import dev.capc.support.io.JsonFields;
import dev.capc.tools.ToolTasks;
import java.util.List;
import java.util.stream.Stream;

/** A log's conversations as tasks: what the user first asked, and the tools that the model called. */
public final class LoggedTasks {
    private static final int LONGEST_QUESTION = 600;

    private LoggedTasks() {}

    public static ToolTasks in(String name, List<Conversation> conversations) {
        return new ToolTasks(
                name,
                conversations.stream()
                        .map(conversation -> new ToolTasks.Task(
                                question(conversation),
                                conversation.calls().stream()
                                        .flatMap(LoggedTasks::called)
                                        .toList()))
                        .toList(),
                true);
    }

    /** The tools that a call's prompt newly shows to have been called, and those that its reply calls. */
    public static Stream<String> called(Conversation.Call call) {
        return Stream.concat(blocks(call), call.reply().stream())
                .filter(block -> block.kind() == Block.Kind.TOOL_CALL)
                .map(LoggedTasks::tool);
    }

    /** A call through the kit's tool names the real one among its arguments. */
    private static String tool(Block call) {
        String name = call.gist().tool();
        return name.equals(Deferral.CALL)
                ? JsonFields.parsed(call.text()).at("/input/name").asText(name)
                : name;
    }

    private static Stream<Block> blocks(Conversation.Call call) {
        return call.added().stream().flatMap(carried -> Stream.ofNullable(carried.block()));
    }

    /** The user's last words before the first reply: whatever an agent puts in front of them is not the request. */
    private static String question(Conversation conversation) {
        String text = blocks(conversation.calls().get(0))
                .takeWhile(block -> !block.fromModel())
                .filter(Block::isUserText)
                .map(Block::text)
                .reduce("", (earlier, later) -> later);
        return text.substring(Math.max(0, text.length() - LONGEST_QUESTION)).strip();
    }
}
