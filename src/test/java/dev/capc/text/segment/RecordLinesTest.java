package dev.capc.text.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordLinesTest {
    private static List<String> segments(String text) {
        Document document = Document.of(new SourceText("a.txt", text, Syntax.PROSE));
        return IntStream.range(0, document.size()).mapToObj(document::body).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lib/fare.rb:%d:  raise 'No fare. Ask the desk.' unless fare_for(zone)",
                "drwxr-xr-x  2 kim  crew  4096 Jan  %d 10:00 timetables and other things",
                "2026-03-01 10:00:%02d Boat left the pier. Two cars were left behind",
                "WARN Gate %d is slow. Retrying. This has happened before in the winter",
                "web-%d   1/1   Running   0   4d2h   Ready. Serving the harbour office",
                "9f3c2a%d Mend the rounding. It lost a penny on each return ticket sold"
            })
    void eachLineOfAListingOrLogIsOneSegment(String form) {
        List<String> lines = IntStream.range(0, 40).mapToObj(form::formatted).toList();
        assertThat(segments(
                        "Here is what the command printed when it was run today\n" + String.join("\n", lines) + "\n"))
                .endsWith(lines.toArray(String[]::new));
    }

    @Test
    void unpunctuatedLinesAreCutOnlyBetweenThem() {
        String line = "a fairly long line of plain words with nothing at all to end it";
        assertThat(segments((line + "\n").repeat(100)))
                .hasSizeGreaterThan(5)
                .allSatisfy(segment -> assertThat(segment.lines()).containsOnly(line));
    }

    @Test
    void justifiedProseIsStillCutIntoSentences() {
        assertThat(segments("""
        The ferry  leaves the  north pier at  noon and/or when it is
        full,  and the  crew then  checks each  car.  Tickets bought
        on board  cost more than  those bought at the  harbour desk.
        """)).hasSize(2);
    }
}
