package org.cellwright.live.internal.emulation;

import java.util.Random;
import org.cellwright.core.Unit;
import org.cellwright.estimation.RunningCell;
import org.cellwright.live.Sample;

/** Drives a cell with random pulses until it is low, then charges it at a steady current, with a rest at each end. */
final class DemoCycle {
    static final double INTERVAL = 1;

    private static final double LOW_SOC = 0.15;
    private static final double HIGH_SOC = 0.95;
    private static final int REST_SAMPLES = 300;
    private static final double CHARGE_C_RATE = -0.5;
    private static final double[] PULSE_C_RATES = {0, 0, 0.2, 0.4, 0.6, 1, 1.5, -0.3};

    private final RunningCell cell;
    private final Random random = new Random(1);
    private long count;
    private boolean charging;
    private double cRate;
    private int samplesLeft = 10;

    DemoCycle(RunningCell cell, double soc) {
        this.cell = cell;
        cell.rest(soc, Unit.ROOM_TEMPERATURE);
    }

    Sample next() {
        double soc = cell.states()[0];
        if (charging ? soc >= HIGH_SOC : soc <= LOW_SOC) {
            charging = !charging;
            cRate = 0;
            samplesLeft = REST_SAMPLES;
        } else if (--samplesLeft <= 0) {
            cRate = charging
                    ? CHARGE_C_RATE
                    : PULSE_C_RATES[random.nextInt(soc < HIGH_SOC ? PULSE_C_RATES.length : PULSE_C_RATES.length - 1)];
            samplesLeft = random.nextInt(10, 60);
        }
        double current = cRate * cell.capacity() / 3600;
        cell.step(count == 0 ? 0 : INTERVAL, current, Unit.ROOM_TEMPERATURE);
        return new Sample(
                count++ * INTERVAL,
                current,
                cell.voltage(current, Unit.ROOM_TEMPERATURE),
                Unit.ROOM_TEMPERATURE,
                cell.states()[0]);
    }
}
