package dev.capc.text.token;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.EncodingRegistry;
import com.knuddels.jtokkit.api.EncodingType;

/** The OpenAI vocabularies. Each loads on first use. */
public enum Encoding {
    O200K(EncodingType.O200K_BASE),
    CL100K(EncodingType.CL100K_BASE);

    private static final EncodingRegistry REGISTRY = Encodings.newLazyEncodingRegistry();

    private final EncodingType type;

    Encoding(EncodingType type) {
        this.type = type;
    }

    /** Special-token spellings in the text count as ordinary text. */
    public int count(String text) {
        return REGISTRY.getEncoding(type).countTokensOrdinary(text);
    }

    /** Starts the slow load beside other start-up work. */
    public void preload() {
        Thread loader = new Thread(() -> count("warm"), "vocabulary");
        loader.setDaemon(true);
        loader.start();
    }
}
