package dev.capc.measure.experiment;

import dev.capc.cost.Strategy;
import dev.capc.document.DocumentSetup;
import dev.capc.measure.api.Reply;
import dev.capc.measure.run.Caller;
import dev.capc.measure.run.PaidCall;
import dev.capc.measure.run.Receipt;
import dev.capc.measure.run.RunStopped;
import dev.capc.quality.Question;
import dev.capc.quality.SetOverlap;
import dev.capc.support.NumberFormats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One run of an experiment. An arm is asked in one go and judged afterwards, so that its cache entry stays alive. */
final class ExperimentRun {
    private static final int EXCERPT = 300;

    private final Experiment experiment;
    private final DocumentSetup document;
    private final Caller caller;
    private final List<Question> questions;
    private final List<Arm> arms = new ArrayList<>();
    private List<PaidCall> vanilla = List.of();
    private boolean cacheReported;

    ExperimentRun(Experiment experiment, DocumentSetup document, Caller caller) {
        this.experiment = experiment;
        this.document = document;
        this.caller = caller;
        questions = experiment.questions();
    }

    ExperimentResult run(Consumer<ExperimentResult> partial) {
        try {
            for (Experiment.Way way : experiment.ways()) {
                List<PaidCall> calls = new ArrayList<>();
                for (int i = 0; i < questions.size(); i++) {
                    calls.add(ask(way, i));
                    partial.accept(result(Receipt.RUNNING));
                }
                vanilla = arms.isEmpty() ? calls : vanilla;
                int prefix = experiment.prefixTokens(way);
                arms.add(new Arm(
                        way.strategy(),
                        way.ratio(),
                        way.deferred(),
                        IntStream.range(0, calls.size())
                                .mapToObj(i -> mark(way, calls, i, prefix))
                                .toList()));
                requireAnswers(calls);
                partial.accept(result(Receipt.RUNNING));
            }
            return result("");
        } catch (RunStopped e) {
            return result(e.getMessage());
        }
    }

    private PaidCall ask(Experiment.Way way, int index) {
        caller.announce(
                way.label() + ": asking",
                (arms.size() + (double) index / questions.size())
                        / experiment.ways().size());
        // Each arm starts cold. An uncached one is cold on every call, even where the provider caches unasked.
        String nonce = caller.nonce(way.strategy().caches() ? series(way) : step(way, index));
        PaidCall call = caller.call(
                step(way, index),
                Duration.ZERO,
                () -> experiment.request(way, questions.get(index)).startingWith(nonce));
        cacheReported |= call.reply().reported().cacheReported();
        return call;
    }

    private Answer mark(Experiment.Way way, List<PaidCall> calls, int index, int prefixTokens) {
        PaidCall call = calls.get(index);
        Reply reply = call.reply();
        Scoring scoring = scoring(index);
        // A reply that ran into the limit says nothing about the prompt.
        OptionalDouble score = reply.cutOff() ? OptionalDouble.empty() : score(way, index, scoring, reply);
        return new Answer(
                NumberFormats.excerpt(words(reply), EXCERPT),
                scoring,
                score.isPresent() ? score.getAsDouble() : null,
                call.dollars(),
                call.hit(prefixTokens),
                call.millis(),
                reply.cutOff(),
                way.strategy().caches()
                        && index > 0
                        && call.lapsedSince(
                                calls.get(index - 1), experiment.scenario().lifetime()));
    }

    /** The same for every arm, so that their scores can be compared. */
    private Scoring scoring(int index) {
        Question question = questions.get(index);
        if (!question.answers().isEmpty()) {
            return experiment.expectsTools(question) ? Scoring.TOOLS : Scoring.GOLD;
        }
        return vanilla.get(index).reply().tools().isEmpty() ? Scoring.JUDGE : Scoring.TOOLS;
    }

    private OptionalDouble score(Experiment.Way way, int index, Scoring scoring, Reply reply) {
        Question question = questions.get(index);
        Reply reference = vanilla.get(index).reply();
        if (question.answers().isEmpty() && reference.cutOff()) {
            return OptionalDouble.empty();
        }
        return switch (scoring) {
            case GOLD -> OptionalDouble.of(GoldMatch.score(question.answers(), reply.text()));
            case TOOLS ->
                OptionalDouble.of(SetOverlap.of(
                        question.answers().isEmpty() ? reference.tools() : question.answers(), reply.tools()));
            case JUDGE -> {
                if (reference.text().isBlank()) {
                    yield OptionalDouble.empty();
                }
                if (way.strategy() == Strategy.VANILLA) {
                    yield OptionalDouble.of(1);
                }
                caller.announce(
                        way.label() + ": judging",
                        (arms.size() + 1.0) / experiment.ways().size());
                yield experiment
                        .judge()
                        .score(caller, step(way, index), question.question(), reference.text(), words(reply));
            }
        };
    }

    /** Paying for more of such replies would measure nothing. */
    private void requireAnswers(List<PaidCall> calls) {
        long cut = calls.stream().filter(call -> call.reply().cutOff()).count();
        if (cut * 2 > calls.size()) {
            throw new RunStopped(
                    cut + " of " + calls.size() + " replies were cut off at the limit of "
                            + NumberFormats.count(experiment.outputLimit())
                            + " output tokens, which reasoning counts against, and were not scored; start again with a longer answer (--max-output)",
                    false);
        }
    }

    private static String words(Reply reply) {
        return reply.tools().isEmpty()
                ? reply.text()
                : ("Calls " + String.join(", ", reply.tools()) + ". " + reply.text()).strip();
    }

    private static String series(Experiment.Way way) {
        return way.strategy().key() + " " + NumberFormats.plain(way.ratio()) + (way.deferred() > 0 ? " deferred" : "");
    }

    private static String step(Experiment.Way way, int index) {
        return series(way) + "/question " + (index + 1);
    }

    private ExperimentResult result(String stopped) {
        return new ExperimentResult(
                caller.receipt(experiment.scenario(), stopped),
                document.name(),
                ExperimentResult.keyOf(document),
                experiment.judge().model().id(),
                questions.stream().map(Question::question).toList(),
                arms,
                cacheReported);
    }
}
