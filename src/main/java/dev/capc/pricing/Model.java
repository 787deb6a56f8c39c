package dev.capc.pricing;

import dev.capc.support.InputException;
import dev.capc.text.token.Tokenizer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model with its prices and cache rules.
 *
 * @param minPrefix shorter prefixes are not cached
 * @param tierThreshold the size below which hits were measured to be unreliable; 0 when no such measurement exists
 * @param contextWindow 0 when unknown
 * @param dated prices that replace {@code prices} between two dates
 * @param givenAs the id as the user spelled it, such as a snapshot or a deployment; empty when that is {@code id}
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
        Provenance provenance,
        Rates rates,
        RequestRules requests,
        String givenAs) {

    /**
     * Past {@code above} prompt tokens, cached ones included, the whole request costs these multiples.
     *
     * @param higher a further step, for still longer prompts
     */
    public record LongPrompt(
            int above,
            double inputFactor,
            double outputFactor,
            @Nullable LongPrompt higher) {
        public LongPrompt(int above, double inputFactor, double outputFactor) {
            this(above, inputFactor, outputFactor, null);
        }

        /** The step that a prompt falls in, given that it is past this one's threshold. */
        public LongPrompt stepFor(long tokens) {
            return higher != null && tokens > higher.above ? higher.stepFor(tokens) : this;
        }
    }

    /** Tokens of hidden instructions that the provider adds when tools are offered, or one is forced. */
    public record ToolOverhead(int auto, int forced) {}

    /**
     * From one ISO date up to, but not including, another.
     *
     * @param longPrompt null where the model's own applied
     */
    public record DatedPrices(
            String from,
            String until,
            Prices prices,
            @Nullable LongPrompt longPrompt) {
        public DatedPrices {
            LocalDate.parse(from);
            LocalDate.parse(until);
            Objects.requireNonNull(prices);
        }

        boolean holds(LocalDate day) {
            return from.compareTo(day.toString()) <= 0 && day.toString().compareTo(until) < 0;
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
        Stream.of(provider, prices, cache, tokenizer, toolOverhead, provenance, rates, requests)
                .forEach(Objects::requireNonNull);
        InputException.requireRange("The minimum prefix", minPrefix, 0, 10_000_000);
    }

    /** The id that a request names. */
    public String requestId() {
        return givenAs.isEmpty() ? id : givenAs;
    }

    /** The same model, to be asked for by this name. A slip of case or punctuation in its own id is mended. */
    public Model namedAs(String name) {
        String given = Catalogue.spelling(name.strip()).equals(Catalogue.spelling(id)) ? "" : name.strip();
        return edit(copy -> copy.givenAs = given);
    }

    /** When OpenAI serves it through Chat Completions, under the name that it is asked for by. */
    public RequestRules.Chat chat() {
        return requests.responsesOnly().stream().anyMatch(requestId()::endsWith)
                ? RequestRules.Chat.NEVER
                : requests.chat();
    }

    /** The model as a user asks for it: under the name that they gave, at the prices of that day and of the name's region. */
    public Model asGiven(String name, LocalDate day) {
        return Surcharges.apply(on(day).namedAs(name), Surcharges.ofId(name));
    }

    /** What a request gets when it names no lifetime: the long one where that costs nothing extra. */
    public Lifetime defaultLifetime() {
        boolean longIsFree = cache.placement() == CacheRules.Placement.ANY_PREFIX
                && prices.longWrite() == prices.write()
                && prices.storagePerHour() == 0;
        return cache.lifetimes().get(longIsFree ? cache.lifetimes().size() - 1 : 0);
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

        for (DatedPrices period : dated) {
            if (period.holds(day)) {
                return edit(copy -> {
                    copy.prices = period.prices;
                    copy.dated = List.of();
                    copy.longPrompt = period.longPrompt == null ? longPrompt : period.longPrompt;
                    copy.rates = rates.atAnyHour();
                });
            }
        }
        return this;
    }

    /** The same prices on every date. */
    public Model withPrices(Prices changed, Provenance origin) {
        return withPrices(changed, List.of(), origin);
    }

    /** Other prices for the period in which a day falls; the other periods keep theirs. */
    Model withPricesOn(LocalDate day, Prices changed, Provenance origin) {
        return dated.stream().noneMatch(period -> period.holds(day))
                ? withPrices(changed, dated, origin)
                : withPrices(
                        prices,
                        dated.stream()
                                .map(period -> period.holds(day)
                                        ? new DatedPrices(period.from, period.until, changed, period.longPrompt)
                                        : period)
                                .toList(),
                        origin);
    }

    private Model withPrices(Prices changed, List<DatedPrices> periods, Provenance origin) {
        return edit(copy -> {
            copy.prices = changed;
            copy.dated = periods;
            copy.provenance = origin;
        });
    }

    /** The same model under the id of one of its snapshots, which may then be priced apart. */
    Model snapshot(String newId) {
        return edit(copy -> {
            copy.id = newId;
            copy.aliases = newId.equals(id) ? aliases : List.of();
            copy.givenAs = "";
        });
    }

    public Model withTokenizer(Tokenizer changed) {
        return edit(copy -> copy.tokenizer = changed);
    }

    /** A model that caches and counts like this one. Under a new id it has only what holds for all of its provider's. */
    public Model variant(String newId, int newMinPrefix, @Nullable LongPrompt newLongPrompt) {
        return edit(copy -> {
            copy.minPrefix = newMinPrefix;
            copy.longPrompt = newLongPrompt;
            if (!newId.equals(id)) {
                copy.id = newId;
                copy.aliases = List.of();
                copy.tierThreshold = 0;
                copy.contextWindow = 0;
                copy.givenAs = "";
                copy.rates = Catalogue.shippedRates(newId, provider);
                copy.requests = Catalogue.shippedRules(newId, provider, cache);
            }
        });
    }

    Model edit(Consumer<Copy> change) {
        Copy copy = new Copy();
        change.accept(copy);
        return copy.build();
    }

    /** The parts in which one model may differ from another that it was made from. */
    final class Copy {
        String id = Model.this.id;
        List<String> aliases = Model.this.aliases;
        Prices prices = Model.this.prices;
        List<DatedPrices> dated = Model.this.dated;

        @Nullable
        LongPrompt longPrompt = Model.this.longPrompt;

        int minPrefix = Model.this.minPrefix;
        int tierThreshold = Model.this.tierThreshold;
        int contextWindow = Model.this.contextWindow;
        Tokenizer tokenizer = Model.this.tokenizer;
        Provenance provenance = Model.this.provenance;
        Rates rates = Model.this.rates;
        RequestRules requests = Model.this.requests;
        String givenAs = Model.this.givenAs;

        private Model build() {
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
                    tokenizer,
                    toolOverhead,
                    provenance,
                    rates,
                    requests,
                    givenAs);
        }
    }
}
