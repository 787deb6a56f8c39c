package dev.capc.prompt;

/** The shape of a request body. */
public enum Api {
    ANTHROPIC_MESSAGES,
    OPENAI_CHAT,
    OPENAI_RESPONSES
}
