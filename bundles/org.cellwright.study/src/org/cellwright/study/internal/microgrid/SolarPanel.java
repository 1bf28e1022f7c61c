package org.cellwright.study.internal.microgrid;

import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Settings;

/**
 * The single-diode or double-diode model of a solar module. Its parameters are found from the datasheet: the I-V curve
 * passes through the short-circuit, open-circuit and maximum power points, and the power peaks at the last.
 */
public final class SolarPanel {
    /** In W/m^2 and kelvin: the standard conditions of a datasheet. */
    private static final double STC_IRRADIANCE = 1000;

    private static final double STC_TEMPERATURE = 298.15;
    private static final double THERMAL_VOLTAGE = 8.617333262e-5 * STC_TEMPERATURE;

    /** Of silicon, in volts, and its relative change per kelvin. */
    private static final double BAND_GAP = 1.121;

    private static final double BAND_GAP_SLOPE = -0.0002677;
    private static final double MIN_IDEALITY_FRACTION = 0.25;
    private static final int BISECTION_STEPS = 30;

    /**
     * The I-V curve at one irradiance and temperature.
     *
     * @param saturationCurrent of the first diode
     * @param secondSaturationCurrent of a diode with twice the ideality; 0 if there is none
     * @param modifiedIdeality n Ns k T / q: the voltage over which the first diode's current grows by the factor e
     */
    public record Curve(
            double photocurrent,
            double saturationCurrent,
            double secondSaturationCurrent,
            double modifiedIdeality,
            double seriesResistance,
            double shuntConductance) {
        /** Negative beyond the open-circuit voltage. */
        public double current(double voltage) {
            // From above, Newton's method cannot overshoot on this convex function.
            double diodeVoltage =
                    Math.min(voltage + seriesResistance * photocurrent, Math.max(voltage, maxDiodeVoltage()));
            for (double step = 1;
                    Math.abs(step) > 1e-13 * modifiedIdeality + 1e-15 * diodeVoltage;
                    diodeVoltage -= step) {
                step = (diodeVoltage - seriesResistance * currentAt(diodeVoltage) - voltage)
                        / (1 + seriesResistance * conductance(diodeVoltage));
            }
            return currentAt(diodeVoltage);
        }

        public double openCircuitVoltage() {
            return photocurrent == 0 ? 0 : root(this::currentAt, 0, maxDiodeVoltage() + modifiedIdeality);
        }

        public double maximumPowerVoltage() {
            if (photocurrent == 0) {
                return 0;
            }
            double mpp = root(this::powerSlope, 0, maxDiodeVoltage() + modifiedIdeality);
            return mpp - seriesResistance * currentAt(mpp);
        }

        /** Has the sign of the derivative of the power by the voltage at the diodes. */
        private double powerSlope(double diodeVoltage) {
            return currentAt(diodeVoltage)
                    - conductance(diodeVoltage) * (diodeVoltage - 2 * seriesResistance * currentAt(diodeVoltage));
        }

        private double maxDiodeVoltage() {
            return modifiedIdeality * Math.log1p(photocurrent / saturationCurrent);
        }

        private double currentAt(double diodeVoltage) {
            return photocurrent
                    - saturationCurrent * Math.expm1(diodeVoltage / modifiedIdeality)
                    - secondSaturationCurrent * Math.expm1(diodeVoltage / modifiedIdeality / 2)
                    - shuntConductance * diodeVoltage;
        }

        private double conductance(double diodeVoltage) {
            return (saturationCurrent * Math.exp(diodeVoltage / modifiedIdeality)
                                    + secondSaturationCurrent / 2 * Math.exp(diodeVoltage / modifiedIdeality / 2))
                            / modifiedIdeality
                    + shuntConductance;
        }
    }

    private final double openCircuitVoltage;
    private final double shortCircuitCurrent;
    private final double mppVoltage;
    private final double mppCurrent;
    private final double currentCoefficient;
    private final double voltageCoefficient;
    private final double heating;
    private final double secondDiodeFraction;
    private final Curve standard;

    /**
     * @param datasheet the options of a panel
     * @throws InputException if no such curve has the datasheet's points
     */
    public SolarPanel(Settings datasheet, Location origin) {
        openCircuitVoltage = datasheet.number("open_circuit_voltage");
        shortCircuitCurrent = datasheet.number("short_circuit_current");
        mppVoltage = datasheet.number("mpp_voltage");
        mppCurrent = datasheet.number("mpp_current");
        currentCoefficient = datasheet.number("current_coefficient");
        voltageCoefficient = datasheet.number("voltage_coefficient");
        heating = (datasheet.number("noct") - 293.15) / 800;
        boolean single = datasheet.number("diodes") == 1;
        double perCell = openCircuitVoltage / datasheet.number("cells_in_series");
        if (perCell < 0.3 || perCell > 3) {
            throw new InputException(
                    origin,
                    "this panel has " + Decimals.significant(perCell, 3) + " V for each solar cell",
                    "A silicon cell has 0.6 V to 0.75 V. Half-cut cells lie in two strings: count one of them.");
        }
        double demanded = single ? idealityFromTemperature() : datasheet.number("cells_in_series") * THERMAL_VOLTAGE;
        double ideality = demanded;
        while (fit(ideality, 0).isEmpty()) {
            ideality *= 0.98;
            if (ideality < MIN_IDEALITY_FRACTION * demanded) {
                throw new InputException(
                        origin,
                        "no diode model has these values: their fill factor is "
                                + Decimals.fixed(mppVoltage * mppCurrent / openCircuitVoltage / shortCircuitCurrent, 2),
                        "Modules have 0.6 to 0.85. Check the four voltages and currents.");
            }
        }
        // The datasheet does not determine the second diode's current, so it is set to half of the largest value that
        // fits.
        secondDiodeFraction = single ? 0 : maxSecondDiodeFraction(ideality) / 2;
        standard = fit(ideality, secondDiodeFraction).orElseThrow();
    }

