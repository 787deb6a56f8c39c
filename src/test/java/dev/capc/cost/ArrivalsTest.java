package dev.capc.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.capc.cache.CacheBlock;
import dev.capc.cache.CacheSimulator;
import dev.capc.testing.Run;
import dev.capc.testing.Samples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are the method's table of traffic, and the cache simulator fed with drawn arrivals. */
class ArrivalsTest {
    private static final Scenario SONNET = Scenario.of(Samples.SONNET);
    private static final double DAY = 86_400;

    @ParameterizedTest
    @CsvSource({
        "5000,24,1,5m,1.0000,1047.06",
        "5000,24,1,1h,1.0000,1047.06",
        "200,24,1,5m,0.5006,212.11",
        "200,24,1,1h,0.9998,42.02",
        "200,8,1,5m,0.8724,85.38",
        "200,8,1,1h,0.9950,44.70",
        "5000,8,100,5m,0.4040,6125.92",
        "5000,8,100,1h,0.9783,1351.90"
    })
    void steadyTrafficGivesTheMethodsTable(
            int calls, int hours, int copies, String ttl, double hitRate, double dollars) {
        JsonNode cacheOnly = Run.capc(
                        "analyze",
                        "--tokens",
                        16_468,
                        "--calls-per-day",
                        calls,
                        "--active-hours",
                        hours,
                        "--copies",
                        copies,
                        "--ttl",
                        ttl,
                        "--json")
                .json()
                .at("/strategies/cacheOnly");
        assertThat(cacheOnly.path("hitRate").asDouble()).isCloseTo(hitRate, within(5e-5));
        assertThat(cacheOnly.path("costPerMonth").asDouble()).isCloseTo(dollars, within(0.005));
    }

    @Test
    void theHotTierHoldsItsPlateau() {
        assertThat(new Forecast(SONNET).hitRate(2000)).isCloseTo(0.894, within(0.0005));
        assertThat(new Forecast(SONNET).hitRate(2000, 1001)).isCloseTo(0.894 * 1000 / 1001, within(0.0005));
    }

    @Test
    void eachEditOfABusyPromptAddsOneWrite() {
        Forecast edited = new Forecast(
                SONNET.withTraffic(Traffic.DEFAULT.withArrivals(SteadyArrivals.DEFAULT.withEditsPerDay(10))));
        assertThat((1 - edited.hitRate(16_468)) * 5000).isCloseTo(10, within(0.03));
    }

    @Test
    void patternsAreNotMixed() {
        Run.capc("analyze", "--tokens", 9000, "--calls", 5, "--copies", 2).assertRefused("one pattern");
    }

    /** A call, and which version of which copy of the prompt it sends. */
    private record Call(double second, long prompt) {}

    @Test
    @Tag("slow")
    void theClosedFormIsWithinTwoPercentOfTheSimulator() {
        List<HitModel> hitModels = List.of(
                new HitModel.Documented(),
                new HitModel.TwoTier(3500),
                new HitModel.Measured(
                        "m",
                        "2026-01-01",
                        false,
                        3500,
                        29,
                        List.of(new HitModel.Measured.Size(2000, new MissCurve(3, 5, 0.04)))));
        Random random = new Random(7);
        for (int trial = 0; trial < 90; trial++) {
            double perDay = 5 * Math.pow(600, random.nextDouble());
            SteadyArrivals steady = new SteadyArrivals(
                    List.of(24, 24, 4, 8, 16).get(random.nextInt(5)),
                    1 + random.nextInt(3),
                    random.nextBoolean() ? 0 : random.nextInt(30));
            RunArrivals runs =
                    new RunArrivals(1 + random.nextInt(120), Math.pow(5000, random.nextDouble()), random.nextBoolean());
            List<Call> calls = trial % 3 == 0 ? draw(runs, random) : draw(steady, perDay, random);
            Arrivals arrivals = trial % 3 == 0
                    ? runs
                    : trial % 3 == 1
                            ? steady
                            : LoggedArrivals.of(
                                    "log",
                                    calls.stream().collect(Collectors.groupingBy(Call::prompt)).values().stream()
                                            .map(same -> same.stream()
                                                    .mapToDouble(Call::second)
                                                    .toArray())
                                            .toList());
            Scenario scenario = SONNET.withTtl(random.nextBoolean() ? "5m" : "1h")
                    .withHitModel(hitModels.get(trial / 3 % 3))
                    .withTraffic(Traffic.DEFAULT.withArrivals(arrivals).withCallsPerDay(perDay));
            int tokens = random.nextBoolean() ? 2000 : 16_000;
            assertThat(new Forecast(scenario).cached(tokens, 0).dollars())
                    .as("%s, %s a day, %s, %s", arrivals.describe(), perDay, scenario.ttl(), scenario.hitModel())
                    .isCloseTo(simulate(scenario, tokens, calls), withinPercentage(2));
        }
    }

    private static double gap(double mean, Random random) {
        return -mean * Math.log(random.nextDouble());
    }

    private static List<Call> draw(RunArrivals runs, Random random) {
        List<Call> calls = new ArrayList<>();
        double clock = 0;
        for (int i = 0; i < 100_000 / runs.calls() * runs.calls(); i++) {
            clock += runs.randomGaps() ? gap(runs.gapSeconds(), random) : runs.gapSeconds();
            calls.add(new Call(clock, i / runs.calls()));
        }
        return calls;
    }

    private static List<Call> draw(SteadyArrivals steady, double perDay, Random random) {
        List<Call> calls = new ArrayList<>();
        double window = steady.activeHours() * 3600;
        long version = 0;
        for (double active = 0; calls.size() < 100_000; ) {
            active += gap(window / (perDay + steady.editsPerDay()), random);
            if (random.nextDouble() * (perDay + steady.editsPerDay()) < perDay) {
                calls.add(new Call(
                        Math.floor(active / window) * DAY + active % window,
                        version * 10 + random.nextInt(steady.copies())));
            } else {
                version++;
            }
        }
        return calls;
    }

    /** The simulator says whether the entry is alive; the method's curve says how often a live entry is missed. */
    private static double simulate(Scenario scenario, int tokens, List<Call> calls) {
        CacheSimulator cache = new CacheSimulator(scenario.model());
        MissCurve curve = scenario.hitModel().curve(tokens);
        int measured = scenario.hitModel().measuredCalls();
        Map<Long, Integer> ages = new HashMap<>();
        double write = scenario.ttl().equals("5m") ? 3.75 : 6;
        double dollars = 0;
        for (Call call : calls) {
            boolean alive = cache.send(
                                    List.of(new CacheBlock(call.prompt, tokens, scenario.lifetime(), true)),
                                    call.second,
                                    call.second)
                            .read()
                    > 0;
            int age = alive ? ages.get(call.prompt) + 1 : 0;
            ages.put(call.prompt, age);
            double missed = age == 0
                    ? 1
                    : age > measured ? curve.misses(measured) / measured : curve.misses(age) - curve.misses(age - 1);
            dollars += (tokens * (missed * write + (1 - missed) * 0.3) + 30 * 3 + 130 * 15) / 1e6;
        }
        return dollars / calls.size();
    }
}
