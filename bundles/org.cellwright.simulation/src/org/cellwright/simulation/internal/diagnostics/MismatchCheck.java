package org.cellwright.simulation.internal.diagnostics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.Log;
import org.cellwright.data.LogOrigin;
import org.cellwright.simulation.internal.output.NumberText;

/**
 * Checks whether a log matches a cell. If not, it tries corrections of units, sign and size to find the likely cause.
 */
final class MismatchCheck {

    private static final double MAX_UNEXPLAINED = 0.25;

    /**
     * Thresholds of {@link VoltageMatch#misfit}: most matching logs are below the first, and nearly all below the
     * second.
     */
    private static final double GOOD_MISFIT = 0.3;

    private static final double POOR_MISFIT = 0.7;

    /** A correction that shrinks a log to less of the capacity than this would match too easily. */
    private static final double MIN_SOC_SPAN = 0.1;

    /** Most of a log's voltages must be within this factor of the OCV range. */
    private static final double VOLTAGE_MARGIN = 1.3;

    /** Age, temperature and the fit's own error explain a resistance that is off by up to this factor. */
    private static final double USUAL_RESISTANCE_FACTOR = 5;

    /** The largest resistance ratio that even a frozen cell can explain. */
    private static final double MAX_RESISTANCE_FACTOR = 30;

    /** Factors for a log's time and current. */
    private record Correction(double time, double current, String code, String cause, String remedy, String option) {

        /** Decides between corrections that match about equally well, for the more common mistake. */
        double penalty() {
            return code.equals(Diagnostics.OTHER_CELL)
                    ? 0.4
                    : time != 1 ? 0.05 : current < 0 && current != -1 ? 0.1 : 0;
        }
    }

    /** The result of matching a log against the cell. */
    record Match(VoltageMatch voltage, OptionalDouble resistance, boolean cold) {

        boolean explainsVoltage() {
            return voltage.unexplained() <= (cold ? 2 : 1) * MAX_UNEXPLAINED;
        }

        /** The threshold is looser without current steps, because a slower load would fit any model better. */
        boolean isSuspect() {
            return voltage.misfit() > (resistance.isPresent() ? GOOD_MISFIT : POOR_MISFIT);
        }

        boolean isWithin(double resistanceFactor) {
            double ratio = resistance.orElse(1);
            return explainsVoltage() && ratio >= 1 / resistanceFactor && ratio <= resistanceFactor;
        }

        /** Whether this match shows that a correction is right. */
        boolean confirms(Correction correction) {
            if (correction.code.equals(Diagnostics.OTHER_CELL)) {
                // With so many sizes to try, one would match a flat log on a short piece of any curve.
                return isWithin(USUAL_RESISTANCE_FACTOR)
                        && voltage.misfit() <= GOOD_MISFIT / 2
                        && voltage.socSpan() >= 3 * MIN_SOC_SPAN;
            }
            return isWithin(cold ? VoltageMatch.COLD_RESISTANCE_FACTOR : USUAL_RESISTANCE_FACTOR)
                    && voltage.misfit() <= POOR_MISFIT
                    && (voltage.socSpan() >= MIN_SOC_SPAN || correction.time == 1 && resistance.isPresent());
        }

        double cost() {
            return voltage.misfit() + 0.1 * Math.abs(Math.log(resistance.orElse(1)));
        }
    }

    private static final List<Correction> UNITS = List.of(
            new Correction(
                    1,
                    -1,
                    Diagnostics.CURRENT_SIGN,
                    "the sign of its current is reversed, so charge and discharge are probably swapped",
                    "Check which way the sensor counts",
                    "sign"),
            currentUnit(1e-3, "divided by 1000", "milliamperes were probably read as amperes"),
            currentUnit(1e-6, "divided by a million", "microamperes were probably read as amperes"),
            currentUnit(1e3, "multiplied by 1000", "amperes were probably read as milliamperes"),
            currentUnit(
                    -1e-3, "divided by -1000", "milliamperes were probably read as amperes, and with the wrong sign"),
            timeUnit(1e-3, "divided by 1000", "milliseconds were probably read as seconds"),
            timeUnit(1e3, "multiplied by 1000", "seconds were probably read as milliseconds"),
            timeUnit(60, "multiplied by 60", "minutes were probably read as seconds"),
            timeUnit(1 / 60.0, "divided by 60", "seconds were probably read as minutes"),
            timeUnit(3600, "multiplied by 3600", "hours were probably read as seconds"));

    /** Each correction costs a simulation, so a very long log is tried by its start. */
    private static final int MAX_SAMPLES_TO_CORRECT = 300_000;

