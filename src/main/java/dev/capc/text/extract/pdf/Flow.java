package dev.capc.text.extract.pdf;

import dev.capc.text.LeftOut;
import dev.capc.text.MarkdownBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes paragraphs, headings and tables of blocks in reading order, and carries them across columns and pages. */
final class Flow {
    private static final Pattern BULLET = Pattern.compile("[•◦▪■●○‣∙·\\uF0A7\\uF0B7] ?|[*–-] ");
    private static final Pattern NUMBERED =
            Pattern.compile("(\\d{1,2}[.)]|\\((\\d{1,2}|[a-z]|[ivx]{2,4})\\)|\\[\\d{1,3}]) ");
    private static final Pattern ENDED = Pattern.compile("[.!?:。！？][\"'’”)\\]]*+(\\^\\d++)?$");

    /** How far back, over footnotes and running text, a broken paragraph is looked for. */
    private static final int REACH = 16;

    private static final int LONGEST_HEADING = 150;

    private final double bodySize;
    private final double spacing;
    private final boolean bodyIsMono;
    private final BrokenWords words = new BrokenWords();
    private final List<Item> items = new ArrayList<>();

    private sealed interface Item {}

    private record Aside(LeftOut.Kind kind, String text) implements Item {}

    private record Rows(List<List<String>> rows, int page) implements Item {}

    private record Code(List<Row> lines) implements Item {}

    private static final class Paragraph implements Item {
        final Row first;
        final StringBuilder text;
        Row last;

        /** The room that its last line left at the right. */
        double room;

        Paragraph(Row first) {
            this.first = first;
            last = first;
            text = new StringBuilder(first.text());
        }

        boolean ended() {
            return ENDED.matcher(text.substring(Math.max(0, text.length() - 12)))
                    .find();
        }
    }

    /** @param all every row of the document, from which its habits are learnt */
    Flow(List<Row> all, double bodySize) {
        this.bodySize = bodySize;
        Row.spans(all).forEach(span -> words.learn(span.text()));
        spacing = Math.max(
                1.15,
                Row.median(IntStream.range(1, all.size())
                        .filter(i -> all.get(i - 1).text().length() > 30
                                && Character.isLowerCase(all.get(i).text().charAt(0)))
                        .mapToDouble(i -> (all.get(i).y() - all.get(i - 1).y())
                                / all.get(i).size())
                        .filter(pitch -> pitch > 0.9 && pitch < 2.6)));
        bodyIsMono = 2 * all.stream().filter(Row::mono).count() > all.size();
    }

    void leaveOut(LeftOut.Kind kind, String text) {
        items.add(new Aside(kind, text));
    }

    void add(PageLayout.Block block, int page) {
        if (block instanceof PageLayout.Lines lines) {
            lines(lines.rows());
        } else if (block instanceof PageLayout.Table table) {
            table(table.rows(), page);
        }
    }

    private void table(List<List<String>> rows, int page) {
        int last = items.size() - 1;
        while (last >= 0 && items.get(last) instanceof Aside) {
            last--;
        }
        if (last >= 0
                && items.get(last) instanceof Rows above
                && above.page == page - 1
                && above.rows.get(0).size() == rows.get(0).size()) {
            above.rows.addAll(rows.subList(rows.get(0).equals(above.rows.get(0)) ? 1 : 0, rows.size()));
            items.set(last, new Rows(above.rows, page));
        } else {
            items.add(new Rows(new ArrayList<>(rows), page));
        }
    }

    private void lines(List<Row> lines) {
        double[] rights = lines.stream().mapToDouble(Row::right).sorted().toArray();
        double margin = rights[rights.length - 1 - rights.length / 20];
        Paragraph open = null;
        for (int i = 0; i < lines.size(); i++) {
            Row line = lines.get(i);
            if (line.mono() && !bodyIsMono && (open == null || !follows(open, line))) {
                code(line, i > 0);
                open = null;
                continue;
            }
            Paragraph paragraph = open != null && follows(open, line)
                    ? open
                    : open == null || !alike(open.last, line) ? broken(line, i == 0) : null;
            if (paragraph == null) {
                paragraph = new Paragraph(line);
                items.add(paragraph);
            } else {
                words.append(paragraph.text, line.text());
            }
            paragraph.last = line;
            paragraph.room = margin - line.right();
            open = paragraph;
        }
    }

    private void code(Row line, boolean sameBlock) {
        if (sameBlock && items.get(items.size() - 1) instanceof Code code) {
            code.lines.add(line);
        } else {
            items.add(new Code(new ArrayList<>(List.of(line))));
        }
    }

