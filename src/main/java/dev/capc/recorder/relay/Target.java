package dev.capc.recorder.relay;

import dev.capc.support.InputException;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The one address that calls are passed on to. No message quotes what was typed, since it may hold a key. */
public record Target(HttpUrl base) {

    public static Target of(String address) {
        HttpUrl url = HttpUrl.parse(address.strip());
        if (url == null) {
            throw new InputException("the provider's address must be a URL such as https://api.anthropic.com");
        }
        if (!url.username().isEmpty() || !url.password().isEmpty() || url.query() != null || url.fragment() != null) {
            throw new InputException(
                    "the provider's address must have no user name, password or query; the application sends its own key");
        }

        return new Target(url);
    }

    /** Empty, or with a slash before it and none after. */
    public String path() {
        return base.encodedPath().replaceFirst("/+$", "");
    }

    public boolean isLocal() {
        return LocalCallers.isLoopback(base.host());
    }

    public boolean exposesKeys() {
        return !base.isHttps() && !isLocal();
    }

    public int port() {
        return base.port();
    }

    /** Where a request goes. A path that already begins with the target's is not given it twice. */
    HttpUrl resolve(String path, @Nullable String query) {
        HttpUrl url = base.newBuilder()
                .encodedPath(isWithin(path) ? path : path() + path)
                .encodedQuery(query)
                .build();
        if (!isWithin(url.encodedPath())) {
            throw new Refusal(400, "a path that leads out of " + this + " was refused");
        }
        return url;
    }

    private boolean isWithin(String path) {
        return (path + "/").startsWith(path() + "/");
    }

    @Override
    public String toString() {
        return base.toString().replaceFirst("/+$", "");
    }
}
