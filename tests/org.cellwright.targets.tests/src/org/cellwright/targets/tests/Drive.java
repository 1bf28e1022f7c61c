package org.cellwright.targets.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.EstimatorSetup;

/** A simulated drive with uneven steps, a changing temperature and now and then no voltage. */
record Drive(List<Sample> samples) {
    record Sample(double dt, double current, double voltage, double celsius, double trueSoc) {
        double kelvin() {
            return celsius + 273.15;
        }
    }

    /** All cells are given the same times and currents. */
    static Drive of(RunningCell cell, double soc, double celsius, int count) {
        Random random = new Random(5);
        List<Sample> samples = new ArrayList<>();
        cell.rest(soc, celsius + 273.15);
        double current = 0;
        for (int k = 0; k < count; k++) {
            double dt = k == 0 ? 0 : random.nextInt(10) > 0 ? 2 : 3 * random.nextDouble();
            current = random.nextInt(10) > 0 ? current : random.nextDouble(-2, 5);
            double now = celsius + 5.0 * k / count;
            cell.step(dt, current, now + 273.15);
            double voltage = k % 97 == 50 ? Double.NaN : cell.voltage(current, now + 273.15);
            samples.add(new Sample(dt, current, voltage, now, cell.states()[0]));
        }
        return new Drive(samples);
    }

    static Drive of(EstimatorSetup setup, double soc, double celsius, int count) {
        return of(RunningCell.compile(StateSpace.of(setup.getCell())).get(), soc, celsius, count);
    }

    /** The SOCs of Cellwright's own run. */
    double[] estimatedBy(Estimator estimator, double initialSoc) {
        estimator.init(initialSoc, samples.getFirst().kelvin());
        return samples.stream()
                .mapToDouble(sample -> {
                    estimator.step(sample.dt, sample.current, sample.voltage, sample.kelvin());
                    return estimator.soc();
                })
                .toArray();
    }

    /** The arguments of each step, one after another. */
    double[] flat() {
        return samples.stream()
                .flatMapToDouble(sample -> DoubleStream.of(sample.dt, sample.current, sample.voltage, sample.celsius))
                .toArray();
    }
}
