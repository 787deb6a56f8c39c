package dev.capc.workspace;

import dev.capc.analysis.Analysis;
import dev.capc.analysis.DocumentSetup;
import dev.capc.analysis.NamedScenario;
import dev.capc.analysis.Ratios;
import dev.capc.cost.Strategy;
import dev.capc.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The open documents, and where the slider stands.
 *
 * @param ratio null to follow the recommendation; so too {@code strategy}
 */
public record Documents(
        List<DocumentSetup> open,
        int selected,
        @Nullable Double ratio,
        @Nullable Strategy strategy) {
    public static final Documents NONE = new Documents(List.of(), 0, null, null);

    public Documents {
        open = List.copyOf(open);
        selected = Math.max(0, Math.min(selected, open.size() - 1));
        if (ratio != null) {
            InputException.requireRange("The ratio", ratio, 1, Ratios.HIGHEST);
        }
    }

    public Optional<DocumentSetup> current() {
        return open.isEmpty() ? Optional.empty() : Optional.of(open.get(selected));
    }

    /** Selects the document, adding it unless the same text is already open. */
    public Documents with(DocumentSetup added) {
        for (int i = 0; i < open.size(); i++) {
            if (Objects.equals(open.get(i).source(), added.source())
                    && open.get(i).tokens() == added.tokens()) {
                return select(i);
            }
        }
        return new Documents(Stream.concat(open.stream(), Stream.of(added)).toList(), open.size(), null, null);
    }

    public Documents without(int index) {
        List<DocumentSetup> rest = new ArrayList<>(open);
        rest.remove(index);
        return index == selected
                ? new Documents(rest, selected, null, null)
                : new Documents(rest, index < selected ? selected - 1 : selected, ratio, strategy);
    }

    public Documents select(int index) {
        return index == selected ? this : new Documents(open, index, null, null);
    }

    public Documents editCurrent(UnaryOperator<DocumentSetup> change) {
        List<DocumentSetup> changed = new ArrayList<>(open);
        current().ifPresent(setup -> changed.set(selected, change.apply(setup)));
        return new Documents(changed, selected, ratio, strategy);
    }

    public Documents choose(@Nullable Strategy newStrategy, @Nullable Double newRatio) {
        return new Documents(open, selected, newRatio, newStrategy);
    }

    public double ratioIn(Analysis analysis) {
        return ratio == null ? analysis.startingRatio() : Math.min(ratio, analysis.maxRatio());
    }

    /** The present choice under the analysis's scenario, fit to be pinned. */
    public NamedScenario choiceIn(String name, Analysis analysis) {
        return new NamedScenario(name, analysis.scenario(), strategyIn(analysis), ratioIn(analysis));
    }

    public Strategy strategyIn(Analysis analysis) {
        if (strategy != null) {
            return strategy;
        }
        // Whoever has moved the slider wants to see compression, advised or not.
        return ratio != null && !analysis.startingStrategy().compresses() ? Strategy.CAPC : analysis.startingStrategy();
    }
}
