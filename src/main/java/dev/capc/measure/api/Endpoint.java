package dev.capc.measure.api;

import dev.capc.pricing.Model;
import dev.capc.pricing.Provider;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.RequestFormat;
import dev.capc.support.InputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import okhttp3.HttpUrl;

/**
 * A connection worked out for one provider: its addresses and its usual key.
 *
 * @param bedrock whether the provider's model is reached through Amazon's
 */
public record Endpoint(Provider provider, boolean bedrock, Connection connection) {
    private record Home(String url, List<String> keyVariables) {}

    private static final Map<Provider, Home> HOMES = Map.of(
            Provider.ANTHROPIC, new Home("https://api.anthropic.com", List.of("ANTHROPIC_API_KEY")),
            Provider.OPENAI, new Home("https://api.openai.com/v1", List.of("OPENAI_API_KEY")),
            Provider.GEMINI,
                    new Home(
                            "https://generativelanguage.googleapis.com/v1beta/openai",
                            List.of("GEMINI_API_KEY", "GOOGLE_API_KEY")),
            Provider.OTHER, new Home("", List.of("OPENAI_API_KEY")));

    /** Its address depends on the region, so the user gives it. */
    private static final Home BEDROCK = new Home("", List.of("AWS_BEARER_TOKEN_BEDROCK"));

    public static Endpoint of(Model model, Connection connection) {
        return new Endpoint(model.provider(), RequestFormat.of(model) == RequestFormat.BEDROCK, connection);
    }

    public Endpoint with(Connection changed) {
        return new Endpoint(provider, bedrock, changed);
    }

    /** Gemini is asked in its own format at an address like Google's, and in OpenAI's at any other, as gateways expect. */
    public boolean speaksGemini() {
        return provider == Provider.GEMINI
                && (connection.baseUrl().isEmpty() || connection.baseUrl().matches(".*/v1(beta|alpha)/*"));
    }

    /** Whether it is Anthropic's own API, which counts tokens for nothing. */
    public boolean speaksMessages() {
        return provider == Provider.ANTHROPIC && !bedrock;
    }

    /** Empty for a model with no provider of its own, until the user gives an address. */
    public String baseUrl() {
        return connection.baseUrl().isEmpty() ? home().url : connection.baseUrl();
    }

    public HttpUrl callUrl(Dialect dialect, String modelId) {
        HttpUrl base = base();
        return base.newBuilder()
                .encodedPath(dialect.path(base.encodedPath().replaceFirst("/+$", ""), modelId))
                .build();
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
        if (baseUrl().isEmpty() || !(base().isHttps() || isLoopback(base()))) {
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

    static boolean isLoopback(HttpUrl url) {
        return url.host().matches("localhost|127(\\.\\d+){3}|::1");
    }

    HttpUrl base() {
        if (baseUrl().isEmpty()) {
            throw new InputException(
                    bedrock
                            ? "A Bedrock id needs its region's address as the base URL, such as https://bedrock-runtime.us-east-1.amazonaws.com"
                            : "This model belongs to no known provider, so it needs a base URL");
        }
        return HttpUrl.get(baseUrl());
    }

    private Home home() {
        return bedrock ? BEDROCK : Objects.requireNonNull(HOMES.get(provider));
    }
}
