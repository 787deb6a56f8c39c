package dev.capc.policy;

import java.util.List;
import java.util.Optional;

/**
 * A policy's entry in the registry.
 *
 * @param title what it does, in a few words
 * @param settings the keys that its spec may have
 * @param proposals specs that the ladder tries on every workload; none for a policy that a workload searches for itself
 */
public record PolicyKind(
        String name,
        String title,
        Rung rung,
        Risk risk,
        List<String> settings,
        List<String> proposals,
        Factory factory) {
    public interface Factory {
        /** @throws InputException when a setting is missing or wrong */
        Policy make(Spec spec, Saved saved);
    }

    /** What a plan saved of a policy's learning. */
    public interface Saved {
        Saved NOTHING = new Saved() {
            @Override
            public <T extends Record> Optional<T> as(Class<T> type) {
                return Optional.empty();
            }
        };

        <T extends Record> Optional<T> as(Class<T> type);
    }

    /** One that loses nothing, and is proposed by the diagnosis of a miss. */
    public static PolicyKind lossless(String name, String title, Risk risk, List<String> settings, Factory factory) {
        return new PolicyKind(name, title, Rung.LOSSLESS, risk, settings, List.of(), factory);
    }
}
