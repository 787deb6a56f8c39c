package dev.capc.quality.read;

import dev.capc.conversation.Block;
import dev.capc.conversation.Request;
import dev.capc.log.LoggedCall;
import dev.capc.quality.ChatTurn;
import dev.capc.quality.Question;
import dev.capc.support.NumberFormats;
import dev.capc.text.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What users asked in a log's calls, with the history and the reply of each. A chat's turn is taken once, however many
 * later calls carry it. Repeats by other chats stay, since they show what is asked most.
 */
public final class LoggedQuestions {
    /** A longer message has text pasted above its question, as a lookup's requests do. */
    private static final int LONGEST_QUESTION = 600;

    private final List<Question> questions = new ArrayList<>();
    /** The questions that still wait for their reply, by the words that led up to them. */
    private final Map<Lead, Deque<Integer>> waiting = new HashMap<>();

    private final Set<Lead> asked = new HashSet<>();
    private final Set<Lead> replied = new HashSet<>();

    /** Two turns that follow each other. They tell a turn from its like in other chats, even where a client trims the history. */
    private record Lead(String before, String then) {}

    private LoggedQuestions() {}

    public static List<Question> in(List<LoggedCall> calls) {
        return in(calls, prompt -> true);
    }

    /**
     * The questions that were asked of one document. Only replies that were made with all of it are kept, since the others can
     * rest only on what their prompt held.
     *
     * @param notes is told of whatever was left out
     */
    public static List<Question> about(
            SourceText document, String log, List<LoggedCall> calls, Consumer<String> notes) {
        DocumentInPrompts prompts = new DocumentInPrompts(document.text());
        IdentityHashMap<Request, DocumentInPrompts.Share> shares = new IdentityHashMap<>();
        calls.stream()
                .map(LoggedCall::prompt)
                .filter(Objects::nonNull)
                .forEach(prompt -> shares.put(prompt, prompts.in(prompt)));
        List<LoggedCall> related = calls.stream()
                .filter(call -> shares.getOrDefault(call.prompt(), DocumentInPrompts.Share.NONE)
                        != DocumentInPrompts.Share.NONE)
                .toList();
        int shortened = Collections.frequency(shares.values(), DocumentInPrompts.Share.SHORTENED);
        if (related.isEmpty() && !shares.isEmpty()) {
            notes.accept(log + ": its prompt is not " + document.name()
                    + ", so its replies are no evidence about it and are left out.");
        } else if (related.size() < shares.size()) {
            notes.accept(log + ": left out " + NumberFormats.count(shares.size() - related.size(), "call")
                    + " whose prompt is not " + document.name() + ".");
        }
        if (shortened > 0) {
            notes.accept(log + ": the prompt of " + NumberFormats.count(shortened, "call") + " is not all of "
                    + document.name() + ". Their replies are left out, since they could rest only on what was sent.");
        }
        return in(related.isEmpty() ? calls : related, prompt -> shares.get(prompt) == DocumentInPrompts.Share.WHOLE);
    }

    /** @param counts whether the replies to a request may be kept */
    private static List<Question> in(List<LoggedCall> calls, Predicate<Request> counts) {
        LoggedQuestions found = new LoggedQuestions();
        for (LoggedCall call : calls) {
            Request prompt = call.prompt();
            if (prompt != null && call.status() != LoggedCall.Status.FAILED) {
                found.read(prompt, call.turn() == null ? List.of() : call.turn().reply(), counts.test(prompt));
            }
        }
        return found.questions;
    }

    private void read(Request prompt, List<Block> reply, boolean repliesCount) {
        List<Block> messages = prompt.blocks(Block.Part.MESSAGES);
        // A reply that calls a tool is not finished; the call that brings the result may finish it.
        boolean finished = reply.stream().noneMatch(block -> block.kind() == Block.Kind.TOOL_CALL);
        List<ChatTurn> turns =
                turns(Stream.concat(messages.stream(), reply.stream().filter(block -> finished))
                        .toList());
        int last =
                turns.size() - (turns.isEmpty() || turns.get(turns.size() - 1).byUser() ? 1 : 2);
        boolean asksAnew = endsWithTheUsersWords(messages);
        for (int i = 0; i <= last; i++) {
            if (!turns.get(i).byUser()) {
                continue;
            }
            Lead lead =
                    new Lead(i == 0 ? "" : turns.get(i - 1).text(), turns.get(i).text());
            String said = repliesCount && i + 1 < turns.size() && (i < last || (finished && !reply.isEmpty()))
                    ? turns.get(i + 1).text()
                    : "";
            boolean replyIsKnown = !said.isEmpty() && !replied.add(new Lead(lead.then, said));
            boolean known = !asked.add(lead) || replyIsKnown;
            Deque<Integer> unreplied = waiting.computeIfAbsent(lead, same -> new ArrayDeque<>());
            if ((i == last && asksAnew) || !known) {
                if (said.isEmpty()) {
                    unreplied.add(questions.size());
                }
                questions.add(new Question(lead.then, List.of(), List.of(), turns.subList(0, i), said));
            } else if (!said.isEmpty() && i == (asksAnew ? last - 2 : last) && !unreplied.isEmpty()) {
                int open = unreplied.removeLast();
                questions.set(open, questions.get(open).withReply(said));
            }
        }
    }

    /** A call that ends with a tool's result goes on with a question that an earlier call asked. */
    private static boolean endsWithTheUsersWords(List<Block> messages) {
        for (int i = messages.size() - 1;
                i >= 0
                        && messages.get(i).role().equals("user")
                        && messages.get(i).kind() != Block.Kind.TOOL_RESULT;
                i--) {
            if (isWords(messages.get(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isWords(Block block) {
        return block.kind() == Block.Kind.TEXT && block.whole() && !block.text().isBlank();
    }

    /** They alternate. Of the user's blocks in a row the last is the question, and a model's make one reply. */
    private static List<ChatTurn> turns(List<Block> blocks) {
        List<ChatTurn> turns = new ArrayList<>();
        for (Block block : blocks) {
            if (!isWords(block) || !(block.isUserText() || block.fromModel())) {
                continue;
            }
            ChatTurn before = !turns.isEmpty() && turns.get(turns.size() - 1).byUser() == block.isUserText()
                    ? turns.remove(turns.size() - 1)
                    : null;
            String text = block.text().strip();
            turns.add(
                    block.isUserText()
                            ? ChatTurn.user(questionIn(text))
                            : ChatTurn.assistant(before == null ? text : before.text() + "\n\n" + text));
        }
        return turns;
    }

    private static String questionIn(String text) {
        int paragraph = text.length() > LONGEST_QUESTION ? text.lastIndexOf("\n\n") + 1 : 0;
        return text.substring(Math.max(paragraph, text.length() - LONGEST_QUESTION))
                .strip();
    }
}
