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

/**
 * The cell's model, run at the mean of all hypotheses and without feedback between two updates. It averages what an update
 * needs: the residual of the voltage, and its sensitivity to each unknown.
 */
final class SharedModel {
    /**
     * A tracked parameter, or the load before the start.
     *
     * @param states the derivative of the cell's states by it, at a constant SOC
     * @param soc that of the SOC, since the last update
     * @param voltage that of the voltage, integrated over time since the last update
     */
    record Unknown(AugmentedState extra, Matrix states, Expr soc, Expr voltage) {}

    /** The sustained current is the mean over about this time. */
    private static final double SUSTAINED_SECONDS = 1000;

    private static final double RESISTANCE_SECONDS = 200;
    private static final double COLD_KELVINS = 30;

    private final Plant withoutOffset;
    private final Plant plant;
    private final AugmentedState offset;
    private final List<Unknown> unknowns = new ArrayList<>();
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
        add(AugmentedState.wandering(
                estimator.variable("past_load", "", Expr.ZERO),
                0,
                1,
                0,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY));
        withoutOffset.extras().forEach(this::add);
    }

    private Expr sum(String name, String unit) {
        sums.add(estimator.variable(name, unit, Expr.ZERO));
        return sums.getLast();
    }

    private void add(AugmentedState extra) {
        String name = extra.symbol().name();
        Matrix states = plant.own()
                .map(state -> state == SOC ? Expr.ZERO : estimator.variable(state + "_per_" + name, "", Expr.ZERO));
        boolean movesSoc = plant.ownNext().get(0).dependsOn(extra.symbol());
        unknowns.add(new Unknown(
                extra, states, movesSoc ? sum("soc_per_" + name, "") : Expr.ZERO, sum("voltage_per_" + name, "")));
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

    /** The load before the start comes first. */
    List<Unknown> unknowns() {
        return unknowns;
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

    /** The voltage without current if the SOC were another. Tables of resistance are too rough to be evidence of the SOC. */
    Expr unloadedVoltage(Expr soc) {
        return withoutOffset.voltageFor(withoutOffset.movedTo(soc)).substitute(Map.of(CURRENT, Expr.ZERO));
    }

    /** The ohms through which an error in the current shows in the voltage: an exponential through those at two temperatures. */
    Expr resistance() {
        double room = resistanceAt(Unit.ROOM_TEMPERATURE);
        double growth = Math.log(resistanceAt(Unit.ROOM_TEMPERATURE - COLD_KELVINS) / room) / COLD_KELVINS;
        return Double.isFinite(growth) && growth != 0
                ? Expr.of(Unit.ROOM_TEMPERATURE)
                        .minus(TEMPERATURE)
                        .clamped(-2 * COLD_KELVINS, 2 * COLD_KELVINS)
                        .times(growth)
                        .exp()
                        .times(room)
                        .named("resistance")
                : Expr.of(room);
    }

    private double resistanceAt(double temperature) {
        double current = nominal().oneC() / 10;
        Matrix after = withoutOffset.ownNext().with(0, SOC);
        Map<Expr, Expr> step = new HashMap<>(
                Map.of(DT, Expr.of(RESISTANCE_SECONDS), CURRENT, Expr.of(current), TEMPERATURE, Expr.of(temperature)));
        withoutOffset.extras().forEach(extra -> step.put(extra.symbol(), Expr.of(extra.start())));
        double loaded = nominal().valueAt(withoutOffset.voltageFor(after).substitute(step), 0.5);
        double ohms = (nominal().valueAt(nominal().restVoltage().substitute(step), 0.5) - loaded) / current;
        return ohms > 0 ? ohms : 0;
    }

    void predict(Block step) {
        Matrix next = plant.guarded(plant.ownNext());
        Expr soc = plant.ownNext().get(0);
        Matrix transition = plant.guarded(plant.ownNext().jacobian(plant.own()));
        Matrix restPerSoc = plant.rest().jacobian(Matrix.column(SOC));
        Expr beyondEnds = Expr.apply(Op.MAX, soc.minus(1), Expr.ZERO).plus(Expr.apply(Op.MIN, soc, Expr.ZERO));
        Block.Stage stage = step.stage("Step the model")
                .set(plant.own(), next.with(0, next.get(0).clamped(0, 1)))
                .set(socShift, socShift.plus(beyondEnds.clamped(-1, 1)))
                .set(elapsed, elapsed.plus(DT))
                .set(charge, charge.plus(current().times(DT)))
                .set(throughput, throughput.plus(current().abs().times(DT)))
                .set(
                        sustainedCurrent,
                        sustainedCurrent.plus(
                                current().minus(sustainedCurrent).times(DT.over(DT.plus(SUSTAINED_SECONDS)))));
        for (Unknown unknown : unknowns) {
            Matrix direct = plant.guarded(plant.ownNext().jacobian(Matrix.column(unknown.extra.symbol())));
            Matrix total = transition.times(unknown.states).plus(direct);
            setSensitivity(stage, unknown, total.minus(restPerSoc.times(total.get(0))));
            if (!unknown.soc.is(0)) {
                stage.set(unknown.soc, unknown.soc.plus(total.get(0)));
            }
        }
    }

    void setSensitivity(Block.Stage stage, Unknown unknown, Matrix values) {
        IntStream.range(1, values.rows()).forEach(i -> stage.set(unknown.states.get(i), values.get(i)));
    }

    /** The first sample has no duration, and so counts as a second. */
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
        for (Unknown unknown : unknowns) {
            Expr slope = voltage.jacobian(plant.own())
                    .times(unknown.states)
                    .scalar()
                    .plus(plant.voltage().derivative(unknown.extra.symbol()));
            stage.set(unknown.voltage, unknown.voltage.plus(slope.times(weight)));
        }
        return stage;
    }

    Expr elapsed() {
        return elapsed;
    }

    Expr measuredTime() {
        return measuredTime;
    }

    /** Since the last update, as a share of the capacity. */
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

    /** Of an integral over the samples that had a voltage; zero if none had. */
    Expr mean(Expr integral) {
        return integral.times(Expr.choose(Expr.ZERO.lessThan(measuredTime), Expr.ONE.over(measuredTime), Expr.ZERO)
                .named("per_measured_time"));
    }

    /** What each hypothesis must add to its difference from the model's SOC. The model stops at empty and full, and was moved. */
    Expr socShift() {
        return socShift;
    }

    /** Sets the model to new estimates, and begins the next averages. */
    void moveTo(Block.Stage stage, Expr socChange, Expr newOffset, List<Expr> newUnknowns) {
        Matrix states = plant.movedTo(
                Expr.choose(socChange.isFinite(), SOC.plus(socChange), SOC).clamped(0, 1));
        for (int j = 0; j < unknowns.size(); j++) {
            Unknown unknown = unknowns.get(j);
            states = states.plus(unknown.states.times(newUnknowns.get(j).minus(unknown.extra.symbol())));
            stage.set(unknown.extra.symbol(), newUnknowns.get(j));
        }
        stage.set(plant.own(), states).set(offset.symbol(), newOffset).set(socShift, socChange.negated());
        clearSums(stage);
    }

    void clearSums(Block.Stage stage) {
        sums.forEach(sum -> stage.set(sum, Expr.ZERO));
    }

    /** The values that show an overflow of the cell's formulas, and one more. */
    List<Expr> watched(Expr further) {
        return Stream.concat(plant.own().entries().stream().skip(1), Stream.of(further, residual, charge))
                .toList();
    }

    /** Back to rest at the present SOC. What is known of the cell's parameters outlasts a jump of its SOC. */
    void reset(Block.Stage stage) {
        stage.set(plant.own(), plant.rest()).set(offset.symbol(), Expr.ZERO).set(sustainedCurrent, Expr.ZERO);
        for (Unknown unknown : unknowns) {
            Expr value = unknown.extra.symbol();
            stage.set(value, Expr.choose(value.isFinite(), value, Expr.of(unknown.extra.start())));
            setSensitivity(stage, unknown, unknown.states.times(0));
        }
        clearSums(stage);
    }
}
