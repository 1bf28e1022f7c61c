package org.cellwright.data.internal.mat;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;

/**
 * Parses level 5 MAT files. Unlike the mfl-core library, it does not trust the sizes that a file declares: memory is
 * allocated only for bytes that have been read.
 */
public final class MatParser {
    public static final int HEADER_LENGTH = 128;

    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int CELL_CLASS = 1;
    private static final int STRUCT_CLASS = 2;
    private static final int CHAR_CLASS = 4;
    private static final int FIRST_NUMERIC_CLASS = 6;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int MAX_DEPTH = 32;

    private record Element(int type, ByteBuffer data) {}

    private record Variable(String name, MatValue value) {}

    private final LogSource source;
    private final ByteOrder order;

    private MatParser(LogSource source) {
        this.source = source;
        this.order = source.start()[HEADER_LENGTH - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    public static boolean recognizes(byte[] start) {
        return start.length >= HEADER_LENGTH
                && List.of("\0\1IM", "\1\0MI", "\0\2IM", "\2\0MI")
                        .contains(new String(start, HEADER_LENGTH - 4, 4, StandardCharsets.ISO_8859_1));
    }

    /** The file's variables, in order. */
    public static Map<String, MatValue> read(LogSource source) throws IOException {
        byte[] start = source.start();
        if (!recognizes(start)) {
            throw source.error(0, "this is not a MAT file of version 5 to 7", "Save it with save(..., '-v7').");
        }
        if (start[HEADER_LENGTH - 4] + start[HEADER_LENGTH - 3] == 2) {
            throw source.error(
                    0, "this MAT file is of version 7.3 (HDF5), which is not read", "Save it with save(..., '-v7').");
        }
        return new MatParser(source).variables();
    }

    private Map<String, MatValue> variables() throws IOException {
        Map<String, MatValue> variables = new LinkedHashMap<>();
        InputStream in = new BufferedInputStream(source.stream(), 1 << 16);
        in.readNBytes(HEADER_LENGTH);
        try {
            for (Element element; (element = read(in, Integer.MAX_VALUE - 8)) != null; ) {
                if (element.type() == COMPRESSED) {
                    byte[] packed = element.data().array();
                    try (InputStream unpacked = new InflaterInputStream(new ByteArrayInputStream(packed))) {
                        element = read(unpacked, Math.min(ImportLimits.unpacked(packed.length), Integer.MAX_VALUE - 8));
                        // The checksum is verified only at the end of the stream.
                        unpacked.readNBytes(8);
                    }
                }
                if (element != null && element.type() == MATRIX) {
                    Variable variable = variable(element.data(), 0);
                    if (!variable.name().isEmpty()) {
                        variables.put(variable.name(), variable.value());
                    }
                }
            }
        } catch (EOFException | ZipException | BufferUnderflowException e) {
            throw damaged();
        }
        return variables;
    }

    private InputException damaged() {
        return source.error(0, "this MAT file is damaged or cut off", "Copy or save it again.");
    }

    /** Null at the end of the stream. */
    private Element read(InputStream in, long limit) throws IOException {
        ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(8)).order(order);
        if (!tag.hasRemaining()) {
            return null;
        }
        int type = tag.getInt();
        long length = Integer.toUnsignedLong(tag.getInt());
        if (length > limit) {
            throw source.error(
                    0,
                    "a variable claims " + length + " bytes, over the limit of 2 GiB or " + ImportLimits.EXPANSION
                            + " times its packed size",
                    "Save the log as CSV, or without compression (save -v6).");
        }
        byte[] data = in.readNBytes((int) length);
        if (data.length < length) {
            throw damaged();
        }
        return new Element(type, ByteBuffer.wrap(data).order(order));
    }

    private Element next(ByteBuffer in) {
        int tag = in.getInt();
        // Up to four bytes share the eight of their tag.
        boolean small = tag >>> 16 != 0;
        int length = small ? tag >>> 16 : in.getInt();
        if (length < 0 || length > in.remaining() || small && length > 4) {
            throw damaged();
        }
        ByteBuffer data = in.slice(in.position(), length).order(order);
        in.position((int) Math.min(in.limit(), in.position() + (small ? 4 : (length + 7L) / 8 * 8)));
        return new Element(tag & 0xffff, data);
    }

    private Variable variable(ByteBuffer in, int depth) {
        if (!in.hasRemaining()) {
            return new Variable("", new MatValue.Matrix(0, new double[0]));
        }
        if (depth > MAX_DEPTH) {
            throw source.error(
                    0,
                    "variables are nested deeper than the limit of " + MAX_DEPTH,
                    "Save the log's columns in one struct.");
        }
        int flags = next(in).data().getInt();
        int kind = flags & 0xff;
        Element second = next(in);
        if (kind > LAST_NUMERIC_CLASS + 1) {
            // An object has no dimensions before its name.
            return new Variable(text(second), new MatValue.Opaque());
        }
        int rows = second.data().getInt();
        long count = rows;
        while (second.data().hasRemaining()) {
            count = Math.min(count * second.data().getInt(), Integer.MAX_VALUE);
            if (count < 0 || rows < 0) {
                throw damaged();
            }
        }
        String name = text(next(in));
        return new Variable(
                name,
                switch (kind) {
                    case CELL_CLASS -> cells(in, count, depth);
                    case STRUCT_CLASS -> structs(in, count, depth);
                    case CHAR_CLASS -> texts(count == 0 ? "" : text(next(in)), rows);
                    default ->
                        kind >= FIRST_NUMERIC_CLASS && kind <= LAST_NUMERIC_CLASS
                                ? new MatValue.Matrix(
                                        rows,
                                        numbers(next(in), count),
                                        (flags & COMPLEX_FLAG) == 0 ? new double[0] : numbers(next(in), count))
                                : new MatValue.Opaque();
                });
    }

    private MatValue cells(ByteBuffer in, long count, int depth) {
        List<MatValue> elements = new ArrayList<>();
        List<String> strings = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            MatValue element = variable(next(in).data(), depth + 1).value();
            elements.add(element);
            if (element instanceof MatValue.Texts texts && texts.values().size() == 1) {
                strings.add(texts.values().getFirst());
            } else if (element instanceof MatValue.Matrix matrix && matrix.values().length == 0) {
                strings.add("");
            }
        }
        return strings.size() == count ? new MatValue.Texts(strings) : new MatValue.Cells(elements);
    }

