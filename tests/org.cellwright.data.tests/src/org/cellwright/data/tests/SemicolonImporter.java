package org.cellwright.data.tests;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.data.Direction;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Reads a line "TEST", then rows with semicolons, in which charging is positive. A row "bad" is dropped. */
public final class SemicolonImporter implements Importer {
    @Override
    public boolean recognizes(byte[] start) {
        return new String(start, StandardCharsets.UTF_8).startsWith("TEST");
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        List<String> lines = new String(source.stream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        rows.positiveCurrent(Direction.CHARGE);
        for (int line = 2; line <= lines.size(); line++) {
            switch (lines.get(line - 1)) {
                case "bad" -> rows.dropRow(line, "with a bad checksum");
                case "throw" -> throw new IllegalStateException("on purpose");
                default -> {
                    Stream.of(lines.get(line - 1).split(";")).forEach(rows::text);
                    rows.endRow(line);
                }
            }
        }
    }
}