    private static final double[] SIZES = {2, 3, 5, 10, 20, 50, 100};

    private final CellResponse cell;
    private final String cellName;
    private final Log log;
    private final BitSet unusable;
    private final Match asRead;

    /** @param unusable samples whose voltage or current is known to be wrong */
    MismatchCheck(CellResponse cell, String cellName, Log log, BitSet unusable) {
        this.cell = cell;
        this.cellName = cellName;
        this.log = log;
        this.unusable = unusable;
        asRead = match(log.size(), 1, 1, 1);
    }

    private static Correction currentUnit(double factor, String change, String cause) {
        return new Correction(
                1,
                factor,
                Diagnostics.CURRENT_UNIT,
                "its current is " + change + ", so " + cause,
                "Check the unit of the current",
                "current_unit");
    }

    private static Correction timeUnit(double factor, String change, String cause) {
        return new Correction(
                factor,
                1,
                Diagnostics.TIME_UNIT,
                "its time is " + change + ", so " + cause + ", or it is of a cell of another size",
                "Check the unit of the time",
                "time_unit");
    }

    Match asRead() {
        return asRead;
    }

    /** A diagnostic with the likely cause, if the log does not match the cell. */
    Optional<Diagnostic> mismatch() {
        // A tester may hold an empty cell well below its OCV, but not at half of it.
        double lowMargin = asRead.isSuspect() ? VOLTAGE_MARGIN : 1.7;
        if (RobustStatistics.quantile(log.voltage(), 0.1) > VOLTAGE_MARGIN * cell.ocv(1)
                || RobustStatistics.quantile(log.voltage(), 0.9) < cell.ocv(0.02) / lowMargin) {
            return Optional.of(voltageScale());
        }
        boolean possible = asRead.isWithin(MAX_RESISTANCE_FACTOR);
        if (possible && !asRead.isSuspect()) {
            return Optional.empty();
        }
        Stream<Correction> sizes = Arrays.stream(SIZES).boxed().flatMap(size -> Stream.of(size(size), size(1 / size)));
        record Corrected(Correction correction, Match match) {}
        return Stream.concat(UNITS.stream(), sizes)
                .map(correction -> new Corrected(
                        correction, match(MAX_SAMPLES_TO_CORRECT, correction.time, correction.current, 1)))
                .filter(tried -> tried.match.confirms(tried.correction))
                .filter(tried -> !possible || tried.match.voltage.misfit() < asRead.voltage.misfit() / 10)
                .min(Comparator.comparingDouble(tried -> tried.match.cost() + tried.correction.penalty()))
                .map(Corrected::correction)
                .map(found -> diagnostic(
                        found.code, "it matches only if " + found.cause + ". " + remedy(found.remedy, found.option)))
                .or(() -> possible ? Optional.empty() : Optional.of(anotherCell()));
    }

    /** A diagnostic if the log's resistance differs unusually much from the cell's. */
    Optional<Diagnostic> resistance() {
        if (asRead.isWithin(USUAL_RESISTANCE_FACTOR * (1 + 2 * cell.loadError()))) {
            return Optional.empty();
        }
        return Optional.of(new Diagnostic(
                Diagnostics.RESISTANCE,
                log.name() + ": " + stepText() + ". The cell may be much colder, warmer or older than its model, or be"
                        + " measured through long leads. Check the log's temperature and the scale of its current, or"
                        + " fit the cell to logs like this one."));
    }

    private String stepText() {
        return "at steps of the current, the voltage moves " + Decimals.significant(asRead.resistance.orElseThrow(), 2)
                + " times as far as that of " + cellName;
    }

    private static Correction size(double size) {
        String factor = "about " + Decimals.significant(Math.max(size, 1 / size), 2);
        return new Correction(
                1,
                1 / size,
                Diagnostics.OTHER_CELL,
                size > 1
                        ? "its current is divided by " + factor
                                + ", so it is probably of a larger cell, or of cells in parallel"
                        : "its current is multiplied by " + factor + ", so it is probably of a smaller cell",
                "Check the cell's capacity and the scale of the current, or fit a cell to this log",
                "");
    }

    private Diagnostic anotherCell() {
        String evidence = !asRead.explainsVoltage()
                ? "no SOC explains " + NumberText.percent(asRead.voltage.unexplained(), 0) + " of its voltages, which "
                        + ranges()
                : stepText();
        return diagnostic(
                Diagnostics.OTHER_CELL,
                evidence
                        + ". It is probably of another cell or chemistry. Choose the cell that was measured, or fit one"
                        + " to this log.");
    }

