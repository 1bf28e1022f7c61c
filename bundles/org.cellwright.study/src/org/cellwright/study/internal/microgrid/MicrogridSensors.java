package org.cellwright.study.internal.microgrid;

import java.util.Random;
import java.util.SplittableRandom;
import org.cellwright.extensions.Settings;

/** The current and voltage as an estimator sees them. Equal settings give equal noise. */
final class MicrogridSensors {
    private final double currentOffset;
    private final double currentGain;
    private final double currentNoise;
    private final double voltageOffset;
    private final double voltageNoise;
    private final Random random;

    MicrogridSensors(Settings settings) {
        currentOffset = settings.number("current_offset");
        currentGain = settings.number("current_gain");
        currentNoise = settings.number("current_noise");
        voltageOffset = settings.number("voltage_offset");
        voltageNoise = settings.number("voltage_noise");
        random = new Random(new SplittableRandom((long) settings.number("seed")).nextLong());
    }

    double current(double truth) {
        return currentGain * truth + currentOffset + currentNoise * random.nextGaussian();
    }

    double voltage(double truth) {
        return truth + voltageOffset + voltageNoise * random.nextGaussian();
    }
}
