package dev.capc.text.extract.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts a page into reading order. It takes the tallest gutter, reads what stands beside it as columns or as a table, and goes on with the rest. */
final class PageLayout {
    /** In font sizes. */
    private static final double NARROWEST_GUTTER = 0.55;

    private static final double NARROWEST_COLUMN = 9;
    private static final int DEEPEST = 40;
    private static final Pattern MARKER =
            Pattern.compile("[^\\p{L}\\d]|o|\\(?(\\d{1,3}(\\.\\d{1,2})*+|\\p{L}|[ivx]{2,4})[.)]|\\[\\d{1,3}]");

    sealed interface Block {}

    /** Lines of one column. */
    record Lines(List<Row> rows) implements Block {}

    record Table(List<List<String>> rows) implements Block {}

    /** Free of text at {@code x}, in these rows. */
    private record Gutter(double x, int first, int end) {
        int height() {
            return end - first;
        }
    }

    private final List<Block> blocks = new ArrayList<>();

    private PageLayout() {}

    static List<Block> of(List<Row> rows) {
        PageLayout layout = new PageLayout();
        layout.read(rows, 0);
        return layout.blocks;
    }

    private void read(List<Row> rows, int depth) {
        Optional<Gutter> found = depth < DEEPEST ? tallest(rows) : Optional.empty();
        if (found.isEmpty()) {
            lines(rows);
            return;
        }
        Gutter gutter = found.get();
        List<Row> band = rows.subList(gutter.first, gutter.end);
        boolean columns = partsColumns(band, gutter.x);
        int cut = columns ? breakInColumns(band, gutter.x) : TableGrid.breakIn(band);
        if (cut > 0) {
            read(rows.subList(0, gutter.first + cut), depth + 1);
            read(rows.subList(gutter.first + cut, rows.size()), depth + 1);
            return;
        }
        read(rows.subList(0, gutter.first), depth + 1);
        if (columns) {
            columns(band, gutter.x, depth);
        } else if (band.stream().filter(row -> row.spans().size() > 1).count() < 2) {
            lines(band);
        } else {
            blocks.add(new Table(TableGrid.cells(band)));
        }
        read(rows.subList(gutter.end, rows.size()), depth + 1);
    }

    /** Lines that go on in the same column join the block above, so that its margins are known. */
    private void lines(List<Row> rows) {
        if (rows.isEmpty()) {
            return;
        }
        if (!blocks.isEmpty() && blocks.get(blocks.size() - 1) instanceof Lines above) {
            Row last = above.rows.get(above.rows.size() - 1);
            Row next = rows.get(0);
            if (next.y() > last.y()
                    && next.y() - last.y() < 2.5 * last.size()
                    && next.left() < last.right() + last.size()
                    && next.right() > last.left()) {
                above.rows.addAll(rows);
                return;
            }
        }
        blocks.add(new Lines(new ArrayList<>(rows)));
    }

    /** One between columns of prose comes before one within a table, of the same height. */
    private static Optional<Gutter> tallest(List<Row> rows) {
        double size = Row.median(rows.stream().mapToDouble(Row::size));
        double half = NARROWEST_GUTTER * size / 2;
        List<Gutter> gutters = new ArrayList<>();
        // A gutter ends where text begins, so only those places need trying.
        for (int x : Row.spans(rows).stream()
                .mapToInt(span -> (int) (span.left() - half - 0.1))
                .distinct()
                .sorted()
                .toArray()) {
            for (int first = 0, end; first < rows.size(); first = end + 1) {
                end = first;
                while (end < rows.size()
                        && rows.get(end).spans().stream()
                                .noneMatch(span -> span.left() < x + half && span.right() > x - half)) {
                    end++;
                }
                if (end - first > 1 && parts(rows.subList(first, end), x)) {
                    gutters.add(new Gutter(x, first, end));
                }
            }
        }
        int height = gutters.stream().mapToInt(Gutter::height).max().orElse(0);
        List<Gutter> tall =
                gutters.stream().filter(gutter -> gutter.height() == height).toList();
        return tall.stream()
                .filter(gutter -> partsColumns(rows.subList(gutter.first, gutter.end), gutter.x))
                .findFirst()
                .or(() -> tall.stream().findFirst());
    }

