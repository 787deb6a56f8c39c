package dev.capc.workspace.store;

import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.pricing.Provider;
import dev.capc.text.token.Encoding;
import dev.capc.text.token.Tokenizer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A model, in a workspace or in the user's price list. */
public record StoredModel(
        String id,
        Provider provider,
        List<String> aliases,
        StoredPrices prices,
        List<StoredDatedPrices> dated,
        @Nullable StoredLongPrompt longPrompt,
        StoredCacheRules cache,
        int minPrefix,
        int tierThreshold,
        int contextWindow,
        StoredTokenizer tokenizer,
        StoredToolOverhead toolOverhead,
        StoredProvenance provenance,
        @Nullable StoredRates rates,
        @Nullable String givenAs) {
    public static StoredModel of(Model model) {
        return new StoredModel(
                model.id(),
                model.provider(),
                model.aliases(),
                StoredPrices.of(model.prices()),
                model.dated().stream().map(StoredDatedPrices::of).toList(),
                StoredLongPrompt.of(model.longPrompt()),
                StoredCacheRules.of(model.cache()),
                model.minPrefix(),
                model.tierThreshold(),
                model.contextWindow(),
                StoredTokenizer.of(model.tokenizer()),
                StoredToolOverhead.of(model.toolOverhead()),
                StoredProvenance.of(model.provenance()),
                StoredRates.of(model.rates()),
                model.givenAs().isEmpty() ? null : model.givenAs());
    }

    public Model toDomain() {
        return new Model(
                id,
                provider,
                aliases,
                prices.toDomain(),
                dated.stream().map(StoredDatedPrices::toDomain).toList(),
                StoredLongPrompt.toDomain(longPrompt),
                cache.toDomain(),
                minPrefix,
                tierThreshold,
                contextWindow,
                tokenizer.toDomain(),
                toolOverhead.toDomain(),
                provenance.toDomain(),
                rates == null ? Catalogue.shippedRates(id, provider) : rates.toDomain(),
                Catalogue.shippedRules(id, provider, cache.toDomain()),
                Objects.requireNonNullElse(givenAs, ""));
    }

    record StoredPrices(
            double input, double read, double write, double longWrite, double output, double storagePerHour) {
        static StoredPrices of(Prices prices) {
            return new StoredPrices(
                    prices.input(),
                    prices.read(),
                    prices.write(),
                    prices.longWrite(),
                    prices.output(),
                    prices.storagePerHour());
        }

        Prices toDomain() {
            return new Prices(input, read, write, longWrite, output, storagePerHour);
        }
    }

    record StoredDatedPrices(
            String from,
            String until,
            StoredPrices prices,
            @Nullable StoredLongPrompt longPrompt) {
        static StoredDatedPrices of(Model.DatedPrices prices) {
            return new StoredDatedPrices(
                    prices.from(),
                    prices.until(),
                    StoredPrices.of(prices.prices()),
                    StoredLongPrompt.of(prices.longPrompt()));
        }

        Model.DatedPrices toDomain() {
            return new Model.DatedPrices(from, until, prices.toDomain(), StoredLongPrompt.toDomain(longPrompt));
        }
    }

    record StoredLongPrompt(
            int above,
            double inputFactor,
            double outputFactor,
            @Nullable StoredLongPrompt higher) {
        static @Nullable StoredLongPrompt of(Model.@Nullable LongPrompt step) {
            return step == null
                    ? null
                    : new StoredLongPrompt(step.above(), step.inputFactor(), step.outputFactor(), of(step.higher()));
        }

        static Model.@Nullable LongPrompt toDomain(@Nullable StoredLongPrompt step) {
            return step == null
                    ? null
                    : new Model.LongPrompt(step.above, step.inputFactor, step.outputFactor, toDomain(step.higher));
        }
    }

    record StoredCacheRules(
            CacheRules.Placement placement,
            List<StoredLifetime> lifetimes,
            int maxBreakpoints,
            int lookback,
            int granularity) {
        static StoredCacheRules of(CacheRules rules) {
            return new StoredCacheRules(
                    rules.placement(),
                    rules.lifetimes().stream().map(StoredLifetime::of).toList(),
                    rules.maxBreakpoints(),
                    rules.lookback(),
                    rules.granularity());
        }

        CacheRules toDomain() {
            return new CacheRules(
                    placement,
                    lifetimes.stream().map(StoredLifetime::toDomain).toList(),
                    maxBreakpoints,
                    lookback,
                    granularity);
        }
    }

    record StoredTokenizer(Encoding encoding, double factor, boolean exact) {
        static StoredTokenizer of(Tokenizer tokenizer) {
            return new StoredTokenizer(tokenizer.encoding(), tokenizer.factor(), tokenizer.exact());
        }

        Tokenizer toDomain() {
            return new Tokenizer(encoding, factor, exact);
        }
    }

    record StoredToolOverhead(int auto, int forced) {
        static StoredToolOverhead of(Model.ToolOverhead overhead) {
            return new StoredToolOverhead(overhead.auto(), overhead.forced());
        }

        Model.ToolOverhead toDomain() {
            return new Model.ToolOverhead(auto, forced);
        }
    }

    record StoredProvenance(String date, String source, boolean secondHand) {
        static StoredProvenance of(Model.Provenance provenance) {
            return new StoredProvenance(provenance.date(), provenance.source(), provenance.secondHand());
        }

        Model.Provenance toDomain() {
            return new Model.Provenance(date, source, secondHand);
        }
    }

    record StoredLifetime(String name, int seconds, boolean extended, String description) {
        static StoredLifetime of(Lifetime lifetime) {
            return new StoredLifetime(lifetime.name(), lifetime.seconds(), lifetime.extended(), lifetime.description());
        }

        Lifetime toDomain() {
            return new Lifetime(name, seconds, extended, description);
        }
    }
}
