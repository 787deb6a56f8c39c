package dev.capc.pricing;

import dev.capc.support.InputException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The models on offer, and the way from any spelling of a model id to one of them. */
public final class Catalogue {
    public static final String DEFAULT_MODEL = "claude-sonnet-4-6";

    private final Map<String, Model> byId = new LinkedHashMap<>();
    private final Map<String, Model> bySpelling = new HashMap<>();

    private final Map<String, String> deployments;

    private static final class BuiltIn {
        static final Catalogue CATALOGUE = new Catalogue(CatalogueFile.shipped().models(), Map.of());
    }

    private Catalogue(List<Model> models, Map<String, String> deployments) {
        this.deployments = deployments;
        models.forEach(model -> byId.put(model.id(), model));
        byId.values().forEach(model -> model.aliases().forEach(alias -> bySpelling.put(spelling(alias), model)));
        byId.values().forEach(model -> bySpelling.put(spelling(model.id()), model));
        // A deployment may be named after another model than the one behind it.
        deployments.forEach((name, id) ->
                Optional.ofNullable(byId.get(id)).ifPresent(model -> bySpelling.put(spelling(name), model)));
    }

    public static Catalogue builtIn() {
        return BuiltIn.CATALOGUE;
    }

    /** Adds models, replacing those with the same id. */
    public Catalogue with(List<Model> models) {
        return models.isEmpty()
                ? this
                : new Catalogue(
                        Stream.concat(byId.values().stream(), models.stream()).toList(), deployments);
    }

    /** @param names the user's own, such as those of Azure deployments, each with the id of the model behind it */
    public Catalogue withDeployments(Map<String, String> names) {
        return names.isEmpty() ? this : new Catalogue(models(), names);
    }

    /** See {@link Model#asGiven}. */
    public Model asGiven(String id, LocalDate day) {
        return require(id).asGiven(id, day);
    }

    public List<Model> models() {
        return List.copyOf(byId.values());
    }

    /** Resolves dated and provider-prefixed ids. A near miss is never guessed at: it could be priced very differently. */
    public Optional<Model> find(String id) {
        return ModelIds.candidates(id).stream()
                .map(candidate -> bySpelling.get(spelling(candidate)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    public Model require(String id) {
        return find(id).orElseThrow(() -> new InputException("Unknown model \"" + id
                + "\"; `capc models` lists them, and its --deployment maps a name of your own"));
    }

    static String spelling(String id) {
        return id.toLowerCase(Locale.ROOT).replace('.', '-');
    }
}
