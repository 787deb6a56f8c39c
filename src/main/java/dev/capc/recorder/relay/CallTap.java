package dev.capc.recorder.relay;

import java.util.Optional;
import okhttp3.Headers;

/** Sees one call go by, on the call's own thread. It can change the request, and nothing else. */
public interface CallTap {
    CallTap NONE = new CallTap() {};

    enum Ending {
        WHOLE(""),
        CALLER_LEFT("the application hung up"),
        PROVIDER_LEFT("the provider hung up"),
        STOPPED("the recorder was stopped"),
        UNREACHABLE("the provider could not be reached");

        private final String words;

        Ending(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /** Another request, to be sent in place of the caller's. */
    @SuppressWarnings("ArrayRecordComponent") // A body may be many megabytes, and is never compared or changed.
    record Rewrite(Headers headers, byte[] body) {}

    default Optional<Rewrite> rewrite() {
        return Optional.empty();
    }

    /** The provider answered 400 to the rewrite, and the caller's own request follows. */
    default void rewriteRefused() {}

    default void replyBegan(int status, Headers headers) {}

    /** Called before the caller is given these bytes. The array is used again. */
    default void received(byte[] bytes, int length) {}

    /** For a whole reply, called before the caller can see its end. Only the first call counts. */
    default void ended(Ending ending) {}
}
