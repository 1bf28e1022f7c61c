package org.cellwright.data.formats.internal.excel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Gives the cells of a workbook's sheets, row by row, without holding a sheet in memory. */
final class XlsxWorkbook {
    private static final String WORKBOOK = "xl/workbook.xml";

    private final XmlParts parts;
    private final LogSource source;
    private final Rows rows;
    private final List<String> strings = new ArrayList<>();
    private final CellStyles styles = new CellStyles();
    private int line;

    XlsxWorkbook(XmlParts parts, LogSource source, Rows rows) {
        this.parts = parts;
        this.source = source;
        this.rows = rows;
    }

    static InputException damaged(LogSource source) {
        return source.error(0, "this workbook is damaged or cut off", "Copy or save it again.");
    }

    void read() throws IOException, XMLStreamException {
        if (!parts.has(WORKBOOK)) {
            throw source.error(
                    0, "this is a zip file, but no Excel workbook", "Unpack it, or export the data as CSV or .xlsx.");
        }
        Map<String, String> targets = new HashMap<>();
        Map<String, String> byType = new HashMap<>();
        parts.read("xl/_rels/workbook.xml.rels", xml -> {
            String target = attribute(xml, "Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            String type = attribute(xml, "Type");
            targets.put(attribute(xml, "Id"), part);
            byType.put(type.substring(type.lastIndexOf('/') + 1), part);
        });
        Map<String, String> sheets = new LinkedHashMap<>();
        parts.read(WORKBOOK, xml -> {
            if (xml.getLocalName().equals("sheet")) {
                sheets.put(attribute(xml, "name"), targets.getOrDefault(attribute(xml, "id"), ""));
            }
        });
        parts.read(byType.getOrDefault("sharedStrings", "xl/sharedStrings.xml"), xml -> {
            if (xml.getLocalName().equals("si")) {
                strings.add(content(xml));
            }
        });
        parts.read(byType.getOrDefault("styles", "xl/styles.xml"), this::style);
        for (Map.Entry<String, String> sheet : sheets.entrySet()) {
            rows.sheet(sheet.getKey());
            line = 0;
            parts.read(sheet.getValue(), xml -> {
                if (xml.getLocalName().equals("row")) {
                    row(xml);
                }
            });
        }
    }

    private void style(XMLStreamReader xml) throws XMLStreamException {
        String list = xml.getLocalName();
        if (!list.equals("numFmts") && !list.equals("cellXfs")) {
            return;
        }
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals(list)) {
            if (xml.isStartElement() && xml.getLocalName().equals("numFmt")) {
                styles.addFormat(integer(xml, "numFmtId", 0), attribute(xml, "formatCode"));
            } else if (xml.isStartElement() && xml.getLocalName().equals("xf")) {
                styles.addStyle(integer(xml, "numFmtId", 0));
            }
        }
    }

    private void row(XMLStreamReader xml) throws XMLStreamException {
        line = integer(xml, "r", line + 1);
        int column = 0;
        while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
            if (!xml.getLocalName().equals("c")) {
                content(xml);
                continue;
            }
            // Empty cells are left out, so a cell says where it is.
            for (int place = columnOf(attribute(xml, "r")); column < place; column++) {
                rows.number(Double.NaN);
            }
            cell(attribute(xml, "t"), integer(xml, "s", 0), content(xml));
            column++;
        }
        rows.endRow(line);
    }

    private void cell(String type, int style, String value) {
        if (value.isEmpty()) {
            rows.number(Double.NaN);
        } else if (type.isEmpty() || type.equals("n")) {
            styles.put(rows, number(value), style);
        } else if (type.equals("s")) {
            int index = Integer.parseInt(value.strip());
            if (index < 0 || index >= strings.size()) {
                throw damaged(source);
            }
            rows.text(strings.get(index));
        } else {
            rows.text(value);
        }
    }

    /** Some exporters write NaN or INF as a number, which Excel itself would not. */
    private static double number(String value) {
        try {
            return Double.parseDouble(value);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** From 0; -1 if the reference is absent. */
    private int columnOf(String reference) {
        int column = 0;
        for (int at = 0; at < reference.length() && reference.charAt(at) >= 'A'; at++) {
            column = column * 26 + reference.charAt(at) - 'A' + 1;
            if (column > ImportLimits.COLUMNS) {
                throw damaged(source);
            }
        }
        return column - 1;
    }

    /** Reads to the end of a cell or shared string, and returns its value without formula or phonetic guide. */
    private static String content(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                String name = xml.getLocalName();
                phonetic |= name.equals("rPh");
                if (!phonetic && (name.equals("v") || name.equals("t"))) {
                    text.append(xml.getElementText());
                } else {
                    depth++;
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
        }
        return text.toString();
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private static int integer(XMLStreamReader xml, String name, int absent) {
        String text = attribute(xml, name);
        return text.isEmpty() ? absent : Integer.parseInt(text);
    }
}
