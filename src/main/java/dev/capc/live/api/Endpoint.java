package dev.capc.live.api;

import dev.capc.pricing.Provider;
import dev.capc.text.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import okhttp3.HttpUrl;

/** A connection worked out for one provider: its addresses, its dialect and its usual key. */
public record Endpoint(Provider provider, Connection connection) {
    private record Home(String url, List<String> keyVariables) {}

    private static final Map<Provider, Home> HOMES = Map.of(
            Provider.ANTHROPIC, new Home("https://api.anthropic.com", List.of("ANTHROPIC_API_KEY")),
            Provider.OPENAI, new Home("https://api.openai.com/v1", List.of("OPENAI_API_KEY")),
            Provider.GEMINI,
                    new Home(
                            "https://generativelanguage.googleapis.com/v1beta/openai",
                            List.of("GEMINI_API_KEY", "GOOGLE_API_KEY")),
            Provider.OTHER, new Home("", List.of("OPENAI_API_KEY")));

    /** Anthropic's Messages API; everyone else is spoken to in OpenAI's chat dialect. */
    public boolean speaksMessages() {
        return provider == Provider.ANTHROPIC;
    }

    /** Empty for a model with no provider of its own, until the user gives an address. */
    public String baseUrl() {
        return connection.baseUrl().isEmpty() ? home().url : connection.baseUrl();
    }

    public String callUrl() {
        HttpUrl base = base();
        String path = base.encodedPath().replaceFirst("(/v1/messages|/chat/completions)?/*$", "");
        String whole = speaksMessages()
                ? path.replaceFirst("/v1$", "") + "/v1/messages"
                : (path.isEmpty() ? "/v1" : path) + "/chat/completions";
        return base.newBuilder().encodedPath(whole).build().toString();
    }

    /** With the port, unless it is the usual one. */
    public String host() {
        HttpUrl base = base();
        return base.host() + (base.port() == HttpUrl.defaultPort(base.scheme()) ? "" : ":" + base.port());
    }

    public String keyVariable() {
        return home().keyVariables.get(0);
    }

    /** The provider's usual variable. Nobody chose to send it, so it never crosses a network unencrypted. */
    public ApiKey keyIn(Map<String, String> environment) {
        if (baseUrl().isEmpty() || !(base().isHttps() || base().host().matches("localhost|127(\\.\\d+){3}|::1"))) {
            return ApiKey.NONE;
        }
        return home().keyVariables.stream()
                .map(name -> ApiKey.of(environment.getOrDefault(name, ""), name))
                .filter(ApiKey::isPresent)
                .findFirst()
                .orElse(ApiKey.NONE);
    }

    /** A provider needs a key; the user's own server may not. */
    public boolean isUsableWith(ApiKey key) {
        return !connection.baseUrl().isEmpty() || (key.isPresent() && !baseUrl().isEmpty());
    }

    private HttpUrl base() {
        if (baseUrl().isEmpty()) {
            throw new InputException("This model belongs to no known provider, so it needs a base URL");
        }
        return HttpUrl.get(baseUrl());
    }

    private Home home() {
        return Objects.requireNonNull(HOMES.get(provider));
    }
}
