package dev.capc.text.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.capc.testing.Samples;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentReaderTest {
    private static final String GERMAN =
            "Die Größe des Präfixes entscheidet über den Preis.\nÄndert er sich, zahlt man „wieder“ 5 €.\n";

    @TempDir
    Path folder;

    private static DocumentReader.Read read(String name, byte[] bytes) {
        return DocumentReader.read(name, name, bytes);
    }

    private static String text(String name, String content) {
        return read(name, content.getBytes(StandardCharsets.UTF_8)).source().text();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void anyEncodingAndLineEndGivesTheSameText(String charset, boolean marked) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            byte[] bytes =
                    ((marked ? "\uFEFF" : "") + GERMAN.replace("\n", lineEnd)).getBytes(Charset.forName(charset));
            assertThat(read("a.TXT", bytes).source().text()).isEqualTo(GERMAN);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "windows-1252|Größe",
                "windows-1252|“Déjà vu” – 5 €",
                "windows-1251|name: Цена доставки",
                "GB2312|name: 运费",
                "EUC-KR|name: 배송 요금",
                "windows-1251|Провайдер хранит начало запроса в памяти, и поэтому повторные вызовы стоят намного дешевле первого.",
                "Shift_JIS|プロンプトの先頭は保存されるので、二回目からの呼び出しはとても安くなります。",
                "GB18030|服务商会把提示的开头保存起来，所以以后的每一次调用都比第一次便宜很多。"
            })
    void aGuessedCodePageIsReadAndNamed(String charset, String text) {
        DocumentReader.Read read = read("a.txt", text.getBytes(Charset.forName(charset)));
        assertThat(read.source().text()).isEqualTo(text);
        assertThat(read.notes()).singleElement().asString().contains("a.txt", charset);
    }

    @Test
    void htmlBecomesWhatAReaderSees() {
        assertThat(
                        text(
                                "a.HTML",
                                "<html><head><style>p{}</style></head><body><h2>Fees</h2><p>A <b>flat</b>\n fee &amp; tax.</p><script>x()</script>"
                                        + "<ul><li><p>One</p></li><li>Two</li></ul><table><tr><th>A<th>B<tr><td>1<td>2</table><pre>if (a)\n  b();</pre>"))
                .isEqualTo(
                        "## Fees\n\nA flat fee & tax.\n\n- One\n- Two\n\n| A | B |\n| --- | --- |\n| 1 | 2 |\n\n```\nif (a)\n  b();\n```\n");
    }

    @Test
    void docxKeepsHeadingsAndTablesButNotTrackedDeletions() throws IOException {
        String body = "<w:p><w:pPr><w:pStyle w:val='Heading2'/></w:pPr><w:r><w:t>Fees</w:t></w:r></w:p>"
                + "<w:p><w:r><w:t>A </w:t></w:r><w:del><w:r><w:delText>low </w:delText></w:r></w:del><w:r><w:t>fee.</w:t></w:r></w:p>"
                + "<w:tbl><w:tr><w:tc><w:p><w:r><w:t>A</w:t></w:r></w:p></w:tc></w:tr></w:tbl>";
        assertThat(read("a.docx", Samples.docx(body)).source().text())
                .isEqualTo("## Fees\n\nA fee.\n\n| A |\n| --- |\n");
    }

    @Test
    void pdfTextIsRead() throws IOException {
        assertThat(read("a.pdf", Samples.pdf("", "Refunds take five days."))
                        .source()
                        .text())
                .isEqualTo("Refunds take five days.\n");
    }

    @Test
    void whatCannotBeReadIsNamedAsSuch() {
        assertThatThrownBy(() -> read("a.pdf", Samples.pdf(""))).hasMessageContainingAll("a.pdf", "scanned");
        assertThatThrownBy(() -> read("a.pdf", Samples.pdf("secret", "Text")))
                .hasMessageContainingAll("a.pdf", "encrypted");
        assertThatThrownBy(() -> text("a.pdf", "%PDF-1.7 torn")).hasMessageContainingAll("a.pdf", "damaged");
        assertThatThrownBy(() -> text("a.txt", " \n")).hasMessageContainingAll("a.txt", "empty");
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> read("a.txt", noise)).hasMessageContainingAll("a.txt", "binary");
        assertThatThrownBy(() -> DocumentReader.read(folder)).hasMessageContaining("folder");
    }

    @Test
    void aFilePastTheLimitIsRefused() throws IOException {
        Path big = folder.resolve("big.txt");
        try (RandomAccessFile file = new RandomAccessFile(big.toFile(), "rw")) {
            file.setLength(50 * 1024 * 1024 + 1);
        }
        assertThatThrownBy(() -> DocumentReader.read(big)).hasMessageContainingAll("big.txt", "50 MB");
    }
}
