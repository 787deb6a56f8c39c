package dev.capc.versions.plan;

import dev.capc.cost.Forecast;
import dev.capc.cost.Scenario;
import dev.capc.text.template.VariableValues;
import dev.capc.versions.classify.Classification;
import dev.capc.versions.history.Edit;
import dev.capc.versions.history.History;
import dev.capc.versions.history.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one segment's edits cost over the whole history. Each edit is charged as if it were its version's only one: for writing
 * again, in place of reading, all the text from it on. Edits in one version overlap, so the charges do not add up.
 *
 * @param onlyValues the kinds of value in which it changes, when its wording never does
 */
public record CostlyChange(List<Edit> edits, Set<VariableValues.Kind> onlyValues, double tokens, double dollars) {
    public Edit latest() {
        return edits.get(edits.size() - 1);
    }

    /** Dearest first. */
    public static List<CostlyChange> rank(History history, Classification classes, Scenario scenario) {
        Map<Integer, List<Edit>> edits = new LinkedHashMap<>();
        Map<Integer, Double> tokens = new HashMap<>();
        for (int version = 1; version < history.size(); version++) {
            Snapshot snapshot = history.snapshot(version);
            int[] tokensFrom = new int[snapshot.size() + 1];
            for (int i = snapshot.size() - 1; i >= 0; i--) {
                tokensFrom[i] = tokensFrom[i + 1] + snapshot.pieces.get(i).tokens();
            }
            Map<Integer, Edit> onePerSegment = new LinkedHashMap<>();
            snapshot.edits.forEach(edit -> onePerSegment.merge(edit.line(), edit, Edit::movedTo));
            for (Edit edit : onePerSegment.values()) {
                int rewritten = tokensFrom[edit.index()];
                edits.computeIfAbsent(edit.line(), line -> new ArrayList<>()).add(edit);
                tokens.merge(
                        edit.line(), rewritten * scenario.model().tokenizer().factor(), Double::sum);
            }
        }
        Forecast forecast = new Forecast(scenario);
        return edits.entrySet().stream()
                .map(line -> {
                    double total = tokens.getOrDefault(line.getKey(), 0.0);
                    int count = line.getValue().size();
                    return new CostlyChange(
                            line.getValue(),
                            classes.onlyValues(line.getKey()),
                            total,
                            count * forecast.missPenalty(total / count));
                })
                .sorted(Comparator.comparingDouble(CostlyChange::tokens).reversed())
                .toList();
    }
}
