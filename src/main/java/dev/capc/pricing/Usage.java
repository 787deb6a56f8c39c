package dev.capc.pricing;

/**
 * The tokens of one call, by how they are billed. Fractions arise from expected values.
 *
 * @param input plain input only: cached tokens are not included
 * @param storedTokenHours tokens held in a rented cache, times the hours held
 */
public record Usage(double input, double read, double write, double longWrite, double output, double storedTokenHours) {
    public static final Usage NONE = new Usage(0, 0, 0, 0, 0, 0);

    public static Usage plain(double input, double output) {
        return new Usage(input, 0, 0, 0, output, 0);
    }

    public double written() {
        return write + longWrite;
    }

    public double prompt() {
        return input + read + written();
    }

    /** The same call, had every write been made with the long lifetime. */
    public Usage withLongWrites() {
        return new Usage(input, read, 0, written(), output, storedTokenHours);
    }

    public Usage times(double factor) {
        return new Usage(
                input * factor,
                read * factor,
                write * factor,
                longWrite * factor,
                output * factor,
                storedTokenHours * factor);
    }

    public Usage plus(Usage other) {
        return new Usage(
                input + other.input,
                read + other.read,
                write + other.write,
                longWrite + other.longWrite,
                output + other.output,
                storedTokenHours + other.storedTokenHours);
    }
}
