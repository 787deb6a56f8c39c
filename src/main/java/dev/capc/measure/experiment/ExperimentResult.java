package dev.capc.measure.experiment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.capc.compress.Marks;
import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.measure.run.Receipt;
import dev.capc.quality.Pareto;
import dev.capc.support.InputException;
import dev.capc.support.io.Json;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * @param documentKey tells the text, and the way it was compressed, from any other; see {@link #keyOf}
 * @param arms only those that were finished
 * @param cacheReported whether any reply had a count of cached tokens; without one, hits are unknown
 */
public record ExperimentResult(
        Receipt receipt,
        String document,
        String documentKey,
        String judge,
        List<String> questions,
        List<Arm> arms,
        boolean cacheReported) {
    private static final JsonNode NO_MARKS = Json.MAPPER.valueToTree(Marks.NONE);

    public ExperimentResult {
        Stream.of(receipt, document, documentKey, judge).forEach(Objects::requireNonNull);
        questions = List.copyOf(questions);
        arms = List.copyOf(arms);
        for (Arm arm : arms) {
            InputException.requireRange(
                    "The number of answers", arm.answers().size(), questions.size(), questions.size());
        }
    }

    /** Quick, since a string remembers its hash. */
    public static String keyOf(DocumentSetup setup) {
        String text = setup.source() == null ? "" : setup.source().text();
        // Marks of a kind that is not in use are left out, so that a stored key outlives the arrival of new kinds.
        ObjectNode marks = Json.MAPPER.valueToTree(setup.marks());
        marks.properties()
                .removeIf(kind -> !Set.of("pinned", "dropped").contains(kind.getKey())
                        && kind.getValue().equals(NO_MARKS.path(kind.getKey())));
        return text.length() + ":" + text.hashCode() + ":" + setup.method() + ":"
                + marks.toString().hashCode()
                + (setup.past().isEmpty() ? "" : ":" + setup.past().questions().hashCode());
    }

    public Stream<Answer> answers() {
        return arms.stream().flatMap(arm -> arm.answers().stream());
    }

    public List<Scoring> scorings() {
        return answers().map(Answer::scoring).distinct().sorted().toList();
    }

    public String scoredBy() {
        return scorings().size() == 1 ? scorings().get(0).label() : "mixed scoring";
    }

    public List<Arm> scored() {
        return arms.stream().filter(arm -> arm.quality().isPresent()).toList();
    }

    public List<Arm> frontier() {
        return Pareto.frontier(
                scored(),
                Arm::dollarsPerCall,
                arm -> arm.quality().orElseThrow().rate());
    }

    /** Present when deferring tools was tried, against the first arm, which has them all loaded. */
    public Optional<Arm> deferring() {
        return arms.stream().filter(arm -> arm.deferred() > 0).findFirst();
    }

    public List<Cliff> cliffs() {
        return Cliff.among(arms);
    }

    public Optional<Arm> vanilla() {
        return scored().stream()
                .filter(arm -> arm.strategy() == Strategy.VANILLA)
                .findFirst();
    }

    /** The cheapest arm that scores at least this share of Vanilla's score; empty when Vanilla scored nothing. */
    public Optional<Arm> cheapestKeeping(double floor) {
        return vanilla()
                .map(arm -> arm.quality().orElseThrow().rate())
                .filter(full -> full > 0)
                .flatMap(full -> frontier().stream()
                        .filter(arm -> arm.quality().orElseThrow().rate() >= floor * full - 1e-9)
                        .findFirst());
    }

    public ExperimentResult stoppedBy(String reason) {
        return new ExperimentResult(
                receipt.stoppedBy(reason), document, documentKey, judge, questions, arms, cacheReported);
    }
}
