package org.cellwright.simulation.internal.diagnostics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;
import org.cellwright.data.LogOrigin;
import org.cellwright.estimation.Estimators;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Simulator;

/** Checks a log, alone or against a cell. A log without faults gives an empty list. */
public final class Diagnostics {

    public static final String VOLTAGE_SCALE = "voltage_scale";
    public static final String CURRENT_UNIT = "current_unit";
    public static final String CURRENT_SIGN = "current_sign";
    public static final String TIME_UNIT = "time_unit";
    public static final String OTHER_CELL = "other_cell";
    public static final String RESISTANCE = "resistance_mismatch";
    public static final String FROZEN_VOLTAGE = "frozen_voltage";
    public static final String FROZEN_CURRENT = "frozen_current";
    public static final String MARKER = "missing_value_marker";
    public static final String OUTSIDE_FITTED_RANGE = "outside_fitted_range";
    public static final String SAMPLED_TOO_FAST = "sampled_too_fast";

    private static final Set<String> MISMATCHES =
            Set.of(VOLTAGE_SCALE, CURRENT_UNIT, CURRENT_SIGN, TIME_UNIT, OTHER_CELL);

    private Diagnostics() {}

    /** The diagnostics that need no cell: markers and frozen sensors. */
    public static List<Diagnostic> of(Log log) {
        return of(log, FrozenSensor.find(log));
    }

    /** Compiles the cell, and checks the log against it. */
    public static List<Diagnostic> of(Cell cell, Log log) {
        return of(Simulator.of(cell), log);
    }

    /** The diagnostics of an estimator, followed by those of the log against its cell. */
    public static List<Diagnostic> of(EstimatorSetup estimator, Log log) {
        return Stream.concat(Estimators.diagnostics(estimator).stream(), of(estimator.getCell(), log).stream())
                .toList();
    }

    /** Checks the log alone, whether it matches the cell, and whether it is within the cell's fitted range. */
    public static List<Diagnostic> of(Simulator cell, Log log) {
        CellResponse response = new CellResponse(cell);
        List<FrozenSensor> frozen = new FrozenSensorSearch(log, Optional.of(response)).all();
        List<Diagnostic> found = new ArrayList<>(of(log, frozen));
        BitSet unusable = FrozenSensor.samples(frozen);
        MismatchCheck check = new MismatchCheck(response, cell.model().name(), cell.asInput(log), unusable);
        Optional<Diagnostic> mismatch = check.mismatch();
        if (mismatch.isPresent()) {
            found.add(mismatch.get());
            return List.copyOf(found);
        }
        RangeCheck range = new RangeCheck(cell.model(), log);
        range.sampleTime().ifPresent(found::add);
        range.current().ifPresent(found::add);
        range.temperature().or(check::resistance).ifPresent(found::add);
        range.soc(check.asRead().voltage().soc()).ifPresent(found::add);
        return List.copyOf(found);
    }

    /** Whether a diagnostic says that the log, as it was read, cannot be the cell's. */
    public static boolean isMismatch(Diagnostic diagnostic) {
        return MISMATCHES.contains(diagnostic.code());
    }

    /** The markers of a log, and the frozen sensors that were already found in it. */
    public static List<Diagnostic> of(Log log, List<FrozenSensor> frozen) {
        return Stream.concat(
                        log.origin().markers().stream().map(marker -> of(log.name(), marker)),
                        FrozenSensor.diagnostics(frozen, log).stream())
                .toList();
    }

    /** @param source the name of the log or the device */
    public static Diagnostic of(String source, LogOrigin.Marker marker) {
        return new Diagnostic(
                MARKER,
                source + ": the " + marker.quantity() + " is " + marker.value() + " at "
                        + marker.place()
                        + (marker.rows() == 1
                                ? ""
                                : " and in " + (marker.rows() - 1) + " more " + (marker.rows() == 2 ? "row" : "rows"))
                        + ", which is probably the logger's marker for a failed reading. Such a row is taken to have no "
                        + marker.quantity() + ". If there are many, check the sensor.");
    }
}
