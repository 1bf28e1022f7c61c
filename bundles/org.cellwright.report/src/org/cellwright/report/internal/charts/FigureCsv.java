package org.cellwright.report.internal.charts;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Decimals;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.study.internal.scoring.CsvFiles;

/** Writes every sample of a figure: in SI, but temperatures in degC, and with an empty field where a value is missing. */
public final class FigureCsv {
    private static final int ROWS_PER_REPORT = 1 << 14;

    private record Column(String heading, Unit shownIn, IntToDoubleFunction values) {
        String field(int sample) {
            double value = values.applyAsDouble(sample);
            if (!Double.isFinite(value)) {
                return "";
            }
            // Taking 273.15 off leaves rounding noise in the last digits.
            return shownIn.offset() == 0 ? Double.toString(value) : Decimals.significant(shownIn.fromSi(value), 10);
        }
    }

    private FigureCsv() {}

    public static void write(Figure figure, Path file, Progress progress) {
        List<Column> columns = columns(figure);
        int rows = figure.firstTrace().size();
        AtomicFile.writeText(file, out -> {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            try {
                csv.writeRecord(columns.stream()
                        .map(column -> CsvFiles.text(column.heading()))
                        .toList());
                String[] fields = new String[columns.size()];
                for (int row = 0; row < rows; row++) {
                    if (row % ROWS_PER_REPORT == 0) {
                        progress.report("Writing " + file.getFileName(), (double) row / rows);
                    }
                    for (int i = 0; i < fields.length; i++) {
                        fields[i] = columns.get(i).field(row);
                    }
                    csv.writeRecord(fields);
                }
                csv.flush();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    private static List<Column> columns(Figure figure) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(figure.column(), figure.unit(), figure.firstTrace()::x));
        Set<Figure.Curve> written = new HashSet<>();
        for (Figure.Panel panel : figure.panels()) {
            for (Figure.Curve curve : panel.curves()) {
                if (!written.add(curve)) {
                    continue;
                }
                columns.add(new Column(curve.column(), panel.unit(), curve.trace()::y));
                curve.band()
                        .ifPresent(band -> columns.add(new Column(band.column(), panel.unit(), band.halfWidth()::y)));
            }
        }
        return columns;
    }
}
