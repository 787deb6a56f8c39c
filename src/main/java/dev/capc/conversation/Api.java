package dev.capc.conversation;

/** The shape of a request body. Each has one dialect. */
public enum Api {
    ANTHROPIC_MESSAGES("Anthropic Messages"),
    OPENAI_CHAT("OpenAI Chat Completions"),
    OPENAI_RESPONSES("OpenAI Responses"),
    GEMINI("Gemini generateContent"),
    BEDROCK_CONVERSE("Bedrock Converse");

    private final String label;

    Api(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
