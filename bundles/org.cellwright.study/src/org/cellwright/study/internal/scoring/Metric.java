package org.cellwright.study.internal.scoring;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cellwright.core.Decimals;
import org.cellwright.study.internal.comparison.EstimatorResult;

/** A score or cost of an {@link EstimatorResult}, with the heading, help and format that every table uses. */
public enum Metric {
    RMSE("soc_rmse", "RMSE", "Root mean square error of the SOC, in percentage points", "%", 2, Scores::rmse),
    MEAN("soc_mae", "mean error", "Mean absolute error of the SOC", "%", 2, Scores::mae),
    MAX("soc_max", "max error", "Largest absolute error of the SOC", "%", 2, Scores::max),
    CONVERGENCE(
            "convergence_s",
            "convergence",
            "Time until the SOC error falls below 2 % and stays there",
            "s",
            0,
            Scores::convergence),
    SETTLED("soc_rmse_settled", "settled RMSE", "RMSE of the SOC after convergence", "%", 2, Scores::settledRmse),
    COVERAGE(
            "band_coverage",
            "band coverage",
            "Share of samples whose SOC error is inside the band: three times the standard deviation that the estimator reports",
            "%",
            1,
            Scores::coverage),
    BAND(
            "band_half_width",
            "band half-width",
            "Mean half-width of the band: three times the standard deviation that the estimator reports",
            "%",
            2,
            Scores::bandHalfWidth),
    VOLTAGE(
            "voltage_rmse_V",
            "voltage RMSE",
            "RMSE of the voltage that the estimator predicted for each sample",
            "mV",
            1,
            Scores::voltageRmse),
    STEP_TIME(
            "step_ns",
            "step time",
            "Computing time for one sample, on the machine that ran the comparison",
            "ns",
            0,
            null),
    STEP_OPERATIONS(
            "step_operations",
            "operations",
            "Number of arithmetic operations, comparisons, function calls and table searches for one sample",
            "",
            0,
            null);

    private final String key;
    private final String heading;
    private final String help;
    private final String symbol;
    private final int places;
    private final ToDoubleFunction<Scores> score;

    Metric(String key, String heading, String help, String symbol, int places, ToDoubleFunction<Scores> score) {
        this.key = key;
        this.heading = heading;
        this.help = help;
        this.symbol = symbol;
        this.places = places;
        this.score = score;
    }

    /** In JSON and CSV. */
    public String key() {
        return key;
    }

    public String heading() {
        return heading;
    }

    public String help() {
        return help;
    }

    /** The symbol of the unit in tables; empty for a count. */
    public String symbol() {
        return symbol;
    }

    /** Whether it is one of the {@link Scores}, and so has an interval over repeats. */
    public boolean isScore() {
        return score != null;
    }

    /** The value as in JSON and CSV, or NaN if there is none. */
    public double of(EstimatorResult result) {
        return isScore() ? of(result.scores()) : this == STEP_TIME ? result.stepNanos() : result.stepOperations();
    }

    /** NaN unless this {@link #isScore}. */
    public double of(Scores scores) {
        return isScore() ? score.applyAsDouble(scores) : Double.NaN;
    }

    /** A value converted to the unit of the {@link #symbol}, without the symbol. */
    public String number(double value) {
        double scale = symbol.equals("%") ? 100 : symbol.equals("mV") ? 1000 : 1;
        if (!Double.isFinite(value)) {
            return this == CONVERGENCE ? "never" : "-";
        }
        return Math.abs(scale * value) < 1e9
                ? Decimals.fixed(scale * value, places)
                : Decimals.significant(scale * value, 3);
    }

    public String text(double value) {
        return number(value) + (Double.isFinite(value) && !symbol.isEmpty() ? " " + symbol : "");
    }

    public String text(EstimatorResult result) {
        if (result.failure().isPresent()) {
            return this == RMSE ? result.failureLabel() : "-";
        }
        return text(of(result));
    }

    /** The interval over repeats, such as {@code 0.41 to 0.45 %}, if there is one. */
    public Optional<String> interval(EstimatorResult result) {
        double low = of(result.low());
        return Double.isNaN(low) ? Optional.empty() : Optional.of(number(low) + " to " + text(of(result.high())));
    }
}
