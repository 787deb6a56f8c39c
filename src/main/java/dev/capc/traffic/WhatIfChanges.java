package dev.capc.traffic;

import dev.capc.policy.Policy;
import dev.capc.policy.PolicyKind;
import dev.capc.policy.Spec;
import dev.capc.policy.caching.SetLifetime;
import dev.capc.policy.registry.Policies;
import dev.capc.pricing.CacheRules;
import dev.capc.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a what-if alters.
 *
 * @param ratio r, for the strategies that compress
 * @param ttl the cache lifetime; empty to keep each call's own
 * @param model its id; empty to keep each call's own
 */
public record WhatIfChanges(double ratio, String ttl, Breakpoints breakpoints, String model) {
    public static final WhatIfChanges DEFAULT = new WhatIfChanges(2, "", Breakpoints.LOGGED, "");

    /** Where the strategies that cache put their breakpoints. */
    public enum Breakpoints {
        LOGGED("As logged", "as logged"),
        SYSTEM("Tools and system", "after the tools and the system prompt"),
        ADVANCING("Also latest turns", "after the tools, the system prompt and the latest two turns");

        private final String label;
        private final String words;

        Breakpoints(String label, String words) {
            this.label = label;
            this.words = words;
        }

        public String words() {
            return words;
        }

        public String label() {
            return label;
        }
    }

    public WhatIfChanges {
        InputException.requireRange("The ratio", ratio, 1, 1e6);
        Stream.of(ttl, breakpoints, model).forEach(Objects::requireNonNull);
        if (!ttl.isEmpty()) {
            CacheRules.seconds(ttl);
        }
    }

    /** Its breakpoints and lifetime. */
    public List<Policy> policies() {
        List<Policy> policies = new ArrayList<>();
        if (breakpoints != Breakpoints.LOGGED) {
            policies.add(Policies.ALL.make(
                    Spec.parse(breakpoints == Breakpoints.SYSTEM ? "breakpoints:at=system" : "breakpoints:at=turns"),
                    PolicyKind.Saved.NOTHING));
        }
        if (!ttl.isEmpty()) {
            policies.add(new SetLifetime(ttl));
        }
        return policies;
    }

    public WhatIfChanges withRatio(double changed) {
        return new WhatIfChanges(changed, ttl, breakpoints, model);
    }

    public WhatIfChanges withTtl(String changed) {
        return new WhatIfChanges(ratio, changed, breakpoints, model);
    }

    public WhatIfChanges withBreakpoints(Breakpoints changed) {
        return new WhatIfChanges(ratio, ttl, changed, model);
    }

    public WhatIfChanges withModel(String changed) {
        return new WhatIfChanges(ratio, ttl, breakpoints, changed);
    }
}
