package dev.capc.measure.run;

import dev.capc.cost.Scenario;
import dev.capc.measure.api.Transport;
import dev.capc.support.Hashes;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** Work that makes paid calls. Given the same replies it makes the same calls, which is what lets it resume. */
public interface Measurement<R> {
    Scenario scenario();

    /** Everything besides the model that decides which calls are made. */
    String identity();

    Quote quote();

    /** What the user should know of the requests before agreeing to them. */
    default List<String> warnings() {
        return List.of();
    }

    /** Refuses an endpoint at which the work would be priced or labelled wrongly. */
    default void requireFits(Transport transport) {}

    /**
     * Returns what was measured, even if the run stopped early.
     *
     * @param partial told of the result so far as replies arrive
     */
    R run(Caller caller, Consumer<R> partial);

    /** Names this work at one endpoint. A run resumes only from calls with the same fingerprint. */
    default String fingerprint(Transport transport) {
        String all = String.join(
                "\n",
                scenario().model().id(),
                scenario().ttl(),
                scenario().model().tokenizer().toString(),
                transport.host(),
                transport.servedAs(),
                identity());
        return HexFormat.of().toHexDigits(Hashes.of(all));
    }
}
