package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Settings;
import org.cellwright.model.MicrogridOptions;
import org.cellwright.study.internal.microgrid.SolarPanel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelTest {
    private static final double STANDARD = 298.15;
    private static final Settings DEFAULT = Settings.defaults(MicrogridOptions.of("panel", false));

    private static Settings datasheet(double open, double shorted, double voltage, double current, int cells) {
        return DEFAULT.with("open_circuit_voltage", open)
                .with("short_circuit_current", shorted)
                .with("mpp_voltage", voltage)
                .with("mpp_current", current)
                .with("cells_in_series", cells);
    }

    private static SolarPanel panel(Settings datasheet) {
        return new SolarPanel(datasheet, Location.NOWHERE);
    }

    private static double greatestPower(SolarPanel.Curve curve) {
        return curve.maximumPowerVoltage() * curve.current(curve.maximumPowerVoltage());
    }

    @Test
    void bothModelsMeetAnyPlausibleDatasheet() {
        Random random = new Random(6);
        for (int i = 0; i < 200; i++) {
            int cells = 18 + random.nextInt(127);
            double open = cells * random.nextDouble(0.57, 0.74);
            double shorted = random.nextDouble(0.3, 18);
            double voltage = open * random.nextDouble(0.76, 0.86);
            double current = shorted * random.nextDouble(0.88, 0.96);
            SolarPanel panel =
                    panel(datasheet(open, shorted, voltage, current, cells).with("diodes", 1 + i % 2));
            SolarPanel.Curve curve = panel.curve(1000, STANDARD);
            assertEquals(shorted, curve.current(0), 1e-8);
            assertEquals(open, curve.openCircuitVoltage(), 1e-8);
            assertEquals(voltage, curve.maximumPowerVoltage(), 1e-6);
            assertEquals(current, curve.current(voltage), 1e-8);
            assertTrue(curve.seriesResistance() >= 0 && curve.shuntConductance() >= 0, curve::toString);
            assertEquals(i % 2 == 1, curve.secondSaturationCurrent() > 0, curve::toString);
            assertEquals(
                    open * (1 - 0.0033 * 30), panel.curve(1000, STANDARD + 30).openCircuitVoltage(), 1e-8);

            SolarPanel.Curve other = panel.curve(random.nextDouble(0.01, 1400), random.nextDouble(240, 360));
            double best = greatestPower(other);
            for (double share = 0; share < 1.2; share += 0.02) {
                double at = share * other.openCircuitVoltage();
                assertTrue(at * other.current(at) <= best * (1 + 1e-12), other::toString);
            }
        }
    }

    /** The expected values are those of De Soto's five-parameter model, solved with SciPy. */
    @ParameterizedTest
    @CsvSource({
        "800, 45, 186.183, 34.545",
        "200, 25, 49.904, 34.895",
        "50, 10, 12.623, 34.850",
        "1000, 70, 206.706, 31.971",
        "600, -5, 168.798, 39.980"
    })
    void oneDiodeAgreesWithDeSoto(double irradiance, double celsius, double power, double open) {
        SolarPanel.Curve curve = panel(datasheet(37.2, 8.87, 30.1, 8.3, 60)
                        .with("current_coefficient", 0.00053)
                        .with("voltage_coefficient", -0.0031))
                .curve(irradiance, 273.15 + celsius);
        assertEquals(power, greatestPower(curve), 0.003 * power);
        assertEquals(open, curve.openCircuitVoltage(), 0.003 * open);
    }

    @Test
    void theSecondDiodeCostsPowerInWeakLight() {
        double one = greatestPower(panel(DEFAULT).curve(50, STANDARD));
        double two = greatestPower(panel(DEFAULT.with("diodes", 2)).curve(50, STANDARD));
        assertTrue(two < one && two > 0.85 * one, one + " and " + two);
    }

    @Test
    void theModuleIsAtItsNoctUnderTheConditionsThatDefineIt() {
        assertEquals(318.15, panel(DEFAULT).temperature(800, 293.15), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "38.2, 8.97, 60, fill factor is 1.00",
        "10, 2, 60, fill factor is 0.06",
        "30.9, 8.58, 144, 0.266 V for each"
    })
    void impossibleDatasheetsAreRefused(double voltage, double current, int cells, String message) {
        InputException error =
                assertThrows(InputException.class, () -> panel(datasheet(38.3, 8.98, voltage, current, cells)));
        assertTrue(error.getMessage().contains(message), error.getMessage());
    }
}
