package dev.capc.conversation;

import java.util.Locale;

/** The program that makes a conversation's calls. It decides which settings its user has. */
public enum Agent {
    CLAUDE_CODE("Claude Code", "You are Claude Code"),
    CODEX("Codex", "Codex CLI"),
    GEMINI_CLI("Gemini CLI", "You are Gemini CLI"),
    PI("pi", "operating inside pi"),
    MINI_SWE_AGENT("mini-swe-agent", ""),
    /** The user's own code, which can send anything. */
    OWN_CODE("your code", "");

    private static final int OPENING = 300;

    private final String label;
    private final String introduction;

    Agent(String label, String introduction) {
        this.label = label;
        this.introduction = introduction;
    }

    /** Told by how its system prompt opens. */
    public static Agent sending(Request request) {
        for (Block block : request.blocks(Block.Part.SYSTEM)) {
            String opening =
                    block.text().substring(0, Math.min(OPENING, block.text().length()));
            for (Agent agent : values()) {
                if (!agent.introduction.isEmpty() && opening.contains(agent.introduction)) {
                    return agent;
                }
            }
        }
        return OWN_CODE;
    }

    /** Its name in a spec. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean setsLifetime() {
        return this == CLAUDE_CODE || this == PI || this == OWN_CODE;
    }

    public String label() {
        return label;
    }
}
