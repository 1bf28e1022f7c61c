package org.cellwright.study.internal.microgrid;

import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Settings;

/**
 * A solar module as a light current, one or two diodes, a shunt and a series resistance. They are found from the
 * datasheet: the curve passes through its three points, and has its greatest power at the middle one.
 */
public final class SolarPanel {
    /** In W/m^2 and kelvin: the standard conditions of a datasheet. */
    private static final double SUN = 1000;

    private static final double STANDARD = 298.15;
    private static final double THERMAL_VOLTAGE = 8.617333262e-5 * STANDARD;

    /** Of silicon, in volts, and its relative change per kelvin. */
    private static final double BAND_GAP = 1.121;

    private static final double BAND_GAP_SLOPE = -0.0002677;
    private static final double SHARPEST = 0.25;
    private static final int HALVINGS = 30;

    /**
     * The module in some light and at some temperature.
     *
     * @param first the saturation current of the first diode
     * @param second that of a diode with twice the ideality; 0 if there is none
     * @param slope the voltage over which the first diode's current grows by the factor e
     * @param shunt a conductance
     */
    public record Curve(double light, double first, double second, double slope, double series, double shunt) {
        /** Negative beyond the open-circuit voltage. */
        public double current(double voltage) {
            // From above, Newton's method cannot overshoot on this convex function.
            double inner = Math.min(voltage + series * light, Math.max(voltage, highestInner()));
            for (double step = 1; Math.abs(step) > 1e-13 * slope + 1e-15 * inner; inner -= step) {
                step = (inner - series * currentAt(inner) - voltage) / (1 + series * conductance(inner));
            }
            return currentAt(inner);
        }

        public double openCircuitVoltage() {
            return light == 0 ? 0 : root(this::currentAt, 0, highestInner() + slope);
        }

        public double maximumPowerVoltage() {
            if (light == 0) {
                return 0;
            }
            double best = root(this::powerSlope, 0, highestInner() + slope);
            return best - series * currentAt(best);
        }

        /** Has the sign of the derivative of the power by the voltage at the diodes. */
        private double powerSlope(double inner) {
            return currentAt(inner) - conductance(inner) * (inner - 2 * series * currentAt(inner));
        }

        private double highestInner() {
            return slope * Math.log1p(light / first);
        }

        private double currentAt(double inner) {
            return light - first * Math.expm1(inner / slope) - second * Math.expm1(inner / slope / 2) - shunt * inner;
        }

        private double conductance(double inner) {
            return (first * Math.exp(inner / slope) + second / 2 * Math.exp(inner / slope / 2)) / slope + shunt;
        }
    }

    private final double openVoltage;
    private final double shortCurrent;
    private final double bestVoltage;
    private final double bestCurrent;
    private final double currentCoefficient;
    private final double voltageCoefficient;
    private final double heating;
    private final double secondShare;
    private final Curve standard;

    /**
     * @param datasheet the options of a panel
     * @throws InputException if no such curve has the datasheet's points
     */
    public SolarPanel(Settings datasheet, Location origin) {
        openVoltage = datasheet.number("open_circuit_voltage");
        shortCurrent = datasheet.number("short_circuit_current");
        bestVoltage = datasheet.number("mpp_voltage");
        bestCurrent = datasheet.number("mpp_current");
        currentCoefficient = datasheet.number("current_coefficient");
        voltageCoefficient = datasheet.number("voltage_coefficient");
        heating = (datasheet.number("noct") - 293.15) / 800;
        boolean single = datasheet.number("diodes") == 1;
        double perCell = openVoltage / datasheet.number("cells_in_series");
        if (perCell < 0.3 || perCell > 3) {
            throw new InputException(
                    origin,
                    "this panel has " + Decimals.significant(perCell, 3) + " V for each solar cell",
                    "A silicon cell has 0.6 V to 0.75 V. Half-cut cells lie in two strings: count one of them.");
        }
        double wanted = single ? slopeFromTemperature() : datasheet.number("cells_in_series") * THERMAL_VOLTAGE;
        double slope = wanted;
        while (fit(slope, 0).isEmpty()) {
            slope *= 0.98;
            if (slope < SHARPEST * wanted) {
                throw new InputException(
                        origin,
                        "no diode model has these values: their fill factor is "
                                + Decimals.fixed(bestVoltage * bestCurrent / openVoltage / shortCurrent, 2),
                        "Modules have 0.6 to 0.85. Check the four voltages and currents.");
            }
        }
        // The datasheet does not say how much the second diode carries, so it gets half of the most that it could.
        secondShare = single ? 0 : largestShare(slope) / 2;
        standard = fit(slope, secondShare).orElseThrow();
    }

