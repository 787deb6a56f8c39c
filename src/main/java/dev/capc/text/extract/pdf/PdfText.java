package dev.capc.text.extract.pdf;

import dev.capc.support.InputException;
import dev.capc.text.LeftOut;
import dev.capc.text.MarkdownBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** The text layer of a PDF, as paragraphs and tables in reading order. */
public final class PdfText {
    // Held in fields because a collected logger forgets its level. Font chatter is nothing a user can act on.
    private static final List<Logger> CHATTER =
            List.of(Logger.getLogger("org.apache.pdfbox"), Logger.getLogger("org.apache.fontbox"));

    /** @param turned text that runs in another direction than most of the page, as a stamp in the margin does */
    private record Page(List<Row> rows, List<String> turned) {}

    private PdfText() {}

    /** Returns notes for the user. */
    public static List<String> write(String source, byte[] bytes, MarkdownBuilder out) {
        CHATTER.forEach(logger -> logger.setLevel(Level.OFF));
        Collector collector;
        int count;
        try (PDDocument pdf = Loader.loadPDF(bytes)) {
            collector = new Collector();
            collector.getText(pdf);
            count = pdf.getNumberOfPages();
        } catch (InvalidPasswordException e) {
            throw new InputException(source, "is an encrypted PDF; save a copy without the password");
        } catch (IOException | RuntimeException e) {
            throw new InputException(source, "is a damaged PDF");
        }
        long withText =
                collector.pages.stream().filter(page -> !page.rows.isEmpty()).count();
        if (withText == 0) {
            throw new InputException(source, "is a scanned PDF with no text layer; run OCR on it first");
        }
        flow(collector.pages).writeTo(out);
        return withText == count
                ? List.of()
                : List.of(source + ": " + (count - withText) + " of " + count
                        + " pages have no text layer and are not counted.");
    }

    private static Flow flow(List<Page> pages) {
        List<Row> all = pages.stream().flatMap(page -> page.rows.stream()).toList();
        Map<Long, Integer> charactersBySize = Row.spans(all).stream()
                .collect(Collectors.toMap(
                        span -> Math.round(span.size() * 4.0),
                        span -> span.text().length(),
                        Integer::sum,
                        TreeMap::new));
        double bodySize = Collections.max(charactersBySize.entrySet(), Map.Entry.comparingByValue())
                        .getKey()
                / 4.0;
        RunningText running = new RunningText(pages.stream().map(Page::rows).toList(), bodySize);
        Flow flow = new Flow(all, bodySize);
        for (int page = 0; page < pages.size(); page++) {
            List<Row> rows = pages.get(page).rows;
            int first = running.count(page, true);
            int end = Math.max(first, rows.size() - running.count(page, false));
            leaveOut(rows.subList(0, first), LeftOut.Kind.HEADER, flow);
            for (PageLayout.Block block : PageLayout.of(rows.subList(first, end))) {
                flow.add(block, page);
            }
            leaveOut(rows.subList(end, rows.size()), LeftOut.Kind.FOOTER, flow);
            pages.get(page).turned.forEach(text -> flow.leaveOut(LeftOut.Kind.MARGIN, text));
        }
        return flow;
    }

    private static void leaveOut(List<Row> rows, LeftOut.Kind kind, Flow flow) {
        rows.forEach(row -> flow.leaveOut(RunningText.isPageNumber(row) ? LeftOut.Kind.PAGE_NUMBER : kind, row.text()));
    }

    /** Takes the glyphs that PDFBox has found, with accents joined and overprints removed, in place of its text. */
    private static final class Collector extends PDFTextStripper {
        private final List<Page> pages = new ArrayList<>();

        @Override
        protected void writePage() {
            List<List<Row>> byDirection = getCharactersByArticle().stream()
                    .flatMap(List::stream)
                    .collect(Collectors.groupingBy(TextPosition::getDir, TreeMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .sorted(Comparator.comparingInt(glyphs -> -glyphs.size()))
                    .map(glyphs -> Row.of(Glyphs.spans(glyphs)))
                    .filter(rows -> !rows.isEmpty())
                    .toList();
            pages.add(new Page(
                    byDirection.isEmpty() ? List.of() : byDirection.get(0),
                    byDirection.stream()
                            .skip(1)
                            .map(rows -> rows.stream().map(Row::text).collect(Collectors.joining(" ")))
                            .toList()));
        }
    }
}
