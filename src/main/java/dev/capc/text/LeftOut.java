package dev.capc.text;

import dev.capc.support.NumberFormats;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Text that a page had around its content, and that the reader set aside.
 *
 * @param offset where it would stand in the content, which is always between paragraphs
 */
public record LeftOut(int offset, Kind kind, String text) {
    public enum Kind {
        HEADER("header"),
        FOOTER("footer"),
        PAGE_NUMBER("page number"),
        MARGIN("margin note"),
        MENU("menu"),
        SIDEBAR("sidebar"),
        FRONT_MATTER("front matter block");

        private final String noun;

        Kind(String noun) {
            this.noun = noun;
        }

        public String noun() {
            return noun;
        }
    }

    public LeftOut {
        Objects.requireNonNull(kind);
        Objects.requireNonNull(text);
    }

    /** As it is put back: a paragraph of its own. */
    public String inserted() {
        return offset == 0 ? text + "\n\n" : "\n" + text + "\n";
    }

    /** Such as "14 headers, 1 footer". */
    public static String summary(List<LeftOut> all) {
        return all.stream()
                .collect(Collectors.groupingBy(LeftOut::kind, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind -> NumberFormats.count(kind.getValue(), kind.getKey().noun))
                .collect(Collectors.joining(", "));
    }
}