    /** @param air in kelvin, as the result */
    public double temperature(double irradiance, double air) {
        return air + heating * irradiance;
    }

    /** The diodes follow the temperature so that the open-circuit voltage in full sun is the datasheet's. */
    public Curve curve(double irradiance, double temperature) {
        double rise = temperature - STANDARD;
        double light = standard.light() * (1 + currentCoefficient * rise);
        double open = openVoltage * (1 + voltageCoefficient * rise);
        return through(
                light * irradiance / SUN,
                light - standard.shunt() * open,
                open,
                secondShare,
                standard.slope() * temperature / STANDARD,
                standard.series(),
                standard.shunt() * irradiance / SUN);
    }

    /** @param diodes what both carry at the voltage {@code open} */
    private static Curve through(
            double light, double diodes, double open, double share, double slope, double series, double shunt) {
        return new Curve(
                light,
                diodes * (1 - share) / Math.expm1(open / slope),
                diodes * share / Math.expm1(open / slope / 2),
                slope,
                series,
                shunt);
    }

    /** That with which a silicon diode would have the datasheet's temperature coefficient of voltage. */
    private double slopeFromTemperature() {
        double saturationGrowth = 3 + BAND_GAP * (1 - BAND_GAP_SLOPE * STANDARD) / THERMAL_VOLTAGE;
        return openVoltage * (1 - voltageCoefficient * STANDARD) / (saturationGrowth - currentCoefficient * STANDARD);
    }

    private double largestShare(double slope) {
        double possible = 0;
        for (int i = 1; i <= HALVINGS; i++) {
            double share = possible + Math.pow(0.5, i);
            possible = fit(slope, share).isPresent() ? share : possible;
        }
        return possible;
    }

    /** Empty if it would take a negative resistance. */
    private Optional<Curve> fit(double slope, double share) {
        UnivariateFunction tilt =
                series -> throughPoints(slope, share, series).powerSlope(bestVoltage + series * bestCurrent);
        double most = 0.999 * Math.min(openVoltage - bestVoltage, bestVoltage) / bestCurrent;
        if (!(tilt.value(0) > 0 && tilt.value(most) < 0)) {
            return Optional.empty();
        }
        return Optional.of(throughPoints(slope, share, root(tilt, 0, most)))
                .filter(curve -> curve.shunt() >= 0 && curve.first() > 0);
    }

    /** With the series resistance given, the three points are linear in the light, the diodes and the shunt. */
    private Curve throughPoints(double slope, double share, double series) {
        Curve unit = through(0, 1, openVoltage, share, slope, 0, 0);
        double shorted = series * shortCurrent;
        double best = bestVoltage + series * bestCurrent;
        double diodesShorted = 1 + unit.currentAt(shorted);
        double diodesBest = 1 + unit.currentAt(best);
        double determinant = diodesShorted * (openVoltage - best) - diodesBest * (openVoltage - shorted);
        double diodes = (shortCurrent * (openVoltage - best) - bestCurrent * (openVoltage - shorted)) / determinant;
        double shunt = (diodesShorted * bestCurrent - diodesBest * shortCurrent) / determinant;
        return through(diodes + shunt * openVoltage, diodes, openVoltage, share, slope, series, shunt);
    }

    private static double root(UnivariateFunction function, double low, double high) {
        return new BrentSolver(1e-14, 1e-13, 0).solve(500, function, low, high);
    }
}
