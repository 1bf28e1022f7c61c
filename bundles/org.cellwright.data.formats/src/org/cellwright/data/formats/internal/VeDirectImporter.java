package org.cellwright.data.formats.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cellwright.data.Direction;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Reads a raw capture of Victron's VE.Direct text protocol: blocks of labelled fields whose bytes add up to zero. */
public final class VeDirectImporter implements Importer {
    private static final String LAST_LABEL = "\r\nChecksum\t";
    private static final int LONGEST_BLOCK = 2048;
    private static final int LONGEST_HEX_FRAME = 200;

    @Override
    public boolean recognizes(byte[] start) {
        String text = new String(start, 0, Math.min(start.length, 4 * LONGEST_BLOCK), StandardCharsets.ISO_8859_1);
        return text.contains(LAST_LABEL) && text.contains("\r\nV\t");
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        rows.format("VE.Direct capture");
        rows.positiveCurrent(Direction.CHARGE);
        rows.notice("the capture has no times, so its samples are taken to be 1 s apart");
        List.of("Sample time [s]", "V [mV]", "I [mA]", "T [degC]").forEach(rows::text);
        rows.endRow(0);
        InputStream in = new BufferedInputStream(source.stream());
        StringBuilder block = new StringBuilder();
        int line = 1;
        int seconds = 0;
        int inFrame = 0;
        for (int c; (c = in.read()) >= 0; ) {
            line += c == '\n' ? 1 : 0;
            if (block.length() >= LAST_LABEL.length()
                    && block.indexOf(LAST_LABEL, block.length() - LAST_LABEL.length()) >= 0) {
                // The checksum may be any byte, a colon too.
                seconds += put(block.append((char) c).toString(), seconds, line, rows) ? 1 : 0;
                block.setLength(0);
            } else if (inFrame > 0 || c == ':') {
                // Frames of the HEX protocol share the line, and are no part of a block.
                inFrame = c == '\n' || inFrame == LONGEST_HEX_FRAME ? 0 : inFrame + 1;
            } else {
                block.setLength(block.length() == LONGEST_BLOCK ? 0 : block.length());
                block.append((char) c);
            }
        }
        if (block.indexOf("\r\nV\t") >= 0) {
            rows.dropRow(line, "cut off at the end of the file");
        }
    }

    /** Whether the block is a sample, as a block of history is not. */
    private static boolean put(String block, int seconds, int line, Rows rows) {
        if (!block.contains("\r\nV\t")) {
            return false;
        }
        if (block.chars().sum() % 256 != 0) {
            rows.dropRow(line, "with a wrong checksum");
            return true;
        }
        rows.number(seconds);
        for (String label : List.of("V", "I", "T")) {
            int at = block.indexOf("\r\n" + label + "\t");
            rows.text(at < 0 ? "" : block.substring(at + 4, block.indexOf('\r', at + 4)));
        }
        rows.endRow(line);
        return true;
    }
}
