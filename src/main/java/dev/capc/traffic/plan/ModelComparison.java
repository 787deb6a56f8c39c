package dev.capc.traffic.plan;

import dev.capc.cost.Bill;
import dev.capc.policy.Limited;
import dev.capc.policy.OtherModel;
import dev.capc.policy.caching.KeepHistory;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.pricing.Prices;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import dev.capc.replay.resend.Resender;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a log's calls, priced on other models. It compares prices and not answers.
 *
 * @param bill of those calls as they were sent
 * @param rows the cheapest first
 */
public record ModelComparison(Scope scope, double bill, List<Row> rows) {
    private static final int USUAL = 6;

    /** The calls of one prompt or one group, as {@link Limited} has them. */
    public record Scope(int prompt, String group) {
        public static final Scope ALL = new Scope(0, "");
    }

    /**
     * @param tooLong the calls that would not fit the model's window
     * @param repaidAfter the calls after which a switch within a conversation has paid for writing the context again;
     *     null when it never does
     */
    public record Row(
            Model model,
            double dollars,
            long tooLong,
            @Nullable Long repaidAfter) {}

    static ModelComparison of(Replay replay, Resender resender, Scope scope, List<Model> models, Progress progress) {
        Limited chosen = new Limited(new KeepHistory(), scope.prompt, "", scope.group);
        List<ReplayedCall> calls = IntStream.range(0, replay.calls().size())
                .filter(place -> chosen.covers(resender.asLogged().get(place)))
                .mapToObj(replay.calls()::get)
                .filter(call -> call.priced() && !call.isUnbilled())
                .toList();
        double bill = calls.stream().mapToDouble(ReplayedCall::dollars).sum();
        List<Row> rows = new ArrayList<>();
        for (Model model : models) {
            double saving = replay.total().dollars()
                    - resender.price(
                                    List.of(Limited.of(
                                            new OtherModel(model.id(), model), scope.prompt, "", scope.group)),
                                    progress)
                            .dollars();
            double[] prompts = calls.stream()
                    .filter(call -> !call.logged().isTotals())
                    .mapToDouble(call -> call.usage().prompt()
                            * model.tokenizer().factor()
                            / call.model().tokenizer().factor())
                    .toArray();
            double usual = Arrays.stream(prompts).average().orElse(0);
            double rewriting = Bill.dollars(model, new Usage(0, 0, usual, 0, 0, 0))
                    - Bill.dollars(model, new Usage(0, usual, 0, 0, 0, 0));
            rows.add(new Row(
                    model,
                    bill - saving,
                    Arrays.stream(prompts)
                            .filter(tokens -> model.contextWindow() > 0 && tokens > model.contextWindow())
                            .count(),
                    saving > bill * 1e-6 && prompts.length > 0
                            ? Long.valueOf((long) Math.ceil(rewriting / (saving / prompts.length)))
                            : null));
        }
        rows.sort(Comparator.comparingDouble(Row::dollars));
        return new ModelComparison(scope, bill, rows);
    }

    /** The newest of each line of the dearest model's provider. The catalogue lists newer models first. */
    static List<String> usual(Replay replay, Catalogue catalogue) {
        Optional<Model> dearest = replay.pricedModels().stream()
                .max(Comparator.comparingDouble(model ->
                        replay.byModel().getOrDefault(model.id(), Spend.NONE).dollars()));
        Set<String> lines = new HashSet<>();
        Set<Prices> prices = new HashSet<>();
        return catalogue.models().stream()
                .filter(model -> dearest.filter(own -> own.provider() == model.provider())
                        .isPresent())
                .filter(model -> lines.add(model.id().replaceAll("[-.]?\\d+", "")) && prices.add(model.prices()))
                .map(Model::id)
                .limit(USUAL)
                .toList();
    }
}
