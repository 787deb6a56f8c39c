package dev.capc.measure.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Usage;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.ModelAnswer;
import dev.capc.provider.usage.ReportedUsage;
import java.util.List;
import java.util.Optional;

/**
 * What a model answered.
 *
 * @param tools the names of the tools that it called
 * @param cutOff whether it ran into the output limit
 */
public record Reply(String text, List<String> tools, boolean cutOff, ReportedUsage reported) {
    /** Empty when it has no usable token counts. */
    public static Optional<Reply> read(JsonNode body, Dialect dialect, Lifetime lifetime) {
        ModelAnswer answer = dialect.answer(body);
        return ReportedUsage.complete(ReportedUsage.in(body))
                .map(usage -> new Reply(
                        answer.text(), answer.tools(), answer.cutOff(), usage.withLongWrites(lifetime.extended())));
    }

    public Usage usage() {
        return reported.usage();
    }
}
