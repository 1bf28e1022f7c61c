package org.cellwright.data.formats.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;

/**
 * Stands between a text file and the CSV parser. It limits the length of lines, removes the padding of a table aligned
 * with spaces, and keeps a stray quote in a comment from swallowing the rows below it.
 */
final class LineGuard extends Reader {
    private final Reader in;
    private final LogSource source;
    private final char delimiter;
    private char[] buffer = new char[1 << 16];
    private int served;
    private int checked;
    private int filled;
    private int line = 1;
    private boolean atEnd;
    private boolean lastLineOpen;

    LineGuard(Reader in, LogSource source, char delimiter) {
        this.in = in;
        this.source = source;
        this.delimiter = delimiter;
    }

    /** Whether a line, counted from 1, is the file's last and lacks a line break. */
    boolean isUnfinished(long number) {
        return lastLineOpen && number == line;
    }

    @Override
    public int read(char[] target, int from, int length) throws IOException {
        while (served == checked) {
            if (atEnd) {
                return -1;
            }
            refill();
        }
        int count = Math.min(length, checked - served);
        System.arraycopy(buffer, served, target, from, count);
        served += count;
        return count;
    }

    /** Reads on, and checks the whole lines that are then in the buffer. */
    private void refill() throws IOException {
        System.arraycopy(buffer, checked, buffer, 0, filled - checked);
        filled -= checked;
        served = 0;
        if (filled >= ImportLimits.LINE_LENGTH) {
            throw source.error(
                    line,
                    "this line is longer than the limit of " + ImportLimits.LINE_LENGTH + " characters",
                    "A log has a line for each sample.");
        }
        if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        while (filled < buffer.length && !atEnd) {
            int count = in.read(buffer, filled, buffer.length - filled);
            atEnd = count < 0;
            filled += Math.max(count, 0);
        }
        int start = 0;
        boolean special = delimiter == ' ';
        // A carriage return at the end of the buffer waits for its line feed.
        int end = !atEnd && buffer[filled - 1] == '\r' ? filled - 1 : filled;
        for (int at = 0; at < end; at++) {
            char c = buffer[at];
            if (c > '"') {
                continue;
            }
            special |= c == '"';
            if (c == '\n' || c == '\r' && (at + 1 == filled || buffer[at + 1] != '\n')) {
                if (special) {
                    mend(start, at);
                }
                special = delimiter == ' ';
                start = at + 1;
                line++;
            }
        }
        if (atEnd && start < filled) {
            mend(start, filled);
            lastLineOpen = true;
            start = filled;
        }
        checked = start;
    }

    private void mend(int from, int to) {
        int quotes = 0;
        for (int at = from; at < to; at++) {
            quotes += buffer[at] == '"' ? 1 : 0;
        }
        if (quotes % 2 == 1) {
            for (int at = from; at < to; at++) {
                buffer[at] = buffer[at] == '"' ? '\'' : buffer[at];
            }
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
