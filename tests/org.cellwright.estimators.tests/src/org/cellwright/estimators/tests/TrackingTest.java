package org.cellwright.estimators.tests;

import static org.cellwright.estimators.tests.LinearCell.ROOM;
import static org.cellwright.estimators.tests.LinearCell.start;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.cellwright.estimation.Estimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackingTest {
    @ParameterizedTest
    @ValueSource(strings = {"ekf", "ukf", "aekf", "hinf", "robust"})
    void anAgedCellsCapacityAndResistanceAreFound(String kind) {
        Estimator filter = start(
                kind,
                "track = capacity, R0 voltage_noise = 2 mV"
                        + (kind.equals("robust") ? " overpotential_noise = 0.5 % offset_sigma = 0 mA" : ""),
                0.6);
        List<LinearCell.Sample> drive =
                LinearCell.noisy(LinearCell.drive(0.95, 5000, 0.85 * LinearCell.CAPACITY, 0.04), 0.005, 0.002);
        drive.forEach(sample -> sample.feed(filter));
        assertEquals(0.85, filter.outputs().get("soh"), 0.01);
        assertEquals(1.7, filter.outputs().get("capacity_Ah"), 0.02);
        assertEquals(0.04, filter.outputs().get("R0_Ohm"), 0.001);
        assertEquals(drive.getLast().soc(), filter.soc(), 0.005);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kf", "ekf", "ukf", "robust"})
    void aSensorsOffsetIsFound(String kind) {
        Estimator filter = start(kind, "track = current_offset voltage_noise = 2 mV", 0.6);
        LinearCell.noisy(LinearCell.drive(0.95, 5000), 0.005, 0.002)
                .forEach(sample -> sample.withSensorError(-0.12, 0).feed(filter));
        assertEquals(-0.12, filter.outputs().get("current_offset_A"), 0.005);
    }

    @Test
    void energyIsTheIntegralOfTheOcvAndPowerEndsAtTheLimits() {
        Estimator filter =
                start("ekf", "report = energy, power min_voltage = 3.3 V max_voltage = 4 V power_horizon = 20 s", 0.6);
        filter.step(0, 0, 3.68, ROOM);
        Map<String, Double> outputs = filter.outputs();
        double volts = 3.2 * 0.6 + 0.4 * 0.36;
        assertEquals(2 * volts, outputs.get("energy_Wh"), 1e-9);
        assertEquals(volts / 3.6, outputs.get("soe"), 1e-9);
        double ohms = LinearCell.R0
                + LinearCell.R1 * (1 - Math.exp(-20 / LinearCell.TAU))
                + LinearCell.SLOPE * 20 / LinearCell.CAPACITY;
        assertEquals(0.38 / ohms * 3.3, outputs.get("discharge_power_W"), 1e-6);
        assertEquals(0.32 / ohms * 4, outputs.get("charge_power_W"), 1e-6);
    }
}
