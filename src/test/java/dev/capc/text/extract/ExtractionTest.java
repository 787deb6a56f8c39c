package dev.capc.text.extract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.capc.testing.SharedData;
import dev.capc.text.LeftOut;
import dev.capc.text.SourceText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.junit.jupiter.api.Test;

class ExtractionTest {
    private static void line(PDPageContentStream page, float x, float y, String text) throws IOException {
        page.beginText();
        page.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 10);
        page.newLineAtOffset(x, y);
        page.showText(text);
        page.endText();
    }

    /** Each page's rows, whose cells are parted by bars. They are drawn across the page, against the order of reading. */
    private static SourceText pdf(float cellWidth, String... pages) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            for (String rows : pages) {
                PDPage sheet = new PDPage();
                pdf.addPage(sheet);
                try (PDPageContentStream page = new PDPageContentStream(pdf, sheet)) {
                    line(page, 50, 760, "Harbour Gazette");
                    float y = 700;
                    for (String row : rows.lines().toList()) {
                        String[] cells = row.split("\\|", -1);
                        for (int i = 0; i < cells.length; i++) {
                            line(page, 50 + i * cellWidth, y, cells[i]);
                        }
                        y -= 12;
                    }
                    line(page, 300, 30, "" + pdf.getNumberOfPages());
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            pdf.save(bytes);
            return DocumentReader.read("a.pdf", "a.pdf", bytes.toByteArray()).source();
        }
    }

    @Test
    void columnsAreReadInOrderWithTheirWordsJoinedAcrossPages() throws IOException {
        SourceText read = pdf(220, """
        The ferry leaves the northern pier at nine|and then follows the buoyed channel as
        and crosses the sound in forty minutes, de-|far as the old lighthouse, where the pilot
        pending on the wind and on the state of the|comes aboard to take it through the rocks
        tide, before it turns south by the sandbank|and into the inner harbour, which is kept""", "free of ice all winter.", "Dogs travel free.");
        assertThat(read.text())
                .startsWith(
                        "The ferry leaves the northern pier at nine and crosses the sound in forty minutes, depending on the wind")
                .contains("by the sandbank and then follows", "which is kept free of ice all winter.\n")
                .doesNotContain("Gazette");
        assertThat(LeftOut.summary(read.leftOut())).isEqualTo("3 headers, 3 page numbers");
        assertThat(read.puttingBack(piece -> true).text().split("Harbour Gazette", -1))
                .hasSize(4);
    }

    @Test
    void aTableIsRowsUnderOneHeader() throws IOException {
        assertThat(pdf(
                                120,
                                "Boat|Cars|Port\nTern|40|Ystad\nSkua||Visby\nGull|9|Koge",
                                "Boat|Cars|Port\nAuk|12|Gedser\nEider|7|Kiel\nLoon|3|Riga")
                        .text())
                .isEqualTo("""
        | Boat | Cars | Port |
        | --- | --- | --- |
        | Tern | 40 | Ystad |
        | Skua |  | Visby |
        | Gull | 9 | Koge |
        | Auk | 12 | Gedser |
        | Eider | 7 | Kiel |
        | Loon | 3 | Riga |
        """);
    }

    @Test
    void aPageWithoutLandmarksLosesItsMenuAndFooterButNotItsLinkedContent() {
        SourceText read = DocumentReader.read("a.html", "a.html", """
        <div class="top-menu"><a href=1>Home</a> <a href=2>Fares</a> <a href=3>Jobs</a></div>
        <div><h1>The Tern</h1><p>She takes forty cars and two hundred passengers across the sound.</p>
        <table><tr><td colspan=2>Facts</td></tr><tr><th>Ports</th><td><ul><li>Ystad</li><li>Visby</li></ul></td></tr></table>
        <h2>Forms</h2><ul><li><a href=4>Refund</a></li><li><a href=5>Lost bag</a></li><li><a href=6>Pets</a></li></ul></div>
        <div id="site-footer">Harbour Ltd</div>""".getBytes(StandardCharsets.UTF_8))
                .source();
        assertThat(read.text())
                .startsWith("# The Tern")
                .contains("Facts\n\n|", "| Ports | Ystad; Visby |", "- Lost bag")
                .doesNotContain("Jobs", "Harbour");
        assertThat(read.leftOut()).extracting(LeftOut::text).containsExactly("Home Fares Jobs", "Harbour Ltd");
    }

    @Test
    void realFilesLoseTheirFurniture() {
        assertThat(DocumentReader.read(SharedData.path("prompts/fedreg.pdf"))
                        .source()
                        .text())
                .doesNotContain("VerDate", "/ Proposed Rules");
        assertThat(DocumentReader.read(SharedData.path("prompts/wikipedia.html"))
                        .source()
                        .text())
                .startsWith("# Microsoft")
                .doesNotContain("Random article", "Privacy policy");
    }
}
