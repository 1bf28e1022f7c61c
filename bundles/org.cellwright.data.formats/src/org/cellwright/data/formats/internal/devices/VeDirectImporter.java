package org.cellwright.data.formats.internal.devices;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cellwright.data.Direction;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.data.internal.files.VeDirectParser;

/** Reads a raw capture of Victron's VE.Direct text protocol. */
public final class VeDirectImporter implements Importer {
    private int line;
    private int seconds;

    @Override
    public boolean recognizes(byte[] start) {
        int length = Math.min(start.length, 4 * VeDirectParser.MAX_BLOCK_LENGTH);
        String text = new String(start, 0, length, StandardCharsets.ISO_8859_1);
        return text.contains(VeDirectParser.LAST_LABEL) && text.contains("\r\nV\t");
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        rows.format("VE.Direct capture");
        rows.positiveCurrent(Direction.CHARGE);
        rows.notice("the capture has no times, so its samples are taken to be 1 s apart");
        List.of("Sample time [s]", "V [mV]", "I [mA]", "T [degC]").forEach(rows::text);
        rows.endRow(0);
        line = 1;
        seconds = 0;
        VeDirectParser parser = new VeDirectParser(block -> put(block, rows));
        InputStream in = new BufferedInputStream(source.stream());
        for (int octet; (octet = in.read()) >= 0; ) {
            line += octet == '\n' ? 1 : 0;
            parser.accept(octet);
        }
        parser.cut();
    }

    private void put(VeDirectParser.Block block, Rows rows) {
        if (!block.isMeasurement()) {
            return;
        }
        if (block.fault().isEmpty()) {
            rows.number(seconds);
            List.of("V", "I", "T").forEach(label -> rows.number(block.number(label)));
            rows.endRow(line);
        } else {
            rows.dropRow(line, block.fault());
        }
        seconds++;
    }
}
