package dev.capc.conversation;

/** What a conversation pays for. */
public enum ContextPart {
    SYSTEM("system"),
    TOOLS("tools"),
    USER("user"),
    ASSISTANT("assistant"),
    TOOL_INPUT("toolInput"),
    TOOL_RESULT("toolResult"),
    OUTPUT("output"),
    /** Billed, but not in the log. */
    UNLOGGED("unlogged");

    private final String key;

    ContextPart(String key) {
        this.key = key;
    }

    public static ContextPart of(Block block) {
        if (block.part() != Block.Part.MESSAGES) {
            return block.part() == Block.Part.TOOLS ? TOOLS : SYSTEM;
        }
        return switch (block.kind()) {
            case TOOL_CALL -> TOOL_INPUT;
            case TOOL_RESULT -> TOOL_RESULT;
            default -> block.fromModel() ? ASSISTANT : USER;
        };
    }

    /** Its name in JSON. */
    public String key() {
        return key;
    }

    /** Whether it comes before the messages. */
    public boolean isPrefix() {
        return this == SYSTEM || this == TOOLS;
    }
}
