package dev.capc.replay.diagnose;

import dev.capc.pricing.Lifetime;
import dev.capc.pricing.Model;
import dev.capc.support.NumberFormats;
import java.util.List;

/**
 * Why one call missed.
 *
 * @param tokens how many more it could have read; 0 when mending this fault alone would have gained nothing
 * @param detail a sentence with the particulars; may be empty
 */
public record Miss(Fault fault, double tokens, Place place, String detail) {
    /**
     * Where a prompt departs from the earlier one.
     *
     * @param block its path in the request body; empty when the fault lies in no block
     * @param offset of the first character that differs
     * @param before the earlier text round the offset; empty when nothing changed
     */
    public record Place(String block, int offset, String before, String after) {
        public static final Place NOWHERE = at("");

        public static Place at(String block) {
            return new Place(block, 0, "", "");
        }

        public boolean showsChange() {
            return !before.equals(after);
        }
    }

    public static final Miss COLD = new Miss(Fault.FIRST_USE, 0, Place.NOWHERE, "");

    Miss withTokens(double changed) {
        return new Miss(fault, changed, place, detail);
    }

    public static String duration(double seconds) {
        return seconds < 120
                ? NumberFormats.ratio(seconds) + " s"
                : seconds < 7200
                        ? NumberFormats.count(seconds / 60) + " min"
                        : NumberFormats.count(seconds / 3600) + " h";
    }

    public static Miss expired(Model model, double tokens, Place place, double idle, Lifetime lifetime) {
        List<Lifetime> offered = model.cache().lifetimes();
        return new Miss(
                idle > offered.get(offered.size() - 1).seconds() ? Fault.LONG_PAUSE : Fault.PAUSE,
                tokens,
                place,
                "The entry lay unused for " + duration(idle) + "; it lasts " + duration(lifetime.seconds()) + ".");
    }
}
