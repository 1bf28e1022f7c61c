package org.cellwright.estimators.tests;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.language.CellFiles;

/** Starts estimators, and simulates a cell with one RC pair by its closed form. */
final class LinearCell {
    static final double ROOM = 298.15;
    static final double CAPACITY = 7200;
    static final double R0 = 0.03;
    static final double R1 = 0.02;
    static final double TAU = 40;
    static final double SLOPE = 0.8;

    /** What the sensors would show without noise, and the true SOC. */
    record Sample(double dt, double current, double voltage, double soc) {
        void feed(Estimator estimator) {
            estimator.step(dt, current, voltage, ROOM);
        }

        Sample withSensorError(double amperes, double volts) {
            return new Sample(dt, current + amperes, voltage + volts, soc);
        }
    }

    private LinearCell() {}

    static Estimator start(String text, double soc) {
        Estimator estimator = Estimators.compile(CellFiles.parse(text, Path.of("test.cell"))
                        .project()
                        .getEstimators()
                        .getFirst())
                .get();
        estimator.init(soc, ROOM);
        return estimator;
    }

    /** @param cubicTerm the coefficient of the cube of the SOC in the OCV; with none, the cell is linear */
    static String cell(double cubicTerm) {
        return "cell C { capacity = 2 Ah circuit ocv + R0 + (R1 || C1) ocv = (3.2 + 0.8 * soc + " + cubicTerm
                + " * soc^3) V R0 = 30 mOhm R1 = 20 mOhm C1 = 2000 F }\n";
    }

    /** Starts an estimator of this kind on the linear cell. */
    static Estimator start(String kind, String options, double soc) {
        return start(cell(0) + "estimator E = " + kind + "(C) { " + options + " }", soc);
    }

    /** A drive of the linear cell: uneven steps, some of them zero, and a current of 1 A on average. */
    static List<Sample> drive(double soc, int samples) {
        return drive(soc, samples, CAPACITY, R0);
    }

    static List<Sample> drive(double start, int samples, double capacity, double r0) {
        Random random = new Random(1);
        List<Sample> drive = new ArrayList<>();
        double soc = start;
        double drop = 0;
        for (int k = 0; k < samples; k++) {
            double dt = k % 97 == 0 ? 0 : 0.5 + random.nextDouble();
            double current = k == 0 ? 0 : 1 + 2 * Math.sin(k / 30.0) + random.nextGaussian();
            soc -= dt * current / capacity;
            drop = R1 * current + (drop - R1 * current) * Math.exp(-dt / TAU);
            drive.add(new Sample(dt, current, 3.2 + SLOPE * soc - r0 * current - drop, soc));
        }
        return drive;
    }

    static List<Sample> noisy(List<Sample> drive, double amperes, double volts) {
        Random random = new Random(2);
        return drive.stream()
                .map(sample -> sample.withSensorError(amperes * random.nextGaussian(), volts * random.nextGaussian()))
                .toList();
    }
}
