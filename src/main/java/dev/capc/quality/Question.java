package dev.capc.quality;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * @param evidence passages that the answer rests on; when there are any, they are scored in place of the answers
 * @param history the turns of its chat that came before it
 * @param reply what was answered to it with the whole text in view; empty when that is not known
 */
public record Question(
        String question, List<String> answers, List<String> evidence, List<ChatTurn> history, String reply) {
    public Question {
        Objects.requireNonNull(question);
        answers = answers.stream().filter(answer -> !answer.isBlank()).toList();
        evidence = evidence.stream().filter(passage -> !passage.isBlank()).toList();
        history = history.stream().filter(turn -> !turn.text().isBlank()).toList();
        reply = reply.strip();
    }

    public Question(String question, List<String> answers, List<String> evidence) {
        this(question, answers, evidence, List.of(), "");
    }

    public static Question unanswered(String question) {
        return new Question(question, List.of(), List.of());
    }

    public boolean hasGold() {
        return !answers.isEmpty() || !evidence.isEmpty();
    }
    /** Whether its evidence has to be found from its reply. */
    public boolean hasOnlyAReply() {
        return !hasGold() && !reply.isEmpty();
    }

    /** Whether nothing tells what answers it. */
    public boolean isBare() {
        return !hasGold() && reply.isEmpty();
    }

    /** One that has a reply is from real traffic, so nothing that is made to be shared quotes it. */
    public boolean mayBeQuoted() {
        return reply.isEmpty();
    }

    public boolean isFollowUp() {
        return history.stream().anyMatch(ChatTurn::byUser);
    }
    /** All that the user has said in its chat, ending with the question itself. */
    public List<String> userTurns() {
        return Stream.concat(history.stream().filter(ChatTurn::byUser).map(ChatTurn::text), Stream.of(question))
                .toList();
    }
    /** The history, and then the question itself. */
    public List<ChatTurn> turns() {
        return Stream.concat(history.stream(), Stream.of(ChatTurn.user(question)))
                .toList();
    }

    /** The user's first words, which every turn of one chat shares. */
    public String opening() {
        return userTurns().get(0);
    }

    public Question withEvidence(List<String> changed) {
        return new Question(question, answers, changed, history, reply);
    }

    public Question withReply(String changed) {
        return new Question(question, answers, evidence, history, changed);
    }
}
