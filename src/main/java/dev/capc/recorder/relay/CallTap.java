package dev.capc.recorder.relay;

import okhttp3.Headers;

/** Sees one call go by, on the call's own thread. It can change nothing. */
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

    default void replyBegan(int status, Headers headers) {}

    /** Called before the caller is given these bytes. The array is used again. */
    default void received(byte[] bytes, int length) {}

    /** For a whole reply, called before the caller can see its end. Only the first call counts. */
    default void ended(Ending ending) {}
}
