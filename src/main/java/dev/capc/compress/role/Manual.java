package dev.capc.compress.role;

import dev.capc.text.segment.Segment;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** Tells a page of a manual, which directs a person, from a prompt, which directs a model. Both are full of commands. */
final class Manual {
    /** Links, images, call-outs and a site's imports. */
    private static final Pattern PAGE_MARKUP =
            Pattern.compile("]\\([^)\\s]|]\\[[^]\\s]|<img |^\\s*+(?::::|!!! |> \\[!)|^import .* from ");

    private static final Pattern SITE_SETTING =
            Pattern.compile("(?m)^(sidebar\\w*+|slug|permalink|layout|nav_order|weight|section) ?[:=]");
    private static final Pattern TITLE_SETTING = Pattern.compile("(?m)^title ?[:=]");
    private static final Pattern SHELL = Pattern.compile("\\s*+```\\s?(bash|sh|shell|console|powershell)");
    private static final int LEAST_SIGNS = 2;

    private Manual() {}

    /** @param ofPrompts whether a segment has a mark that the author of a prompt would make */
    static boolean readsLikeOne(PartText text, IntPredicate ofPrompts) {
        boolean settings = text.kind(0) == Segment.Kind.FRONT_MATTER;
        if (!(settings
                ? TITLE_SETTING.matcher(text.text(0)).find()
                        || SITE_SETTING.matcher(text.text(0)).find()
                : isTitle(text, 0))) {
            return false;
        }
        // Only a page of a site has its title in front matter.
        int signs = settings ? LEAST_SIGNS : 0;
        int against = 0;
        boolean shell = false;
        for (int i = 0; i < text.size(); i++) {
            Wording wording = text.wording(i);
            if (text.kind(i) == Segment.Kind.CODE) {
                shell |= SHELL.matcher(text.text(i)).lookingAt();
            } else if (text.kind(i) != Segment.Kind.FRONT_MATTER) {
                signs += wording.has(Cue.TO_A_READER)
                                || PAGE_MARKUP.matcher(text.text(i)).find()
                        ? 1
                        : 0;
                against += wording.has(Cue.TO_A_MODEL)
                                || wording.has(Cue.OUTRIGHT)
                                || (wording.directs() && (wording.has(Cue.OF_ITS_USER) || ofPrompts.test(i)))
                        ? 1
                        : 0;
            }
        }
        signs += shell ? 1 : 0;
        return signs >= LEAST_SIGNS && signs > 2 * against;
    }

    static boolean isTitle(PartText text, int segment) {
        return text.kind(segment) == Segment.Kind.HEADING
                && text.parent(segment) < 0
                && (text.text(segment).stripLeading().startsWith("# ")
                        || text.text(segment).endsWith("==="));
    }
}
