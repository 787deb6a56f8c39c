package dev.capc.text.token;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.EncodingRegistry;
import com.knuddels.jtokkit.api.EncodingType;
import java.io.IOException;

/** The OpenAI vocabularies. Each loads on first use. */
public enum Encoding {
    O200K,
    CL100K;

    /** Apart, so that it is not loaded until it is needed. */
    private static final class Library {
        static final EncodingRegistry REGISTRY = Encodings.newLazyEncodingRegistry();
    }

    /** Special-token spellings in the text count as ordinary text. */
    public int count(String text) {
        return this == O200K
                ? O200kCounter.count(text)
                : Library.REGISTRY.getEncoding(EncodingType.CL100K_BASE).countTokensOrdinary(text);
    }

    /** For a build: leaves the usual vocabulary beside the program, in a form that loads at once. */
    public static void prepare() throws IOException {
        Vocabulary.prepare(O200kCounter.RESOURCE, O200kCounter.PREPARED);
    }

    /** Starts the load beside other start-up work. */
    public void preload() {
        Thread loader = new Thread(() -> count("warm"), "vocabulary");
        loader.setDaemon(true);
        loader.start();
    }
}
