package dev.capc.support.table;

import dev.capc.support.InputException;
import dev.capc.support.NumberFormats;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** True and false, as spreadsheets write them in their users' languages. */
public final class YesOrNo {
    private static final Set<String> YES = Set.of(
            "true",
            "t",
            "yes",
            "y",
            "1",
            "1.0",
            "x",
            "✓",
            "☑",
            "wahr",
            "ja",
            "vrai",
            "oui",
            "verdadero",
            "sí",
            "si",
            "vero",
            "sì",
            "waar",
            "verdadeiro",
            "sim",
            "prawda",
            "tak",
            "pravda",
            "sant",
            "sann",
            "sand",
            "tosi",
            "igaz",
            "doğru",
            "истина",
            "да",
            "是",
            "真",
            "はい");
    private static final Set<String> NO = Set.of(
            "",
            "false",
            "f",
            "no",
            "n",
            "0",
            "0.0",
            "none",
            "null",
            "nan",
            "☐",
            "falsch",
            "nein",
            "faux",
            "non",
            "falso",
            "onwaar",
            "nee",
            "não",
            "fałsz",
            "nie",
            "nepravda",
            "falskt",
            "usann",
            "falsk",
            "epätosi",
            "hamis",
            "yanliş",
            "yanlış",
            "ложь",
            "нет",
            "否",
            "假",
            "いいえ");

    private YesOrNo() {}

    /** @throws InputException when the cell is neither */
    public static boolean isYes(String column, String cell) {
        String word = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "");
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new InputException(
                    "\"" + column + "\" is " + NumberFormats.excerpt(cell, 20) + "; write true or false");
        }
        return YES.contains(word);
    }
}
