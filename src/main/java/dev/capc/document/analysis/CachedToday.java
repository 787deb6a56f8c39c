package dev.capc.document.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Request;
import dev.capc.document.PreparedDocument;
import dev.capc.document.PreparedPrompt;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialects;
import dev.capc.support.io.Json;
import java.util.Optional;

/**
 * What a request body already has cached, before any advice.
 *
 * @param share of the prompt that stands before its last breakpoint
 */
record CachedToday(double share, Lifetime lifetime) {
    /** Empty for anything but a request that this model would cache as it stands. */
    static Optional<CachedToday> of(PreparedPrompt subject, Model model) {
        if (!(subject instanceof PreparedDocument document)
                || document.prompt().structure().isEmpty()
                || !model.caches()) {
            return Optional.empty();
        }
        JsonNode body = Json.parse(document.setup().name(), document.document().text());
        return Dialects.detect(body).flatMap(dialect -> of(dialect.parse(body), model));
    }

    private static Optional<CachedToday> of(Request request, Model model) {
        // An unmarked breakpoint after the user's question is written on every call and never read.
        Request sent = model.cache().placement() == CacheRules.Placement.MESSAGE_ENDS
                ? request.withSettings(request.settings().withMarkersOnly())
                : request;
        RequestLayout layout = new RequestLayout(sent, model);
        int offered = layout.offered();
        return offered == 0 || layout.refused != null
                ? Optional.empty()
                : Optional.of(new CachedToday(
                        layout.tokensIn(offered)
                                / Math.max(1, layout.tokensIn(sent.blocks().size())),
                        layout.lifetimeAt(offered - 1)));
    }
}
