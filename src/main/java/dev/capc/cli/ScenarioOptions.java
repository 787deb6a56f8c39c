package dev.capc.cli;

import dev.capc.advice.Plan;
import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.pricing.Catalogue;
import dev.capc.support.InputException;
import dev.capc.workspace.HitModelStore;
import dev.capc.workspace.UserPrices;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe a model and its traffic. */
final class ScenarioOptions {
    @Option(names = "--model", paramLabel = "ID", description = "Default: " + Catalogue.DEFAULT_MODEL + ".")
    @Nullable
    String model;

    @Option(
            names = "--ttl",
            paramLabel = "5m|1h",
            description = "Cache lifetime; a model without it gets its nearest. Advice picks one if it is not given.")
    @Nullable
    String ttl;

    @Option(
            names = "--hit-model",
            paramLabel = "two-tier|documented|FILE",
            description =
                    "Whether small prompts often miss the cache (two-tier), always hit (documented), or behave as `capc probe --save` measured.")
    @Nullable
    String hitModel;

    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "The size in tokens under which the two-tier model misses often (3500).")
    @Nullable
    Integer threshold;

    @Mixin
    TrafficOptions traffic = new TrafficOptions();

    @Option(
            names = "--lookup-tokens",
            paramLabel = "L",
            description = "Most tokens of dropped text to look up for each question (400).")
    @Nullable
    Integer lookupTokens;

    @Option(
            names = "--quality-floor",
            paramLabel = "0..1",
            description = "Share of answers a recommendation must keep (0.9).")
    @Nullable
    Double qualityFloor;

    @Option(
            names = "--implicit-tool-cache",
            description =
                    "Assume that tools are cached without a breakpoint. The CAPC paper saw this; providers do not document it.")
    boolean implicitToolCache;

    @Option(
            names = "--today",
            paramLabel = "cached|uncached",
            description = "How the prompt is sent now, where no log or request shows it (uncached).")
    @Nullable
    Today today;

    @Option(
            names = "--fixed-placeholders",
            description = "A template's placeholders get the same values on every call.")
    boolean fixedPlaceholders;

    enum Today {
        CACHED,
        UNCACHED
    }

    Scenario scenario() {
        return applyTo(Scenario.of(UserPrices.current(Objects.requireNonNullElse(model, Catalogue.DEFAULT_MODEL))));
    }

    /** Changes only what was given. */
    Scenario applyTo(Scenario base) {
        Scenario logged = traffic.logged(base);
        Scenario start = model == null ? logged : logged.withModel(UserPrices.current(model));
        Scenario.Fixed fixed = start.fixed();
        return new Scenario(
                start.model(),
                Objects.requireNonNullElse(ttl, start.ttl()),
                hitModel(start.hitModel()),
                traffic.applyTo(start.traffic()),
                Objects.requireNonNullElse(lookupTokens, start.lookupTokens()),
                Objects.requireNonNullElse(qualityFloor, start.qualityFloor()),
                implicitToolCache || start.implicitToolCache(),
                new Scenario.Fixed(ttl != null || fixed.ttl(), lookupTokens != null || fixed.lookupTokens()),
                new Scenario.Today(
                        today == null ? start.today().cached() : today == Today.CACHED,
                        fixedPlaceholders || start.today().fixedPlaceholders()));
    }

    /** Says so when {@code --today} was given for a prompt whose caching is known otherwise. */
    void noteIdle(Plan plan, Terminal terminal) {
        if (today != null && !plan.today().isUsersWord()) {
            terminal.note("--today changes nothing here, since "
                    + (plan.today() == Plan.Today.CACHED_UNASKED
                            ? "this model caches automatically."
                            : "the log or the request shows how the prompt is sent."));
        }
    }

    private HitModel hitModel(HitModel otherwise) {
        if ("two-tier".equalsIgnoreCase(hitModel) || (hitModel == null && threshold != null)) {
            return new HitModel.TwoTier(Objects.requireNonNullElse(threshold, HitModel.TwoTier.PAPER_THRESHOLD));
        }
        if (threshold != null) {
            throw new InputException("--threshold goes only with the two-tier hit model");
        }
        if (hitModel == null) {
            return otherwise;
        }
        return hitModel.equalsIgnoreCase("documented")
                ? new HitModel.Documented()
                : HitModelStore.read(Path.of(hitModel));
    }
}
