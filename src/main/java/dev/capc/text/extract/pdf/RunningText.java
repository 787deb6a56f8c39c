package dev.capc.text.extract.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the rows at the top and the foot of pages that are running headers, footers and page numbers. */
final class RunningText {
    private static final int MOST_ROWS = 3;
    private static final int NEAR_PAGES = 4;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}+");
    private static final Pattern PAGE_NUMBER = Pattern.compile(
            "(?i)[\\[(–—-]? ?(page |seite |p\\. ?)?(\\d{1,5}|[ivx]{1,5})( ?(of|von|de|/) ?\\d{1,5})? ?[\\])–—-]?");

    private final List<List<Row>> pages;
    private final double bodySize;

    RunningText(List<List<Row>> pages, double bodySize) {
        this.pages = pages;
        this.bodySize = bodySize;
    }

    static boolean isPageNumber(Row row) {
        return PAGE_NUMBER.matcher(row.text()).matches();
    }

    /** How many rows at that end of the page are running text. */
    int count(int page, boolean top) {
        List<Row> edge = edge(page, top);
        int count = 0;
        while (count < edge.size() && runs(edge.get(count), page, top)) {
            count++;
        }
        return count;
    }

    /** The few rows, outermost first, that white space parts from the rest of the page. */
    private List<Row> edge(int page, boolean top) {
        List<Row> rows = new ArrayList<>(pages.get(page));
        if (!top) {
            Collections.reverse(rows);
        }
        double pitch = Math.min(Row.pitch(pages.get(page)), 2 * bodySize);
        int count = 0;
        for (int i = 1; i <= Math.min(MOST_ROWS, rows.size()); i++) {
            if (i == rows.size()
                    || Math.abs(rows.get(i).y() - rows.get(i - 1).y()) > Math.max(1.4 * pitch, 1.6 * bodySize)) {
                count = i;
            }
        }
        return rows.subList(0, count);
    }

    private boolean runs(Row row, int page, boolean top) {
        if (row.size() > 1.3 * bodySize) {
            return false;
        }
        int repeats = 0;
        int counted = 0;
        for (int other = Math.max(0, page - NEAR_PAGES);
                other < Math.min(pages.size(), page + NEAR_PAGES + 1);
                other++) {
            for (Row twin : other == page ? List.<Row>of() : edge(other, top)) {
                if (Math.abs(twin.y() - row.y()) < 2 * bodySize) {
                    counted += countsPages(row, twin, other - page) ? 1 : 0;
                    repeats += same(row.text(), twin.text(), other - page) ? 1 : 0;
                }
            }
        }
        int needed = Math.max(1, Math.min(2, pages.size() - 2));
        // A table's header repeats too, but is no running text.
        return counted >= needed
                || ((row.spans().size() <= MOST_ROWS || !top) && repeats >= needed)
                || (isPageNumber(row)
                        && pages.get(page).size() > 1
                        && (!top || page > 0)
                        && row.text().length() != 4
                        && startsAt(row, page));
    }

    private static boolean startsAt(Row row, int page) {
        List<Integer> numbers = numbers(row.text());
        return numbers.isEmpty() || Math.abs(numbers.get(0) - page - 1) <= 1;
    }

    /** Whether each has a number that stands apart at one end, and the two differ as their pages do. The words may differ. */
    private static boolean countsPages(Row row, Row twin, int pagesApart) {
        return ownNumbers(row).anyMatch(number -> ownNumbers(twin).anyMatch(other -> other - number == pagesApart));
    }

    private static Stream<Integer> ownNumbers(Row row) {
        List<Span> spans = row.spans();
        return Stream.of(spans.get(0), spans.get(spans.size() - 1))
                .filter(span -> spans.size() <= MOST_ROWS
                        && PAGE_NUMBER.matcher(span.text()).matches())
                .flatMap(span -> numbers(span.text()).stream().limit(1));
    }

    /** The same but for a page's number. Nearly all other numbers must agree: "Total 12" and "Total 40" are content. */
    private static boolean same(String text, String twin, int pagesApart) {
        List<Integer> numbers = numbers(text);
        List<Integer> others = numbers(twin);
        return NUMBER.matcher(text).replaceAll("0").equals(NUMBER.matcher(twin).replaceAll("0"))
                && IntStream.range(0, numbers.size())
                                .map(i -> others.get(i) - numbers.get(i))
                                .filter(step -> step != 0 && step != pagesApart)
                                .count()
                        <= numbers.size() / 5;
    }

    private static List<Integer> numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(found -> Integer.valueOf(found.group()))
                .toList();
    }
}
