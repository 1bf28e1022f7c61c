package org.cellwright.data.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.data.Direction;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.Log;
import org.cellwright.data.LogSource;
import org.cellwright.data.Spectrum;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.samples.NumberBuffer;
import org.cellwright.data.internal.samples.Samples;
import org.cellwright.data.internal.table.Cycler;
import org.cellwright.data.internal.table.Heading;
import org.cellwright.data.internal.table.MissingValues;
import org.cellwright.data.internal.table.Quantity;
import org.cellwright.data.internal.table.Sheet;
import org.cellwright.data.internal.table.TableLayout;
import org.cellwright.data.internal.table.UnitConversion;

/** Builds the spectra of a file from the columns of its sheets. */
public final class SpectrumAssembly {
    private static final int MIN_POINTS = 3;

    private final Sheet sheet;
    private final LogSource source;
    private final Notices notices;
    private final UnitConversion units;
    private final Optional<Cycler> instrument;
    private Samples samples;

    private SpectrumAssembly(Sheet sheet, LogSource source) {
        this.sheet = sheet;
        this.source = source;
        notices = sheet.notices();
        units = new UnitConversion(sheet, source.settings());
        instrument = Cycler.recognize(
                sheet.layout().header().names().stream().map(Heading::of).toList());
    }

    /** @param container the kind of file, such as {@code Excel workbook} */
    public static ImportedSpectra of(List<Sheet> sheets, LogSource source, String name, String container) {
        List<ImportedSpectra> tables = sheets.stream()
                .map(sheet -> new SpectrumAssembly(sheet, source).assemble(container))
                .toList();
        List<Spectrum> all =
                tables.stream().flatMap(table -> table.sweeps().stream()).toList();
        List<Spectrum> sweeps = IntStream.range(0, all.size())
                .mapToObj(k -> renamed(all.get(k), all.size() == 1 ? name : name + ", sweep " + (k + 1)))
                .toList();
        List<String> notices = new ArrayList<>(tables.stream()
                .flatMap(table -> table.notices().stream())
                .distinct()
                .toList());
        OptionalDouble chosen = source.settings().findNumber("sweep");
        if (chosen.isPresent()) {
            int number = (int) chosen.getAsDouble();
            if (number > sweeps.size()) {
                throw source.error(
                        0,
                        "there is no sweep " + number + ": the file has " + Notices.counted(sweeps.size(), "sweep"),
                        "Change " + ImportOptions.mention("sweep") + ".");
            }
            sweeps = List.of(sweeps.get(number - 1));
        } else if (sweeps.size() > 1) {
            notices.add("found " + sweeps.size()
                    + " frequency sweeps, and read each as a spectrum of its own. Choose one with "
                    + ImportOptions.mention("sweep"));
        }
        ImportedSpectra first = tables.getFirst();
        return new ImportedSpectra(
                sweeps,
                first.format(),
                first.columns(),
                first.headers(),
                first.sign(),
                notices,
                tables.stream().mapToInt(ImportedSpectra::droppedRows).sum());
    }

    private static Spectrum renamed(Spectrum spectrum, String name) {
        return new Spectrum(name, spectrum.frequency(), spectrum.real(), spectrum.imaginary(), spectrum.conditions());
    }

    private ImportedSpectra assemble(String container) {
        sheet.readers().values().forEach(reader -> reader.report(source, notices));
        samples = units.convertSpectrum();
        dropUnusableRows();
        double[] frequency = samples.get(Quantity.FREQUENCY);
        List<List<Integer>> sweeps = Sweeps.of(samples).stream()
                .map(rows -> rows.stream()
                        .sorted(Comparator.comparingDouble(row -> frequency[row]))
                        .toList())
                .toList();
        ImpedanceColumns impedance = new ImpedanceColumns(
                sheet,
                samples,
                source.settings(),
                sweeps.stream().max(Comparator.comparingInt(List::size)).orElseThrow());
        String sign = impedance.resolve(units);
        int counterSign = counterSign();
        List<Spectrum> spectra =
                sweeps.stream().map(rows -> spectrum(rows, counterSign)).toList();
        List<ImportedLog.Column> columns = new ArrayList<>();
        sheet.layout().selections().forEach((quantity, selection) -> {
            if (samples.has(quantity)) {
                String unit =
                        quantity == Quantity.PHASE ? units.of(quantity) + impedance.phaseUnit() : units.of(quantity);
                columns.add(new ImportedLog.Column(
                        quantity.label(),
                        selection.heading().text(),
                        unit,
                        quantity.columnOption(),
                        quantity.unitOption()));
            }
        });
        return new ImportedSpectra(
                spectra,
                instrument.map(known -> known.name() + " (" + container + ")").orElse(container),
                columns,
                sheet.layout().header().names(),
                sign,
                notices.all(),
                notices.droppedRows());
    }

