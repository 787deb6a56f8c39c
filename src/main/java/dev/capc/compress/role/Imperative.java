package dev.capc.compress.role;

import java.util.List;
import java.util.Set;

/** Tells an English sentence in the imperative by its first words, in lower case. */
final class Imperative {
    /** Verbs that seldom open a sentence as a noun. */
    private static final Set<String> VERBS = Wording.words("""
      abort accept acknowledge act adapt add address adhere adjust adopt advise aim alert allow analyse analyze announce
      answer anticipate apologise apologize append apply approve arrange ask assess assign assist assume attach attempt
      authenticate avoid await base be begin break bring build calculate call cancel capture carry categorize challenge
      check choose cite clarify classify clean close collect combine communicate compare compile compose compress compute
      conclude conduct configure confirm connect consider construct consult continue convert convey coordinate copy correct
      create critique decide decline default define delete deliver demonstrate deny derive describe detect determine direct
      disable discard disclose discover discuss display distinguish divide do double draft drop edit elaborate eliminate
      embrace emit emphasise emphasize enable enclose encourage end enforce engage ensure enumerate escalate establish
      evaluate examine exclude execute expand explain explore expose express extract favor favour fetch fill find finish fix
      flag focus follow format forward gather generate get give go greet guide halt hand handle help highlight identify
      ignore illustrate imagine implement include incorporate indicate infer inform initialize initiate insert inspect
      install integrate interpret introduce invent investigate invite invoke iterate justify keep label launch learn leave let
      limit list listen load locate log look maintain make mark match maximise maximize mention merge minimise minimize
      mirror modify move narrow navigate normalize note notify obey observe obtain offer omit open optimise optimize
      organise organize outline output overwrite paraphrase parse pass pause pay perform persist pick place plan populate
      praise predict prefer prefix prepare present preserve pretend prevent print prioritise prioritize probe proceed
      produce propose protect provide put quote rank rate read reassure recall recognise recognize recommend redact redirect
      reduce refer refine reflect refrain refuse reiterate reject rely remain remember remind remove rename render repeat
      rephrase replace reply report reproduce request resist resolve respect respond restate restore restrict resume retain
      retrieve retry return reuse reveal revert review revise rewrite round route run save say scan score search seek select
      send separate set share show sign simplify simulate skip solve sort spawn speak specify spell split start state stay
      stick stop strip strive submit substitute suggest summarise summarize supply surface synthesize tailor take talk teach
      tell terminate test thank think tighten transfer translate treat trim truncate trust try understand update urge use
      utilize validate verify wait walk warn weigh withhold work wrap write""");

    /** May stand before the verb of a command. */
    private static final Set<String> FILLERS =
            Wording.words("please just then also first next finally now and but so instead otherwise only re");

    private static final Set<String> OBJECTS =
            Wording.words("the a an all any every each your their them it this these");

    /** May stand before "the" without being a verb in the imperative. */
    private static final Set<String> NO_VERBS = Wording.words("""
      about above across after against all along although among and are around as at because before behind below beneath
      beside between beyond both but by despite during even except for from given had half hence here however if in inside into is
      like meanwhile near nor not now of on once only or outside over per perhaps since so still than that then there
      therefore though through throughout thus to today toward under unless unlike until upon via was were what when whenever
      where whereas whether which while why with within without yet""");

    private static final Set<String> SUBJECTS = Wording.words(
            "he she we they i its his her our my those some many most few several one two three no other another such people");

    /** After one of these, what came first was a subject. */
    private static final Set<String> AFTER_NOUNS = Wording.words("is are was were has have had of");

    private static final Set<String> PAST =
            Wording.words("began became grew took made came went won led sold built got gave ran wrote will would");

    private Imperative() {}

    /** @param clause where the second clause begins, as after "For refunds,"; negative when there is none */
    static boolean isPlain(List<String> words, int afterLabel, int clause) {
        return commandsAt(words, 0)
                || (afterLabel > 0 && commandsAt(words, afterLabel))
                || (clause > 0 && NO_VERBS.contains(words.get(0)) && commandsAt(words, clause));
    }

    /** No list holds every verb: a bare first word with no sign of a statement after it may be one. */
    static boolean isPossible(List<String> words, int afterLabel) {
        return mayCommandAt(words, 0) || (afterLabel > 0 && mayCommandAt(words, afterLabel));
    }

    private static boolean mayCommandAt(List<String> words, int at) {
        if (at + 1 >= words.size()
                || !isBare(words.get(at))
                || OBJECTS.contains(words.get(at))
                || SUBJECTS.contains(words.get(at))) {
            return false;
        }
        for (int i = at + 1; i < Math.min(words.size(), at + 4); i++) {
            String word = words.get(i);
            if (AFTER_NOUNS.contains(word) || PAST.contains(word) || (i == at + 1 && isInflected(word))) {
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
        return VERBS.contains(first)
                ? !AFTER_NOUNS.contains(second)
                : at == start && OBJECTS.contains(second) && isBare(first);
    }

    private static boolean isBare(String word) {
        return word.length() > 2 && !isInflected(word) && !NO_VERBS.contains(word);
    }

    private static boolean isInflected(String word) {
        return word.endsWith("ed") || word.endsWith("ing") || (word.endsWith("s") && !word.endsWith("ss"));
    }
}
