package dev.capc.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Usage;
import dev.capc.testing.Samples;
import dev.capc.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are the method's reference values, or worked by hand from its formulas. */
class ForecastTest {
    private static final Scenario TWO_TIER = Scenario.of(Samples.SONNET).withTraffic(Traffic.DEFAULT.withCalls(10));
    private static final Scenario DOCUMENTED = TWO_TIER.withHitModel(new HitModel.Documented());

    private static double cost(Scenario scenario, Strategy strategy, double tokens, double ratio) {
        return new Forecast(scenario)
                .cost(strategy, PromptSizes.ideal(tokens, ratio, 400))
                .dollars();
    }

    private static Scenario on(String model) {
        return TWO_TIER.withModel(Catalogue.builtIn().require(model));
    }

    @ParameterizedTest
    @CsvSource({"5,0.53", "10,0.63", "30,0.83", "50,0.89"})
    void hotTierCurveGivesThePapersHitRates(int laterCalls, double hitRate) {
        assertThat(1 - TWO_TIER.hitModel().curve(2053).misses(laterCalls) / laterCalls)
                .isCloseTo(hitRate, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(ints = {3500, 4096, 6139, 8182})
    void fromTheThresholdUpOnlyTheFirstCallWrites(int tokens) {
        assertThat(new Forecast(TWO_TIER).hitRate(tokens, 31)).isCloseTo(30.0 / 31, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"2,0.652,3", "3,0.797,5", "4,0.870,8", "6,0.942,18", "8,0.978,46", "10,1.000,-1"})
    void crossover(double ratio, double hitRate, int calls) {
        Forecast forecast = new Forecast(DOCUMENTED);
        assertThat(forecast.crossoverHitRate(ratio).orElseThrow()).isCloseTo(hitRate, within(0.0005));
        assertThat(forecast.breakEven(Strategy.CACHE_ONLY, Strategy.QUERY_AWARE, PromptSizes.ideal(12_191, ratio, 0))
                        .orElse(-1))
                .isEqualTo(calls);
    }

    @ParameterizedTest
    @CsvSource({
        "VANILLA,3,0.038613",
        "CACHE_ONLY,3,0.009903",
        "QUERY_AWARE,3,0.014231",
        "CAPC,3,0.004661",
        "CAPC,4,0.007646",
        "CAPC_LOOKUP,3,0.005861"
    })
    void referenceCosts(Strategy strategy, double ratio, double dollars) {
        assertThat(cost(TWO_TIER, strategy, 12_191, ratio)).isCloseTo(dollars, within(5e-7));
    }

    @Test
    void boundUsesTheLargerOfThresholdAndMinimum() {
        assertThat(Zone.maxSafeRatio(TWO_TIER, 12_191)).isEqualTo(3);
        assertThat(Zone.maxSafeRatio(DOCUMENTED, 12_191)).isEqualTo(11);
        assertThat(Zone.maxSafeRatio(on("claude-haiku-4-5").withHitModel(new HitModel.TwoTier(3500)), 12_191))
                .isEqualTo(2);
        assertThat(Zone.maxSafeRatio(TWO_TIER, 3499)).isZero();
    }

    @Test
    void prefixUnderTheMinimumPaysThePlainPrice() {
        assertThat(cost(TWO_TIER, Strategy.CACHE_ONLY, 1023, 1)).isCloseTo((1053 * 3 + 130 * 15) / 1e6, within(1e-12));
    }

    @Test
    void callsLaterThanTheTtlWriteAgain() {
        Scenario slow = DOCUMENTED.withTraffic(Traffic.DEFAULT.withGaps(301, false));
        assertThat(new Forecast(slow).hitRate(5000, 10)).isZero();
        assertThat(new Forecast(slow.withTtl("1h")).hitRate(5000, 10)).isCloseTo(0.9, within(1e-12));
        assertThat(new Forecast(slow.withTraffic(Traffic.DEFAULT.withGaps(300, false))).hitRate(5000, 10))
                .isCloseTo(0.9, within(1e-12));
    }

    @Test
    void randomArrivalsFindTheEntryAliveWithTheExponentialChance() {
        Scenario random = DOCUMENTED.withTraffic(Traffic.DEFAULT.withGaps(300, true));
        assertThat(new Forecast(random).hitRate(5000, 10)).isCloseTo(0.9 * (1 - Math.exp(-1)), within(1e-12));
    }

    @Test
    void anExpiryRestartsTheHotTiersWarmUp() {
        Random random = new Random(1);
        double writes = 0;
        for (int run = 0; run < 20_000; run++) {
            int age = 0;
            for (int call = 0; call < 20; call++) {
                age = call > 0 && -200 * Math.log(random.nextDouble()) <= 300 ? age + 1 : 0;
                writes += age == 0 ? 1 : 5.3 * (Math.exp(-(age - 1) / 8.5) - Math.exp(-age / 8.5));
            }
        }
        assertThat(new Forecast(TWO_TIER.withTraffic(Traffic.DEFAULT.withGaps(200, true))).hitRate(2000, 20))
                .isCloseTo(1 - writes / 20_000 / 20, withinPercentage(0.5));
    }

    @Test
    void longPromptsRepriceTheWholeRequest() {
        assertThat(Bill.dollars(on("claude-haiku-5-5").model(), new Usage(1, 100_000, 0, 0, 1000, 0)))
                .isCloseTo(5 * (0.1 + 1000 + 500) / 1e6, within(1e-12));
        assertThat(Bill.dollars(on("gpt-5.6-sol").model(), Usage.plain(272_000, 0)))
                .isCloseTo(1.088, within(1e-12));
        assertThat(Bill.dollars(on("gpt-5.6-sol").model(), Usage.plain(300_000, 1000)))
                .isCloseTo(2.4 + 0.03, within(1e-12));
    }

    @Test
    void aRentedCacheIsPaidByTheHour() {
        double hours = (9 * 15 + 3600) / 3600.0;
        double run = 10_000 * (1.25 + 9 * 0.125 + hours * 4.5) + 10 * (30 * 1.25 + 130 * 10);
        assertThat(cost(on("gemini-2.5-pro").withTtl("1h"), Strategy.CACHE_ONLY, 10_000, 1))
                .isCloseTo(run / 10 / 1e6, within(1e-12));
    }

    @Test
    void whatFollowsARewrittenPartIsWrittenAgain() {
        Forecast forecast =
                new Forecast(DOCUMENTED.withTraffic(TWO_TIER.traffic().withSizes(0, 0)));
        assertThat(forecast.partlyRewritten(10_000, 0.2, 2, 1).dollars())
                .isCloseTo((8000 * 0.645 + 1000 * 3.75) / 1e6, within(1e-12));
        assertThat(forecast.partlyRewritten(10_000, 0.2, 2, 0).dollars()).isCloseTo(9000 * 3.75 / 1e6, within(1e-12));
    }

    @Test
    void roundsResendTheTaskSoFarAndLetQueryAwareTextBeCached() {
        Scenario agent = DOCUMENTED.withTraffic(Traffic.DEFAULT.withRounds(5));
        double tail = (30 + 2 * 160) * 3 + 130 * 15;
        assertThat(cost(agent, Strategy.QUERY_AWARE, 10_000, 2))
                .isCloseTo((5000 * (3.75 + 4 * 0.3) / 5 + tail) / 1e6, within(1e-12));
    }

    @Test
    void implicitToolCachingHelpsOnlyWhenSwitchedOn() {
        PromptSizes sizes = new PromptSizes(10_000, 5000, 5000, 0, 8000);
        assertThat(new Forecast(DOCUMENTED).cost(Strategy.VANILLA, sizes).dollars())
                .isCloseTo((30_000 + 2040) / 1e6, within(1e-12));
        assertThat(new Forecast(DOCUMENTED.withImplicitToolCache(true))
                        .cost(Strategy.VANILLA, sizes)
                        .dollars())
                .isCloseTo((8000 * 0.645 + 6000 + 2040) / 1e6, within(1e-12));
    }

    @Test
    void theGridHasCapcCheapestAndCacheOnlyLosingAtSix() {
        double[] savings = new double[3];
        for (int tokens : new int[] {12_191, 16_319, 21_531, 24_576}) {
            for (int ratio : new int[] {2, 3, 4, 6}) {
                double[] costs = Arrays.stream(Strategy.values())
                        .mapToDouble(s -> cost(TWO_TIER, s, tokens, ratio))
                        .toArray();
                assertThat(costs[3]).isLessThan(Math.min(costs[0], Math.min(costs[1], costs[2])));
                assertThat(costs[2] < costs[1]).isEqualTo(ratio == 6);
                Arrays.setAll(savings, i -> savings[i] + (1 - costs[3] / costs[i]) / 16);
            }
        }
        assertThat(savings).containsExactly(new double[] {0.88, 0.53, 0.63}, within(0.005));
    }

    @Test
    void theGridIsWithinTheStatedErrorOfThePapersBills() throws IOException {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (String line : Files.readAllLines(SharedData.path("paper-grid.csv")).subList(1, 17)) {
            double[] row = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            for (int i = 0; i < 4; i++) {
                errors.accept(Math.abs(cost(TWO_TIER, Strategy.values()[i], row[0], row[1]) / row[i + 2] - 1));
            }
        }
        assertThat(errors.getAverage()).isCloseTo(0.128, within(0.0005));
    }
}
