package org.cellwright.data.formats.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;

/**
 * Prepares text for the CSV parser. It limits the length of lines, and stops a stray quote in a comment from swallowing
 * the rows below it.
 */
final class CsvPreprocessor extends Reader {
    /** The most line breaks in a quoted cell, such as a header with its unit below. */
    private static final int MAX_BREAKS = 3;

    private final Reader in;
    private final LogSource source;
    private final char delimiter;
    private final boolean ignoresQuotes;
    private char[] buffer = new char[1 << 16];
    private int served;
    private int checked;
    private int filled;
    private int line = 1;
    private boolean atEnd;
    private boolean lastLineOpen;

    CsvPreprocessor(Reader in, LogSource source, char delimiter, boolean ignoresQuotes) {
        this.ignoresQuotes = ignoresQuotes;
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
        // A carriage return at the end of the buffer waits for its line feed.
        int end = !atEnd && buffer[filled - 1] == '\r' ? filled - 1 : filled;
        int start = 0;
        int breaks = 0;
        int quotedTo = -1;
        for (int at = 0; at < end; at++) {
            char c = buffer[at];
            if (c > '"') {
                continue;
            }
            if (c == '"' && at > quotedTo) {
                quotedTo = open(at, start, end);
            } else if (isBreak(at)) {
                breaks++;
                if (at > quotedTo) {
                    start = at + 1;
                    line += breaks;
                    breaks = 0;
                }
            }
        }
        if (atEnd && start < filled) {
            lastLineOpen = true;
            start = filled;
        }
        checked = start;
    }

    /** Normalises an opening quote for the parser, and returns where its cell ends; -1 if it opens no cell. */
    private int open(int quote, int lineStart, int end) {
        if (ignoresQuotes) {
            buffer[quote] = ' ';
            return -1;
        }
        // The parser sees no quote after a space, or in a spreadsheet's ="3.70", so the quote moves to the front.
        int front = quote;
        while (front > lineStart
                && buffer[front - 1] != delimiter
                && (buffer[front - 1] == ' ' || buffer[front - 1] == '=')) {
            front--;
        }
        if (front > lineStart && buffer[front - 1] != delimiter) {
            return -1;
        }
        int closing = closingQuote(quote, end);
        Arrays.fill(buffer, front, quote + 1, ' ');
        buffer[front] = closing < 0 ? ' ' : '"';
        return closing;
    }

    private boolean isBreak(int at) {
        return buffer[at] == '\n' || buffer[at] == '\r' && (at + 1 == filled || buffer[at + 1] != '\n');
    }

    /** Where a quoted cell ends: -1 if the quote is a stray one, and the end if more has to be read to tell. */
    private int closingQuote(int opening, int end) {
        int breaks = 0;
        int delimiters = 0;
        for (int at = opening + 1; at < end; at++) {
            if (buffer[at] != '"') {
                breaks += isBreak(at) ? 1 : 0;
                delimiters += buffer[at] == delimiter && breaks > 0 ? 1 : 0;
                // Further lines with several cells are rows, whatever quote may follow.
                if (breaks > MAX_BREAKS || delimiters > 1) {
                    return -1;
                }
            } else if (at + 1 == end && !atEnd) {
                return end;
            } else if (at + 1 < end && buffer[at + 1] == '"') {
                at++;
            } else {
                return at;
            }
        }
        return atEnd ? -1 : end;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
