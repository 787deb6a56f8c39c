package dev.capc.recorder.relay;

import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Keeps out web pages, which can reach a loopback port through the user's browser. */
final class LocalCallers {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|::1|\\[::1]");

    private LocalCallers() {}

    static boolean isLoopback(@Nullable String host) {
        return host != null && LOOPBACK.matcher(host).matches();
    }

    static void require(Request request) {
        HttpFields headers = request.getHeaders();
        String host = headers.get(HttpHeader.HOST);
        if (host == null
                || !isLoopback(host.replaceFirst(":\\d*$", ""))
                || !isLoopback(request.getHttpURI().getHost())) {
            throw new Refusal(
                    403, "a request with a foreign Host was refused; use 127.0.0.1 or localhost in the base URL");
        }
        // A page's images and links carry no Origin, but a browser still says which site they came from.
        String site = headers.get("Sec-Fetch-Site");
        if (headers.contains(HttpHeader.ORIGIN) || (site != null && !site.equals("none"))) {
            throw new Refusal(403, "a request with a browser's Origin was refused; web pages may not use the recorder");
        }
    }
}
