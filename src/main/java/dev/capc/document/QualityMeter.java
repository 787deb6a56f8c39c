package dev.capc.document;

import dev.capc.compress.Compressor;
import dev.capc.compress.DroppedText;
import dev.capc.compress.FillingSteps;
import dev.capc.compress.IndexedDocument;
import dev.capc.compress.Lookup;
import dev.capc.cost.Strategy;
import dev.capc.quality.AnswerSite;
import dev.capc.quality.FoldedText;
import dev.capc.quality.Question;
import dev.capc.quality.StandInQuestions;
import dev.capc.support.Batches;
import dev.capc.support.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Scores one set of questions under any strategy and budget, with the searching done once. All of the user's questions are
 * priced. Those that have a label are scored, or probes are if none has.
 */
public final class QualityMeter {
    /** Enough for the advice and the charts; a slider's positions soon push each other out. */
    private static final int MOST_REMEMBERED = 400;

    private final List<LabelledQuestion> asked;
    private final List<LabelledQuestion> scored;
    /** The scored questions or probes, then the user's other questions. */
    private final List<Located> located;

    private final int size;
    private final ChatTurns turns;
    private final int[] turnOf;
    private final Map<Setting, Reading> remembered = new LinkedHashMap<>(16, 0.75f, true);
    private final long unanswerable;
    private final ReplyCount replies;

    /** @param compressor one that has not learned from this question */
    private record Located(AnswerSite site, Compressor compressor, FillingSteps filling) {}

    private record Setting(Strategy strategy, int budget, int lookupBudget) {}

    /** Each score, and the encoding tokens that are chosen for each of the user's questions. */
    static final class Reading {
        private final double[] scores;
        private final int[] tokens;
        private final int[] carried;

        private Reading(int scored, int asked) {
            scores = new double[scored];
            tokens = new int[asked];
            carried = new int[asked];
        }

        double[] scores() {
            return scores;
        }

        int[] tokens() {
            return tokens;
        }
        /** For the earlier turns of its chat. */
        int[] carried() {
            return carried;
        }
    }

    QualityMeter(Compressor learned, List<Question> questions, Progress progress) {
        IndexedDocument indexed = learned.indexed();
        asked = LabelledQuestion.of(questions, indexed, progress);
        scored = asked.stream().filter(LabelledQuestion::isScored).toList();
        replies = ReplyCount.of(asked);
        List<Question> all = new ArrayList<>(
                scored.isEmpty()
                        ? StandInQuestions.of(indexed.document(), indexed::isContent)
                        : scored.stream().map(LabelledQuestion::labelled).toList());
        size = all.size();
        asked.stream().filter(question -> !question.isScored()).forEach(question -> all.add(question.given()));
        turns = new ChatTurns(questions, learned);
        turnOf = all.stream().mapToInt(turns::add).toArray();
        FoldedText text = new FoldedText(indexed.document(), size);
        // Built here, or every thread would build its own.
        indexed.passages();
        learned.droppable();
        located = Batches.map(IntStream.range(0, all.size()).boxed().toList(), "Checking answers", progress, i -> {
            AnswerSite site = AnswerSite.of(all.get(i), text, indexed::size);
            return new Located(
                    site, learned.unawareOf(all.get(i)), turns.search(turnOf[i]).fillingSteps(site.segments()));
        });
        unanswerable = located.stream()
                .limit(size)
                .filter(question -> question.site.segments().isEmpty())
                .count();
    }

    /** How many questions or probes are scored. */
    public int size() {
        return size;
    }

    /** All of the user's questions. */
    public List<LabelledQuestion> asked() {
        return asked;
    }

    /** Those of them that are scored, in the order of their scores. */
    public List<LabelledQuestion> scored() {
        return scored;
    }

    /** Whether the questions are turns of chats, and not only their openings. */
    public boolean hasFollowUps() {
        return turns.hasFollowUps();
    }

    /** How many of the user's questions have no answer, evidence or reply. */
    public int bare() {
        return asked.size() - scored.size() - replies.unplaced();
    }

    /** Whether the user has questions, and replies to them would give the first labels. */
    public boolean hasOnlyBareQuestions() {
        return scored.isEmpty() && bare() > 0;
    }

    public ReplyCount replies() {
        return replies;
    }

    ChatTurns turns() {
        return turns;
    }

    /** Scored questions whose answer is nowhere in the full document. */
    public long unanswerable() {
        return unanswerable;
    }

    int firstSegment(int question) {
        return Collections.min(located.get(question).site.segments());
    }

    /** Budgets are in encoding tokens. */
    synchronized Reading read(Strategy strategy, int budget, int lookupBudget) {
        Setting setting = strategy.compresses()
                ? new Setting(strategy, budget, strategy == Strategy.CAPC_LOOKUP ? lookupBudget : 0)
                : new Setting(Strategy.VANILLA, 0, 0);
        Reading reading = remembered.computeIfAbsent(setting, this::measure);
        if (remembered.size() > MOST_REMEMBERED) {
            remembered.remove(remembered.keySet().iterator().next());
        }
        return reading;
    }

    private Reading measure(Setting setting) {
        Map<Compressor, DroppedText> dropped = new HashMap<>();
        Map<Compressor, Map<Integer, Lookup>> lookups = new HashMap<>();
        Reading reading = new Reading(size, asked.size());
        int probes = located.size() - asked.size();
        for (int i = 0; i < located.size(); i++) {
            Located question = located.get(i);
            DroppedText rest = dropped.computeIfAbsent(
                    question.compressor,
                    ranked -> ranked.dropped(ranked.ranking().within(setting.budget)));
            IntPredicate sent = switch (setting.strategy) {
                case VANILLA, CACHE_ONLY -> segment -> true;
                case CAPC -> rest.prefix()::keeps;
                case QUERY_AWARE -> {
                    if (i >= probes) {
                        reading.tokens[i - probes] = question.filling.tokens(setting.budget);
                    }
                    yield segment -> question.filling.sends(segment, setting.budget);
                }
                case CAPC_LOOKUP -> {
                    Lookup lookup = turns.lookup(
                            turnOf[i],
                            rest,
                            setting.lookupBudget,
                            lookups.computeIfAbsent(question.compressor, ranked -> new HashMap<>()));
                    if (i >= probes) {
                        reading.tokens[i - probes] = lookup.tokens();
                        reading.carried[i - probes] = lookup.carriedTokens();
                    }
                    yield segment -> rest.prefix().keeps(segment) || lookup.sends(segment);
                }
            };
            if (i < size) {
                reading.scores[i] = question.site.score(sent);
            }
        }
        return reading;
    }
}
