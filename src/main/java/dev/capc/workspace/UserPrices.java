package dev.capc.workspace;

import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.text.io.StoredFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The models that the user has edited, added or imported, kept for every workspace and command. */
public final class UserPrices {
    private static final String FILE = "prices.json";
    private static final StoredFormat FORMAT = new StoredFormat("capc-prices", "price list", 1);

    private record Content(List<Model> models) {
        Content {
            models = List.copyOf(models);
        }
    }

    private UserPrices() {}

    /** The shipped catalogue with the user's changes, at today's prices. */
    public static List<Model> today() {
        LocalDate today = date();
        return catalogue().models().stream().map(model -> model.on(today)).toList();
    }

    public static Model current(String id) {
        return catalogue().require(id).on(date());
    }

    /** Providers change prices by the UTC date. */
    public static LocalDate date() {
        return LocalDate.now(ZoneOffset.UTC);
    }

    public static Model.Provenance edited() {
        return new Model.Provenance(date().toString(), "Edited by you", false);
    }

    public static Catalogue catalogue() {
        return Catalogue.builtIn().with(read());
    }

    public static void keep(List<Model> models) {
        List<Model> kept = new ArrayList<>(read());
        kept.removeIf(old -> models.stream().anyMatch(model -> model.id().equals(old.id())));
        kept.addAll(models);
        FORMAT.write(AppFolders.configFileToWrite(FILE), new Content(kept));
    }

    /** Returns whether the user had a version of this model. */
    public static boolean forget(String id) {
        List<Model> kept = new ArrayList<>(read());
        boolean had = kept.removeIf(model -> model.id().equals(id));
        if (had) {
            FORMAT.write(AppFolders.configFileToWrite(FILE), new Content(kept));
        }
        return had;
    }

    private static List<Model> read() {
        Path file = AppFolders.config().resolve(FILE);
        return Files.exists(file) ? FORMAT.read(file, Content.class).models : List.of();
    }
}
