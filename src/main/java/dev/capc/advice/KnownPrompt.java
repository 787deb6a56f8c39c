package dev.capc.advice;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.policy.Call;
import dev.capc.policy.text.FixedTextCuts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A prompt that a plan was made for, by which its requests are told from others.
 *
 * @param number as {@link Call#prompt} has it
 * @param phrases a few from all over its fixed text; none when it has no such text, or that is not known
 */
public record KnownPrompt(int number, String model, List<String> phrases) {
    /** A request with fewer of the phrases is another prompt's. */
    static final double SAME_PROMPT = 0.5;

    private static final int PHRASES = 12;
    private static final int CALLS_SAMPLED = 20;
    private static final double IN_NEARLY_ALL = 0.8;
    /** Nothing that JSON escapes, that a template fills in, or that a clock or an id is made of. */
    private static final Pattern PHRASE = Pattern.compile("[^\"\\\\{}\\[\\]<>$%\\d\\p{Cc}]{24,60}");

    public KnownPrompt {
        phrases = List.copyOf(phrases);
    }

    /** @param calls those of one prompt on one model, in time order */
    public static KnownPrompt of(List<Call> calls) {
        Call latest = calls.get(calls.size() - 1);
        List<Request> all = Call.requests(calls).toList();
        List<List<String>> sampled =
                spread(all, CALLS_SAMPLED).stream().map(KnownPrompt::texts).toList();
        List<String> found = all.isEmpty()
                ? List.of()
                : all.get(all.size() - 1).blocks().stream()
                        .takeWhile(block -> !block.fromModel())
                        .filter(block ->
                                block.part() != Block.Part.MESSAGES || all.size() > 1 || FixedTextCuts.isFixed(block))
                        .flatMap(block -> PHRASE.matcher(block.text()).results())
                        .map(match -> match.group().strip())
                        .filter(phrase -> !phrase.isEmpty())
                        .distinct()
                        .toList();
        return new KnownPrompt(
                latest.prompt(),
                latest.model().id(),
                spread(
                        spread(found, PHRASES * PHRASES).stream()
                                .filter(phrase -> sampled.stream()
                                                .filter(texts -> holds(texts, phrase))
                                                .count()
                                        >= IN_NEARLY_ALL * sampled.size())
                                .toList(),
                        PHRASES));
    }

    /** The share of its phrases that a request has. One without phrases fits any request, but only just. */
    double likeness(Request request) {
        List<String> texts = texts(request);
        return phrases.isEmpty()
                ? SAME_PROMPT
                : (double) phrases.stream()
                                .filter(phrase -> holds(texts, phrase))
                                .count()
                        / phrases.size();
    }

    private static List<String> texts(Request request) {
        return request.blocks().subList(0, request.opening()).stream()
                .map(Block::text)
                .toList();
    }

    private static boolean holds(List<String> texts, String phrase) {
        return texts.stream().anyMatch(text -> text.contains(phrase));
    }

    private static <T> List<T> spread(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(i -> all.get((int) ((2L * i + 1) * all.size() / (2L * most))))
                        .toList();
    }
}
