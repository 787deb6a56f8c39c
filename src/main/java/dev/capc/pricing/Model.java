package dev.capc.pricing;

import dev.capc.text.InputException;
import dev.capc.text.token.Tokenizer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its prices and cache rules.
 *
 * @param minPrefix shorter prefixes are not cached
 * @param tierThreshold the size below which hits were measured to be unreliable; 0 when no such measurement exists
 * @param contextWindow 0 when unknown
 * @param dated prices that replace {@code prices} between two dates
 */
public record Model(
        String id,
        Provider provider,
        List<String> aliases,
        Prices prices,
        List<DatedPrices> dated,
        @Nullable LongPrompt longPrompt,
        CacheRules cache,
        int minPrefix,
        int tierThreshold,
        int contextWindow,
        Tokenizer tokenizer,
        ToolOverhead toolOverhead,
        Provenance provenance) {

    /** Past {@code above} prompt tokens, cached ones included, the whole request costs these multiples. */
    public record LongPrompt(int above, double inputFactor, double outputFactor) {}

    /** Tokens of hidden instructions that the provider adds when tools are offered, or one is forced. */
    public record ToolOverhead(int auto, int forced) {}

    /** From one ISO date up to, but not including, another. */
    public record DatedPrices(String from, String until, Prices prices) {
        public DatedPrices {
            LocalDate.parse(from);
            LocalDate.parse(until);
            Objects.requireNonNull(prices);
        }
    }

    /** @param secondHand whether any price was seen only outside the provider's own pages */
    public record Provenance(String date, String source, boolean secondHand) {
        public Provenance {
            Objects.requireNonNull(date);
            Objects.requireNonNull(source);
        }

        public String describe() {
            return source + ", " + date + (secondHand ? " (second-hand)" : "");
        }
    }

    public Model {
        if (id.isBlank()) {
            throw new InputException("A model needs an id");
        }
        aliases = List.copyOf(aliases);
        dated = List.copyOf(dated);
        Stream.of(provider, prices, cache, tokenizer, toolOverhead, provenance).forEach(Objects::requireNonNull);
        InputException.requireRange("The minimum prefix", minPrefix, 0, 10_000_000);
    }

    /** The id that a request names. */
    public String requestId() {
        return id;
    }

    public boolean caches() {
        return cache.placement() != CacheRules.Placement.NONE;
    }

    /** Whether this lifetime is a cache that is asked for and paid by the hour. */
    public boolean rents(Lifetime lifetime) {
        return lifetime.extended() && prices.storagePerHour() > 0;
    }

    /** The model at the prices in force on a day. */
    public Model on(LocalDate day) {
        String iso = day.toString();
        for (DatedPrices period : dated) {
            if (period.from.compareTo(iso) <= 0 && iso.compareTo(period.until) < 0) {
                return withPrices(period.prices, provenance);
            }
        }
        return this;
    }

    /** The same prices on every date. */
    public Model withPrices(Prices changed, Provenance origin) {
        return new Model(
                id,
                provider,
                aliases,
                changed,
                List.of(),
                longPrompt,
                cache,
                minPrefix,
                tierThreshold,
                contextWindow,
                tokenizer,
                toolOverhead,
                origin);
    }

    public Model withTokenizer(Tokenizer changed) {
        return new Model(
                id,
                provider,
                aliases,
                prices,
                dated,
                longPrompt,
                cache,
                minPrefix,
                tierThreshold,
                contextWindow,
                changed,
                toolOverhead,
                provenance);
    }

    /** A model that caches and counts like this one; under a new id it inherits no aliases and no measured tier. */
    public Model variant(String newId, int newMinPrefix, @Nullable LongPrompt newLongPrompt) {
        boolean same = newId.equals(id);
        return new Model(
                newId,
                provider,
                same ? aliases : List.of(),
                prices,
                dated,
                newLongPrompt,
                cache,
                newMinPrefix,
                same ? tierThreshold : 0,
                same ? contextWindow : 0,
                tokenizer,
                toolOverhead,
                provenance);
    }
}