    private Diagnostic voltageScale() {
        double ratio = RobustStatistics.quantile(log.voltage(), 0.5) / cell.ocv(0.5);
        boolean higher = ratio > 1;
        double times = higher ? ratio : 1 / ratio;
        if (!(times > 0 && times < 1e7)) {
            return diagnostic(
                    Diagnostics.VOLTAGE_SCALE,
                    "its voltages " + ranges() + ". The sensor is probably disconnected or reversed. "
                            + remedy("Check its wiring and its column", "voltage_column"));
        }
        if (times > 750) {
            return diagnostic(
                    Diagnostics.VOLTAGE_SCALE,
                    "its voltages " + ranges() + ", so "
                            + (higher
                                    ? "millivolts were probably read as volts"
                                    : "volts were probably read as millivolts")
                            + ". " + remedy("Check the unit of the voltage", "voltage_unit"));
        }
        // The median voltage may be anywhere on the OCV curve, so the neighbouring counts are tried too.
        record Count(double cells, Match match) {}
        Optional<Double> exact = DoubleStream.iterate(0.85, share -> share < 1.18, share -> share * 1.02)
                .map(share -> Math.max(2, Math.rint(share * times)))
                .distinct()
                .mapToObj(cells -> new Count(cells, match(MAX_SAMPLES_TO_CORRECT, 1, 1, higher ? 1 / cells : cells)))
                .filter(count -> count.match.isWithin(USUAL_RESISTANCE_FACTOR) && count.match.voltage.socSpan() > 0)
                .min(Comparator.comparingDouble(count -> count.match.cost()))
                .map(Count::cells);
        String count = exact.filter(cells -> cells < 25)
                .map(cells -> Decimals.significant(cells, 2))
                .orElse("about " + Decimals.significant(exact.orElse(times), 2));
        String factor = count.equals("2") ? "twice" : count + " times";
        String typical = Decimals.significant(RobustStatistics.quantile(log.voltage(), 0.5), 3) + " V";
        String alternative = exact.isPresent() ? "" : ", or of another kind of battery";
        return diagnostic(
                Diagnostics.VOLTAGE_SCALE,
                higher
                        ? "its voltage of " + typical + " is " + factor + " the cell's, so it is probably of a pack of "
                                + count + " cells in series" + alternative + ". "
                                + remedy(
                                        "Fit a model to the whole pack, or use the voltage of one cell",
                                        "voltage_column")
                        : "the model's voltage is " + factor + " the log's " + typical
                                + ", so the model is probably of a pack of "
                                + count + " cells in series" + alternative
                                + ". Use the model of one cell, or the voltage of the whole pack.");
    }

    /** Adds the import option to the advice, if the log was read from a file. */
    private String remedy(String advice, String option) {
        return option.isEmpty() || log.origin().equals(LogOrigin.NONE)
                ? advice + "."
                : advice + ": " + ImportOptions.mention(option) + " sets it.";
    }

    private String ranges() {
        return "run from " + Decimals.significant(RobustStatistics.quantile(log.voltage(), 0.01), 3) + " to "
                + Decimals.significant(RobustStatistics.quantile(log.voltage(), 0.99), 3)
                + " V where the cell rests between "
                + Decimals.significant(cell.ocv(0), 3) + " and " + Decimals.significant(cell.ocv(1), 3) + " V";
    }

    private Diagnostic diagnostic(String code, String reason) {
        return new Diagnostic(code, log.name() + " cannot be a log of " + cellName + ": " + reason);
    }

    /** Matches the first samples, with their time, current and voltage scaled by these factors. */
    private Match match(int samples, double time, double current, double voltage) {
        Log scaled = new Log(
                log.name(),
                scaled(log.time(), samples, time),
                scaled(log.current(), samples, current),
                scaled(log.voltage(), samples, voltage),
                scaled(log.temperature(), samples, 1),
                scaled(log.discharged(), samples, time * current),
                Log.ABSENT);
        double[] overpotential = cell.overpotential(scaled);
        OptionalDouble steps = StepResponse.ratio(cell, scaled, overpotential, unusable);
        return new Match(
                VoltageMatch.of(cell, scaled, overpotential, steps, unusable), steps, VoltageMatch.isCold(log));
    }

    private static double[] scaled(double[] values, int samples, double factor) {
        return factor == 1 && samples >= values.length
                ? values
                : Arrays.stream(values)
                        .limit(samples)
                        .map(value -> value * factor)
                        .toArray();
    }
}
