package dev.capc.document;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.provider.dialect.Dialect;
import dev.capc.provider.dialect.Dialects;
import dev.capc.provider.dialect.RequestFormat;
import java.util.List;
import java.util.Optional;

/** The model that a request body names for itself. */
final class OwnModel {
    /** It caches unasked and takes no special field, so a request for an unknown server gains none. */
    private static final String PLAIN_CHAT_MODEL = "gpt-4o";

    private OwnModel() {}

    /** @param otherwise for a body that names none, or one that is not to be had in this format */
    static Model of(JsonNode body, RequestFormat format, Model otherwise) {
        Dialect dialect = Dialects.detect(body).orElse(null);
        String named = dialect == null ? "" : dialect.parse(body).model();
        if (dialect == null || named.isBlank() || named.equals(otherwise.requestId())) {
            return otherwise;
        }
        Optional<Model> known = Catalogue.builtIn().with(List.of(otherwise)).find(named);
        if (dialect.format() != format) {
            return known.filter(format::serves).orElse(otherwise);
        }
        return known.map(model -> model.namedAs(named)).orElseGet(() -> {
            Model like = format == RequestFormat.OPENAI ? Catalogue.builtIn().require(PLAIN_CHAT_MODEL) : otherwise;
            return like.variant(named, like.minPrefix(), null);
        });
    }
}
