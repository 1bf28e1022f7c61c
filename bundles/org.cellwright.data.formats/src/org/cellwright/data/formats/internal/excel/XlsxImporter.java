package org.cellwright.data.formats.internal.excel;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.data.formats.internal.Signatures;

/** Reads Office Open XML workbooks. */
public final class XlsxImporter implements Importer {
    @Override
    public boolean recognizes(byte[] start) {
        return Signatures.startsWith(start, "PK\3\4");
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        rows.format("Excel workbook");
        Path file = source.file();
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            new XlsxWorkbook(new XmlParts(zip, Files.size(file), source), source, rows).read();
        } catch (ZipException | EOFException | XMLStreamException | IllegalArgumentException e) {
            throw XlsxWorkbook.damaged(source);
        }
    }
}
