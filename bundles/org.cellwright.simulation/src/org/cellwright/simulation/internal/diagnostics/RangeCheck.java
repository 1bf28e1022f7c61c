package org.cellwright.simulation.internal.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.limits.FittedRange;
import org.cellwright.circuit.internal.limits.OperatingLimits;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.simulation.internal.output.NumberText;

/** Finds operation well outside the range of a cell's fitted logs, for a significant part of a log. */
record RangeCheck(StateSpace cell, Log log) {

    /** After this many time constants, under 1 % of a transient remains. */
    private static final double SETTLING_TIME_CONSTANTS = 5;

    /** Finds steps too short for the cell's quasi-static elements to settle. A log may be fast only around its pulses. */
    Optional<Diagnostic> sampleTime() {
        double timeConstant = cell.quasiStaticTimeConstant();
        double[] shortSteps = IntStream.range(1, timeConstant > 0 ? log.size() : 0)
                .mapToDouble(log::dt)
                .filter(dt -> dt > 0 && dt < SETTLING_TIME_CONSTANTS * timeConstant)
                .toArray();
        if (shortSteps.length == 0 || shortSteps.length < 0.05 * log.size()) {
            return Optional.empty();
        }
        Unit milliseconds = Unit.of("ms");
        String step = milliseconds.format(RobustStatistics.quantile(shortSteps, 0.5), 2);
        return Optional.of(new Diagnostic(
                Diagnostics.SAMPLED_TOO_FAST,
                log.name() + ": samples are as little as " + step + " apart, but " + cell.name()
                        + " treats time constants of up to " + milliseconds.format(timeConstant, 2)
                        + " as instantaneous, so its voltage is wrong just after a change of current. Write sample_time = "
                        + step + " in the cell."));
    }

    Optional<Diagnostic> current() {
        double limit = OperatingLimits.of(cell).current();
        double share = shareOfTime(k -> Math.abs(log.current()[k]) > limit);
        // The first seconds of a live run must not decide.
        if (share * log.duration() < 60) {
            return Optional.empty();
        }
        double largest = Arrays.stream(log.current()).map(Math::abs).max().orElseThrow();
        return outside(
                FittedRange.CURRENT,
                share,
                "the current is above " + Decimals.significant(limit, 3) + " A, up to "
                        + Decimals.significant(largest, 3) + " A,",
                Unit.of("A"),
                "such currents");
    }

    Optional<Diagnostic> temperature() {
        if (!log.hasTemperature()) {
            return Optional.empty();
        }
        OperatingLimits limits = OperatingLimits.of(cell);
        double[] temperature = log.temperature();
        // A cell that is warm from the start is in a warm place; one that gets warm may have heated itself.
        double hottest = RobustStatistics.quantile(temperature, 0.01) > limits.maxAmbient()
                ? limits.maxAmbient()
                : limits.maxTemperature();
        double cold = shareOfTime(k -> temperature[k] < limits.minTemperature());
        double hot = shareOfTime(k -> temperature[k] > hottest);
        Unit celsius = Unit.of("degC");
        return outside(
                FittedRange.TEMPERATURE,
                Math.max(cold, hot),
                cold > hot
                        ? "the temperature is below " + celsius.format(limits.minTemperature(), 3) + ", down to "
                                + celsius.format(RobustStatistics.quantile(temperature, 0), 3) + ","
                        : "the temperature is above " + celsius.format(hottest, 3) + ", up to "
                                + celsius.format(RobustStatistics.quantile(temperature, 1), 3) + ",",
                celsius,
                "such temperatures");
    }

    /** @param soc of evenly spread samples */
    Optional<Diagnostic> soc(double[] soc) {
        OperatingLimits limits = OperatingLimits.of(cell);
        double count = Math.max(soc.length, 1);
        double low =
                Arrays.stream(soc).filter(x -> Math.max(x, 0) < limits.minSoc()).count() / count;
        double high = Arrays.stream(soc).filter(x -> x > limits.maxSoc()).count() / count;
        return outside(
                FittedRange.SOC,
                low + high,
                "the SOC is "
                        + (low > high
                                ? "below " + NumberText.percent(limits.minSoc(), 0)
                                : "above " + NumberText.percent(limits.maxSoc(), 0)),
                Unit.of("%"),
                "such a SOC");
    }

    private Optional<Diagnostic> outside(FittedRange range, double share, String use, Unit unit, String missing) {
        if (share < OperatingLimits.SHARE_OUTSIDE) {
            return Optional.empty();
        }
        return Optional.of(new Diagnostic(
                Diagnostics.OUTSIDE_FITTED_RANGE,
                log.name() + ": " + use + " in " + NumberText.percent(share, 0) + " of the log, but " + cell.name()
                        + " was fitted" + bound(" from ", range.min(cell), unit)
                        + bound(" up to ", range.max(cell), unit)
                        + ". The model is extrapolated there, so expect larger errors. Add a log with " + missing
                        + " to the fit."));
    }

    private static String bound(String word, OptionalDouble value, Unit unit) {
        return value.isPresent() ? word + unit.format(value.getAsDouble(), 3) : "";
    }

    /** A gap counts as no longer than a few usual steps. */
    private double shareOfTime(IntPredicate holds) {
        double longest = Math.max(60, 5 * LoggedCurrent.usualStep(log));
        double all = 0;
        double part = 0;
        for (int k = 1; k < log.size(); k++) {
            double dt = Math.min(log.dt(k), longest);
            all += dt;
            part += holds.test(k) ? dt : 0;
        }
        return all > 0 ? part / all : 0;
    }
}
