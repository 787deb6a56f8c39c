package dev.capc.compress.role;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What one sentence does, judged by its words. It is a table look-up for each word, since every sentence of every
 * document passes through here.
 *
 * @param commands whether it is plainly in the imperative
 * @param mayCommand whether it could be
 */
record Wording(Set<Cue> cues, boolean commands, boolean mayCommand) {
    private record Phrase(Cue cue, boolean atStart, List<Set<String>> words) {}

    private static final Phrase[] NONE = {};
    private static final Map<String, Phrase[]> BY_FIRST_WORD = new HashMap<>();

    /** For scripts that part no words. */
    private static final List<Map.Entry<String, Cue>> UNSPACED = new ArrayList<>();

    static {
        for (Cue cue : Cue.values()) {
            for (String written : cue.phrases().replace('\n', ' ').split(",", -1)) {
                learn(cue, written.strip());
            }
        }
    }

    private static void learn(Cue cue, String written) {
        if (isUnspaced(written.charAt(0))) {
            UNSPACED.add(Map.entry(written, cue));
            return;
        }
        List<Set<String>> words = new ArrayList<>();
        for (String choices : written.replace("^", "").split(" ", -1)) {
            words.add(words(choices.replace('|', ' ')));
        }
        Phrase phrase = new Phrase(cue, written.startsWith("^"), words);
        for (String first : words.get(0)) {
            Phrase[] known = BY_FIRST_WORD.getOrDefault(first, NONE);
            Phrase[] more = Arrays.copyOf(known, known.length + 1);
            more[known.length] = phrase;
            BY_FIRST_WORD.put(first, more);
        }
    }

    static Set<String> words(String list) {
        return new HashSet<>(Arrays.asList(list.replace('\n', ' ').split(" ")));
    }

    static Wording of(String sentence) {
        String text = sentence.toLowerCase(Locale.ROOT);
        List<String> words = new ArrayList<>();
        BitSet clauses = new BitSet();
        int afterLabel = 0;
        boolean unspaced = false;
        for (int at = 0, start = 0; at <= text.length(); at++) {
            char c = at < text.length() ? text.charAt(at) : ' ';
            unspaced |= isUnspaced(c);
            if (c < 'a' || (c > 'z' && !Character.isLetter(c))) {
                if (at > start) {
                    words.add(text.substring(start, at));
                }
                start = at + 1;
                if (c == ',' || c == ':' || c == ';') {
                    clauses.set(words.size());
                    afterLabel = c == ':' && afterLabel == 0 && words.size() <= 5 ? words.size() : afterLabel;
                }
            }
        }
        Set<Cue> cues = EnumSet.noneOf(Cue.class);
        if (unspaced) {
            UNSPACED.stream()
                    .filter(phrase -> text.contains(phrase.getKey()))
                    .forEach(phrase -> cues.add(phrase.getValue()));
        }
        for (int i = 0; i < words.size(); i++) {
            for (Phrase phrase : BY_FIRST_WORD.getOrDefault(words.get(i), NONE)) {
                if ((!phrase.atStart || i == 0 || i == afterLabel) && matches(phrase, words, i)) {
                    cues.add(phrase.cue);
                }
            }
        }
        return new Wording(
                cues,
                Imperative.isPlain(words, afterLabel, clauses.nextSetBit(1)),
                Imperative.isPossible(words, afterLabel));
    }

    private static boolean isUnspaced(char c) {
        return c >= 0x3040 && c <= 0xD7AF;
    }

    private static boolean matches(Phrase phrase, List<String> words, int at) {
        for (int i = 1; i < phrase.words.size(); i++) {
            if (at + i >= words.size() || !phrase.words.get(i).contains(words.get(at + i))) {
                return false;
            }
        }
        return true;
    }

    boolean has(Cue cue) {
        return cues.contains(cue);
    }

    /** Tells someone what to do. */
    boolean directs() {
        return commands || has(Cue.DUTY) || has(Cue.OUTRIGHT) || has(Cue.TO_A_MODEL);
    }

    /** Among instructions, it is more than background. */
    boolean isRule() {
        return directs() || mayCommand || has(Cue.QUALIFIES) || has(Cue.PERSONAL) || has(Cue.OF_MODELS);
    }
}
