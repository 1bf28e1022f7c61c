package org.cellwright.data.formats.internal.matlab;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.data.internal.mat.MatParser;
import org.cellwright.data.internal.mat.MatValue;

/** Reads MAT files. The vectors of one length in a struct, or at the top of the file, are a table. */
public final class MatImporter implements Importer {
    @Override
    public boolean recognizes(byte[] start) {
        return MatParser.recognizes(start);
    }

    @Override
    public void read(LogSource source, Rows rows) throws IOException {
        rows.format("MAT file");
        TableSearch search = new TableSearch(rows);
        search.struct("", MatParser.read(source));
        if (search.tables == 0 && search.objects) {
            throw source.error(
                    0,
                    "this MAT file holds objects, such as a table, which are not read",
                    "In MATLAB use writetable, or save table2struct(T, 'ToScalar', true).");
        }
    }

    /** Looks for tables throughout a file's variables. */
    private static final class TableSearch {
        private final Rows rows;
        private int tables;
        private boolean objects;

        TableSearch(Rows rows) {
            this.rows = rows;
        }

        void struct(String path, Map<String, MatValue> fields) {
            Map<Integer, Map<String, MatValue>> byLength = new LinkedHashMap<>();
            withComplexParts(fields)
                    .forEach((name, value) -> byLength.computeIfAbsent(length(value), length -> new LinkedHashMap<>())
                            .put(name, value));
            byLength.forEach((length, columns) -> {
                if (length > 1 && columns.size() > 1) {
                    begin(path.isEmpty() ? "variables" : path, columns.keySet());
                    samples(List.copyOf(columns.values()), length, 0, () -> {});
                }
            });
            fields.forEach((name, value) -> visit(path.isEmpty() ? name : path + "." + name, value));
        }

        /** Adds the parts of a complex vector Z, such as an impedance, as Re(Z) and Im(Z). */
        private static Map<String, MatValue> withComplexParts(Map<String, MatValue> fields) {
            Map<String, MatValue> all = new LinkedHashMap<>(fields);
            fields.forEach((name, value) -> {
                if (value instanceof MatValue.Matrix(int height, double[] real, double[] imaginary)
                        && imaginary.length > 0) {
                    all.put("Re(" + name + ")", new MatValue.Matrix(height, real));
                    all.put("Im(" + name + ")", new MatValue.Matrix(height, imaginary));
                }
            });
            return all;
        }

        private void visit(String path, MatValue value) {
            switch (value) {
                case MatValue.Structs(var elements) when elements.size() == 1 -> struct(path, elements.getFirst());
                case MatValue.Structs(var elements) -> {
                    if (!records(path, elements) && !scalars(path, elements)) {
                        for (int k = 0; k < elements.size(); k++) {
                            struct(path + "(" + (k + 1) + ")", elements.get(k));
                        }
                    }
                }
                case MatValue.Cells(var elements) -> {
                    for (int k = 0; k < elements.size(); k++) {
                        visit(path + "{" + (k + 1) + "}", elements.get(k));
                    }
                }
                case MatValue.Matrix matrix -> matrix(path, matrix);
                case MatValue.Opaque object -> objects = true;
                case MatValue.Texts texts -> {}
            }
        }

        /** The length of a vector; 0 for anything else. */
        private static int length(MatValue value) {
            return switch (value) {
                case MatValue.Matrix(int height, double[] values, double[] imaginary)
                when height == 1 || height == values.length -> values.length;
                case MatValue.Texts(var values) -> values.size();
                case null, default -> 0;
            };
        }

        private void begin(String name, Collection<String> header) {
            tables++;
            rows.sheet(name);
            header.forEach(rows::text);
            rows.endRow(0);
        }

        private void samples(List<MatValue> columns, int length, int rowsBefore, Runnable moreCells) {
            for (int k = 0; k < length; k++) {
                for (MatValue column : columns) {
                    if (column instanceof MatValue.Matrix matrix) {
                        rows.number(matrix.values()[k]);
                    } else {
                        rows.text(((MatValue.Texts) column).values().get(k));
                    }
                }
                moreCells.run();
                rows.endRow(rowsBefore + k + 1);
            }
        }

        /** A matrix has no names, so the user picks its columns by number. */
        private void matrix(String path, MatValue.Matrix matrix) {
            if (length(matrix) > 0 || matrix.values().length == 0) {
                return;
            }
            int height = matrix.rows();
            int width = matrix.values().length / height;
            if (Math.min(height, width) > ImportLimits.COLUMNS) {
                return;
            }
            begin(path, List.of());
            for (int k = 0; k < Math.max(height, width); k++) {
                for (int c = 0; c < Math.min(height, width); c++) {
                    rows.number(matrix.values()[height >= width ? c * height + k : k * height + c]);
                }
                rows.endRow(k + 1);
            }
        }

        /** A struct array with one sample in each element. */
        private boolean scalars(String path, List<Map<String, MatValue>> elements) {
            if (elements.isEmpty()
                    || !elements.stream()
                            .flatMap(element -> element.values().stream())
                            .allMatch(value -> length(value) == 1)) {
                return false;
            }
            begin(path, elements.getFirst().keySet());
            for (int k = 0; k < elements.size(); k++) {
                samples(List.copyOf(elements.get(k).values()), 1, k, () -> {});
            }
            return true;
        }

        /** NASA's layout: records with a start date and a struct of data, whose time counts from that date. */
        private boolean records(String path, List<Map<String, MatValue>> elements) {
            List<String> names = List.of("Time", "Voltage_measured", "Current_measured", "Temperature_measured");
            double origin = Double.NaN;
            int count = 0;
            int skipped = 0;
            for (int k = 0; k < elements.size(); k++) {
                double start = startOf(elements.get(k).get("time"));
                Map<String, MatValue> data =
                        elements.get(k).get("data") instanceof MatValue.Structs(var one) && one.size() == 1
                                ? one.getFirst()
                                : Map.of();
                int length = length(data.get("Time"));
                if (Double.isNaN(start)
                        || length == 0
                        || !(data.get("Time") instanceof MatValue.Matrix time)
                        || names.stream().anyMatch(name -> length(data.get(name)) != length)) {
                    skipped++;
                    continue;
                }
                if (count == 0) {
                    origin = start;
                    begin(path, Stream.concat(names.stream(), Stream.of("Step")).toList());
                }
                double offset = start - origin;
                List<MatValue> columns =
                        new ArrayList<>(names.stream().map(data::get).toList());
                columns.set(
                        0,
                        new MatValue.Matrix(
                                1,
                                Arrays.stream(time.values())
                                        .map(t -> t + offset)
                                        .toArray()));
                int step = k + 1;
                samples(columns, length, count, () -> rows.number(step));
                count += length;
            }
            if (count > 0 && skipped > 0) {
                rows.notice(
                        "skipped " + skipped + " of the " + elements.size() + " records, which hold no time series");
            }
            return count > 0;
        }

        /** The seconds since 1970 of a MATLAB date vector, or NaN. */
        private static double startOf(MatValue value) {
            if (!(value instanceof MatValue.Matrix(int height, double[] date, double[] imaginary))
                    || date.length != 6) {
                return Double.NaN;
            }
            try {
                return LocalDate.of((int) date[0], (int) date[1], (int) date[2]).toEpochDay() * 86_400.0
                        + date[3] * 3600
                        + date[4] * 60
                        + date[5];
            } catch (DateTimeException e) {
                return Double.NaN;
            }
        }
    }
}
