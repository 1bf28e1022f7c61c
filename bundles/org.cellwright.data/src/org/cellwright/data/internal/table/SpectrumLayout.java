package org.cellwright.data.internal.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.data.LogSource;

/** Recognises the table of an impedance spectrum, and selects its columns. */
final class SpectrumLayout {
    private static final List<Quantity> COLUMNS =
            List.of(Quantity.FREQUENCY, Quantity.REAL, Quantity.IMAGINARY, Quantity.MODULUS, Quantity.PHASE);
    private static final List<Quantity> CONDITIONS = List.of(
            Quantity.VOLTAGE, Quantity.AMBIENT, Quantity.TEMPERATURE, Quantity.COUNTER, Quantity.SOC, Quantity.CYCLE);

    /** The least ratio of the highest to the lowest frequency, for a column to count as a sweep by its values. */
    private static final double MIN_SWEEP_RATIO = 10;

    private final TableLayout layout;
    private final Header header;
    private final LogSource source;

    private SpectrumLayout(Header written, LogSource source) {
        header = new Header(
                written.line(),
                written.headings().stream().map(Heading::withImpedanceNotation).toList(),
                written.body(),
                written.sample());
        layout = new TableLayout(header, source);
        this.source = source;
    }

    /**
     * Empty if the table is no spectrum.
     *
     * @param isLog whether the same rows can be read as a log. They then count as a spectrum only if most have a frequency
     * @throws InputException if the table has a frequency sweep, but no impedance columns
     */
    static Optional<TableLayout> find(List<Header> headers, LogSource source, boolean isLog) {
        Optional<String> chosen = source.settings().findWord("frequency_column");
        if (chosen.filter("none"::equalsIgnoreCase).isPresent()) {
            return Optional.empty();
        }
        InputException failure = null;
        for (Header header : headers) {
            try {
                SpectrumLayout spectrum = new SpectrumLayout(header, source);
                if (!header.sample().isEmpty() && spectrum.select(chosen.isPresent(), isLog, headers.size() == 1)) {
                    return Optional.of(spectrum.layout);
                }
            } catch (InputException e) {
                failure = failure == null ? e : failure;
            }
        }
        if (failure != null && !isLog) {
            throw failure;
        }
        return Optional.empty();
    }

    /** Whether a log's table also has columns for a frequency and an impedance. */
    static boolean hasImpedance(Header header) {
        return Stream.of(Quantity.FREQUENCY, Quantity.IMAGINARY).allMatch(quantity -> header.headings().stream()
                .anyMatch(heading ->
                        quantity.match(heading.withImpedanceNotation()).isPresent()));
    }

    private boolean select(boolean chosen, boolean isLog, boolean headerless) {
        layout.selectNamed(List.of(Quantity.FREQUENCY));
        layout.select(Quantity.FREQUENCY, layout::isNumber);
        if (!has(Quantity.FREQUENCY)) {
            return headerless && header.line() == Header.UNNAMED && !isLog && selectByPosition();
        }
        double[] frequencies =
                header.values(layout.selections().get(Quantity.FREQUENCY).column());
        double[] positive = Arrays.stream(frequencies)
                .filter(frequency -> frequency > 0)
                .sorted()
                .toArray();
        boolean sweeps = positive.length > 0 && positive[positive.length - 1] > MIN_SWEEP_RATIO * positive[0];
        if (isLog
                && !(sweeps && (chosen || 2 * positive.length > frequencies.length)
                        || chosen && header.line() != Header.UNNAMED)) {
            return false;
        }
        layout.selectNamed(COLUMNS.subList(1, COLUMNS.size()));
        if (!selectImpedance()) {
            if (sweeps || chosen || COLUMNS.stream().filter(this::has).count() > 1) {
                throw source.error(
                        header.line(),
                        "found a frequency, but no real and imaginary part or modulus and phase among "
                                + header.listing(),
                        "Name them with --real-column and --imaginary-column, or with --modulus-column and --phase-column.");
            }
            return false;
        }
        layout.selectNamed(CONDITIONS.stream()
                .filter(quantity -> source.settings()
                        .findWord(quantity.columnOption())
                        .filter(name -> header.names().contains(name) || name.matches("\\d+"))
                        .isPresent())
                .toList());
        for (Quantity quantity : CONDITIONS) {
            // A keyword is not enough: a spectrum's table is full of amplitudes and set values.
            layout.select(quantity, column -> layout.isNumber(column) && column.rank() < Quantity.Match.LOOSE);
        }
        return true;
    }

    private boolean selectImpedance() {
        List<Quantity> rectangular = List.of(Quantity.REAL, Quantity.IMAGINARY);
        List<Quantity> polar = List.of(Quantity.MODULUS, Quantity.PHASE);
        boolean polarFirst = polar.stream().anyMatch(this::has);
        for (List<Quantity> pair : polarFirst ? List.of(polar) : List.of(rectangular, polar)) {
            pair.forEach(quantity -> layout.select(quantity, layout::isNumber));
            if (pair.stream().allMatch(this::has)) {
                (pair == polar ? rectangular : polar).forEach(layout.selections()::remove);
                return true;
            }
        }
        return false;
    }

    /** Three columns without names are a spectrum if the first or the last is spaced as the frequencies of a sweep are. */
    private boolean selectByPosition() {
        if (header.headings().size() != 3) {
            return false;
        }
        OptionalInt frequency = IntStream.of(0, 2)
                .filter(column -> isLogarithmicSweep(header.values(column)))
                .findFirst();
        frequency.ifPresent(column -> {
            int real = column == 0 ? 1 : 0;
            layout.selections().put(Quantity.FREQUENCY, layout.at(column, null, Quantity.Match.LOOSE));
            layout.selections().put(Quantity.REAL, layout.at(real, null, Quantity.Match.LOOSE));
            layout.selections().put(Quantity.IMAGINARY, layout.at(real + 1, null, Quantity.Match.LOOSE));
        });
        return frequency.isPresent();
    }

    private static boolean isLogarithmicSweep(double[] values) {
        if (values.length < 5 || !Arrays.stream(values).allMatch(value -> value > 0)) {
            return false;
        }
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(k -> Math.log(values[k] / values[k - 1]))
                .sorted()
                .toArray();
        double quartileRatio = steps[steps.length / 4] / steps[3 * steps.length / 4];
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return quartileRatio > 0.45 && quartileRatio < 1 / 0.45 && range.getMax() > MIN_SWEEP_RATIO * range.getMin();
    }

    private boolean has(Quantity quantity) {
        return layout.selections().containsKey(quantity);
    }
}
