package org.cellwright.data.formats.internal.excel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.cellwright.core.InputException;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Gives the cells of a BIFF8 stream (MS-XLS): a series of records, the workbook's own and then each sheet's. */
final class XlsWorkbook {
    private static final int FORMULA = 0x06;
    private static final int END = 0x0a;
    private static final int PASSWORD = 0x2f;
    private static final int CONTINUE = 0x3c;
    private static final int SHEET = 0x85;
    private static final int PACKED_NUMBERS = 0xbd;
    private static final int STYLE = 0xe0;
    private static final int SHARED_STRINGS = 0xfc;
    private static final int SHARED_LABEL = 0xfd;
    private static final int NUMBER = 0x203;
    private static final int LABEL = 0x204;
    private static final int FORMULA_TEXT = 0x207;
    private static final int PACKED_NUMBER = 0x27e;
    private static final int FORMAT = 0x41e;
    private static final int BEGIN = 0x809;

    /** Its text is null if it is a number. */
    private record Cell(int row, int column, int style, double number, String text) {}

    private final ByteBuffer stream;
    private final LogSource source;
    private final Rows rows;
    private final CellStyles styles = new CellStyles();
    private final List<String> strings = new ArrayList<>();
    private final List<Cell> cells = new ArrayList<>();
    private ByteBuffer data;

    XlsWorkbook(ByteBuffer stream, LogSource source, Rows rows) {
        this.stream = stream;
        this.source = source;
        this.rows = rows;
    }

    static InputException unreadable(LogSource source) {
        return source.error(
                0,
                "this Office file has a password, is older than Excel 97 or is no workbook",
                "Save it as .xlsx or CSV, without a password.");
    }

    void read() {
        Map<Integer, String> sheets = new HashMap<>();
        for (int type = next(); type != END; type = next()) {
            switch (type) {
                case PASSWORD -> throw unreadable(source);
                case SHEET -> {
                    int offset = data.getInt();
                    data.getShort();
                    sheets.put(offset, string(Byte.toUnsignedInt(data.get())));
                }
                case FORMAT -> styles.addFormat(data.getChar(), string(data.getChar()));
                case STYLE -> styles.addStyle(data.getChar(2));
                case SHARED_STRINGS -> {
                    data.getInt();
                    for (int left = data.getInt(); left > 0 && hasMore(); left--) {
                        strings.add(string(data.getChar()));
                    }
                }
                default -> {
                    // Fonts, windows and the like.
                }
            }
        }
        for (int offset : new TreeSet<>(sheets.keySet())) {
            if (offset >= stream.position()) {
                stream.position(offset);
                rows.sheet(sheets.get(offset));
                readSheet();
                source.progress((double) stream.position() / stream.limit());
            }
        }
    }

    /** Moves to the next record and returns its type. */
    private int next() {
        int type = stream.getChar();
        int length = stream.getChar();
        data = stream.slice(stream.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        stream.position(stream.position() + length);
        return type;
    }

    /** Whether the record has more bytes, here or in a record that continues it. */
    private boolean hasMore() {
        while (!data.hasRemaining() && stream.getChar(stream.position()) == CONTINUE) {
            next();
        }
        return data.hasRemaining();
    }

    private String string(int length) {
        int flags = length == 0 && !data.hasRemaining() ? 0 : data.get();
        long trailing = (flags & 8) == 0 ? 0 : 4 * data.getChar();
        trailing += (flags & 4) == 0 ? 0 : data.getInt();
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            if (!data.hasRemaining() && hasMore()) {
                // Each continuation record states its own character width.
                flags = data.get();
            }
            text.append((flags & 1) == 0 ? (char) Byte.toUnsignedInt(data.get()) : data.getChar());
        }
        for (; trailing > 0 && hasMore(); trailing--) {
            data.get();
        }
        return text.toString();
    }

    private void readSheet() {
        // A chart in a sheet has a beginning and an end of its own.
        int depth = 0;
        do {
            int type = next();
            depth += type == BEGIN ? 1 : type == END ? -1 : 0;
            if (depth == 1) {
                readCell(type);
            }
        } while (depth > 0);
        cells.sort(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::column));
        int column = 0;
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            for (; column < cell.column(); column++) {
                rows.number(Double.NaN);
            }
            if (column == cell.column()) {
                column++;
                put(cell);
            }
            if (k + 1 == cells.size() || cells.get(k + 1).row() != cell.row()) {
                rows.endRow(cell.row() + 1);
                column = 0;
            }
        }
        cells.clear();
    }

    private void put(Cell cell) {
        if (cell.text() == null) {
            styles.put(rows, cell.number(), cell.style());
        } else {
            rows.text(cell.text());
        }
    }

    private void readCell(int type) {
        switch (type) {
            // The result of a formula that is no number has the bits of a NaN.
            case NUMBER, FORMULA -> add(0, data.getChar(4), data.getDouble(6), null);
            case PACKED_NUMBER, PACKED_NUMBERS -> {
                for (int at = 4; at + 6 <= data.limit(); at += 6) {
                    add(at / 6, data.getChar(at), unpack(data.getInt(at + 2)), null);
                }
            }
            case SHARED_LABEL -> add(0, 0, 0, strings.get(data.getInt(6)));
            case LABEL -> add(0, 0, 0, string(data.position(6).getChar()));
            case FORMULA_TEXT -> {
                Cell formula = cells.remove(cells.size() - 1);
                cells.add(new Cell(formula.row(), formula.column(), 0, 0, string(data.getChar())));
            }
            default -> {
                // Blanks, errors and layout.
            }
        }
    }

    private void add(int toTheRight, int style, double number, String text) {
        cells.add(
                new Cell(data.getChar(0), Objects.checkIndex(data.getChar(2) + toTheRight, 256), style, number, text));
    }

    /** Thirty bits of an integer or of a double, and two flags. */
    private static double unpack(int packed) {
        double value = (packed & 2) != 0 ? packed >> 2 : Double.longBitsToDouble((long) (packed & ~3) << 32);
        return (packed & 1) != 0 ? value / 100 : value;
    }
}
