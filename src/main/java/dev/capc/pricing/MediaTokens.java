package dev.capc.pricing;

import java.util.Map;

/** The parts of a call that were sound or pictures, which many models bill at higher rates than text. */
public record MediaTokens(Map<Rates.Medium, Usage> parts) {
    public static final MediaTokens NONE = new MediaTokens(Map.of());

    public MediaTokens {
        parts = Map.copyOf(parts);
    }

    /** False when some of them have no published rate, and so are priced as text. Pictures in a prompt usually are text. */
    public boolean hasRate(Model model) {
        for (Map.Entry<Rates.Medium, Usage> part : parts.entrySet()) {
            Rates.MediumRate rate = model.rates().media().get(part.getKey());
            boolean made = part.getValue().output() > 0;
            if (rate == null ? made || part.getKey() == Rates.Medium.AUDIO : made && rate.output() == 0) {
                return false;
            }
        }
        return true;
    }

    /** The model at the average prices of this one call's text, sound and pictures. */
    public Model blend(Model model, Usage call) {
        if (parts.isEmpty()) {
            return model;
        }
        double input = 1;
        double read = 1;
        double output = 1;
        for (Map.Entry<Rates.Medium, Usage> part : parts.entrySet()) {
            Rates.MediumRate rate = model.rates().media().get(part.getKey());
            if (rate != null) {
                // What does not fit in the plain input was read, though the usage may not say so.
                double plain = Math.min(part.getValue().input(), call.input());
                input += extra(plain, call.input(), rate.input());
                read += extra(part.getValue().prompt() - plain, call.read(), rate.read());
                output += rate.output() > 0 ? extra(part.getValue().output(), call.output(), rate.output()) : 0;
            }
        }
        Prices text = model.prices();
        return model.withPrices(
                new Prices(
                        text.input() * input,
                        text.read() * read,
                        text.write(),
                        text.longWrite(),
                        text.output() * output,
                        text.storagePerHour()),
                model.provenance());
    }

    private static double extra(double part, double all, double factor) {
        return all > 0 ? Math.min(1, part / all) * (factor - 1) : 0;
    }
}
