package org.cellwright.estimators.internal.plant;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** Numbers that describe a cell at 25 degC, from which defaults and limits are derived. */
public final class NominalValues {
    public static final double HOUR = 3600;

    private static final int STEPS = 50;

    private final StateSpace cell;
    private final Expr restVoltage;

    public NominalValues(StateSpace cell) {
        this.cell = cell;
        restVoltage = atRest(cell.voltage());
    }

    /** A formula for the cell at rest, as a function of SOC and temperature. */
    public Expr atRest(Expr formula) {
        return Matrix.column(formula)
                .substitute(cell.states(), cell.initial())
                .scalar()
                .substitute(Map.of(CURRENT, Expr.ZERO));
    }

    /** See {@link StateSpace#statesPerPhysicalState}. Any other states than the cell's are physical ones. */
    public Matrix perPhysicalState(Matrix states) {
        return states.entries().equals(cell.states().entries())
                ? cell.statesPerPhysicalState()
                : Matrix.identity(states.rows());
    }

    public Expr restVoltage() {
        return restVoltage;
    }

    public double restVoltage(double soc) {
        return valueAt(restVoltage, soc);
    }

    /** The value of a formula for the rested cell. */
    public double valueAt(Expr formula, double soc) {
        return atRest(formula)
                .valueAt(Map.of(SOC, soc, TEMPERATURE, Unit.ROOM_TEMPERATURE))
                .orElse(Double.NaN);
    }

    /** The current that empties the cell in an hour. */
    public double oneC() {
        return cell.nominalCapacity() / HOUR;
    }

    /** Volts per unit of SOC, between 10 and 90 %; zero for a curve that does not rise. */
    public double meanSlope() {
        double slope = (restVoltage(0.9) - restVoltage(0.1)) / 0.8;
        return slope > 0 ? slope : 0;
    }

    /** Whether the measured voltage is present and plausible for this cell. A dropout or a large spike is not. */
    public Expr hasVoltage() {
        DoubleSummaryStatistics curve = IntStream.range(1, STEPS)
                .mapToDouble(i -> restVoltage((double) i / STEPS))
                .filter(Double::isFinite)
                .summaryStatistics();
        double tolerance = (curve.getMax() - curve.getMin() + Math.abs(curve.getAverage())) / 2;
        return tolerance > 0
                ? VOLTAGE.minus((curve.getMax() + curve.getMin()) / 2).abs().lessThan(Expr.of(tolerance))
                : VOLTAGE.isFinite();
    }

    /** The cell's model_error, or 10 mV. */
    public Expr modelError() {
        return stated(StateSpace.MODEL_ERROR, "V").orElse(Expr.of(0.01));
    }

    public Optional<Expr> loadError() {
        return stated(StateSpace.LOAD_ERROR, "");
    }

    public Optional<Expr> socError() {
        return stated(StateSpace.SOC_ERROR, "");
    }

    private Optional<Expr> stated(String name, String unit) {
        return cell.parameter(name)
                .filter(value -> unit.equals(cell.parameterUnits().get(name)));
    }
}
