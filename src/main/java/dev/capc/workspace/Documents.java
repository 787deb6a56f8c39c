package dev.capc.workspace;

import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.document.Ratios;
import dev.capc.document.analysis.Analysis;
import dev.capc.document.analysis.NamedScenario;
import dev.capc.document.analysis.ToolAdvice;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open documents, and where the work on each stands. */
public record Documents(List<DocumentSetup> open, int selected, List<Position> positions) {
    public static final Documents NONE = new Documents(List.of(), 0, List.of());

    /**
     * @param ratio null to follow the advice; so too {@code strategy}
     * @param typed questions that were typed, and still wait for their answers
     */
    public record Position(@Nullable Double ratio, @Nullable Strategy strategy, String typed) {
        public static final Position ADVISED = new Position(null, null, "");

        public Position {
            if (ratio != null) {
                Ratios.checked(ratio);
            }
        }
    }

    /** A document that is given no position follows the advice. */
    public Documents {
        open = List.copyOf(open);
        selected = Math.max(0, Math.min(selected, open.size() - 1));
        positions = Stream.concat(positions.stream(), Stream.generate(() -> Position.ADVISED))
                .limit(open.size())
                .toList();
    }

    public Optional<DocumentSetup> current() {
        return open.isEmpty() ? Optional.empty() : Optional.of(open.get(selected));
    }

    public @Nullable Double ratio() {
        return open.isEmpty() ? null : positions.get(selected).ratio;
    }

    public @Nullable Strategy strategy() {
        return open.isEmpty() ? null : positions.get(selected).strategy;
    }

    /** Selects the document, adding it unless the same text is already open. */
    public Documents with(DocumentSetup added) {
        for (int i = 0; i < open.size(); i++) {
            if (Objects.equals(open.get(i).source(), added.source())
                    && open.get(i).tokens() == added.tokens()) {
                return select(i);
            }
        }
        return new Documents(Stream.concat(open.stream(), Stream.of(added)).toList(), open.size(), positions);
    }

    public Documents without(int index) {
        List<DocumentSetup> rest = new ArrayList<>(open);
        List<Position> restPositions = new ArrayList<>(positions);
        rest.remove(index);
        restPositions.remove(index);
        return new Documents(rest, index < selected ? selected - 1 : selected, restPositions);
    }

    public Documents select(int index) {
        return new Documents(open, index, positions);
    }

    public Documents editCurrent(UnaryOperator<DocumentSetup> change) {
        List<DocumentSetup> changed = new ArrayList<>(open);
        current().ifPresent(setup -> changed.set(selected, change.apply(setup)));
        return new Documents(changed, selected, positions);
    }

    public String typed() {
        return open.isEmpty() ? "" : positions.get(selected).typed;
    }

    public Documents withTyped(String typed) {
        return at(new Position(ratio(), strategy(), typed));
    }

    public Documents choose(@Nullable Strategy strategy, @Nullable Double ratio) {
        return at(new Position(ratio, strategy, typed()));
    }

    private Documents at(Position position) {
        List<Position> changed = new ArrayList<>(positions);
        current().ifPresent(setup -> changed.set(selected, position));
        return new Documents(open, selected, changed);
    }

    public double ratioIn(Analysis analysis) {
        Double ratio = ratio();
        return ratio == null || toolsIn(analysis).isPresent()
                ? analysis.startingRatio()
                : Math.min(ratio, analysis.maxRatio());
    }

    /** The tool plan that the slider moves. Empty when there is none, or the user has chosen a strategy that shortens text instead. */
    public Optional<ToolAdvice> toolsIn(Analysis analysis) {
        return analysis.aboutTools().filter(tools -> strategy() == null);
    }

    /** The present choice under the analysis's scenario, fit to be pinned. */
    public NamedScenario choiceIn(String name, Analysis analysis) {
        return new NamedScenario(name, analysis.scenario(), strategyIn(analysis), ratioIn(analysis));
    }

    public Strategy strategyIn(Analysis analysis) {
        Strategy strategy = strategy();
        if (strategy != null) {
            return strategy;
        }
        // Whoever has moved the slider wants to see compression, advised or not.
        return ratio() == null || toolsIn(analysis).isPresent()
                ? analysis.startingStrategy()
                : analysis.compressingStrategy();
    }
}
