package dev.capc.recorder.relay;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import okhttp3.Headers;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;

/** Copies headers from one side to the other, but for those that describe a single connection. */
final class PassedHeaders {
    private static final Set<String> OF_CONNECTION = Set.of(
            "connection",
            "keep-alive",
            "proxy-connection",
            "proxy-authorization",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade");
    private static final Set<String> SET_AGAIN = Set.of("host", "content-length", "expect");

    private PassedHeaders() {}

    // Jetty reads and writes a value as Latin-1 and OkHttp as UTF-8, so each is recoded to keep its bytes.
    static Headers toProvider(HttpFields given) {
        Set<String> dropped = ofConnection(given.getValuesList("Connection"));
        dropped.addAll(SET_AGAIN);
        Headers.Builder headers = new Headers.Builder();
        for (HttpField field : given) {
            if (!dropped.contains(field.getLowerCaseName())) {
                byte[] value = Objects.requireNonNullElse(field.getValue(), "").getBytes(StandardCharsets.ISO_8859_1);
                headers.addUnsafeNonAscii(field.getName(), new String(value, StandardCharsets.UTF_8));
            }
        }
        return headers.build();
    }

    static void toCaller(Headers given, HttpFields.Mutable headers) {
        Set<String> dropped = ofConnection(given.values("Connection"));
        if (given.get("Transfer-Encoding") != null) {
            dropped.add("content-length");
        }
        for (int i = 0; i < given.size(); i++) {
            if (!dropped.contains(given.name(i).toLowerCase(Locale.ROOT))) {
                headers.add(
                        given.name(i),
                        new String(given.value(i).getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
            }
        }
    }

    private static Set<String> ofConnection(List<String> connection) {
        Set<String> names = new HashSet<>(OF_CONNECTION);
        for (String value : connection) {
            for (String name : value.split(",", -1)) {
                names.add(name.strip().toLowerCase(Locale.ROOT));
            }
        }
        return names;
    }
}
