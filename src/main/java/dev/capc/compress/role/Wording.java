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
 * @param commands whether it is in the imperative
 */
record Wording(Set<Cue> cues, boolean commands) {
    private static final Set<String> VERBS = words("""
            accept acknowledge act adapt add address adhere adjust aim allow analyse analyze answer apologise apologize apply ask
            assess assign assist assume attach avoid base be begin break build call cancel categorize check choose cite clarify
            classify close collect combine compare compute confirm consider consult continue convert copy correct create decide
            decline default define delete deny describe detect determine direct disclose discuss do double draft edit emit encourage
            end ensure escalate evaluate exclude execute explain explore express extract favor favour fill find finish fix flag
            focus follow format forward generate get give go greet guide hand handle help highlight identify ignore implement include
            indicate inform inspect install keep label leave let limit list log look maintain make mark match mention mirror
            modify note notify obey offer omit open output pass pay perform pick place plan prefer prefix present preserve pretend
            print prioritise prioritize proceed produce propose provide put quote rank rate read recommend redirect refer refrain
            refuse reject rely remain remember remind remove repeat rephrase replace reply report request resolve respect respond
            restate return review rewrite round route run save say score search select send set share show sign skip sort speak
            specify start state stay stick stop submit suggest summarise summarize take talk tell test thank think transfer
            translate treat try understand update use validate verify wait warn work wrap write""");

    /** May stand before the verb of a command. */
    private static final Set<String> FILLERS =
            words("please just then also first next finally now and but so instead otherwise only");

    private static final Set<String> OBJECTS = words("the a an all any every each your their them it this these");

    /** May stand before "the" without being a verb in the imperative. */
    private static final Set<String> NO_VERBS = words("""
            about above across after against all along although among and are around as at because before behind below beneath
            beside between beyond both but by despite even except for from given had half hence here however if in inside into is
            like meanwhile near nor not now of on once only or outside over per perhaps since so still than that then there
            therefore though through throughout thus to today toward under unless unlike until upon via was were what when whenever
            where whereas whether which while why with within without yet""");

    /** After one of these, the first word was a noun. */
    private static final Set<String> AFTER_NOUNS = words("is are was were has have had of");

    private record Phrase(Cue cue, boolean atStart, List<Set<String>> words) {}

    private static final Map<String, List<Phrase>> BY_FIRST_WORD = new HashMap<>();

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
            BY_FIRST_WORD.computeIfAbsent(first, key -> new ArrayList<>()).add(phrase);
        }
    }

    private static Set<String> words(String list) {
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
            if (!Character.isLetter(c)) {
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
            for (Phrase phrase : BY_FIRST_WORD.getOrDefault(words.get(i), List.of())) {
                if ((!phrase.atStart || i == 0 || i == afterLabel) && matches(phrase, words, i)) {
                    cues.add(phrase.cue);
                }
            }
        }
        boolean commands = commandsAt(words, 0) || (afterLabel > 0 && commandsAt(words, afterLabel));
        // "For refunds, ask a manager."
        int clause = clauses.nextSetBit(1);
        commands |= clause > 0 && NO_VERBS.contains(words.get(0)) && commandsAt(words, clause);
        return new Wording(cues, commands);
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

    private static boolean commandsAt(List<String> words, int start) {
        int at = start;
        while (at + 1 < words.size()
                && (FILLERS.contains(words.get(at))
                        || (words.get(at).endsWith("ly") && !VERBS.contains(words.get(at))))) {
            at++;
        }
        if (at + 1 >= words.size()) {
            return false;
        }
        String first = words.get(at);
        String second = words.get(at + 1);
        if (VERBS.contains(first)) {
            return !AFTER_NOUNS.contains(second);
        }
        boolean inflected =
                first.endsWith("ed") || first.endsWith("ing") || (first.endsWith("s") && !first.endsWith("ss"));
        return at == start && first.length() > 2 && OBJECTS.contains(second) && !inflected && !NO_VERBS.contains(first);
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
        return directs() || has(Cue.QUALIFIES) || has(Cue.PERSONAL) || has(Cue.OF_MODELS);
    }
}
