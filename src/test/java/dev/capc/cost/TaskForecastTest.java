package dev.capc.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.capc.testing.Samples;
import org.junit.jupiter.api.Test;

/** The method's example: a system prompt of 2,000 tokens, 500 tools of 200, and five calls that each add 600 and write 200. */
class TaskForecastTest {
    private static final Scenario WARM = Scenario.of(Samples.SONNET)
            .withHitModel(new HitModel.Documented())
            .withTraffic(new Traffic(SteadyArrivals.DEFAULT, 1e6, 600, 200, 5, 400));

    @Test
    void everyToolCached() {
        assertThat(new TaskForecast(WARM)
                        .task(102_000, TaskForecast.Searches.NONE)
                        .dollars())
                .isCloseTo(0.18105, within(1e-9));
        assertThat(new Forecast(WARM)
                                .cost(Strategy.CACHE_ONLY, PromptSizes.ideal(102_000, 1, 0))
                                .dollars()
                        * 5)
                .isCloseTo(0.18105, within(1e-9));
    }

    @Test
    void allDeferredWithTwoSearchesFirst() {
        assertThat(new TaskForecast(WARM)
                        .task(2500, new TaskForecast.Searches(2, 1000))
                        .dollars())
                .isCloseTo(0.047688, within(1e-9));
    }

    @Test
    void aColdTaskWritesThePrefixOnce() {
        Scenario cold = WARM.withTraffic(WARM.traffic().withCalls(5));
        assertThat(new TaskForecast(cold)
                        .task(102_000, TaskForecast.Searches.NONE)
                        .dollars())
                .isCloseTo(0.18105 + 102_000 * (3.75 - 0.3) / 1e6, within(1e-9));
    }

    @Test
    void aToolOf200TokensIsWorthLoadingFromAboutThreeTasksInAHundred() {
        assertThat(new TaskForecast(WARM).worthLoading(2500, 200, 1.4, 5).applyAsDouble(200))
                .isCloseTo(0.03, within(0.004));
    }
}
