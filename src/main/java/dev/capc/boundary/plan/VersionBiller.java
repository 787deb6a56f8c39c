package dev.capc.boundary.plan;

import dev.capc.cache.CacheBlock;
import dev.capc.cache.CacheSimulator;
import dev.capc.cost.Bill;
import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import java.util.List;

/** Sends each version's calls through the simulator, and adds up what its text costs. */
final class VersionBiller {
    private final Scenario scenario;
    private final int calls;
    private final double alive;
    private final double gap;
    private final CacheSimulator cache;
    private double clock;

    VersionBiller(Scenario scenario, int calls) {
        this.scenario = scenario;
        this.calls = calls;
        alive = new Forecast(scenario).chanceAlive();
        gap = Math.min(scenario.traffic().gapSeconds(), scenario.lifetime().seconds());
        cache = new CacheSimulator(scenario.model());
    }

    /** Dollars for all of the version's calls. Each finds the cache as simulated, or, if it comes too late, empty. */
    double send(List<CacheBlock> blocks) {
        double cold = Bill.dollars(scenario.model(), new CacheSimulator(scenario.model()).send(blocks, 0, 0));
        double warm = call(blocks, gap);
        if (calls > 1) {
            warm += (calls - 1) * call(blocks, gap);
            // The other calls all cost the same. They are stood in for only until whatever they leave unused has
            // expired.
            double lifetime = scenario.lifetime().seconds();
            for (double left = Math.min((calls - 2) * gap, 2 * lifetime); left > 0; left -= lifetime) {
                call(blocks, Math.min(left, lifetime));
            }
        }
        return alive * warm + (1 - alive) * calls * cold;
    }

    private double call(List<CacheBlock> blocks, double after) {
        clock += after;
        return Bill.dollars(scenario.model(), cache.send(blocks, clock, clock));
    }
}