    private MatValue structs(ByteBuffer in, long count, int depth) {
        int width = next(in).data().getInt();
        String names = text(next(in));
        List<String> fields = new ArrayList<>();
        for (int at = 0; width > 0 && at <= names.length() - width; at += width) {
            fields.add(names.substring(at, at + width).split("\0", 2)[0]);
        }
        List<Map<String, MatValue>> elements = new ArrayList<>();
        for (int k = 0; k < count && !fields.isEmpty(); k++) {
            Map<String, MatValue> element = new LinkedHashMap<>();
            for (String field : fields) {
                element.put(field, variable(next(in).data(), depth + 1).value());
            }
            elements.add(element);
        }
        return new MatValue.Structs(elements);
    }

    /** Characters are stored column by column. */
    private static MatValue texts(String characters, int rows) {
        if (rows <= 1 || rows > characters.length()) {
            return new MatValue.Texts(List.of(characters));
        }
        return new MatValue.Texts(IntStream.range(0, rows)
                .mapToObj(row -> {
                    StringBuilder text = new StringBuilder();
                    for (int at = row; at < characters.length(); at += rows) {
                        text.append(characters.charAt(at));
                    }
                    return text.toString();
                })
                .toList());
    }

    private String text(Element element) {
        ByteBuffer data = element.data();
        return switch (element.type()) {
            case 4, 17 -> data.asCharBuffer().toString();
            case 16 -> new String(data.array(), data.arrayOffset(), data.limit(), StandardCharsets.UTF_8);
            default -> new String(data.array(), data.arrayOffset(), data.limit(), StandardCharsets.ISO_8859_1);
        };
    }

    /** Whatever its class, an array may be stored in the narrowest type that holds its values. */
    private double[] numbers(Element element, long count) {
        ByteBuffer data = element.data();
        if (count > data.remaining()) {
            throw damaged();
        }
        double[] values = new double[(int) count];
        if (element.type() == 9) {
            data.asDoubleBuffer().get(values);
            return values;
        }
        for (int k = 0; k < values.length; k++) {
            values[k] = switch (element.type()) {
                case 1 -> data.get();
                case 2 -> Byte.toUnsignedInt(data.get());
                case 3 -> data.getShort();
                case 4 -> data.getChar();
                case 5 -> data.getInt();
                case 6 -> Integer.toUnsignedLong(data.getInt());
                case 7 -> data.getFloat();
                case 12, 13 -> data.getLong();
                default -> throw damaged();
            };
        }
        return values;
    }
}
