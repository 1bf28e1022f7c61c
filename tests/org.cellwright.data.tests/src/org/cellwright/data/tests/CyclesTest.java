package org.cellwright.data.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.data.internal.cycles.Cycle;
import org.cellwright.data.internal.cycles.Cycles;
import org.cellwright.data.internal.cycles.HalfCycle;
import org.junit.jupiter.api.Test;

/** On simulated cells of 3600 As with a resistance of 0.1 Ohm. */
class CyclesTest {
    /** @param phases pairs of a current and its seconds, sampled every 10 s from an empty cell */
    private static Log log(DoubleUnaryOperator ocv, double... phases) {
        DoubleStream.Builder all = DoubleStream.builder().add(0);
        for (int i = 0; i < phases.length; i += 2) {
            double current = phases[i];
            IntStream.range(0, (int) phases[i + 1] / 10).forEach(k -> all.add(current));
        }
        double[] current = all.build().toArray();
        double[] voltage = new double[current.length];
        double soc = 0;
        for (int k = 0; k < current.length; k++) {
            soc -= current[k] / 360;
            voltage[k] = ocv.applyAsDouble(soc) - 0.1 * current[k];
        }
        return Log.of(
                "cell",
                IntStream.range(0, current.length).mapToDouble(k -> 10 * k).toArray(),
                current,
                voltage);
    }

    private static double[] repeated(int times, double... phases) {
        return IntStream.range(0, times * phases.length)
                .mapToDouble(i -> phases[i % phases.length])
                .toArray();
    }

    @Test
    void chargeEnergyAndEfficiencyAreTheIntegrals() {
        List<Cycle> cycles = Cycles.of(log(soc -> 3 + soc, -1, 3600, 0, 600, 2, 1620, 0, 600, -1, 1800));
        assertEquals(2, cycles.size());
        Cycle cycle = cycles.getFirst();
        assertEquals(6420, cycle.duration());
        BitSet gaps = new BitSet();
        gaps.set(642, 644);
        assertEquals(10, cycle.timeInGaps(gaps));
        assertEquals(0.9, cycle.coulombicEfficiency(), 1e-12);
        assertEquals(3600 * 3.6, cycle.energy(true), 0.1);
        assertEquals(3240 * 3.35, cycle.energy(false), 0.1);
        assertEquals(4.1, cycle.voltage().getMax(), 1e-12);
        assertEquals(Double.NaN, cycles.getLast().charge(false));
        HalfCycle.Series curve = cycle.halves().getLast().voltageOverCharge(new BitSet());
        assertEquals(162, curve.x().length);
        assertArrayEquals(
                Arrays.stream(curve.x()).map(charge -> 3.8 - charge / 3600).toArray(), curve.y(), 1e-12);
    }

    @Test
    void brakingSplitsNothingAndDriftHidesNoCycle() {
        List<Cycle> drive = Cycles.of(log(soc -> 3.3, repeated(100, 3, 20, -2, 10, 1, 10)));
        assertEquals(1, drive.size());
        assertEquals(5000, drive.getFirst().charge(false), 1e-9);
        assertEquals(Optional.empty(), drive.getFirst().halves().getFirst().incrementalCapacity(0.005));
        // Like a lead-acid battery, which takes a fifth more than it gives.
        assertEquals(
                300, Cycles.of(log(soc -> 12, repeated(300, -1, 1200, 1, 1000))).size());
        assertEquals(List.of(), Cycles.of(log(soc -> 3, 0, 100)));
    }

    @Test
    void incrementalCapacityIsTheInverseSlopeDespiteNoiseAndATaper() {
        Random random = new Random(1);
        // A plateau: soc = 0.5 + atan((v - 3.3) / 0.05) / 3.
        Log log = log(
                soc -> 3.3 + 0.05 * Math.tan(3 * (soc - 0.5)) + 0.0005 * random.nextGaussian(),
                -0.02,
                171_000,
                -0.01,
                3000,
                0.02,
                170_000);
        for (HalfCycle half : Cycles.of(log).getFirst().halves()) {
            HalfCycle.Series curve = half.incrementalCapacity(0.005).orElseThrow();
            int sign = half.isCharge() ? 1 : -1;
            assertTrue(curve.x().length > 100);
            for (int i = 0; i < curve.x().length; i++) {
                double expected =
                        sign * 3600 / (3 * 0.05 * (1 + Math.pow((curve.x()[i] - 0.002 * sign - 3.3) / 0.05, 2)));
                // Noise moves a tenth of the samples to the next interval. This is four standard deviations of that.
                assertEquals(expected, curve.y()[i], 10 * Math.sqrt(Math.abs(expected)));
            }
        }
    }
}
