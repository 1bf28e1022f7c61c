package org.cellwright.study.internal.replay;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.extensions.Settings;
import org.cellwright.study.internal.comparison.TestCase;

/** Reads a log as faulty sensors would, sample by sample. Every estimator gets the same faults in the same repeat. */
final class FaultySensors {
    private static final double HOUR = 3600;

    private record Channel(double gain, double offset, double noise, double resolution, SplittableRandom random) {
        static Channel of(Settings faults, String name, double moreOffset, SplittableRandom random) {
            return new Channel(
                    faults.number(name + "_gain"),
                    faults.number(name + "_offset") + moreOffset,
                    faults.number(name + "_noise"),
                    faults.number(name + "_resolution"),
                    random);
        }

        double read(double trueValue) {
            double value = gain * trueValue + offset;
            if (noise > 0) {
                value += noise * random.nextGaussian();
            }
            return resolution > 0 ? resolution * Math.rint(value / resolution) : value;
        }
    }

    private final Log log;
    private final int first;
    private final Channel ammeter;
    private final Channel voltmeter;
    private final double dropouts;
    private final double dropoutLength;
    private final SplittableRandom dropoutRandom;

    private double period = -1;
    private boolean lost;
    private double current;
    private double voltage;

    FaultySensors(TestCase testCase, int repeat) {
        Settings faults = testCase.conditions().settings();
        // Each fault has a stream of its own, so that adding one leaves the others as they were.
        SplittableRandom streams =
                new SplittableRandom((long) testCase.conditions().seed() << 32 | repeat);
        log = testCase.log();
        first = testCase.firstSample();
        ammeter = Channel.of(
                faults, "current", faults.number("current_offset_rate") * testCase.capacity() / HOUR, streams.split());
        voltmeter = Channel.of(faults, "voltage", 0, streams.split());
        dropoutRandom = streams.split();
        dropouts = faults.number("dropouts");
        dropoutLength = faults.number("dropout_length");
    }

    /** Moves on to a sample, which must be the next. */
    void read(int sample) {
        double newCurrent = ammeter.read(log.current()[sample]);
        voltage = voltmeter.read(log.voltage()[sample]);
        if (dropouts > 0 && sample > first && isLost(sample)) {
            voltage = Double.NaN;
        } else {
            current = newCurrent;
        }
    }

    private boolean isLost(int sample) {
        double now = dropoutLength > 0 ? Math.floor((log.time()[sample] - log.time()[first]) / dropoutLength) : sample;
        if (now != period) {
            period = now;
            lost = dropoutRandom.nextDouble() < dropouts;
        }
        return lost;
    }

    double current() {
        return current;
    }

    double voltage() {
        return voltage;
    }

    /** Reads up to the first voltage, and returns those samples, from which the initial SOC is estimated. */
    Log readToFirstVoltage() {
        DoubleStream.Builder currents = DoubleStream.builder();
        int end = first;
        do {
            read(end++);
            currents.add(current);
        } while (end < log.size() && !Double.isFinite(voltage));
        double[] voltages = new double[end - first];
        Arrays.fill(voltages, Double.NaN);
        voltages[voltages.length - 1] = voltage;
        return new Log(
                log.name(),
                Arrays.copyOfRange(log.time(), first, end),
                currents.build().toArray(),
                voltages,
                IntStream.range(first, end).mapToDouble(log::temperatureAt).toArray(),
                Log.ABSENT,
                Log.ABSENT);
    }
}
