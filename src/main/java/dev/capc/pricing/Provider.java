package dev.capc.pricing;

public enum Provider {
    ANTHROPIC("Anthropic"),
    OPENAI("OpenAI"),
    GEMINI("Gemini"),
    OTHER("Other");

    private final String label;

    Provider(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
