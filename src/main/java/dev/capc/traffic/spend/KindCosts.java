package dev.capc.traffic.spend;

import dev.capc.pricing.Usage;
import dev.capc.replay.ReplayedCall;
import java.util.function.ToDoubleFunction;

/** Dollars by the kind of token. The rent of a cache counts with its writes. */
public record KindCosts(double input, double read, double write, double longWrite, double output) {
    static final KindCosts NONE = new KindCosts(0, 0, 0, 0, 0);

    /** Without its steps. Each rate is found by pricing the whole prompt as that kind, so that long-prompt rates hold. */
    static KindCosts of(ReplayedCall call) {
        Usage usage = call.usage();
        double prompt = usage.prompt();
        ToDoubleFunction<Usage> price = tokens -> call.dollars(call.model(), tokens);
        double sent = price.applyAsDouble(
                new Usage(usage.input(), usage.read(), usage.write(), usage.longWrite(), 0, usage.storedTokenHours()));
        double output = price.applyAsDouble(usage) - sent;
        double input = usage.input() == 0 ? 0 : usage.input() * price.applyAsDouble(Usage.plain(prompt, 0));
        double read = usage.read() == 0 ? 0 : usage.read() * price.applyAsDouble(new Usage(0, prompt, 0, 0, 0, 0));
        double write = usage.write() == 0 ? 0 : usage.write() * price.applyAsDouble(new Usage(0, 0, prompt, 0, 0, 0));
        double longWrite =
                usage.longWrite() == 0 ? 0 : usage.longWrite() * price.applyAsDouble(new Usage(0, 0, 0, prompt, 0, 0));
        double rent = usage.storedTokenHours() == 0
                ? 0
                : price.applyAsDouble(new Usage(0, 0, 0, 0, 0, usage.storedTokenHours()));
        double weight = input + read + write + longWrite;
        double scale = weight == 0 ? 0 : (sent - rent) / weight;
        return new KindCosts(input * scale, read * scale, write * scale + rent, longWrite * scale, output);
    }

    KindCosts plus(KindCosts other) {
        return new KindCosts(
                input + other.input,
                read + other.read,
                write + other.write,
                longWrite + other.longWrite,
                output + other.output);
    }

    public double written() {
        return write + longWrite;
    }

    public double prompt() {
        return input + read + written();
    }

    public double total() {
        return prompt() + output;
    }

    /** What a prompt's first so many tokens cost. Reads come first in it, then long writes, short ones and plain input. */
    double upTo(double tokens, Usage usage) {
        double rent = usage.write() == 0 ? write * covered(tokens, usage.prompt()) : 0;
        return rent
                + read * covered(tokens, usage.read())
                + longWrite * covered(tokens - usage.read(), usage.longWrite())
                + write * covered(tokens - usage.read() - usage.longWrite(), usage.write())
                + input * covered(tokens - usage.read() - usage.written(), usage.input());
    }

    private static double covered(double tokens, double stretch) {
        return tokens <= 0 || stretch == 0 ? 0 : tokens >= stretch ? 1 : tokens / stretch;
    }
}
