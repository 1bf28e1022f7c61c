package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.kalman.AugmentedState;
import org.cellwright.estimators.internal.kalman.ParameterTracking;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Symbol;

/**
 * The cell's model, run open loop at the mean of the bank between two updates. It averages what an update needs: the
 * voltage residual, and the voltage's sensitivity to each parameter.
 */
final class SharedModel {
    /**
     * An entry of θ: the load before the start, or a tracked parameter.
     *
     * @param stateSensitivity the derivative of the cell's states with respect to it, at a constant SOC
     * @param socSensitivity the derivative of the SOC's change since the last update
     * @param voltageSensitivity the derivative of the voltage, integrated over time since the last update
     */
    record Parameter(AugmentedState state, Matrix stateSensitivity, Expr socSensitivity, Expr voltageSensitivity) {
        Symbol value() {
            return state.symbol();
        }
    }

    /** Time constant of the sustained current Ī. */
    private static final double MEAN_CURRENT_SECONDS = 1000;

    /** Length of the pulse that defines the cell's resistance r. */
    private static final double RESISTANCE_SECONDS = 200;

    private static final double COLD_OFFSET_KELVIN = 30;

    private final Plant withoutOffset;
    private final Plant plant;
    private final AugmentedState offset;
    private final List<Parameter> parameters = new ArrayList<>();
    private final EstimatorBuilder estimator;
    private final List<Expr> sums = new ArrayList<>();
    private final Expr elapsed;
    private final Expr measuredTime;
    private final Expr charge;
    private final Expr throughput;
    private final Expr residual;
    private final Expr overpotential;
    private final Expr socShift;
    private final Expr sustainedCurrent;

    SharedModel(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        this.estimator = estimator;
        withoutOffset = ParameterTracking.withParameters(cell, options, estimator);
        offset = ParameterTracking.reportedOffset(withoutOffset.nominal(), options, estimator);
        plant = ParameterTracking.withOffset(withoutOffset, offset);
        elapsed = sum("elapsed", "s");
        measuredTime = sum("measured_time", "s");
        charge = sum("charge", "As");
        throughput = sum("throughput", "As");
        residual = sum("residual_integral", "");
        overpotential = sum("overpotential_integral", "");
        socShift = estimator.variable("soc_shift", "", Expr.ZERO);
        sustainedCurrent = estimator.variable("sustained_current", "A", Expr.ZERO);
        add(AugmentedState.randomWalk(
                estimator.variable("past_load", "", Expr.ZERO),
                0,
                1,
                0,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY));
        withoutOffset.augmentedStates().forEach(this::add);
    }

    private Expr sum(String name, String unit) {
        sums.add(estimator.variable(name, unit, Expr.ZERO));
        return sums.getLast();
    }

    private void add(AugmentedState state) {
        String name = state.symbol().name();
        Matrix states = plant.cellStates()
                .map(each -> each == SOC ? Expr.ZERO : estimator.variable(each + "_per_" + name, "", Expr.ZERO));
        boolean movesSoc = plant.nextCellStates().get(0).dependsOn(state.symbol());
        parameters.add(new Parameter(
                state, states, movesSoc ? sum("soc_per_" + name, "") : Expr.ZERO, sum("voltage_per_" + name, "")));
    }

    Plant plant() {
        return plant;
    }

    NominalValues nominal() {
        return plant.nominal();
    }

    AugmentedState offset() {
        return offset;
    }

    /** θ: the past load, then the tracked parameters. */
    List<Parameter> parameters() {
        return parameters;
    }

    Parameter pastLoad() {
        return parameters.getFirst();
    }

    List<Parameter> trackedParameters() {
        return parameters.subList(1, parameters.size());
    }

    Expr voltage() {
        return plant.voltage();
    }

    Expr current() {
        return CURRENT.minus(offset.symbol());
    }

    Expr sustainedCurrent() {
        return sustainedCurrent;
    }