    private static boolean alike(Row above, Row line) {
        return Math.abs(above.size() - line.size()) < 0.09 * above.size();
    }

    /** Whether this line goes on with the paragraph just above it. */
    private boolean follows(Paragraph open, Row line) {
        Row above = open.last;
        String text = line.text();
        boolean small = Character.isLowerCase(text.charAt(0));
        if (line.y() - above.y() > 1.25 * spacing * Math.max(line.size(), above.size())
                || BULLET.matcher(text).lookingAt()) {
            return false;
        } else if (open.first.bold() && above.bold() && line.bold() && alike(above, line)) {
            return !open.ended();
        } else if (line.mono() && !bodyIsMono) {
            return !open.ended() && !hadRoom(open, line);
        } else if (small && !open.ended()) {
            return true;
        } else if (open.first.bold() != line.bold() && (open.first.bold() || open.ended())) {
            return false;
        }
        boolean listed = BULLET.matcher(open.text).lookingAt()
                || NUMBERED.matcher(open.text).lookingAt();
        boolean indented = line.left() - above.left() > 0.5 * line.size() && !(listed && above.equals(open.first));
        boolean startsAnew = indented || NUMBERED.matcher(text).lookingAt() || !alike(above, line);
        return !hadRoom(open, line)
                && !(startsAnew
                        && (open.ended()
                                || (NUMBERED.matcher(text).lookingAt()
                                        && above.text().matches(".*([,;]| and| or)"))));
    }

    /** If the line's first word would have fitted on the one above, that one was ended on purpose. */
    private static boolean hadRoom(Paragraph open, Row line) {
        String text = line.text();
        int firstWord = text.indexOf(' ') < 0 ? text.length() : text.indexOf(' ');
        double perCharacter = (line.right() - line.left()) / text.length();
        return open.room
                > (text.charAt(0) >= 0x3000 ? 1 : firstWord) * perCharacter * 1.2
                        + (open.ended() ? 1.5 : 4) * line.size();
    }

    /** The paragraph, broken off in another column or page, that this line goes on with; null when there is none. */
    private @Nullable Paragraph broken(Row line, boolean topOfBlock) {
        boolean small = Character.isLowerCase(line.text().charAt(0));
        for (int i = items.size() - 1; i >= Math.max(0, items.size() - REACH); i--) {
            if (items.get(i) instanceof Code) {
                return null;
            } else if (items.get(i) instanceof Paragraph earlier
                    && alike(earlier.last, line)
                    && !earlier.first.bold()) {
                boolean full = topOfBlock
                        && !line.bold()
                        && earlier.text.length() > 60
                        && !hadRoom(earlier, line)
                        && !BULLET.matcher(line.text()).lookingAt();
                boolean adjacent = items.subList(i + 1, items.size()).stream()
                        .noneMatch(between ->
                                between instanceof Paragraph other && other.first.size() > 1.09 * line.size());
                return !earlier.ended() && (small || (full && adjacent)) ? earlier : null;
            }
        }
        return null;
    }

    void writeTo(MarkdownBuilder out) {
        for (Item item : items) {
            if (item instanceof Aside aside) {
                out.leaveOut(aside.kind, aside.text);
            } else if (item instanceof Rows table) {
                out.table(table.rows);
            } else if (item instanceof Code code) {
                double left = code.lines.stream().mapToDouble(Row::left).min().orElseThrow();
                out.code(code.lines.stream()
                        .map(line ->
                                " ".repeat((int) Math.min(80, Math.round((line.left() - left) / (0.6 * line.size()))))
                                        + line.text())
                        .collect(Collectors.joining("\n")));
            } else if (item instanceof Paragraph paragraph) {
                write(paragraph, out);
            }
        }
    }

    private void write(Paragraph paragraph, MarkdownBuilder out) {
        String text = paragraph.text.toString();
        Matcher bullet = BULLET.matcher(text);
        double size = paragraph.first.size() / bodySize;
        if (bullet.lookingAt()) {
            out.item(text.substring(bullet.end()));
        } else if ((size > 1.15 || (paragraph.first.bold() && paragraph.last.bold()))
                && text.length() < LONGEST_HEADING
                && !text.endsWith(".")) {
            out.heading(size > 1.5 ? 1 : size > 1.15 ? 2 : 3, text);
        } else {
            out.paragraph(text);
        }
    }
}
