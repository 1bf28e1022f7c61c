package org.cellwright.language.internal.text;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellwright.core.Location;

/** Where the lines of a text begin. Lines count from 1, and end with LF, CRLF or CR. */
public final class LineIndex {
    private final String text;
    private final int[] starts;

    public LineIndex(String text) {
        this.text = text;
        this.starts = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0
                        || text.charAt(at - 1) == '\n'
                        || text.charAt(at - 1) == '\r' && !text.startsWith("\n", at))
                .toArray();
    }

    public int lineAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** The offset of a line's first character; the text's length for a line past the last. */
    public int start(int line) {
        return line > starts.length ? text.length() : starts[Math.max(line, 1) - 1];
    }

    /** The offset of a line's break. */
    public int end(int line) {
        int end = start(line + 1);
        while (end > start(line) && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return end;
    }

    public String text(int line) {
        return text.substring(start(line), end(line));
    }

    public Location locate(String file, int offset, int length) {
        int line = lineAt(offset);
        return new Location(file, line, offset - start(line) + 1, offset, length);
    }
}
