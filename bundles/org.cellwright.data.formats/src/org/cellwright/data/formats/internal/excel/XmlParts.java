package org.cellwright.data.formats.internal.excel;

import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cellwright.core.InputException;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;

/** Streams the XML parts of a zip file, within the limit of unpacked size. */
final class XmlParts {
    /** Is called at the start of each element, and may read to its end. */
    interface Visitor {
        void start(XMLStreamReader xml) throws XMLStreamException;
    }

    private final ZipFile zip;
    private final LogSource source;
    private final XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    private final long limit;
    private final double declared;
    private long unpacked;

    XmlParts(ZipFile zip, long packedSize, LogSource source) {
        this.zip = zip;
        this.source = source;
        limit = ImportLimits.unpacked(packedSize);
        declared = zip.stream().mapToDouble(ZipEntry::getSize).sum();
        if (declared > limit) {
            throw tooLarge();
        }
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Without a DTD nothing expands, but newer JDKs count each "&amp;" against these limits.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    }

    boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    /** Does nothing if there is no such part. */
    void read(String name, Visitor visitor) throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            return;
        }
        CheckedInputStream checked = new CheckedInputStream(new Counted(zip.getInputStream(entry)), new CRC32());
        // Given bytes, the JDK's parser prints its complaints about their encoding.
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(checked, StandardCharsets.UTF_8), 1 << 16)) {
            text.mark(1);
            if (text.read() != '\ufeff') {
                text.reset();
            }
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    visitor.start(xml);
                }
            }
        }
        if (checked.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum of " + name);
        }
    }

    private InputException tooLarge() {
        return source.error(
                0,
                "this workbook unpacks to more than the limit of " + ImportLimits.EXPANSION + " times its size, or "
                        + (ImportLimits.BYTES >> 30) + " GiB",
                "Save the sheet with the log as CSV.");
    }

    private final class Counted extends FilterInputStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            int count = in.read(buffer, from, length);
            unpacked += Math.max(count, 0);
            if (unpacked > limit) {
                throw tooLarge();
            }
            source.progress(unpacked / Math.max(declared, 1));
            return count;
        }
    }
}
