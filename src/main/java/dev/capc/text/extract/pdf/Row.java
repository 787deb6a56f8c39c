package dev.capc.text.extract.pdf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The spans that share a baseline, from left to right. */
record Row(List<Span> spans) {
    /** From the top down. */
    static List<Row> of(List<Span> spans) {
        List<Row> rows = new ArrayList<>();
        List<Span> row = new ArrayList<>();
        for (Span span :
                spans.stream().sorted(Comparator.comparingDouble(Span::y)).toList()) {
            if (!row.isEmpty()
                    && span.y() - row.get(0).y()
                            > 0.45 * Math.max(span.size(), row.get(0).size())) {
                rows.add(sorted(row));
                row.clear();
            }
            row.add(span);
        }
        if (!row.isEmpty()) {
            rows.add(sorted(row));
        }
        return rows;
    }

    private static Row sorted(List<Span> spans) {
        return new Row(
                spans.stream().sorted(Comparator.comparingDouble(Span::left)).toList());
    }

    static List<Span> spans(List<Row> rows) {
        return rows.stream().flatMap(row -> row.spans.stream()).toList();
    }

    /** The usual distance from one row to the next. */
    static double pitch(List<Row> rows) {
        return median(IntStream.range(1, rows.size())
                .mapToDouble(i -> rows.get(i).y() - rows.get(i - 1).y()));
    }

    /** The lower one; 0 of nothing. */
    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
    }

    private Span widest() {
        return Collections.max(spans, Comparator.comparingDouble(Span::width));
    }

    float y() {
        return widest().y();
    }

    float size() {
        return widest().size();
    }

    float left() {
        return spans.get(0).left();
    }

    float right() {
        return spans.get(spans.size() - 1).right();
    }

    boolean bold() {
        return spans.stream().allMatch(Span::bold);
    }

    boolean mono() {
        return spans.stream().allMatch(Span::mono);
    }

    String text() {
        List<String> texts = new ArrayList<>(spans.stream().map(Span::text).toList());
        if (Glyphs.readsLeftwards(widest().text())) {
            Collections.reverse(texts);
        }
        return String.join(" ", texts);
    }
}
