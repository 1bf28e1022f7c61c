package org.cellwright.simulation.internal.diagnostics;

import java.util.Map;
import java.util.stream.IntStream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.limits.FittedRange;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.symbolic.Symbol;

/** The parts of a cell's response that need no SOC estimate: its OCV curve, and its overpotential at 50 % SOC. */
final class CellResponse {

    private static final int STEPS = 200;
    private static final double HALF = 0.5;

    /** The error of the OCV of any model, as a share of the voltage: 18 mV at 3.6 V. */
    private static final double OCV_ERROR = 0.005;

    /** The uncertainty of a SOC from Coulomb counting. */
    private static final double SOC_ERROR = 0.03;

    /** Outside the fitted SOC the curve is a guess, whose error grows by this share of the voltage for a whole capacity. */
    private static final double EXTRAPOLATION_ERROR = 0.3;

    /** How far above its OCV a full cell on a charger can be, as a fraction. Lead-acid sets this limit. */
    private static final double OVERCHARGE = 0.15;

    /** The band of voltages that a rested cell may show, over the SOC. */
    record Curve(double[] low, double[] high, double[] sigmas) {

        /**
         * How far a voltage is outside the band. A SOC well below zero is far from any voltage.
         *
         * @param floating whether the cell is not being charged fast, so that a high voltage may be that of a full one
         */
        double distance(double soc, double voltage, boolean floating) {
            int i = index(soc);
            double highest = floating && soc > 1 - SOC_ERROR ? (1 + OVERCHARGE) * high[i] : high[i];
            return Math.max(0, Math.max(low[i] - voltage, voltage - highest)) + Math.max(0, -soc - 0.01) * high[STEPS];
        }

        double sigma(double soc) {
            return sigmas[index(soc)];
        }

        private static int index(double soc) {
            return Math.clamp((int) (soc * STEPS + 0.5), 0, STEPS);
        }
    }

    private final RunningCell cell;
    private final double modelError;
    private final double loadError;
    private final double minSoc;
    private final double maxSoc;

    CellResponse(Simulator simulator) {
        cell = simulator.newCell();
        StateSpace model = simulator.model();
        modelError = stated(model, StateSpace.MODEL_ERROR, "V");
        loadError = stated(model, StateSpace.LOAD_ERROR, "");
        minSoc = FittedRange.SOC.min(model).orElse(0);
        maxSoc = FittedRange.SOC.max(model).orElse(1);
    }

    /** At half charge and 25 degC; 0 if the cell does not state it. */
    private static double stated(StateSpace model, String name, String unit) {
        Map<Symbol, Double> conditions =
                Map.of(Signals.SOC, HALF, Signals.CURRENT, 0.0, Signals.TEMPERATURE, Unit.ROOM_TEMPERATURE);
        return model.parameter(name)
                .filter(value -> unit.equals(model.parameterUnits().get(name)))
                .map(value -> value.valueAt(conditions).orElse(0))
                .orElse(0.0);
    }

    /** The cell's own error under load, as a share of the overpotential. */
    double loadError() {
        return loadError;
    }

    /** In coulombs. */
    double capacity() {
        return cell.capacity();
    }

    /** At 25 degC. */
    double ocv(double soc) {
        return ocv(soc, Unit.ROOM_TEMPERATURE);
    }

    /** A formula may not be finite at the very ends. */
    private double ocv(double soc, double temperature) {
        return cell.restVoltage(Math.clamp(soc, 1e-4, 1 - 1e-4), temperature);
    }

    /** The resistance that a step of 1 C meets at once, at 25 degC. */
    double resistance() {
        double current = capacity() / 3600;
        cell.rest(HALF, Unit.ROOM_TEMPERATURE);
        return (cell.voltage(0, Unit.ROOM_TEMPERATURE) - cell.voltage(current, Unit.ROOM_TEMPERATURE)) / current;
    }

    /** The smallest slope of the OCV over any 5 % of SOC, in volts per unit SOC. */
    double flattestSlope() {
        return IntStream.rangeClosed(0, 95)
                .mapToDouble(percent -> Math.abs(ocv((percent + 5) / 100.0) - ocv(percent / 100.0)) * 20)
                .min()
                .orElseThrow();
    }

    Curve curve(double temperature) {
        double[] low = new double[STEPS + 1];
        double[] high = new double[STEPS + 1];
        double[] sigmas = new double[STEPS + 1];
        double nominal = Math.abs(ocv(HALF, temperature));
        for (int i = 0; i <= STEPS; i++) {
            double soc = (double) i / STEPS;
            double below = ocv(soc - SOC_ERROR, temperature);
            double above = ocv(soc + SOC_ERROR, temperature);
            low[i] = soc < SOC_ERROR ? Math.min(below, nominal / 2) : Math.min(below, above);
            high[i] = Math.max(below, above);
            sigmas[i] = Math.max(OCV_ERROR * nominal, modelError)
                    + EXTRAPOLATION_ERROR * nominal * Math.max(0, Math.max(minSoc - soc, soc - maxSoc));
        }
        return new Curve(low, high, sigmas);
    }

    /** How far each sample's voltage is below the OCV, for the cell held at half charge. */
    double[] overpotential(Log log) {
        double[] overpotential = new double[log.size()];
        double[] states = cell.states();
        cell.rest(HALF, log.temperatureAt(0));
        for (int k = 0; k < overpotential.length; k++) {
            double temperature = log.temperatureAt(k);
            cell.step(log.dt(k), log.current()[k], temperature);
            states[0] = HALF;
            overpotential[k] = cell.restVoltage(HALF, temperature) - cell.voltage(log.current()[k], temperature);
        }
        return overpotential;
    }
}
