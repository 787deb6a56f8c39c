package dev.capc.testing;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** A request or a reply as it was on the wire. */
public record HttpMessage(String startLine, List<String> headers, byte[] body) {
    /** Empty when there is none. */
    public String header(String name) {
        return headers.stream()
                .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).strip())
                .findFirst()
                .orElse("");
    }

    public String target() {
        return startLine.split(" ", -1)[1];
    }

    public int status() {
        return Integer.parseInt(target());
    }

    public String text() {
        return new String(body, StandardCharsets.UTF_8);
    }
}
