package dev.capc.graph.search;

import dev.capc.support.Progress;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.embedding.onnx.bgesmallenv15q.BgeSmallEnV15QuantizedEmbeddingModel;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bge-small model, in this process and offline. This is the only class that touches its library. */
final class Embedder {
    static final String NAME = "bge-small-en-v1.5-q";
    static final int DIMENSIONS = 384;

    /** What the model was trained to see before a query. */
    static final String QUERY_PREFIX = "Represent this sentence for searching relevant passages: ";

    private static @Nullable EmbeddingModel model;

    /** The model cannot run here, for the reason in the message. */
    static final class Unavailable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unavailable(String reason, @Nullable Throwable cause) {
            super(reason, cause);
        }
    }

    private Embedder() {}

    /** A vector of length 1. */
    static float[] embed(String text, Progress progress) {
        return model(progress).embed(text).content().vector();
    }

    private static synchronized EmbeddingModel model(Progress progress) {
        if (model == null) {
            goOffline(System.getenv());
            requireTokenizer(System.getProperty("os.name"), System.getProperty("os.arch"));
            progress.report("Loading the search model", -1);
            try {
                // Run on the caller's thread, so that the library starts no pool of its own.
                model = new BgeSmallEnV15QuantizedEmbeddingModel(Runnable::run);
            } catch (LinkageError e) {
                throw new Unavailable("its native library does not load on this computer", e);
            }
        }
        return model;
    }

    /** The tokenizer is built for fewer systems than the model is, so it is looked for before anything is loaded. */
    static void requireTokenizer(String system, String processor) {
        boolean mac = system.startsWith("Mac");
        String chip = processor.equals("amd64") ? "x86_64" : processor;
        String library = mac
                ? "osx-%s/cpu/libtokenizers.dylib"
                : system.startsWith("Windows")
                        ? "win-%s/cpu/tokenizers.dll"
                        : system.toLowerCase(Locale.ROOT) + "-%s/cpu/libtokenizers.so";
        if (Embedder.class.getResource("/native/lib/" + library.replace("%s", chip)) == null) {
            throw new Unavailable(
                    "its tokenizer has no library for "
                            + (mac && chip.equals("x86_64") ? "Intel Macs" : system + " on " + processor),
                    null);
        }
    }

    /** Unless told otherwise, the library's tokenizer reports its use over the network as it loads. */
    static void goOffline(Map<String, String> environment) {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // Only the processor's build of the tokenizer is shipped; any other would have to be downloaded.
        System.setProperty("RUST_FLAVOR", "cpu");
        // The library lets this variable overrule the property.
        if (!Boolean.parseBoolean(environment.getOrDefault("DJL_OFFLINE", "true"))) {
            throw new Unavailable("the variable DJL_OFFLINE would let it use the network", null);
        }
    }
}
