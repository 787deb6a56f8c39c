package dev.capc.text.format;

import dev.capc.support.io.KeptNumbers;
import dev.capc.text.SourceText;
import dev.capc.text.segment.Document;
import dev.capc.text.segment.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The segments of prose or code, kept between runs as four numbers each. */
final class KeptSegments {
    private static final List<Segment.Kind> KINDS = List.of(Segment.Kind.values());

    private KeptSegments() {}

    static Document split(SourceText source) {
        int[] numbers = KeptNumbers.of(
                source.text(), () -> "segments " + source.syntax(), () -> numbers(Document.segments(source)));
        List<Segment> segments = new ArrayList<>(numbers.length / 4);
        for (int i = 0; i < numbers.length; i += 4) {
            segments.add(new Segment(numbers[i], numbers[i + 1], KINDS.get(numbers[i + 2]), numbers[i + 3]));
        }
        return new Document(source, segments);
    }

    private static int[] numbers(List<Segment> segments) {
        IntStream.Builder numbers = IntStream.builder();
        for (Segment segment : segments) {
            numbers.add(segment.start())
                    .add(segment.end())
                    .add(KINDS.indexOf(segment.kind()))
                    .add(segment.parent());
        }
        return numbers.build().toArray();
    }
}
