package dev.capc.cache;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.conversation.BlockText;
import dev.capc.conversation.Request;
import dev.capc.pricing.Model;
import dev.capc.pricing.Surcharges;
import dev.capc.pricing.Usage;
import dev.capc.provider.dialect.RentedCache;
import dev.capc.provider.dialect.RequestTemplate;
import dev.capc.support.NumberFormats;
import dev.capc.support.io.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request as it is handed over, after a rehearsal in the cache simulator.
 *
 * @param warnings what the provider would refuse, what was changed, and whether it caches less than was priced
 */
public record CheckedRequest(String json, List<String> warnings) {
    /** They differ from the first character, as two users' questions may. */
    private static final List<String> QUESTIONS =
            List.of("What is the first thing to know?", "Say where the exceptions are.");

    /** Both sizes are estimates, and the user's own sample question is priced though never cached. */
    private static final double CLOSE_ENOUGH = 0.9;

    /**
     * @param userText null when there is no question yet
     * @param pricedTokens how much of it was priced as read from the cache; 0 when none was
     */
    public static CheckedRequest of(RequestTemplate template, @Nullable String userText, double pricedTokens) {
        List<String> warnings = new ArrayList<>(template.warnings());
        ObjectNode body = userText == null ? template.unasked() : template.ask(userText);
        if (RentedCache.isPair(body)) {
            warnings.add("This is two calls. Send " + RentedCache.CREATE
                    + " to cachedContents once, and again when it has expired; put the name in its reply"
                    + " into cachedContent, and send " + RentedCache.USE + " for each question.");
        }
        warnings.addAll(surcharges(template));
        rehearse(template, pricedTokens).ifPresent(warnings::add);
        return new CheckedRequest(Json.pretty(body) + "\n", warnings);
    }

    /** An option that changes the list prices is pointed out. */
    private static List<String> surcharges(RequestTemplate template) {
        Set<String> asked = template.dialect().parse(template.body()).settings().billing();
        return Surcharges.nonStandard(asked).stream()
                .sorted()
                .map(option ->
                        "The request sets " + option + ", " + Surcharges.describe(template.model(), option) + ".")
                .toList();
    }

    private static Optional<String> rehearse(RequestTemplate template, double pricedTokens) {
        Model model = template.model();
        if (pricedTokens <= 0 || !model.caches()) {
            return Optional.empty();
        }
        CacheSimulator cache = new CacheSimulator(model);
        // The two requests share nearly all their text, which is counted once.
        Map<BlockText, BlockText> texts = new HashMap<>();
        Usage second = Usage.NONE;
        double beforeQuestion = 0;
        for (int call = 0; call < QUESTIONS.size(); call++) {
            Request request = template.dialect().parse(template.ask(QUESTIONS.get(call)));
            RequestLayout layout = new RequestLayout(
                    request.map(block -> block.withBody(texts.computeIfAbsent(block.body(), text -> text))), model);
            if (layout.refused != null) {
                return Optional.of("The provider would refuse this request: "
                        + (layout.refused == RequestLayout.Refusal.TOO_MANY_MARKERS
                                ? "it has more than " + model.cache().maxBreakpoints() + " cache markers."
                                : "a marker with the long lifetime follows one with the short."));
            }
            second = layout.send(cache, call, call);
            beforeQuestion = layout.tokensIn(layout.pieces.size() - 1);
        }
        // Another API may bill the same tools as fewer tokens, which is no miss.
        double expected = Math.min(pricedTokens, beforeQuestion);
        if (second.read() > 0 && second.read() >= CLOSE_ENOUGH * expected) {
            return Optional.empty();
        }
        return Optional.of("Simulated with two different questions, the second reads "
                + NumberFormats.count(Math.round(second.read()), "token") + " from the cache"
                + (expected < model.minPrefix()
                        ? ": " + model.id() + " caches nothing under " + NumberFormats.count(model.minPrefix(), "token")
                                + "."
                        : ", where " + NumberFormats.count(pricedTokens)
                                + " were priced, so it will cost more than forecast." + rounding(model, second)));
    }

    private static String rounding(Model model, Usage second) {
        int step = model.cache().granularity();
        return step > 1 && second.read() > 0
                ? " " + model.id() + " reads in steps of " + NumberFormats.count(step, "token") + "."
                : "";
    }

    public CheckedRequest withWarning(String warning) {
        return new CheckedRequest(
                json, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }
}
