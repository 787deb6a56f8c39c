package dev.capc.versions.plan;

import dev.capc.cache.CacheBlock;
import dev.capc.cache.CacheSimulator;
import dev.capc.cost.Bill;
import dev.capc.cost.Scenario;
import dev.capc.pricing.Usage;
import java.util.List;
import java.util.function.LongFunction;

/** Sends each version's calls through the simulator, and adds up what its text costs. */
final class VersionBiller {
    private final Scenario scenario;
    private final Pace pace;
    private final CacheSimulator cache;
    private double clock;
    private long sent;

    VersionBiller(Scenario scenario, Pace pace) {
        this.scenario = scenario;
        this.pace = pace;
        cache = new CacheSimulator(scenario.model());
    }

    /**
     * Dollars for all of the version's calls. Each finds the cache as simulated, or, if it comes too late, empty.
     *
     * @param request the blocks of the call with this number
     */
    double send(LongFunction<List<CacheBlock>> request) {
        double calls = pace.callsPerVersion();
        double gap = pace.gapSeconds();
        double cold =
                Bill.dollars(scenario.model(), new CacheSimulator(scenario.model()).send(request.apply(sent), 0, 0));
        Usage last = call(request, gap);
        double warm = Bill.dollars(scenario.model(), last);
        if (calls > 1) {
            last = call(request, gap);
            warm += (calls - 1) * Bill.dollars(scenario.model(), last);
            // The other calls all cost the same. They are stood in for only until what they leave unused has expired.
            double lifetime = scenario.lifetime().seconds();
            for (double left = Math.min((calls - 2) * gap, 2 * lifetime); left > 0; left -= lifetime) {
                call(request, Math.min(left, lifetime));
            }
        }
        double alive = last.read() > 0 ? pace.alive().applyAsDouble(last.read()) : 1;
        return alive * warm + (1 - alive) * calls * cold;
    }

    private Usage call(LongFunction<List<CacheBlock>> request, double after) {
        clock += after;
        return cache.send(request.apply(++sent), clock, clock);
    }
}
