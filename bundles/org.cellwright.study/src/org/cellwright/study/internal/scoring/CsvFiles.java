package org.cellwright.study.internal.scoring;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.EstimatorResult;

/** Writes results as CSV. Numbers keep all their digits, and a missing one is an empty field. */
public final class CsvFiles {
    private CsvFiles() {}

    /** A plain data file with the simulated voltage and SOC, and the measured voltage beside them. */
    public static Map<String, IntToDoubleFunction> columns(Simulation run) {
        Log log = run.log();
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("time_s", k -> log.time()[k]);
        columns.put("current_A", k -> log.current()[k]);
        columns.put("voltage_V", k -> run.voltage()[k]);
        columns.put(
                "temperature_C",
                celsius(run.modelsTemperature() ? k -> run.temperatures().ambient()[k] : log::temperatureAt));
        columns.put("soc", k -> run.soc()[k]);
        if (log.hasVoltage()) {
            columns.put("measured_V", k -> log.voltage()[k]);
        }
        if (run.modelsTemperature()) {
            columns.put("cell_temperature_C", celsius(k -> run.temperatures().sensor()[k]));
            columns.put("ambient_temperature_C", columns.get("temperature_C"));
            if (log.hasCellTemperature()) {
                columns.put("measured_temperature_C", celsius(log::temperatureAt));
            }
        }
        // The prefix keeps a state from being read back as a measurement.
        run.states()
                .forEach(state -> columns.put(
                        "state:" + state.name() + (state.unit().isEmpty() ? "" : "_" + state.unit()),
                        k -> state.values()[k]));
        return columns;
    }

    /** Rounded, or the conversion from kelvin would show in the last digits. */
    private static IntToDoubleFunction celsius(IntToDoubleFunction kelvin) {
        return k -> Math.rint((kelvin.applyAsDouble(k) - 273.15) * 1e9) / 1e9;
    }

    public static Map<String, IntToDoubleFunction> columns(Log log, EstimateSeries estimate) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("time_s", k -> log.time()[k]);
        columns.put("soc", k -> estimate.soc()[k]);
        if (Arrays.stream(estimate.sigma()).anyMatch(Double::isFinite)) {
            columns.put("soc_sigma", k -> estimate.sigma()[k]);
        }
        if (Arrays.stream(estimate.expectedVoltage()).anyMatch(Double::isFinite)) {
            columns.put("expected_voltage_V", k -> estimate.expectedVoltage()[k]);
        }
        estimate.outputs()
                .forEach((name, values) ->
                        columns.put(columns.containsKey(name) ? "output:" + name : text(name), k -> values[k]));
        return columns;
    }

    public static void write(List<EstimatorResult> results, Path file) {
        write(file, csv -> {
            Function<EstimatorResult, Map<String, Object>> entries = ResultTable.entries(results);
            csv.writeRecord(entries.apply(results.getFirst()).keySet());
            for (EstimatorResult result : results) {
                csv.writeRecord(entries.apply(result).values().stream()
                        .map(value -> switch (value) {
                            case Double number -> number(number);
                            case String text -> text(text);
                            default -> value.toString();
                        })
                        .toList());
            }
        });
    }

    public static void write(Map<String, IntToDoubleFunction> columns, int rows, Path file, Progress progress) {
        write(file, csv -> {
            csv.writeRecord(columns.keySet());
            for (int k = 0; k < rows; k++) {
                if (k % Simulator.SAMPLES_BETWEEN_REPORTS == 0) {
                    progress.report("Writing " + file.getFileName(), (double) k / rows);
                }
                CsvWriter.CsvWriterRecord row = csv.writeRecord();
                for (IntToDoubleFunction column : columns.values()) {
                    row.writeField(number(column.applyAsDouble(k)));
                }
                row.endRecord();
            }
        });
    }

    private static void write(Path file, Consumer<CsvWriter> records) {
        AtomicFile.writeText(file, out -> {
            try {
                CsvWriter csv =
                        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
                records.accept(csv);
                csv.flush();
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** A spreadsheet would run text that starts like a formula. */
    public static String text(String text) {
        return text.matches("(?s)[-+=@\\t\\r].*") ? "'" + text : text;
    }
}
