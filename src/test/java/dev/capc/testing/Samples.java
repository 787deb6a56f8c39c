package dev.capc.testing;

import dev.capc.document.DocumentSetup;
import dev.capc.pricing.Catalogue;
import dev.capc.pricing.Model;
import dev.capc.quality.read.QuestionFile;
import dev.capc.text.SourceText;
import dev.capc.text.Syntax;
import dev.capc.text.extract.DocumentReader;
import dev.capc.text.segment.Document;
import dev.capc.workspace.AppFolders;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/** Inputs that several tests share. */
public final class Samples {
    public static final Path HANDBOOK = AppFolders.sample("support-handbook.md");
    public static final Path QUESTIONS = AppFolders.sample("support-handbook.questions.jsonl");
    public static final Model SONNET = Catalogue.builtIn().require("claude-sonnet-4-6");

    private static final String[] PIECES = {
        " ",
        " ",
        " ",
        " ",
        ". ",
        ". ",
        ".\n\n",
        "\n",
        "\n\n",
        "\n# ",
        "\n## ",
        "\n- ",
        "\n1. ",
        "\n```\n",
        "\n| a | b |\n|---|---|\n| ",
        ", ",
        "'s ",
        "? ",
        "\t",
        "   ",
        "\n    ",
        "{",
        "}",
        "\n{\"k\": ",
        "(",
        ")",
        "\"",
        "。",
        "缓存很便宜",
        "ですね",
        "🙂",
        "שלום",
        "e\u0301",
        "1234567",
        "<|endoftext|>",
        "---",
        "/",
        "class A {\n",
        "\n}\n"
    };

    private Samples() {}

    public static DocumentSetup handbook() {
        return DocumentSetup.of(DocumentReader.read(HANDBOOK).source())
                .withQuestions("support-handbook.questions.jsonl", QuestionFile.read(QUESTIONS));
    }

    /** Words mixed with every kind of markup, punctuation and script. */
    public static String awkwardText(long seed, int pieces) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "\n " : "").append("Start");
        for (int i = 0; i < pieces; i++) {
            text.append(PIECES[random.nextInt(PIECES.length)]);
            if (random.nextInt(3) > 0) {
                text.append(random.nextBoolean() ? "W" : "w").append(Integer.toString(random.nextInt(40_000), 36));
            }
        }
        return text.toString();
    }

    public static Document document(String text, Syntax syntax) {
        return Document.of(new SourceText("test", text, syntax));
    }

    /** @param password empty for none */
    public static byte[] pdf(String password, String... lines) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            pdf.addPage(new PDPage());
            try (PDPageContentStream page = new PDPageContentStream(pdf, pdf.getPage(0))) {
                page.beginText();
                page.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 11);
                page.newLineAtOffset(50, 700);
                for (String line : lines) {
                    page.showText(line);
                    page.newLineAtOffset(0, -13);
                }
                page.endText();
            }
            if (!password.isEmpty()) {
                pdf.protect(new StandardProtectionPolicy(password, password, new AccessPermission()));
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            pdf.save(bytes);
            return bytes.toByteArray();
        }
    }

    public static byte[] docx(String body) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("word/document.xml"));
            zip.write(("<w:document xmlns:w='w'><w:body>" + body + "</w:body></w:document>")
                    .getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }
}
