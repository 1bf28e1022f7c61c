package org.cellwright.identify.internal.residuals;

import java.util.function.Supplier;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.optimisation.NormalEquations;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Symbol;

/**
 * Runs a cell on logs and carries along the exact derivatives of its voltage. The unknowns are the cell's fitted numbers,
 * then the starting SOC of each log.
 */
public final class Sensitivities {
    private static final int SAMPLES_BETWEEN_PRUNINGS = 64;

    /** An unknown is dropped once its effect on every state has decayed to this fraction of its peak. */
    private static final double DECAYED = 1e-5;

    private final int stateCount;
    private final int fittedCount;
    private final SparseJacobian start;
    private final SparseJacobian step;
    private final SparseJacobian measure;
    private final Supplier<SensitivityCode> code;

    public Sensitivities(StateSpace cell) {
        Matrix states = cell.states();
        stateCount = states.rows();
        fittedCount = cell.fitted().size();
        start = new SparseJacobian(cell.initial(), states, cell.fitted());
        step = new SparseJacobian(cell.next(), states, cell.fitted());
        measure = new SparseJacobian(Matrix.column(cell.voltage()), states, cell.fitted());

        ProgramBuilder program = new ProgramBuilder("Cell " + cell.name() + ", with derivatives");
        states.entries().forEach(state -> program.variable((Symbol) state));
        Symbol voltage = program.variable(new Symbol("measured", "V"));
        program.share(cell.fitted());
        Array derivatives = program.share(Array.variable(
                "derivatives", new double[Math.max(start.size(), Math.max(step.size(), measure.size()))]));
        Symbol initialSoc = new Symbol("initial_soc", "");
        Block init = program.routine("initWithDerivatives", initialSoc, Signals.TEMPERATURE);
        init.stage("").set(Signals.SOC, initialSoc);
        start.writeTo(init.stage("").set(states, cell.initial()), derivatives);
        step.writeTo(
                program.routine("stepWithDerivatives", Signals.DT, Signals.CURRENT, Signals.TEMPERATURE)
                        .stage("")
                        .set(states, cell.next()),
                derivatives);
        measure.writeTo(
                program.routine("measureWithDerivatives", Signals.CURRENT, Signals.TEMPERATURE)
                        .stage("")
                        .set(voltage, cell.voltage()),
                derivatives);
        program.function("measured", voltage);
        program.routine("step", Signals.DT, Signals.CURRENT, Signals.TEMPERATURE)
                .stage("")
                .set(states, cell.next());
        program.function("voltage", cell.voltage(), Signals.CURRENT, Signals.TEMPERATURE);
        code = JavaBackEnd.load(program.build(), SensitivityCode.class);
    }

    /** The residuals of the log of this index. */
    NormalEquations of(LoggedCurrent load, int index, Weighting weighting, double[] unknowns) {
        return new Pass(unknowns).run(load, fittedCount + index, weighting);
    }

    /** The residual of each sample of the log of this index, without derivatives; 0 where it has no voltage. */
    double[] errors(LoggedCurrent load, int index, double[] unknowns) {
        Log log = load.log();
        SensitivityCode cell = create(unknowns);
        cell.initWithDerivatives(unknowns[fittedCount + index], log.temperatureAt(0));
        double[] errors = new double[log.size()];
        for (int k = 0; k < log.size(); k++) {
            load.play(k, cell);
            errors[k] = Double.isFinite(log.voltage()[k])
                    ? cell.voltage(log.current()[k], log.temperatureAt(k)) - log.voltage()[k]
                    : 0;
        }
        return errors;
    }

    /** The voltage at rest. Its derivatives are written into the last array, which must be zero. */
    public double atRest(double soc, double temperature, double[] unknowns, double[] derivatives) {
        SensitivityCode cell = create(unknowns);
        ActiveSet active = new ActiveSet(unknowns.length);
        double[][] ofStates = new double[stateCount][unknowns.length];
        cell.initWithDerivatives(soc, temperature);
        start.propagate(cell.derivatives(), active, new double[stateCount][unknowns.length], ofStates);
        cell.measureWithDerivatives(0, temperature);
        measure.propagate(cell.derivatives(), active, ofStates, new double[][] {derivatives});
        return cell.measured();
    }

    private SensitivityCode create(double[] unknowns) {
        SensitivityCode cell = code.get();
        System.arraycopy(unknowns, 0, cell.fitted(), 0, fittedCount);
        return cell;
    }

    private final class Pass implements LoggedCurrent.Stepper {
        private final SensitivityCode cell;
        private final double[] unknowns;
        private final ActiveSet active;
        private final double[][] peaks;
        private double[][] now;
        private double[][] next;

        Pass(double[] unknowns) {
            this.unknowns = unknowns;
            active = new ActiveSet(unknowns.length);
            peaks = new double[stateCount][unknowns.length];
            now = new double[stateCount][unknowns.length];
            next = new double[stateCount][unknowns.length];
            cell = create(unknowns);
        }

        NormalEquations run(LoggedCurrent load, int initialSoc, Weighting weighting) {
            Log log = load.log();
            NormalEquations sum = new NormalEquations(unknowns.length, log.size(), weighting.weight());
            double[][] ofVoltage = new double[1][unknowns.length];
            active.add(initialSoc);
            now[0][initialSoc] = 1;
            cell.initWithDerivatives(unknowns[initialSoc], log.temperatureAt(0));
            advance(start);
            for (int k = 0; k < log.size(); k++) {
                load.play(k, this);
                if (weighting.counts(k)) {
                    cell.measureWithDerivatives(log.current()[k], log.temperatureAt(k));
                    measure.propagate(cell.derivatives(), active, now, ofVoltage);
                    double error = cell.measured() - log.voltage()[k];
                    sum.add(
                            weighting.softened(k, error),
                            weighting.slope(k, error),
                            ofVoltage[0],
                            active.members(),
                            active.size());
                }
                if (k % SAMPLES_BETWEEN_PRUNINGS == 0) {
                    active.removeIf(this::clearIfDecayed);
                }
            }
            return sum;
        }

        @Override
        public void step(double dt, double current, double temperature) {
            cell.stepWithDerivatives(dt, current, temperature);
            advance(step);
        }

        private void advance(SparseJacobian tangent) {
            tangent.propagate(cell.derivatives(), active, now, next);
            double[][] spare = now;
            now = next;
            next = spare;
        }

        private boolean clearIfDecayed(int unknown) {
            boolean decayed = true;
            for (int state = 0; state < stateCount; state++) {
                double size = Math.abs(now[state][unknown]);
                peaks[state][unknown] = Math.max(peaks[state][unknown], size);
                decayed &= size <= DECAYED * peaks[state][unknown];
            }
            for (int state = 0; decayed && state < stateCount; state++) {
                now[state][unknown] = 0;
                next[state][unknown] = 0;
            }
            return decayed;
        }
    }
}