    /** Not the gap after a list's bullets, nor one that two justified lines happen to share. */
    private static boolean parts(List<Row> rows, double x) {
        List<Span> left = beside(rows, x, true);
        List<Span> right = beside(rows, x, false);
        boolean bullets = rows.stream()
                        .allMatch(row -> row.left() > x
                                || MARKER.matcher(row.spans().get(0).text()).matches())
                && left.stream().allMatch(span -> MARKER.matcher(span.text()).matches());
        int fewer = Math.min(left.size(), right.size());
        // The last column of an article may hold one line.
        boolean lone = fewer == 1
                && rows.size() > 2
                && isProse(left.size() > 1 ? left : right)
                && isWide((left.size() > 1 ? right : left).get(0));
        if ((fewer < 2 && !lone)
                || bullets
                || (rows.stream().allMatch(Row::mono)
                        && rows.stream().anyMatch(row -> row.text().matches(".*[;{}]")))) {
            return false;
        }
        double gap = right.stream().mapToDouble(Span::left).min().orElseThrow()
                - left.stream().mapToDouble(Span::right).max().orElseThrow();
        return fewer > 3 || gap > 1.2 * left.get(0).size();
    }

    /** In each row that has one, the nearest span on that side. */
    private static List<Span> beside(List<Row> rows, double x, boolean left) {
        List<Span> nearest = new ArrayList<>();
        for (Row row : rows) {
            Stream<Span> side = row.spans().stream().filter(span -> (span.middle() < x) == left);
            (left ? side.reduce((first, last) -> last) : side.findFirst()).ifPresent(nearest::add);
        }
        return nearest;
    }

    private static boolean partsColumns(List<Row> rows, double x) {
        List<Span> left = beside(rows, x, true);
        List<Span> right = beside(rows, x, false);
        int shared = left.size() + right.size() - rows.size();
        return (isProse(left) && (isProse(right) || (right.size() == 1 && isWide(right.get(0)))))
                || (3 * shared < Math.min(left.size(), right.size()) && sideBySide(left, right))
                || (rows.size() > 20 && (runsOn(left) && runsOn(right)));
    }

    /** A centred title above a short heading leaves a gutter too. */
    private static boolean sideBySide(List<Span> left, List<Span> right) {
        return left.get(0).y() <= right.get(right.size() - 1).y()
                && right.get(0).y() <= left.get(left.size() - 1).y();
    }

    private static boolean isProse(List<Span> lines) {
        double widest = lines.stream().mapToDouble(Span::width).max().orElse(0);
        long full = lines.stream()
                .filter(line -> isWide(line) && line.width() > 0.7 * widest)
                .count();
        return 2 * full >= lines.size() && runsOn(lines);
    }

    private static boolean isWide(Span span) {
        return span.width() > NARROWEST_COLUMN * span.size();
    }

    /** Whether sentences run on from line to line. Where letters have no case, they may. */
    private static boolean runsOn(List<Span> lines) {
        return 4
                        * lines.stream()
                                .filter(span -> Character.isLetter(span.text().charAt(0))
                                        && !Character.isUpperCase(span.text().charAt(0))
                                        && isWide(span))
                                .count()
                >= Math.max(1, lines.size());
    }

    /** A title above the columns, or a table below, may happen to leave the gutter free. Returns where it is parted from them, or 0. */
    private static int breakInColumns(List<Row> band, double x) {
        double widest =
                Math.max(1.8 * Row.pitch(band), 1.9 * Row.median(band.stream().mapToDouble(Row::size)));
        int cut = 0;
        for (int i = 1; i < band.size() && band.size() > 12; i++) {
            double gap = band.get(i).y() - band.get(i - 1).y();
            if (gap > widest && isForeign(2 * i < band.size() ? band.subList(0, i) : band.subList(i, band.size()), x)) {
                widest = gap;
                cut = i;
            }
        }
        return cut;
    }

    private void columns(List<Row> band, double x, int depth) {
        List<Span> spans = Row.spans(band);
        boolean leftwards = Glyphs.readsLeftwards(band.get(band.size() / 2).text());
        for (boolean left : new boolean[] {!leftwards, leftwards}) {

            read(
                    Row.of(spans.stream()
                            .filter(span -> (span.middle() < x) == left)
                            .toList()),
                    depth + 1);
        }
    }

    /** Whether rows that white space parts from the columns are a title, a caption or a table, and not more of them. */
    private static boolean isForeign(List<Row> rows, double x) {
        List<Span> left = beside(rows, x, true);
        List<Span> right = beside(rows, x, false);
        boolean cells = Row.spans(rows).stream().filter(span -> !isWide(span)).count() > rows.size();
        return (cells && !left.isEmpty() && !right.isEmpty())
                || (rows.size() <= 2 && !isProse(left) && !isProse(right));
    }
}
