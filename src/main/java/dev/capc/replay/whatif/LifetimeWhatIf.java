package dev.capc.replay.whatif;

import dev.capc.cost.Strategy;
import dev.capc.pricing.CacheRules;
import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import dev.capc.replay.diagnose.Conversations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The what-if for a log without prompts: its recorded counts, moved between read and written as the pauses dictate. */
final class LifetimeWhatIf {
    private LifetimeWhatIf() {}

    static ReplayWhatIf of(List<ReplayedCall> calls, WhatIfChanges changes) {
        Tally baseline = new Tally();
        Tally uncached = new Tally();
        Tally shortest = new Tally();
        Tally longest = new Tally();
        Conversations conversations = new Conversations();
        Map<String, Double> lastUse = new HashMap<>();
        Map<List<String>, Double> openingReads = new HashMap<>();
        Set<String> shortNames = new TreeSet<>();
        Set<String> longNames = new TreeSet<>();
        for (ReplayedCall call : calls) {
            Usage usage = call.usage();
            Model model = call.model();
            Conversations.Step step = conversations.next(call).orElse(null);
            double idle =
                    call.clock() - Objects.requireNonNullElse(lastUse.put(model.id(), call.clock()), call.clock());
            // What a conversation read on its first call is a prefix that others share, and keep alive.
            double common = openingReads.computeIfAbsent(
                    List.of(call.logged().conversation(), model.id()), key -> usage.read());
            double readBefore = usage.prompt() == 0 ? 0 : usage.read() / usage.prompt();
            List<Lifetime> offered = model.cache().lifetimes();
            Lifetime first = offered.get(0);
            Lifetime last = offered.get(offered.size() - 1);
            shortNames.add(first.name());
            longNames.add(last.name());
            baseline.add(call, model, usage, 0);
            uncached.add(call, model, Usage.plain(usage.prompt(), usage.output()), readBefore);
            shortest.add(
                    call,
                    model,
                    repriced(call, read(usage, step, first, idle <= first.seconds() ? common : 0), first),
                    readBefore);
            longest.add(
                    call,
                    model,
                    repriced(call, read(usage, step, last, idle <= last.seconds() ? common : 0), last),
                    readBefore);
        }
        List<ReplayWhatIf.Alternative> alternatives = List.of(
                uncached.as(Strategy.VANILLA.label(), Strategy.VANILLA),
                shortest.as("Lifetime " + String.join(" / ", shortNames), null),
                longest.as("Lifetime " + String.join(" / ", longNames), null));
        return new ReplayWhatIf(
                changes,
                false,
                baseline.spend(),
                calls.isEmpty() ? List.of() : alternatives,
                1,
                List.of(
                        "Without prompts, only the cache lifetime can be tried. The figures are estimated from the pauses in each conversation."));
    }

    private static double read(Usage usage, Conversations.@Nullable Step step, Lifetime lifetime, double common) {
        if (step == null) {
            return Math.min(usage.read(), common);
        }
        if (step.gap() <= lifetime.seconds()) {
            return step.expired() ? step.reusable() : usage.read();
        }
        // A lifetime no shorter than the one in use cannot lose a read.
        return lifetime.seconds() >= step.lifetime().seconds() ? usage.read() : Math.min(usage.read(), common);
    }

    private static Usage repriced(ReplayedCall call, double read, Lifetime lifetime) {
        Usage usage = call.usage();
        boolean billsWrites = call.model().cache().placement() != CacheRules.Placement.ANY_PREFIX;
        double written = billsWrites ? Math.max(0, usage.read() + usage.written() - read) : 0;
        // A rented cache is held for up to its lifetime after each call; only what is newly stored adds to that.
        double stored = lifetime.extended() ? (Conversations.cached(call) - read) * lifetime.seconds() / 3600.0 : 0;
        return new Usage(
                usage.prompt() - read - written,
                read,
                lifetime.extended() ? 0 : written,
                lifetime.extended() ? written : 0,
                usage.output(),
                Math.max(0, stored));
    }
}