    /**
     * The voltage without current at another SOC. Resistance tables are left out: they are too rough to indicate the
     * SOC.
     */
    Expr openCircuitVoltage(Expr soc) {
        return withoutOffset.voltageFor(withoutOffset.statesAtSoc(soc)).substitute(Map.of(CURRENT, Expr.ZERO));
    }

    /**
     * r, the voltage error per ampere of sensor offset: exponential in temperature, through its values at 25 and -5
     * degC.
     */
    Expr resistance() {
        double room = resistanceAt(Unit.ROOM_TEMPERATURE);
        double growth = Math.log(resistanceAt(Unit.ROOM_TEMPERATURE - COLD_OFFSET_KELVIN) / room) / COLD_OFFSET_KELVIN;
        return Double.isFinite(growth) && growth != 0
                ? Expr.of(Unit.ROOM_TEMPERATURE)
                        .minus(TEMPERATURE)
                        .clamped(-2 * COLD_OFFSET_KELVIN, 2 * COLD_OFFSET_KELVIN)
                        .times(growth)
                        .exp()
                        .times(room)
                        .named("resistance")
                : Expr.of(room);
    }

    private double resistanceAt(double temperature) {
        double current = nominal().oneC() / 10;
        Matrix after = withoutOffset.nextCellStates().with(0, SOC);
        Map<Expr, Expr> step = new HashMap<>(
                Map.of(DT, Expr.of(RESISTANCE_SECONDS), CURRENT, Expr.of(current), TEMPERATURE, Expr.of(temperature)));
        withoutOffset.augmentedStates().forEach(state -> step.put(state.symbol(), Expr.of(state.initialValue())));
        double loaded = nominal().valueAt(withoutOffset.voltageFor(after).substitute(step), 0.5);
        double ohms = (nominal().valueAt(nominal().restVoltage().substitute(step), 0.5) - loaded) / current;
        return ohms > 0 ? ohms : 0;
    }

    void predict(Block step) {
        Matrix next = plant.withSocLimited(plant.nextCellStates());
        Expr soc = plant.nextCellStates().get(0);
        Matrix transition = plant.withSocLimited(plant.nextCellStates().jacobian(plant.cellStates()));
        Matrix restPerSoc = plant.restStates().jacobian(Matrix.column(SOC));
        Expr socOverflow = Expr.apply(Op.MAX, soc.minus(1), Expr.ZERO).plus(Expr.apply(Op.MIN, soc, Expr.ZERO));
        Block.Stage stage = step.stage("Step the model")
                .set(plant.cellStates(), next.with(0, next.get(0).clamped(0, 1)))
                .set(socShift, socShift.plus(socOverflow.clamped(-1, 1)))
                .set(elapsed, elapsed.plus(DT))
                .set(charge, charge.plus(current().times(DT)))
                .set(throughput, throughput.plus(current().abs().times(DT)))
                .set(
                        sustainedCurrent,
                        sustainedCurrent.plus(
                                current().minus(sustainedCurrent).times(DT.over(DT.plus(MEAN_CURRENT_SECONDS)))));
        for (Parameter parameter : parameters) {
            Matrix direct = plant.withSocLimited(plant.nextCellStates().jacobian(Matrix.column(parameter.value())));
            Matrix total = transition.times(parameter.stateSensitivity).plus(direct);
            setSensitivity(stage, parameter, total.minus(restPerSoc.times(total.get(0))));
            if (!parameter.socSensitivity.is(0)) {
                stage.set(parameter.socSensitivity, parameter.socSensitivity.plus(total.get(0)));
            }
        }
    }

    void setSensitivity(Block.Stage stage, Parameter parameter, Matrix values) {
        IntStream.range(1, values.rows()).forEach(i -> stage.set(parameter.stateSensitivity.get(i), values.get(i)));
    }

