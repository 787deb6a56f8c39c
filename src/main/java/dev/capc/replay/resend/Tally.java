package dev.capc.replay.resend;

import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.Replay;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.Spend;
import java.util.Map;
import java.util.TreeMap;

/** Adds up one alternative of a what-if, call by call and for each logged model, since each has a cache of its own. */
public final class Tally {
    /**
     * @param newMisses calls that read as logged and now read nothing
     * @param newMissDollars what those misses cost; it is part of the spend
     */
    public record Sum(Spend spend, long newMisses, double newMissDollars) {
        static final Sum NONE = new Sum(Spend.NONE, 0, 0);

        Sum plus(Sum other) {
            return new Sum(spend.plus(other.spend), newMisses + other.newMisses, newMissDollars + other.newMissDollars);
        }
    }

    private final Map<String, Sum> byModel = new TreeMap<>();

    public static Tally asLogged(Replay replay) {
        Tally tally = new Tally();
        replay.byModel().forEach((model, spend) -> tally.byModel.put(model, new Sum(spend, 0, 0)));
        return tally;
    }

    void add(ReplayedCall call, Model model, Usage usage) {
        Usage logged = call.usage();
        boolean missed = logged.read() > 0 && usage.read() == 0;
        byModel.merge(
                call.modelName(),
                new Sum(
                        Spend.one(call, usage, call.dollars(model, usage)),
                        missed && !call.logged().isTotals() ? 1 : 0,
                        missed
                                ? call.savedByReading(model, usage, logged.read() / logged.prompt() * usage.prompt())
                                : 0),
                Sum::plus);
    }

    public double dollars() {
        return sum().spend.dollars();
    }

    /** The share of the prompt tokens that no cache was offered. */
    public double plainShare() {
        Usage usage = sum().spend.usage();
        return usage.prompt() == 0 ? 0 : usage.input() / usage.prompt();
    }

    public double dollars(String model) {
        return byModel.getOrDefault(model, Sum.NONE).spend.dollars();
    }

    /** This tally, with one model's calls as another has them. */
    public Tally with(String model, Tally other) {
        Tally mixed = new Tally();
        mixed.byModel.putAll(byModel);
        mixed.byModel.put(model, other.byModel.getOrDefault(model, Sum.NONE));
        return mixed;
    }

    public Sum sum() {
        return byModel.values().stream().reduce(Sum.NONE, Sum::plus);
    }
}
