package dev.capc.workspace.store;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.capc.cost.HitModel;
import dev.capc.cost.MissCurve;
import java.util.List;

/** A hit model, in a scenario or in a file of its own. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = StoredHitModel.TwoTier.class, name = "two-tier"),
    @JsonSubTypes.Type(value = StoredHitModel.Documented.class, name = "documented"),
    @JsonSubTypes.Type(value = StoredHitModel.Measured.class, name = "measured")
})
public sealed interface StoredHitModel {
    HitModel toDomain();

    static StoredHitModel of(HitModel model) {
        if (model instanceof HitModel.Measured measured) {
            return new Measured(
                    measured.model(),
                    measured.date(),
                    measured.simulated(),
                    measured.threshold(),
                    measured.measuredCalls(),
                    measured.sizes().stream().map(Size::of).toList());
        }
        return model instanceof HitModel.TwoTier ? new TwoTier(model.threshold()) : new Documented();
    }

    record TwoTier(int threshold) implements StoredHitModel {
        @Override
        public HitModel toDomain() {
            return new HitModel.TwoTier(threshold);
        }
    }

    record Documented() implements StoredHitModel {
        @Override
        public HitModel toDomain() {
            return new HitModel.Documented();
        }
    }

    record Measured(String model, String date, boolean simulated, int threshold, int measuredCalls, List<Size> sizes)
            implements StoredHitModel {
        @Override
        public HitModel toDomain() {
            return new HitModel.Measured(
                    model,
                    date,
                    simulated,
                    threshold,
                    measuredCalls,
                    sizes.stream().map(Size::toDomain).toList());
        }
    }

    record Size(int tokens, Curve curve) {
        static Size of(HitModel.Measured.Size size) {
            MissCurve curve = size.curve();
            return new Size(size.tokens(), new Curve(curve.warmUp(), curve.scale(), curve.steady()));
        }

        HitModel.Measured.Size toDomain() {
            return new HitModel.Measured.Size(tokens, new MissCurve(curve.warmUp, curve.scale, curve.steady));
        }
    }

    record Curve(double warmUp, double scale, double steady) {}
}
