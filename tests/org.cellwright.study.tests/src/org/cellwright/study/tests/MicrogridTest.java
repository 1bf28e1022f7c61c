package org.cellwright.study.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Microgrid;
import org.cellwright.study.internal.microgrid.EnergyFlow;
import org.cellwright.study.internal.microgrid.MicrogridOutcome;
import org.cellwright.study.internal.microgrid.MicrogridRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Micro-grids whose day can be worked out by hand. */
class MicrogridTest {
    /** Ideal holds 288 Wh at 12 V. */
    private static final String CELLS = """
            cell Ideal { capacity = 24 Ah  circuit ocv + R0  ocv = (12 + 1e-6 * soc) V  R0 = 1 uOhm }
            cell Lossy extends Ideal { R0 = 0.5 Ohm }
            cell Sloped extends Ideal { ocv = (11.5 + 2.5 * soc) V  R0 = 0.2 Ohm }
            cell Rc extends Sloped { circuit ocv + R0 + (R1 || C1)  R1 = 66 mOhm  C1 = 1500 F  charge_efficiency = 90 % }
            cell Small extends Ideal { ocv = (3 + soc) V }
            load Day { discharge 6 W for 5 h  discharge 1 A for 1 h }
            """;

    private static final String DARK = " weather { peak_irradiance = 0 W/m^2 } ";
    private static final double HOUR = 3600;

    @TempDir
    Path folder;

    private MicrogridRun run(String parts) {
        Microgrid grid = CellFiles.parse(CELLS + "microgrid G { " + parts + " }", folder.resolve("g.cell"))
                .project()
                .getMicrogrids()
                .getFirst();
        return MicrogridRun.of(grid, grid.getEstimators(), Optional.empty(), notice -> {}, Progress.NONE);
    }

    private MicrogridOutcome truth(String parts) {
        return run("interval = 10 s " + parts).outcomes().getFirst();
    }

    /** Two hours in which the module is at the conditions of its datasheet. */
    private String fullSun() throws IOException {
        Files.writeString(folder.resolve("sun.csv"), "time_h,ghi,temp\n0,1000,25\n2,1000,25\n");
        return " weather \"sun.csv\" panel { noct = 20 degC } ";
    }

    private static double wattHours(MicrogridOutcome outcome, EnergyFlow flow) {
        return outcome.energy(flow) / HOUR;
    }

    @Test
    void theSwitchActsOnTheEstimate() {
        MicrogridRun run =
                run("interval = 10 s  battery Ideal { soc = 70 %  assumed_soc = 80 % }  demand { power = 24 W }" + DARK
                        + "estimators coulomb");
        MicrogridOutcome truth = run.outcomes().getFirst();
        assertEquals(0.2, truth.lowestSoc(), 3e-4);
        assertEquals(0, truth.deepDischargeTime());
        assertEquals(18 * 24 / 0.9, wattHours(truth, EnergyFlow.GRID), 0.1);
        MicrogridOutcome counted = run.outcomes().getLast();
        assertEquals(0.1, counted.lowestSoc(), 3e-4);
        assertEquals(0.1, counted.socRmse(), 1e-9);
        assertEquals((24 - 0.51 * 12) * HOUR, counted.deepDischargeTime(), 11);
        assertEquals(16.8 * 24 / 0.9, wattHours(counted, EnergyFlow.GRID), 0.1);
        assertEquals(1, counted.connections());
    }

    @Test
    void aSwitchThatNeverActsLeavesDemandUnserved() {
        MicrogridOutcome counted =
                run("interval = 10 s  battery Ideal { soc = 50 %  assumed_soc = 100 % }  demand { power = 24 W }" + DARK
                                + "estimators coulomb")
                        .outcomes()
                        .getLast();
        assertEquals(0, counted.finalSoc(), 1e-9);
        assertEquals(0, wattHours(counted, EnergyFlow.GRID));
        assertEquals(24 * 24 - 144, wattHours(counted, EnergyFlow.UNSERVED), 0.01);
    }

    @Test
    void aSensorsOffsetIsIntegrated() {
        MicrogridOutcome counted =
                run("interval = 10 s  battery Ideal { assumed_soc = 100 % }  demand  sensors { current_offset = 100 mA }"
                                + DARK + "estimators coulomb")
                        .outcomes()
                        .getLast();
        assertEquals(0.1 / Math.sqrt(3), counted.socRmse(), 1e-4);
    }

    @Test
    void theBatterysLossIsTheHeatOfItsResistor() {
        double current = 12 - Math.sqrt(144 - 2 * 6);
        MicrogridOutcome outcome = truth("battery Lossy  demand { power = 6 W }" + DARK);
        assertEquals(current * current * 0.5 * 24, wattHours(outcome, EnergyFlow.BATTERY_LOSS), 1e-4);
        assertEquals(-12 * current * 24, outcome.stored() / HOUR, 1e-3);
    }

