package dev.capc.workspace.store;

import dev.capc.measure.run.Receipt;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a live run cost. */
record StoredReceipt(
        String model,
        String servedAs,
        String ttl,
        String host,
        String date,
        boolean simulated,
        int calls,
        double dollars,
        double unconfirmedDollars,
        @Nullable List<String> surcharges,
        String stopped) {
    static StoredReceipt of(Receipt receipt) {
        return new StoredReceipt(
                receipt.model(),
                receipt.servedAs(),
                receipt.ttl(),
                receipt.host(),
                receipt.date(),
                receipt.simulated(),
                receipt.calls(),
                receipt.dollars(),
                receipt.unconfirmedDollars(),
                receipt.surcharges(),
                receipt.stopped());
    }

    Receipt toDomain() {
        return new Receipt(
                model,
                servedAs,
                ttl,
                host,
                date,
                simulated,
                calls,
                dollars,
                unconfirmedDollars,
                Objects.requireNonNullElse(surcharges, List.of()),
                stopped);
    }
}
