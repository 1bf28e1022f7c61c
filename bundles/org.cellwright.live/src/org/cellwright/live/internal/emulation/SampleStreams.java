package org.cellwright.live.internal.emulation;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.live.Sample;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulation;

/** The samples that an emulated device sends. */
public final class SampleStreams {
    private SampleStreams() {}

    /** The samples of a log. Its reference SOC, if it has one, is sent as the device's SOC. */
    public static Stream<Sample> of(Log log) {
        return IntStream.range(0, log.size()).mapToObj(k -> sample(log, k, 0));
    }

    /** A log repeated without end, with a continuous time. */
    public static Stream<Sample> repeated(Log log) {
        double period = log.duration() + (log.duration() > 0 ? log.duration() / (log.size() - 1) : 1);
        return LongStream.iterate(0, k -> k + 1)
                .mapToObj(k -> sample(log, (int) (k % log.size()), k / log.size() * period));
    }

    private static Sample sample(Log log, int k, double delay) {
        return new Sample(
                log.time()[k] + delay,
                log.current()[k],
                log.voltage()[k],
                log.temperatureAt(k),
                log.hasSoc() ? log.soc()[k] : Double.NaN);
    }

    /** The log of a simulated cell, with its true SOC. */
    public static Log logOf(Simulation run) {
        Log load = run.log();
        return new Log(
                load.name(), load.time(), load.current(), run.voltage(), load.temperature(), Log.ABSENT, run.soc());
    }

    /** A cell that is discharged and charged without end, sampled once a second, with its true SOC. */
    public static Stream<Sample> cycling(Cell cell, double soc) {
        DemoCycle cycle = new DemoCycle(RunningCell.compile(StateSpace.of(cell)).get(), soc);
        return Stream.iterate(cycle.next(), last -> cycle.next());
    }

    /** Adds an offset and seeded Gaussian noise to samples. Noises are standard deviations. */
    public static UnaryOperator<Sample> sensors(double currentOffset, double currentNoise, double voltageNoise) {
        Random random = new Random(1);
        return sample -> new Sample(
                sample.time(),
                sample.current() + currentOffset + currentNoise * random.nextGaussian(),
                sample.voltage() + voltageNoise * random.nextGaussian(),
                sample.temperature(),
                sample.soc());
    }
}
