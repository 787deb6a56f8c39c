package dev.capc.text.extract;

import dev.capc.text.InputException;
import dev.capc.text.io.TextDecoder;
import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.text.PDFTextStripper;

/** The text layer of a PDF. */
final class PdfText {
    // Held in fields because a collected logger forgets its level. Font chatter is nothing a user can act on.
    private static final List<Logger> CHATTER =
            List.of(Logger.getLogger("org.apache.pdfbox"), Logger.getLogger("org.apache.fontbox"));
    private static final char PAGE_END = '\f';

    private PdfText() {}

    static TextDecoder.Decoded of(String source, byte[] bytes) {
        CHATTER.forEach(logger -> logger.setLevel(Level.OFF));
        String text;
        int pages;
        try (PDDocument pdf = Loader.loadPDF(bytes)) {
            PDFTextStripper stripper = new PDFTextStripper();
            stripper.setLineSeparator("\n");
            stripper.setParagraphEnd("\n");
            stripper.setPageEnd("\n" + PAGE_END);
            text = stripper.getText(pdf);
            pages = pdf.getNumberOfPages();
        } catch (InvalidPasswordException e) {
            throw new InputException(source, "is an encrypted PDF; save a copy without the password");
        } catch (IOException | RuntimeException e) {
            throw new InputException(source, "is a damaged PDF");
        }
        if (text.isBlank()) {
            throw new InputException(source, "is a scanned PDF with no text layer; run OCR on it first");
        }
        long blank = pages
                - Pattern.compile(String.valueOf(PAGE_END))
                        .splitAsStream(text)
                        .filter(page -> !page.isBlank())
                        .count();
        String tidy = TextDecoder.clean(text)
                .replace(PAGE_END, '\n')
                .replaceAll(" ++\n", "\n")
                .replaceAll("\n{3,}", "\n\n");
        return new TextDecoder.Decoded(
                tidy.strip() + "\n",
                blank > 0
                        ? List.of(source + ": " + blank + " of " + pages
                                + " pages have no text layer and are not counted.")
                        : List.of());
    }
}