    /** Adds this sample to the integrals. The first sample has no duration, and is given a weight of one second. */
    Block.Stage accumulate(Block step, Expr isFirst) {
        Expr hasVoltage = nominal().hasVoltage().named("has_voltage");
        Expr weight = Expr.choose(isFirst, Expr.ONE, Expr.choose(hasVoltage, DT, Expr.ZERO))
                .named("weight");
        Matrix voltage = Matrix.column(plant.voltage());
        Block.Stage stage = step.stage("Integrate the residual until the next update")
                .set(measuredTime, measuredTime.plus(weight))
                .set(
                        residual,
                        residual.plus(Expr.choose(
                                hasVoltage, VOLTAGE.minus(plant.voltage()).times(weight), Expr.ZERO)))
                .set(overpotential, overpotential.plus(plant.overpotential().times(weight)));
        for (Parameter parameter : parameters) {
            Expr slope = voltage.jacobian(plant.cellStates())
                    .times(parameter.stateSensitivity)
                    .scalar()
                    .plus(plant.voltage().derivative(parameter.value()));
            stage.set(parameter.voltageSensitivity, parameter.voltageSensitivity.plus(slope.times(weight)));
        }
        return stage;
    }

    Expr elapsed() {
        return elapsed;
    }

    Expr measuredTime() {
        return measuredTime;
    }

    /** q, the charge throughput since the last update as a fraction of the capacity. */
    Expr throughput() {
        return throughput.over(nominal().oneC() * NominalValues.HOUR);
    }

    Expr meanCurrent() {
        return Expr.choose(Expr.ZERO.lessThan(elapsed), charge.over(elapsed), current());
    }

    Expr meanResidual() {
        return mean(residual);
    }

    Expr meanOverpotential() {
        return mean(overpotential);
    }

    /** An integral divided by the time that had a voltage; zero if there was none. */
    Expr mean(Expr integral) {
        return integral.times(Expr.choose(Expr.ZERO.lessThan(measuredTime), Expr.ONE.over(measuredTime), Expr.ZERO)
                .named("per_measured_time"));
    }

    /** What each filter must add to its δ, because the model's SOC was moved or was held at 0 or 1. */
    Expr socShift() {
        return socShift;
    }

    /** Sets the model to new estimates, and begins the next averages. */
    void moveTo(Block.Stage stage, Expr socChange, Expr newOffset, List<Expr> newParameters) {
        Matrix states = plant.statesAtSoc(
                Expr.choose(socChange.isFinite(), SOC.plus(socChange), SOC).clamped(0, 1));
        for (int j = 0; j < parameters.size(); j++) {
            Parameter parameter = parameters.get(j);
            states = states.plus(
                    parameter.stateSensitivity.times(newParameters.get(j).minus(parameter.value())));
            stage.set(parameter.value(), newParameters.get(j));
        }
        stage.set(plant.cellStates(), states).set(offset.symbol(), newOffset).set(socShift, socChange.negated());
        clearSums(stage);
    }

    private void clearSums(Block.Stage stage) {
        sums.forEach(sum -> stage.set(sum, Expr.ZERO));
    }

    /** The values that become non-finite if the cell's formulas overflow. */
    List<Expr> valuesToCheck(Expr socVariance) {
        return Stream.concat(plant.cellStates().entries().stream().skip(1), Stream.of(socVariance, residual, charge))
                .toList();
    }

    /** Puts the model at rest at the present SOC. Tracked parameters keep their values. */
    void reset(Block.Stage stage) {
        stage.set(plant.cellStates(), plant.restStates())
                .set(offset.symbol(), Expr.ZERO)
                .set(sustainedCurrent, Expr.ZERO);
        for (Parameter parameter : parameters) {
            Expr value = parameter.value();
            stage.set(value, Expr.choose(value.isFinite(), value, Expr.of(parameter.state.initialValue())));
            setSensitivity(stage, parameter, parameter.stateSensitivity.times(0));
        }
        clearSums(stage);
    }
}