    private void dropUnusableRows() {
        double[] frequency = samples.get(Quantity.FREQUENCY);
        boolean polar = samples.has(Quantity.PHASE);
        double[] first = samples.get(polar ? Quantity.MODULUS : Quantity.REAL);
        double[] second = samples.get(polar ? Quantity.PHASE : Quantity.IMAGINARY);
        BitSet unusable = new BitSet();
        for (int k = 0; k < frequency.length; k++) {
            String reason = !(frequency[k] > 0)
                    ? "without a frequency"
                    : Double.isNaN(first[k] + second[k]) || first[k] == 0 && (polar || second[k] == 0)
                            ? "without an impedance"
                            : repeatsRowBefore(k) ? "with the same point as the row before" : "";
            if (!reason.isEmpty()) {
                unusable.set(k);
                notices.dropped(reason).add(samples.line(k));
            }
        }
        samples.drop(unusable);
        if (Arrays.stream(samples.get(Quantity.FREQUENCY)).distinct().count() < MIN_POINTS) {
            throw source.error(
                    sheet.layout().header().line(),
                    "this spectrum has an impedance at fewer than " + MIN_POINTS + " frequencies",
                    "Check " + ImportOptions.mention("frequency_column") + ", and that the sweep was completed.");
        }
    }

    /** An instrument that is interrupted writes its last point again, while the voltage and temperature go on changing. */
    private boolean repeatsRowBefore(int row) {
        return row > 0
                && Stream.of(
                                Quantity.FREQUENCY,
                                Quantity.REAL,
                                Quantity.IMAGINARY,
                                Quantity.MODULUS,
                                Quantity.PHASE,
                                Quantity.SOC)
                        .filter(samples::has)
                        .map(samples::get)
                        .allMatch(values -> values[row] == values[row - 1]);
    }

    /** The factor that makes the charge counter count discharge. No current flows, so only a convention can show it. */
    private int counterSign() {
        if (!samples.has(Quantity.COUNTER)) {
            return 1;
        }
        TableLayout.Selection counter = sheet.layout().selections().get(Quantity.COUNTER);
        Optional<Direction> positive = source.settings()
                .findWord("sign")
                .map(word -> Direction.valueOf(word.toUpperCase(Locale.ROOT)))
                .or(() -> counter.heading().key().startsWith("discharge")
                        ? Optional.of(Direction.DISCHARGE)
                        : instrument.map(Cycler::positive));
        if (positive.isEmpty()) {
            samples.remove(Quantity.COUNTER);
            notices.add("left out the charge counter " + counter.quoted()
                    + ", as nothing shows its sign. To use it, set " + ImportOptions.mention("sign"));
        }
        return positive.orElse(Direction.DISCHARGE) == Direction.CHARGE ? -1 : 1;
    }

    private Spectrum spectrum(List<Integer> rows, int counterSign) {
        double[] frequency = ImpedanceColumns.at(samples.get(Quantity.FREQUENCY), rows);
        for (int k = 1; k < frequency.length; k++) {
            if (frequency[k] == frequency[k - 1]) {
                notices.counter("kept", "point", "at a frequency that the same sweep already has")
                        .add(samples.line(rows.get(k)));
            }
        }
        OptionalDouble cell = median(Quantity.TEMPERATURE, rows, MissingValues.MIN_KELVIN, MissingValues.MAX_KELVIN);
        return new Spectrum(
                "",
                frequency,
                ImpedanceColumns.at(samples.get(Quantity.REAL), rows),
                ImpedanceColumns.at(samples.get(Quantity.IMAGINARY), rows),
                new Spectrum.Conditions(
                        median(Quantity.VOLTAGE, rows, -Double.MAX_VALUE, Double.MAX_VALUE),
                        cell.isPresent()
                                ? cell
                                : median(Quantity.AMBIENT, rows, MissingValues.MIN_KELVIN, MissingValues.MAX_KELVIN),
                        median(Quantity.COUNTER, rows, -Double.MAX_VALUE, Double.MAX_VALUE).stream()
                                .map(charge -> counterSign * charge + 0.0)
                                .findFirst(),
                        median(Quantity.SOC, rows, -0.5, 1.5)));
    }

    /** Of the values within a range; empty if there are none. */
    private OptionalDouble median(Quantity quantity, List<Integer> rows, double min, double max) {
        double[] values = samples.has(quantity)
                ? Arrays.stream(ImpedanceColumns.at(samples.get(quantity), rows))
                        .filter(value -> value >= min && value <= max)
                        .toArray()
                : Log.ABSENT;
        return values.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(NumberBuffer.median(values.length, k -> values[k]));
    }
}
