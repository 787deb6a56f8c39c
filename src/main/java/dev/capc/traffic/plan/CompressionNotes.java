package dev.capc.traffic.plan;

import dev.capc.cache.RequestLayout;
import dev.capc.conversation.Request;
import dev.capc.policy.text.FixedTextCuts;
import dev.capc.pricing.Model;
import dev.capc.provider.TokenEstimator;
import dev.capc.replay.Replay;
import dev.capc.support.NumberFormats;
import dev.capc.traffic.WhatIfChanges;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Compares prompts with their compressed forms: how far they shrank, and what a reader of the what-if should know. */
final class CompressionNotes {
    private final WhatIfChanges changes;
    private final Set<String> sentences = new LinkedHashSet<>();
    private double fixedBefore;
    private double fixedAfter;

    CompressionNotes(Replay replay, WhatIfChanges changes) {
        this.changes = changes;
        long without =
                replay.calls().stream().filter(call -> call.prompt() == null).count();
        if (without > 0) {
            sentences.add("For the " + NumberFormats.count(without, "call")
                    + " without a prompt, only the lifetime can change.");
        }
    }

    void add(Request whole, Request shortened, Model model) {
        for (int i = 0; i < whole.blocks().size(); i++) {
            if (FixedTextCuts.isFixed(whole.blocks().get(i))) {
                fixedBefore += whole.blocks().get(i).size().tokens();
                fixedAfter += shortened.blocks().get(i).size().tokens();
            }
        }
        int offered = new RequestLayout(whole, model).offered();
        double before =
                Arrays.stream(TokenEstimator.perBlock(whole, model), 0, offered).sum();
        double after = Arrays.stream(TokenEstimator.perBlock(shortened, model), 0, offered)
                .sum();
        if (after < model.minPrefix() && before >= model.minPrefix()) {
            sentences.add("Compression takes some prefixes under the " + NumberFormats.count(model.minPrefix())
                    + " tokens that " + model.id() + " needs to cache.");
        } else if (after < model.tierThreshold() && before >= model.tierThreshold()) {
            sentences.add("Compression takes some prefixes under " + NumberFormats.count(model.tierThreshold())
                    + " tokens, where one paper found hits unreliable; that is not simulated.");
        }
        if (offered == 0 && model.caches()) {
            sentences.add("Some calls have no breakpoint, so they cache nothing until breakpoints are placed.");
        }
        String lifetime = changes.ttl().isEmpty()
                ? ""
                : model.cache().lifetime(changes.ttl()).name();
        if (!lifetime.equalsIgnoreCase(changes.ttl())) {
            sentences.add(model.id() + " has no lifetime of " + changes.ttl() + ", so its " + lifetime + " was used.");
        }
    }

    double reachedRatio() {
        return fixedAfter == 0 ? 1 : fixedBefore / fixedAfter;
    }

    List<String> sentences() {
        return List.copyOf(sentences);
    }
}
