package org.cellwright.data.formats.internal.excel;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;

/** The container of an Excel 97 workbook (MS-CFB): named streams in chains of sectors. */
final class CompoundFile {
    private static final int HEADER_TABLE = 76;
    private static final int HEADER_TABLE_ENTRIES = 109;
    private static final int ENTRY_LENGTH = 128;
    private static final int MINI_SECTOR = 64;
    private static final int MINI_STREAM_BELOW = 4096;

    private final ByteBuffer file;
    private final int sectorLength;
    private final ByteBuffer table;

    /** @throws IndexOutOfBoundsException here and in {@link #stream}, if the file is damaged */
    CompoundFile(byte[] bytes) {
        file = littleEndian(bytes);
        sectorLength = file.getShort(30) == 12 ? 4096 : 512;
        int count = Objects.checkIndex(file.getInt(44), bytes.length / sectorLength + 1);
        ByteArrayOutputStream sectors = new ByteArrayOutputStream();
        int at = HEADER_TABLE;
        int end = at + 4 * HEADER_TABLE_ENTRIES;
        int more = file.getInt(68);
        for (int k = 0; k < count; k++, at += 4) {
            if (at == end) {
                // The list of the table's sectors goes on in a sector, whose last entry names the next one.
                at = offset(more);
                end = at + sectorLength - 4;
                more = file.getInt(end);
            }
            sectors.write(bytes, offset(file.getInt(at)), sectorLength);
        }
        table = littleEndian(sectors.toByteArray());
    }

    Optional<ByteBuffer> stream(String name) {
        ByteBuffer directory = chain(file.getInt(48));
        byte[] wanted = (name + "\0").getBytes(StandardCharsets.UTF_16LE);
        for (int at = 0; at + ENTRY_LENGTH <= directory.limit(); at += ENTRY_LENGTH) {
            if (directory.slice(at, wanted.length).equals(ByteBuffer.wrap(wanted))) {
                int first = directory.getInt(at + 116);
                int length = directory.getInt(at + 120);
                ByteBuffer content = length >= MINI_STREAM_BELOW
                        ? chain(first)
                        : chain(chain(directory.getInt(116)), 0, MINI_SECTOR, chain(file.getInt(60)), first);
                return Optional.of(content.slice(0, length).order(ByteOrder.LITTLE_ENDIAN));
            }
        }
        return Optional.empty();
    }

    private int offset(int sector) {
        return (Objects.checkIndex(sector, file.limit() / sectorLength) + 1) * sectorLength;
    }

    private ByteBuffer chain(int first) {
        return chain(file, sectorLength, sectorLength, table, first);
    }

    private static ByteBuffer chain(ByteBuffer store, int origin, int length, ByteBuffer next, int first) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        int sectors = (store.limit() - origin + length - 1) / length;
        for (int sector = first, count = 0; sector >= 0; sector = next.getInt(4 * sector)) {
            // A chain with more links than there are sectors is a loop.
            Objects.checkIndex(count++, sectors);
            int at = origin + Objects.checkIndex(sector, sectors) * length;
            content.write(store.array(), at, Math.min(length, store.limit() - at));
        }
        return littleEndian(content.toByteArray());
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
