package dev.capc.measure.api;

import dev.capc.support.InputException;
import okhttp3.HttpUrl;

/**
 * Where calls go, as the user set it. It is saved with the workspace, so it may hold no secret.
 *
 * @param baseUrl empty for the provider's own
 * @param servedAs the model's name at that address, when it is not the catalogue's; else empty
 */
public record Connection(String baseUrl, String servedAs, double timeoutSeconds) {
    public static final Connection DEFAULT = new Connection("", "", 120);

    public Connection {
        baseUrl = baseUrl.strip();
        servedAs = servedAs.strip();
        InputException.requireRange("The time-out in seconds", timeoutSeconds, 0.01, 3600);
        if (!baseUrl.isEmpty()) {
            // Neither message quotes the address, in case a key was pasted there.
            HttpUrl url = HttpUrl.parse(baseUrl);
            if (url == null) {
                throw new InputException("The base URL must be a web address that starts with https:// or http://");
            }
            if (!url.username().isEmpty()
                    || !url.password().isEmpty()
                    || url.query() != null
                    || url.fragment() != null) {
                throw new InputException(
                        "The base URL may hold no user name, password, ? or #; give the key on its own");
            }
        }
    }
}