    @Test
    void aLoadIsRepeatedAndItsCurrentsAreTakenAtTheBatterysVoltage() {
        assertEquals(
                4 * (30 + 12) + 24,
                wattHours(truth("battery Ideal  demand Day { power = 1 W }" + DARK), EnergyFlow.SERVED),
                1e-4);
    }

    @Test
    void theDemandReturnsToTheBatteryAtTheReleaseSoc() throws IOException {
        MicrogridOutcome outcome = truth(
                "battery Ideal { soc = 10 % }  demand { power = 12 W }  regulator { max_current = 6 A }" + fullSun());
        assertEquals(0.8 * 12 / 0.9, wattHours(outcome, EnergyFlow.GRID), 0.05);
        assertEquals(0.3 + 1.2 * 5 / 24, outcome.finalSoc(), 2e-4);
    }

    @Test
    void theTrackerFindsTheDatasheetsPower() throws IOException {
        for (String tracking : new String[] {"ideal", "perturb"}) {
            MicrogridRun run = run(
                    "battery Ideal { soc = 50 % }  demand { power = 250 W }  regulator { max_current = 50 A  tracking = "
                            + tracking + " }" + fullSun());
            double share = wattHours(run.outcomes().getFirst(), EnergyFlow.SOLAR) / (2 * 30.9 * 8.58);
            assertEquals(share, run.trackingEfficiency(), 1e-9);
            assertTrue(
                    tracking.equals("ideal") ? Math.abs(share - 1) < 1e-9 : share > 0.999 && share < 0.99999,
                    "" + share);
        }
    }

    @Test
    void theRegulatorAbsorbsAndThenFloats() throws IOException {
        MicrogridOutcome.Series course = truth(
                        "battery Sloped { soc = 60 % }  demand  regulator { absorption_time = 30 min }" + fullSun())
                .series();
        assertEquals(14.4, course.voltage()[29], 1e-9);
        assertEquals(13.8, course.voltage()[32], 1e-9);
        // Under a steady voltage the gap to the OCV closes with the time constant 0.2 Ohm * 24 Ah / 2.5 V.
        double absorbed = 14.4 - 1.4 * Math.exp(-0.5 / 1.92);
        double floated = 13.8 - (13.8 - absorbed) * Math.exp(-1.5 / 1.92);
        assertEquals((floated - 11.5) / 2.5, course.soc()[120], 5e-4);
    }

    @Test
    void theBalanceClosesAndTheLimitsHoldInAnyGrid() {
        Random random = new Random(8);
        for (int i = 0; i < 12; i++) {
            String parts = String.format(
                    Locale.ROOT,
                    "interval = %d s  battery Rc { soc = %d %%  assumed_soc = 90 %% }  demand Day { power = %d W }"
                            + "  regulator { max_current = %d A }  panel { diodes = %d }"
                            + "  weather { peak_irradiance = %d W/m^2, 100 W/m^2 }  estimators coulomb",
                    random.nextInt(10, 300),
                    random.nextInt(101),
                    random.nextInt(300) >> random.nextInt(5),
                    random.nextInt(1, 30),
                    1 + i % 2,
                    random.nextInt(1200));
            MicrogridRun run = run(parts);
            double wanted = 0;
            for (int k = 1; k < run.time().length; k++) {
                wanted += run.demand()[k] * (run.time()[k] - run.time()[k - 1]);
            }
            for (MicrogridOutcome outcome : run.outcomes()) {
                assertEquals(0, outcome.imbalance(), 1e-6, parts);
                assertEquals(
                        wanted, outcome.energy(EnergyFlow.SERVED) + outcome.energy(EnergyFlow.UNSERVED), 1e-3, parts);
                assertTrue(outcome.energy().values().stream().allMatch(joules -> joules > -1e-6), parts);
                assertTrue(Arrays.stream(outcome.series().soc()).allMatch(soc -> soc > -1e-9 && soc < 1 + 1e-9), parts);
                assertTrue(Arrays.stream(outcome.series().voltage()).allMatch(v -> v > 10.4999 && v < 14.4001), parts);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            battery Small  demand                                       | Small has 3.5 V when half full
            battery Ideal  demand  interval = 1 ms  estimators coulomb  | 172800000 time steps
            """)
    void anInconsistentMicrogridIsRefused(String parts, String message) {
        InputException error = assertThrows(InputException.class, () -> run(parts));
        assertTrue(error.getMessage().contains(message), error.getMessage());
    }
}