    /** The module's temperature in air of this temperature, both in kelvin. */
    public double temperature(double irradiance, double air) {
        return air + heating * irradiance;
    }

    /** The diodes follow the temperature so that the open-circuit voltage in full sun is the datasheet's. */
    public Curve curve(double irradiance, double temperature) {
        double rise = temperature - STC_TEMPERATURE;
        double photocurrent = standard.photocurrent() * (1 + currentCoefficient * rise);
        double open = openCircuitVoltage * (1 + voltageCoefficient * rise);
        return through(
                photocurrent * irradiance / STC_IRRADIANCE,
                photocurrent - standard.shuntConductance() * open,
                open,
                secondDiodeFraction,
                standard.modifiedIdeality() * temperature / STC_TEMPERATURE,
                standard.seriesResistance(),
                standard.shuntConductance() * irradiance / STC_IRRADIANCE);
    }

    /** @param diodes the total current of both diodes at the voltage {@code open} */
    private static Curve through(
            double photocurrent,
            double diodes,
            double open,
            double fraction,
            double ideality,
            double series,
            double shunt) {
        return new Curve(
                photocurrent,
                diodes * (1 - fraction) / Math.expm1(open / ideality),
                diodes * fraction / Math.expm1(open / ideality / 2),
                ideality,
                series,
                shunt);
    }

    /**
     * The modified ideality at which a silicon diode has the datasheet's temperature coefficient of voltage (De Soto).
     */
    private double idealityFromTemperature() {
        double saturationGrowth = 3 + BAND_GAP * (1 - BAND_GAP_SLOPE * STC_TEMPERATURE) / THERMAL_VOLTAGE;
        return openCircuitVoltage
                * (1 - voltageCoefficient * STC_TEMPERATURE)
                / (saturationGrowth - currentCoefficient * STC_TEMPERATURE);
    }

    private double maxSecondDiodeFraction(double ideality) {
        double possible = 0;
        for (int i = 1; i <= BISECTION_STEPS; i++) {
            double fraction = possible + Math.pow(0.5, i);
            possible = fit(ideality, fraction).isPresent() ? fraction : possible;
        }
        return possible;
    }

    /** Empty if it would take a negative resistance. */
    private Optional<Curve> fit(double ideality, double fraction) {
        UnivariateFunction powerSlopeAtMpp =
                series -> throughPoints(ideality, fraction, series).powerSlope(mppVoltage + series * mppCurrent);
        double maxSeries = 0.999 * Math.min(openCircuitVoltage - mppVoltage, mppVoltage) / mppCurrent;
        if (!(powerSlopeAtMpp.value(0) > 0 && powerSlopeAtMpp.value(maxSeries) < 0)) {
            return Optional.empty();
        }
        return Optional.of(throughPoints(ideality, fraction, root(powerSlopeAtMpp, 0, maxSeries)))
                .filter(curve -> curve.shuntConductance() >= 0 && curve.saturationCurrent() > 0);
    }

    /**
     * For a given series resistance, the three points are linear in the photocurrent, the diode current and the shunt
     * conductance.
     */
    private Curve throughPoints(double ideality, double fraction, double series) {
        Curve unit = through(0, 1, openCircuitVoltage, fraction, ideality, 0, 0);
        double shorted = series * shortCircuitCurrent;
        double mpp = mppVoltage + series * mppCurrent;
        double diodesShorted = 1 + unit.currentAt(shorted);
        double diodesAtMpp = 1 + unit.currentAt(mpp);
        double determinant = diodesShorted * (openCircuitVoltage - mpp) - diodesAtMpp * (openCircuitVoltage - shorted);
        double diodes = (shortCircuitCurrent * (openCircuitVoltage - mpp) - mppCurrent * (openCircuitVoltage - shorted))
                / determinant;
        double shunt = (diodesShorted * mppCurrent - diodesAtMpp * shortCircuitCurrent) / determinant;
        return through(
                diodes + shunt * openCircuitVoltage, diodes, openCircuitVoltage, fraction, ideality, series, shunt);
    }

    private static double root(UnivariateFunction function, double low, double high) {
        return new BrentSolver(1e-14, 1e-13, 0).solve(500, function, low, high);
    }
}
