package org.cellwright.data.formats.tests;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import jxl.Workbook;
import jxl.write.Label;
import jxl.write.NumberFormats;
import jxl.write.WritableCellFormat;
import jxl.write.WritableSheet;
import jxl.write.WritableWorkbook;
import jxl.write.WriteException;

/** Makes workbooks. A cell is a String, a Number, {@link Days} or null. */
final class Workbooks {
    /** A number that is shown as a time. */
    record Days(double value) {}

    record Sheet(String name, List<List<Object>> rows) {}

    private Workbooks() {}

    static byte[] of(String format, Sheet... sheets) throws IOException, WriteException {
        return format.equals("xls") ? xls(sheets) : zip(xlsxParts(sheets));
    }

    private static byte[] xls(Sheet... sheets) throws IOException, WriteException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        WritableWorkbook book = Workbook.createWorkbook(bytes);
        WritableCellFormat time = new WritableCellFormat(new jxl.write.DateFormat("hh:mm:ss"));
        WritableCellFormat plain = new WritableCellFormat(NumberFormats.FLOAT);
        for (Sheet sheet : sheets) {
            WritableSheet out = book.createSheet(sheet.name(), book.getNumberOfSheets());
            for (int row = 0; row < sheet.rows().size(); row++) {
                for (int column = 0; column < sheet.rows().get(row).size(); column++) {
                    switch (sheet.rows().get(row).get(column)) {
                        case String text -> out.addCell(new Label(column, row, text));
                        case Number number ->
                            out.addCell(new jxl.write.Number(column, row, number.doubleValue(), plain));
                        case Days days -> out.addCell(new jxl.write.Number(column, row, days.value(), time));
                        case null, default -> {}
                    }
                }
            }
        }
        book.write();
        book.close();
        return bytes.toByteArray();
    }

    static Map<String, String> xlsxParts(Sheet... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int k = 0; k < sheets.length; k++) {
            list.append("<sheet name='" + sheets[k].name() + "' r:id='r" + k + "'/>");
            targets.append("<Relationship Id='r" + k + "' Type='x/worksheet' Target='worksheets/s" + k + ".xml'/>");
            parts.put(
                    "xl/worksheets/s" + k + ".xml",
                    "<worksheet><sheetData>" + rows(sheets[k]) + "</sheetData></worksheet>");
        }
        parts.put("xl/workbook.xml", "<workbook xmlns:r='r'><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss'/>"
                        + "<numFmt numFmtId='165' formatCode='0.0 \"hours\"'/></numFmts>"
                        + "<cellXfs><xf numFmtId='165'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        return parts;
    }

    private static String rows(Sheet sheet) {
        StringBuilder xml = new StringBuilder();
        for (int row = 0; row < sheet.rows().size(); row++) {
            xml.append("<row r='" + (row + 1) + "'>");
            for (int column = 0; column < sheet.rows().get(row).size(); column++) {
                String start = "<c r='" + (char) ('A' + column) + (row + 1) + "'";
                xml.append(
                        switch (sheet.rows().get(row).get(column)) {
                            case String text -> start + " t='inlineStr'><is><r><t>" + text + "</t></r></is></c>";
                            case Number number -> start + "><f>1+1</f><v>" + number + "</v></c>";
                            case Days days -> start + " s='1'><v>" + days.value() + "</v></c>";
                            case null, default -> "";
                        });
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Samples a second apart, from one time up to another, with a discharge of 2 A at odd times. */
    static Sheet channel(String name, int from, int to) {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("Data_Point", "Test_Time(s)", "Note", "Cycle_Index", "Current(A)", "Voltage(V)"));
        for (int t = from; t < to; t++) {
            rows.add(Arrays.asList(t + 1, t, t % 2 == 0 ? null : "note \u2116 " + t, 1, t % 2 * -2, 3.7 - t % 2 * 0.1));
        }
        return new Sheet(name, rows);
    }
}
