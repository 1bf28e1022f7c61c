package org.cellwright.study.internal.replay;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.cellwright.core.Problem;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.TestCase;

/**
 * Everything about one run of an estimator, for each sample. NaN before its start and after its failure.
 *
 * @param current what the estimator was given, after the scenario's sensor faults
 * @param voltage likewise
 * @param inner the states of the cell, and the signals that the recipe records
 * @param failure why the run ended early
 */
public record RecordedRun(
        TestCase testCase,
        EstimateSeries estimate,
        double[] current,
        double[] voltage,
        List<Simulation.StateSeries> inner,
        Optional<Problem> failure) {
    /** The measured voltage minus the one that the estimator predicted. */
    public double innovation(int sample) {
        return voltage[sample] - estimate.expectedVoltage()[sample];
    }

    /** The columns that an estimate's CSV file gains with its signals. */
    public Map<String, IntToDoubleFunction> columns() {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        if (Arrays.stream(estimate.expectedVoltage()).anyMatch(Double::isFinite)) {
            columns.put("innovation_V", this::innovation);
        }
        inner.forEach(signal -> columns.put(column(signal), k -> signal.values()[k]));
        return columns;
    }

    public static String column(Simulation.StateSeries signal) {
        return signal.name()
                + (signal.unit().isEmpty() ? "" : "_" + signal.unit().replace("1/", "per_"));
    }
}
