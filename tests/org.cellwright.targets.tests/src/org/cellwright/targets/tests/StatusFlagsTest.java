package org.cellwright.targets.tests;

import static org.cellwright.testing.SimulatedCell.LEAD_ACID;
import static org.cellwright.testing.SimulatedCell.LFP;
import static org.cellwright.testing.SimulatedCell.NMC;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.generation.Subject;
import org.cellwright.generation.internal.StatusFlag;
import org.cellwright.testing.SimulatedCell;
import org.cellwright.testing.SimulatedCell.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs generated C in float, as firmware would. */
class StatusFlagsTest {

    /** Writes every flag that was ever set, and the last SOC. */
    private static final String MAIN = """
            bms_t s;
            int ever = 0;
            bms_init(&s, 1);
            for (int left = (int) get(); left > 0; left--) {
                const float dt = (float) get(), current = (float) get(), voltage = (float) get();
                bms_step(&s, dt, current, voltage, (float) get());
                ever |= bms_status_flags(&s);
            }
            put(ever);
            put((double) bms_soc(&s));
            """;

    @TempDir
    Path folder;

    private CProject compiled(SimulatedCell cell, String lines, String kind) {
        CProject project = new CProject(folder);
        project.add(
                "bms",
                Subject.of(Subjects.setup(cell.text(lines) + "estimator E = " + kind + "(Model)")),
                "precision=float");
        project.run(CProject.SANITIZED, MAIN, 0);
        return project;
    }

    private static double[] input(Samples log) {
        double[] time = log.time();
        DoubleStream samples = IntStream.range(0, time.length)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(
                        k == 0 ? 0 : time[k] - time[k - 1], log.current()[k], log.voltage()[k], log.celsius()[k]));
        return DoubleStream.concat(DoubleStream.of(time.length), samples).toArray();
    }

    private static List<StatusFlag> flags(CProject project, Samples log) {
        int ever = (int) project.runAgain(input(log))[0];
        return Arrays.stream(StatusFlag.values())
                .filter(flag -> (ever & flag.mask()) != 0)
                .toList();
    }

    @Test
    void faultlessLogsSetNoFlag() {
        for (SimulatedCell cell : List.of(NMC, LFP, LEAD_ACID)) {
            CProject project = compiled(cell, "", "coulomb");
            for (int seed = 0; seed < 36; seed++) {
                assertEquals(
                        List.of(), flags(project, cell.anySoundLog(seed)), "seed " + seed + " of " + cell.text(""));
            }
        }
    }

    @Test
    void eachFaultSetsItsFlag() {
        CProject project = compiled(NMC, "min_fitted_temperature = 24 degC  max_fitted_temperature = 27 degC", "ekf");
        assertEquals(List.of(), flags(project, NMC.drive(1)));
        assertEquals(
                List.of(StatusFlag.VOLTAGE_OUT_OF_RANGE),
                flags(project, NMC.drive(1).scaled(1, 1, 2)));
        assertEquals(
                StatusFlag.INVALID_CURRENT,
                flags(project, NMC.drive(1).scaled(1, 1000, 1)).getFirst());
        assertEquals(
                StatusFlag.CURRENT_SIGN,
                flags(project, NMC.drive(1).scaled(1, -1, 1)).getFirst());
        assertEquals(List.of(StatusFlag.OTHER_CELL), flags(project, NMC.drive(1).scaled(1, 0.001, 1)));
        assertEquals(List.of(StatusFlag.OTHER_CELL), flags(project, LFP.drive(1)));
        Samples drive = NMC.drive(1);
        Arrays.fill(drive.voltage(), 1000, 1300, drive.voltage()[1000]);
        assertEquals(List.of(StatusFlag.FROZEN_VOLTAGE), flags(project, drive));
        drive = NMC.drive(1);
        Arrays.fill(drive.current(), 1000, 1300, 0);
        assertEquals(List.of(StatusFlag.FROZEN_CURRENT), flags(project, drive));
        drive = NMC.drive(1);
        Arrays.fill(drive.celsius(), 0);
        assertEquals(List.of(StatusFlag.OUTSIDE_FITTED_RANGE), flags(project, drive));
    }

    @Test
    void markersAreFlaggedAndNotCounted() {
        Samples drive = NMC.drive(2);
        double last = 1 - drive.ampereHours() / 3;
        drive.current()[2000] = -9999;
        drive.current()[2500] = Double.NaN;
        drive.voltage()[3000] = -9999;
        drive.celsius()[0] = -127;
        // Each missing current is wrong by 2.8 C for a second at most.
        assertArrayEquals(
                new double[] {1 + 2 + 4, last}, compiled(NMC, "", "coulomb").runAgain(input(drive)), 2 * 2.8 / 3600);
    }

    @Test
    void anUntrainedNetworkSaysSo() {
        assertEquals(List.of(StatusFlag.UNTRUSTED_ESTIMATOR), flags(compiled(NMC, "", "ann"), NMC.drive(3)));
    }

    @Test
    void aPackKeepsOneCellsMarkerFromTheOthers() {
        CProject project = new CProject(folder);
        Subject filter = Subject.of(Subjects.setup(NMC.text("") + "estimator E = ekf(Model)"));
        project.add("each", filter, "cells=2");
        project.add("mean", filter, "cells=2", "pack=mean");
        double[] result = project.run("", """
                const double soc[] = {0.5, 0.5}, good[] = {3.68, 3.68}, bad[] = {3.68, 65.535}, celsius[] = {25, 25};
                each_pack_t each;
                mean_pack_t mean;
                each_pack_init(&each, soc);
                mean_pack_init(&mean, soc);
                each_pack_step(&each, 1, 0, bad, celsius);
                mean_pack_step(&mean, 1, 0, bad, celsius);
                put(each_pack_status_flags(&each, 0));
                put(each_pack_status_flags(&each, 1));
                put(mean_pack_status_flags(&mean));
                mean_pack_step(&mean, 1, -9999, good, celsius);
                put(mean_pack_status_flags(&mean));
                put(mean_pack_min_soc(&mean));
                put(mean_pack_max_soc(&mean));
                """);
        assertArrayEquals(new double[] {0, 2, 2, 1, 0.5, 0.5}, result, 1e-6);
    }

    @Test
    void theChecksCanBeLeftOut() {
        for (String target : List.of("c", "java")) {
            Subjects.generate(target, Subject.of(Subjects.benchmarkFilter()), "status_flags=off")
                    .texts()
                    .forEach((file, text) -> assertFalse(text.matches("(?is).*(status|check_).*"), file));
        }
    }
}
