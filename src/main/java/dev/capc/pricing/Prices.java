package dev.capc.pricing;

import dev.capc.support.InputException;
import java.math.BigDecimal;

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

    /** Storage is rented apart from any call, so it stays. */
    Prices times(double factor, double readFactor) {
        return new Prices(
                product(input, factor),
                product(read, readFactor),
                product(write, factor),
                product(longWrite, factor),
                product(output, factor),
                storagePerHour);
    }

    /** In decimal, so that 3 × 1.1 is shown as 3.3. */
    static double product(double price, double factor) {
        return BigDecimal.valueOf(price).multiply(BigDecimal.valueOf(factor)).doubleValue();
    }
}
