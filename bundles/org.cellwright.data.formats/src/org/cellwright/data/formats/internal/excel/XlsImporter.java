package org.cellwright.data.formats.internal.excel;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.data.formats.internal.Signatures;

/** Reads Excel 97 to 2003 workbooks, which older Arbin and Neware software exports. */
public final class XlsImporter implements Importer {
    private static final int MAX_BYTES = 1 << 30;

    @Override
    public boolean recognizes(byte[] start) {
        return Signatures.startsWith(start, "\u00d0\u00cf\u0011\u00e0\u00a1\u00b1\u001a\u00e1");
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        rows.format("Excel 97 workbook");
        if (Files.size(source.file()) > MAX_BYTES) {
            throw source.error(
                    0, "this workbook is larger than the limit of 1 GiB for .xls", "Save it as .xlsx or CSV.");
        }
        try {
            ByteBuffer stream = new CompoundFile(Files.readAllBytes(source.file()))
                    .stream("Workbook").orElseThrow(() -> XlsWorkbook.unreadable(source));
            new XlsWorkbook(stream, source, rows).read();
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
            throw XlsxWorkbook.damaged(source);
        }
    }
}
