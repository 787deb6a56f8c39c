package dev.capc.pricing;

import dev.capc.text.InputException;

/**
 * US dollars for a million tokens.
 *
 * @param write a cache write with the short lifetime
 * @param longWrite a cache write with the long lifetime
 * @param storagePerHour holding a million tokens for an hour, where the long lifetime is rented
 */
public record Prices(double input, double read, double write, double longWrite, double output, double storagePerHour) {
    public Prices {
        for (double price : new double[] {input, read, write, longWrite, output, storagePerHour}) {
            InputException.requireRange("A price", price, 0, 100_000);
        }
    }

    public double write(Lifetime lifetime) {
        return lifetime.extended() ? longWrite : write;
    }
}
