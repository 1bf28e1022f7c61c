package org.cellwright.data.formats.internal.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.data.formats.internal.Signatures;

/** Reads delimited text, whatever its encoding and separator. */
public final class TextImporter implements Importer {
    @Override
    public boolean recognizes(byte[] start) {
        // Binary files of a known kind are taken in order to say what to do with them.
        // Preambles hold stray control bytes, but binary files are full of them. A power cut leaves zeros at the end.
        byte[] first = Arrays.copyOf(start, Math.min(start.length, 1 << 15));
        String text = TextEncoding.detect(first).decode(first).replaceFirst("(?<=[^\0])\0++$", "");
        long controls = text.chars()
                .filter(c -> c < ' ' && c != '\t' && c != '\n' && c != '\r')
                .count();
        return controls <= 2 + text.length() / 20 || Signatures.isKnownBinary(start);
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        if (source.settings().findWord("importer").isEmpty()) {
            Signatures.refuseKnownBinary(source);
        }
        TextEncoding encoding = encoding(source);
        String start = encoding.decode(source.start());
        boolean wrapped = Delimiter.isWrappedInQuotes(start);
        Delimiter delimiter = source.settings()
                .findWord("delimiter")
                .map(word -> Delimiter.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElseGet(() -> Delimiter.detect(wrapped ? start.replace("\"", "") : start));
        rows.format("text with " + delimiter.plural()
                + (encoding.charset().equals(StandardCharsets.UTF_8)
                        ? ""
                        : ", " + encoding.charset().name()));
        InputStream bytes = source.stream();
        bytes.readNBytes(encoding.markLength());
        CsvPreprocessor lines = new CsvPreprocessor(
                new InputStreamReader(bytes, encoding.charset()), source, delimiter.character(), wrapped);
        if (delimiter == Delimiter.SPACE) {
            new AlignedText(source, start).read(lines, rows);
            return;
        }
        Cells cells = new Cells(rows, lines);
        try (CsvReader<Boolean> records = CsvReader.builder()
                .fieldSeparator(delimiter.character())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .build(cells, lines)) {
            records.forEach(record -> {});
        } catch (CsvParseException e) {
            // The parser wraps whatever its source and its handler throw.
            if (e.getCause() instanceof RuntimeException cause && !(cause instanceof CsvParseException)) {
                throw cause;
            }
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw source.error(cells.line, "a quoted cell does not end", "Remove the stray quote.");
        }
    }

    private static TextEncoding encoding(LogSource source) {
        TextEncoding detected = TextEncoding.detect(source.start());
        Optional<String> name = source.settings().findWord("encoding");
        try {
            return name.isEmpty() || detected.markLength() > 0
                    ? detected
                    : new TextEncoding(Charset.forName(name.get()), 0);
        } catch (IllegalArgumentException e) {
            throw source.error(
                    0, "there is no encoding '" + name.get() + "'", "Use a name such as UTF-8, windows-1252 or GBK.");
        }
    }

    /** Hands cells on as the parser finds them, without making strings of them. */
    private static final class Cells extends CsvCallbackHandler<Boolean> {
        /** After this many rows with equal decimals, a last cell with fewer decimals counts as cut off. */
        private static final int FIXED_FORMAT = 8;

        private final Rows rows;
        private final CsvPreprocessor lines;

        private int line;
        private int count;
        private int previousCount;
        private int decimals;
        private int previousDecimals;
        private int similar;

        Cells(Rows rows, CsvPreprocessor lines) {
            this.rows = rows;
            this.lines = lines;
        }

        @Override
        protected void beginRecord(long startingLine) {
            line = (int) Math.min(startingLine, Integer.MAX_VALUE);
            count = 0;
        }

        @Override
        protected void addField(char[] buffer, int from, int length, boolean quoted) {

            count++;
            int at = from + length - 1;
            while (at >= from && buffer[at] >= '0' && buffer[at] <= '9') {
                at--;
            }
            decimals = at >= from && (buffer[at] == '.' || buffer[at] == ',') ? from + length - at : 0;
            rows.text(buffer, from, length);
        }

        @Override
        protected Boolean buildRecord() {
            if (count == 0) {
                return null;
            }
            if (lines.isUnfinished(line)
                    && (count < previousCount || similar >= FIXED_FORMAT && decimals < previousDecimals)) {
                rows.dropRow(line, "cut off at the end of the file");
            } else {
                rows.endRow(line);
            }
            similar = decimals == previousDecimals ? similar + 1 : 0;
            previousDecimals = decimals;
            previousCount = count;
            return null;
        }

        @Override
        protected RecordType getRecordType() {
            return RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return count;
        }

        @Override
        protected void setComment(char[] buffer, int from, int length) {
            // Comments are not parsed as such: a header may be in one.
        }

        @Override
        protected void setEmpty() {
            count = 0;
        }
    }
}
