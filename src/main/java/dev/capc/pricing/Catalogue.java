package dev.capc.pricing;

import dev.capc.support.InputException;
import dev.capc.support.io.Json;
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
        static final CatalogueFile FILE = new CatalogueFile();
        static final List<Model> UNLISTED = FILE.models("unlisted");
        static final Catalogue CATALOGUE = new Catalogue(FILE.models("models"), Map.of());
    }

    private Catalogue(List<Model> models, Map<String, String> deployments) {
        this.deployments = deployments;
        models.forEach(model -> byId.put(model.id(), model));
        List<Model> all =
                Stream.concat(BuiltIn.UNLISTED.stream(), byId.values().stream()).toList();
        all.forEach(model -> model.aliases().forEach(alias -> bySpelling.put(spelling(alias), model)));
        all.forEach(model -> bySpelling.put(spelling(model.id()), model));
        // A deployment may be named after another model than the one behind it.
        deployments.forEach((name, id) ->
                Optional.ofNullable(byId.get(id)).ifPresent(model -> bySpelling.put(spelling(name), model)));
    }

    public static Catalogue builtIn() {
        return BuiltIn.CATALOGUE;
    }

    /** Models of embeddings, pictures and sound. Logs are priced with them, but no prompt is planned for one. */
    public List<Model> unlisted() {
        return BuiltIn.UNLISTED.stream()
                .filter(model -> !byId.containsKey(model.id()))
                .toList();
    }

    /** For a model that states no rates of its own: the shipped ones, or those of all its provider's models. */
    public static Rates shippedRates(String id, Provider provider) {
        return shipped(id, provider).map(Model::rates).orElseGet(() -> BuiltIn.FILE.rates(provider, Json.object()));
    }

    /** What a provider accepts is not the user's to edit, so a stored model always follows today's rules. */
    public static RequestRules shippedRules(String id, Provider provider, CacheRules cache) {
        return shipped(id, provider).map(Model::requests).orElseGet(() -> RequestRules.assumed(cache));
    }

    private static Optional<Model> shipped(String id, Provider provider) {
        return builtIn().find(id).filter(known -> known.provider() == provider);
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
