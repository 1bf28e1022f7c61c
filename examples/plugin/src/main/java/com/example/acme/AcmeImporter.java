package com.example.acme;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.data.Direction;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Reads a line "ACME LOG", then lines such as "t=1000 shunt=25000 cell=3712", in ms, uV and mV. */
public final class AcmeImporter implements Importer {
    private static final Pattern SAMPLE = Pattern.compile("t=(\\d+) shunt=(-?\\d+) cell=(\\d+)");

    @Override
    public boolean recognizes(byte[] start) {
        return new String(start, 0, Math.min(start.length, 16), UTF_8).contains("ACME LOG");
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        double shunt = source.settings().number("acme_shunt");
        LineNumberReader lines = new LineNumberReader(new InputStreamReader(source.stream(), UTF_8));
        lines.readLine();
        rows.format("Acme log");
        rows.positiveCurrent(Direction.DISCHARGE);
        List.of("time_s", "current_A", "voltage_V").forEach(rows::text);
        rows.endRow(1);
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            Matcher sample = SAMPLE.matcher(line.strip());
            if (sample.matches()) {
                rows.number(Double.parseDouble(sample.group(1)) / 1e3);
                rows.number(Double.parseDouble(sample.group(2)) / 1e6 / shunt);
                rows.number(Double.parseDouble(sample.group(3)) / 1e3);
                rows.endRow(lines.getLineNumber());
            } else if (!line.isBlank()) {
                throw source.error(lines.getLineNumber(), "this line is no sample", "Export the log again.");
            }
        }
    }
}
