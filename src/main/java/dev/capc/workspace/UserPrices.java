package dev.capc.workspace;

import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.support.InputException;
import dev.capc.workspace.store.StoredKind;
import dev.capc.workspace.store.StoredModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The models that the user has edited, added or imported, kept for every workspace and command. */
public final class UserPrices {
    private static final String FILE = "prices.json";
    private static final StoredKind<Content> KIND =
            new StoredKind<>("capc-prices", "price list", Content.class, List.of());

    /** @param deployments the user's own names, each with the id of the model behind it */
    record Content(List<StoredModel> models, @Nullable Map<String, String> deployments) {}

    private record Changes(List<Model> models, Map<String, String> deployments) {}

    private UserPrices() {}

    /** The shipped catalogue with the user's changes, at today's prices. */
    public static List<Model> today() {
        LocalDate today = date();
        Catalogue catalogue = catalogue();
        return Stream.concat(catalogue.models().stream(), catalogue.unlisted().stream())
                .map(model -> model.on(today))
                .toList();
    }

    public static Model current(String id) {
        return catalogue().asGiven(id, date());
    }

    /** Providers change prices by the UTC date. */
    public static LocalDate date() {
        return LocalDate.now(ZoneOffset.UTC);
    }

    public static Model.Provenance edited() {
        return new Model.Provenance(date().toString(), "Edited by you", false);
    }

    public static Catalogue catalogue() {
        Changes changes = read();
        return Catalogue.builtIn().with(changes.models).withDeployments(changes.deployments);
    }

    public static Map<String, String> deployments() {
        return read().deployments;
    }

    public static void keep(List<Model> models) {
        Changes changes = read();
        changes.models.removeIf(
                old -> models.stream().anyMatch(model -> model.id().equals(old.id())));
        models.forEach(model -> changes.models.add(model.namedAs(model.id())));
        write(changes);
    }

    /** Lets a name of the user's own, such as an Azure deployment's, stand for a model. */
    public static void mapDeployment(String name, Model model) {
        if (name.isBlank()) {
            throw new InputException("A deployment needs a name");
        }
        Changes changes = read();
        changes.deployments.keySet().removeIf(name.strip()::equalsIgnoreCase);
        changes.deployments.put(name.strip(), model.id());
        write(changes);
    }

    /** Forgets the deployment of this name, or else the user's version of this model. Returns whether there was one. */
    public static boolean forget(String name) {
        Changes changes = read();
        boolean had = changes.deployments.keySet().removeIf(name::equalsIgnoreCase);
        if (!had) {
            String id = catalogue().require(name).id();
            had = changes.models.removeIf(model -> model.id().equals(id));
        }
        if (had) {
            write(changes);
        }
        return had;
    }

    private static Changes read() {
        Path file = AppFolders.config().resolve(FILE);
        return Files.exists(file)
                ? KIND.read(
                        file,
                        content -> new Changes(
                                content.models.stream()
                                        .map(StoredModel::toDomain)
                                        .collect(Collectors.toCollection(ArrayList::new)),
                                new TreeMap<>(Objects.requireNonNullElse(content.deployments, Map.of()))))
                : new Changes(new ArrayList<>(), new TreeMap<>());
    }

    private static void write(Changes changes) {
        KIND.write(
                AppFolders.configFileToWrite(FILE),
                new Content(changes.models.stream().map(StoredModel::of).toList(), changes.deployments));
    }
}
