package dev.capc.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.capc.cost.Bill;
import dev.capc.cost.Forecast;
import dev.capc.cost.HitModel;
import dev.capc.cost.Scenario;
import dev.capc.cost.Traffic;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.testing.Samples;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheSimulatorTest {
    private static List<CacheBlock> request(double cached, double plain, Lifetime lifetime) {
        return List.of(new CacheBlock(1, cached, lifetime, true), new CacheBlock(2, plain, null, true));
    }

    /** Billed on Sonnet 4.6, as recorded in Tanisha-Katara/cacheeconomics. */
    @ParameterizedTest
    @CsvSource({"5m,0.061676,0.061676,0.004951,0.061676", "1h,0.09867,0.004951,0.004951,0.004951"})
    void reproducesAMeasuredTimeline(String ttl, double first, double second, double third, double fourth) {
        CacheSimulator cache = new CacheSimulator(Samples.SONNET);
        double[] bills = DoubleStream.of(0, 420, 480, 900)
                .map(time -> Bill.dollars(
                        Samples.SONNET,
                        cache.send(request(16_442, 6, Samples.SONNET.cache().lifetime(ttl)), time, time)))
                .toArray();
        assertThat(bills).containsExactly(new double[] {first, second, third, fourth}, within(1e-6));
    }

    @Test
    void agreesWithTheClosedForm() {
        Random random = new Random(7);
        List<Model> models = Stream.of(
                        "claude-sonnet-4-6",
                        "claude-haiku-5-5",
                        "claude-opus-4-6",
                        "gpt-5.6-sol",
                        "gpt-4o",
                        "gpt-4",
                        "gemini-2.5-pro")
                .map(Catalogue.builtIn()::require)
                .toList();
        for (int trial = 0; trial < 400; trial++) {
            Model model = models.get(random.nextInt(models.size()));
            // Whole multiples of 128, since the closed form leaves out OpenAI's rounding of reads.
            int tokens = 128 * (1 + random.nextInt(random.nextBoolean() ? 40 : 3000));
            Traffic traffic = new Traffic(
                    1 + random.nextInt(30),
                    random.nextInt(random.nextBoolean() ? 600 : 5000),
                    false,
                    1,
                    0,
                    random.nextInt(500),
                    1);
            Scenario scenario = Scenario.of(model)
                    .withHitModel(new HitModel.Documented())
                    .withTtl(random.nextBoolean() ? "5m" : "1h")
                    .withTraffic(traffic);
            CacheSimulator cache = new CacheSimulator(model);
            double simulated = IntStream.range(0, traffic.calls())
                    .mapToDouble(call -> call * traffic.gapSeconds())
                    .map(time -> Bill.dollars(
                            model,
                            cache.send(request(tokens, 0, scenario.lifetime()), time, time)
                                    .plus(Usage.plain(0, traffic.outputTokens()))))
                    .average()
                    .orElseThrow();
            assertThat(new Forecast(scenario).cached(tokens, 0, traffic.calls()).dollars())
                    .as("%s %s", model.id(), traffic)
                    .isCloseTo(simulated, withinPercentage(1e-6));
        }
    }
}
