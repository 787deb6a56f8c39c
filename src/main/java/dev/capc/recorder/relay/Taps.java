package dev.capc.recorder.relay;

import java.time.Instant;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/** Chooses the calls to look at, and hears of what goes wrong. */
public interface Taps {
    /** The body of such a request is held whole, within a limit. Any other is streamed through unseen. */
    boolean wants(String method, String path);

    /** @param body empty when memory was too short to hold it */
    CallTap open(Instant started, String method, HttpUrl url, Headers headers, byte[] body);

    /** A clause for the user, which holds nothing from a request. */
    void notice(String message);
}
