package dev.capc.document;

import dev.capc.compress.Compressor;
import dev.capc.compress.DroppedText;
import dev.capc.compress.Lookup;
import dev.capc.compress.QueryMatch;
import dev.capc.cost.ChatSizes;
import dev.capc.quality.ChatTurn;
import dev.capc.quality.Question;
import dev.capc.text.token.Tokenizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The user's turns in a set of questions, each numbered once however many histories hold it, and with its matches. */
final class ChatTurns {
    static final int NONE = -1;
    /** What a message costs beside its words. */
    private static final int FRAMING_TOKENS = 4;

    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> numbers = new HashMap<>();
    private final Map<Integer, int[]> matches = new ConcurrentHashMap<>();
    private final Compressor compressor;
    private final boolean hasFollowUps;
    private final double meanEarlier;
    private final double meanLastReply;
    private final double meanQuestion;

    private record Step(int before, String text) {}

    ChatTurns(List<Question> questions, Compressor compressor) {
        this.compressor = compressor;
        hasFollowUps = questions.stream().anyMatch(Question::isFollowUp);
        Map<String, Integer> sizes = new HashMap<>();
        double earlier = 0;
        double all = 0;
        for (Question question : questions) {
            int soFar = 0;
            int cached = 0;
            for (ChatTurn turn : question.history()) {
                soFar += sizes.computeIfAbsent(turn.text(), compressor.indexed().encoding()::count) + FRAMING_TOKENS;
                cached = turn.byUser() ? soFar : cached;
            }
            earlier += cached;
            all += soFar;
        }
        meanQuestion = !hasFollowUps
                ? 0
                : questions.stream()
                        .mapToInt(question -> sizes.computeIfAbsent(
                                        question.question(),
                                        compressor.indexed().encoding()::count)
                                + FRAMING_TOKENS)
                        .average()
                        .orElse(0);
        meanEarlier = earlier / Math.max(1, questions.size());
        meanLastReply = (all - earlier) / Math.max(1, questions.size());
    }

    /** Returns the number of the question's own turn. */
    int add(Question question) {
        int number = NONE;
        for (String text : question.userTurns()) {
            number = numbers.computeIfAbsent(new Step(number, text), step -> {
                steps.add(step);
                return steps.size() - 1;
            });
        }
        return number;
    }

    /** Safe to call from several threads, once every turn has been added. */
    QueryMatch search(int turn) {
        Deque<String> texts = new ArrayDeque<>();
        for (int at = turn; at != NONE; at = steps.get(at).before) {
            texts.push(steps.get(at).text);
        }
        QueryMatch match = compressor.match(List.copyOf(texts));
        matches.putIfAbsent(turn, match.best());
        return match;
    }

    /** @param known what has been looked up from the same text with the same budget, by turn */
    Lookup lookup(int turn, DroppedText dropped, int budget, Map<Integer, Lookup> known) {
        Deque<Integer> waiting = new ArrayDeque<>();
        int at = turn;
        for (; at != NONE && !known.containsKey(at); at = steps.get(at).before) {
            waiting.push(at);
        }
        Lookup lookup = known.getOrDefault(at, Lookup.none(dropped));
        for (int next : waiting) {
            lookup = lookup.next(
                    Objects.requireNonNullElseGet(
                            matches.get(next), () -> search(next).best()),
                    budget);
            if (hasFollowUps) {
                known.put(next, lookup);
            }
        }
        return lookup;
    }

    boolean hasFollowUps() {
        return hasFollowUps;
    }

    /** Null unless some question is a follow-up. */
    @Nullable
    ChatSizes sizes(Tokenizer tokenizer, double passages) {
        return hasFollowUps
                ? new ChatSizes(
                        meanEarlier * tokenizer.factor(),
                        meanLastReply * tokenizer.factor(),
                        meanQuestion * tokenizer.factor(),
                        passages)
                : null;
    }
}
