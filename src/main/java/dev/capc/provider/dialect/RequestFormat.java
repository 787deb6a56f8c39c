package dev.capc.provider.dialect;

import dev.capc.conversation.Api;
import dev.capc.conversation.ToolDefinition;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.ModelIds;
import dev.capc.pricing.Provider;
import java.util.List;
import java.util.Locale;

/** Whose API a request is written for: what {@code --emit} and the menus offer. */
public enum RequestFormat {
    ANTHROPIC("Anthropic", Catalogue.DEFAULT_MODEL),
    OPENAI("OpenAI", "gpt-5.6-terra"),
    GEMINI("Gemini", "gemini-3.6-flash"),
    BEDROCK("Bedrock", Catalogue.DEFAULT_MODEL);

    private final String label;
    private final String usualModel;

    RequestFormat(String label, String usualModel) {
        this.label = label;
        this.usualModel = usualModel;
    }

    /** The one that the model's own provider speaks. */
    public static RequestFormat of(Model model) {
        return switch (model.provider()) {
            case ANTHROPIC -> ModelIds.isBedrock(model.requestId()) ? BEDROCK : ANTHROPIC;
            case GEMINI -> GEMINI;
            case OPENAI, OTHER -> OPENAI;
        };
    }

    /** One of the two that nearly every gateway takes. */
    public static RequestFormat common(Model model) {
        return ANTHROPIC.serves(model) ? ANTHROPIC : OPENAI;
    }

    public String label() {
        return label;
    }

    /** As it stands in a command or a file's name. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What a request is written for when the model at hand does not take this format. */
    public String usualModel() {
        return usualModel;
    }

    /** Gemini and most other servers take OpenAI's chat format too. */
    public boolean serves(Model model) {
        return switch (this) {
            case ANTHROPIC, BEDROCK -> model.provider() == Provider.ANTHROPIC;
            case OPENAI -> model.provider() != Provider.ANTHROPIC;
            case GEMINI -> model.provider() == Provider.GEMINI;
        };
    }

    /** The tools that its API would refuse, each in a sentence that says why. */
    public List<String> refusals(List<ToolDefinition> tools) {
        return ToolRules.check(tools, newestApi());
    }

    Api newestApi() {
        return switch (this) {
            case ANTHROPIC -> Api.ANTHROPIC_MESSAGES;
            case OPENAI -> Api.OPENAI_RESPONSES;
            case GEMINI -> Api.GEMINI;
            case BEDROCK -> Api.BEDROCK_CONVERSE;
        };
    }

    String modelId(Model model) {
        return this == BEDROCK ? ModelIds.onBedrock(model) : model.requestId();
    }

    /** The API that this model needs for this lifetime and these tools. */
    Dialect dialect(Model model, Lifetime lifetime, List<ToolDefinition> tools) {
        return Dialects.of(
                switch (this) {
                    case ANTHROPIC -> Api.ANTHROPIC_MESSAGES;
                    case GEMINI -> Api.GEMINI;
                    case BEDROCK -> Api.BEDROCK_CONVERSE;
                    case OPENAI ->
                        OpenAiChat.obstacle(model, lifetime, tools).isPresent()
                                ? Api.OPENAI_RESPONSES
                                : Api.OPENAI_CHAT;
                });
    }
}
