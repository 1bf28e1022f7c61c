package org.cellwright.data.internal.files;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.data.Log;
import org.cellwright.data.LogFormat;
import org.cellwright.data.Spectrum;

/** Writes a log or spectra as a table of numbers that reads back the same. */
public final class LogWriter {
    private record Column(String header, IntToDoubleFunction value) {}

    private LogWriter() {}

    public static void write(Log log, Path file, LogFormat format) {
        if (format == LogFormat.BDF && !log.hasVoltage()) {
            throw new InputException(
                    Location.of(file),
                    "Battery Data Format needs a voltage, and " + log.name() + " has none",
                    "Write plain CSV instead.");
        }
        write(columns(log, format == LogFormat.BDF), log.size(), file);
    }

    public static void write(List<Spectrum> sweeps, Path file) {
        write(columns(sweeps), sweeps.stream().mapToInt(Spectrum::size).sum(), file);
    }

    private static List<Column> columns(List<Spectrum> sweeps) {
        int[] sweep = IntStream.range(0, sweeps.size())
                .flatMap(s -> IntStream.range(0, sweeps.get(s).size()).map(k -> s))
                .toArray();
        List<Column> columns = new ArrayList<>();
        BiConsumer<String, Function<Spectrum, double[]>> points = (header, column) -> {
            double[] values =
                    sweeps.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
            columns.add(new Column(header, k -> values[k]));
        };
        BiConsumer<String, ToDoubleFunction<Spectrum.Conditions>> condition = (header, value) -> {
            double[] values =
                    sweeps.stream().map(Spectrum::conditions).mapToDouble(value).toArray();
            if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                columns.add(new Column(header, k -> values[sweep[k]]));
            }
        };
        points.accept("frequency_Hz", Spectrum::frequency);
        points.accept("real_Ohm", Spectrum::real);
        points.accept("imag_Ohm", Spectrum::imaginary);
        condition.accept("voltage_V", known -> known.voltage().orElse(Double.NaN));
        condition.accept("temperature_C", known -> rounded(known.temperature().orElse(Double.NaN) - 273.15, 1e10));
        condition.accept("discharged_Ah", known -> rounded(known.discharged().orElse(Double.NaN) / 3600, 1e12));
        condition.accept("soc", known -> known.soc().orElse(Double.NaN));
        if (sweeps.size() > 1) {
            columns.add(new Column("sweep", k -> sweep[k] + 1));
        }
        return columns;
    }

    private static void write(List<Column> columns, int rows, Path file) {
        boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        AtomicFile.writeBytes(file, bytes -> {
            OutputStream out = packed ? new GZIPOutputStream(bytes, 1 << 16) : bytes;
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            text.write(columns.stream().map(Column::header).collect(Collectors.joining(",", "", "\n")));
            for (int k = 0; k < rows; k++) {
                for (int c = 0; c < columns.size(); c++) {
                    text.write(digits(columns.get(c).value().applyAsDouble(k)));
                    text.write(c + 1 < columns.size() ? ',' : '\n');
                }
            }
            text.flush();
            if (out instanceof GZIPOutputStream gzip) {
                gzip.finish();
            }
        });
    }

    /** The columns of the plain CSV form, by their headings. */
    public static Map<String, IntToDoubleFunction> plainColumns(Log log) {
        return byHeading(columns(log, false));
    }

    public static Map<String, IntToDoubleFunction> plainColumns(List<Spectrum> sweeps) {
        return byHeading(columns(sweeps));
    }

    private static Map<String, IntToDoubleFunction> byHeading(List<Column> columns) {
        Map<String, IntToDoubleFunction> byHeading = new LinkedHashMap<>();
        columns.forEach(column -> byHeading.put(column.header(), column.value()));
        return byHeading;
    }

    private static List<Column> columns(Log log, boolean bdf) {
        int sign = bdf ? -1 : 1;
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(bdf ? "Test Time / s" : "time_s", k -> log.time()[k]));
        columns.add(new Column(bdf ? "Current / A" : "current_A", k -> sign * log.current()[k]));
        if (log.hasVoltage()) {
            columns.add(bdf ? 1 : 2, new Column(bdf ? "Voltage / V" : "voltage_V", k -> log.voltage()[k]));
        }
        boolean onlyAmbient = Arrays.equals(log.temperature(), log.ambient());
        if (log.hasTemperature() && !(bdf && onlyAmbient)) {
            columns.add(new Column(
                    bdf ? "Surface Temperature / degC" : "temperature_C",
                    k -> rounded(log.temperature()[k] - 273.15, 1e10)));
        }
        if (log.hasCounter()) {
            columns.add(new Column(
                    bdf ? "Net Capacity / Ah" : "discharged_Ah",
                    k -> rounded(sign * log.discharged()[k] / 3600, 1e12)));
        }
        if (log.hasSoc()) {
            columns.add(new Column(bdf ? "SOC / 1" : "soc", k -> log.soc()[k]));
        }
        if (log.hasAmbient()) {
            columns.add(new Column(
                    bdf ? "Ambient Temperature / degC" : "ambient_temperature_C",
                    k -> rounded(log.ambient()[k] - 273.15, 1e10)));
        }
        return columns;
    }

    /** Hides the rounding error of a change of unit: 25.3 degC is not to become 25.30000000000001. */
    private static double rounded(double value, double inverseStep) {
        return Math.rint(value * inverseStep) / inverseStep;
    }

    private static String digits(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
}
