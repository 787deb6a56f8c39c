package dev.capc.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes XLSX files with shared strings, as Excel does. */
public final class Workbooks {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Workbooks() {}

    /** @param sheets rows on lines, with tabs between cells */
    public static Path write(Path file, String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        List<String> strings = new ArrayList<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            parts.put("xl/worksheets/sheet" + i + ".xml", sheet(sheets[i - 1], strings));
            listed.append("<sheet name='S%d' sheetId='%1$d' r:id='r%1$d'/>".formatted(i));
            links.append("<Relationship Id='r%d' Type='%s/worksheet' Target='worksheets/sheet%1$d.xml'/>"
                    .formatted(i, KINDS));
        }
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
                        + type("workbook", "sheet.main") + type("sharedStrings", "sharedStrings") + "</Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + KINDS + "'><sheets>" + listed + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" + links
                        + "</Relationships>");
        parts.put(
                "xl/sharedStrings.xml",
                strings.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst" + MAIN + ">", "</sst>")));
        return zip(file, parts);
    }

    public static Path zip(Path file, Map<String, String> parts) {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    private static String type(String part, String kind) {
        return "<Override PartName='/xl/" + part
                + ".xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml." + kind + "+xml'/>";
    }

    private static String sheet(String text, List<String> strings) {
        StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
        int row = 0;
        for (String line : text.lines().toList()) {
            xml.append("<row r='").append(++row).append("'>");
            char column = 'A';
            for (String cell : line.split("\t", -1)) {
                String place = "<c r='" + column++ + row + "'";
                if (cell.matches("[\\d.]+")) {
                    xml.append(place).append("><v>").append(cell).append("</v></c>");
                } else if (!cell.isEmpty()) {
                    xml.append(place)
                            .append(" t='s'><v>")
                            .append(strings.size())
                            .append("</v></c>");
                    strings.add(cell);
                }
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }
}
