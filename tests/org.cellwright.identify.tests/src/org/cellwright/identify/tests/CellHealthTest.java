package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.health.CellHealth;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.identify.internal.health.HealthResult.Entry;
import org.cellwright.identify.internal.health.HealthResult.Interval;
import org.cellwright.language.CellFiles;
import org.cellwright.simulation.internal.cell.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellHealthTest {
    private static HealthResult health(String cell, OptionalDouble start, Log... logs) {
        return CellHealth.estimate(
                new CellHealth.Request(
                        CellFiles.parse(cell, Path.of("c.cell"))
                                .project()
                                .getCells()
                                .getFirst(),
                        Stream.of(logs)
                                .map(log -> new Dataset(log.name(), log, start))
                                .toList()),
                Progress.NONE);
    }

    private static Entry only(AgeingCell cell) {
        List<Entry> entries =
                health(cell.text(), OptionalDouble.empty(), cell.log()).entries();
        assertEquals(1, entries.size());
        return entries.getFirst();
    }

    private static boolean holds(Interval interval, double truth) {
        return interval.low() <= truth && truth <= interval.high();
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1, 0.1", "0.8, 1.5, 1, 0.2", "0.6, 2.5, 0.9, 0.15", "1.08, 0.9, 0.85, 0.2", "0.85, 1.3, 0.1, 0.9"
    })
    void anExactModelGivesTheCapacityAndTheResistance(double soh, double ratio, double from, double to) {
        Entry entry = only(AgeingCell.nickel(from).aged(soh, ratio).driveTo(to));
        assertEquals(soh, entry.soh().value(), 0.02 * soh);
        assertEquals(entry.soh().value() * AgeingCell.CAPACITY, entry.capacity().value(), 1e-6);
        assertEquals(ratio, entry.resistanceRatio().value(), 0.04 * ratio);
        assertEquals((from - to) * soh * AgeingCell.CAPACITY, entry.discharged(), 0.01 * AgeingCell.CAPACITY);
        assertTrue(holds(entry.soh(), soh) && holds(entry.resistanceRatio(), ratio), entry::toString);
    }

    /** Each cell's OCV is off by a random wave of the size that its model states, and more the older it is. */
    @Test
    void intervalsHoldTheTruthAndAreNotMuchWiderThanNeeded() {
        Random random = new Random(1);
        double[] sohs = random.doubles(20, 0.7, 1).toArray();
        Log[] logs = IntStream.range(0, sohs.length)
                .mapToObj(i -> AgeingCell.nickel(i % 2 == 0 ? 1 : random.nextDouble(0.6, 0.95))
                        .aged(sohs[i], 1 + random.nextDouble(4) * (1 - sohs[i]))
                        .disturbed(0.004 + 0.15 * (1 - sohs[i]), new Random(i))
                        .driveTo(random.nextDouble(0.1, 0.35))
                        .log())
                .toArray(Log[]::new);
        List<Entry> entries = health(AgeingCell.nickel(1).text(), OptionalDouble.empty(), logs)
                .entries();
        long held = IntStream.range(0, sohs.length)
                .filter(i -> holds(entries.get(i).soh(), sohs[i]))
                .count();
        double rms = Math.sqrt(IntStream.range(0, sohs.length)
                .mapToDouble(i -> {
                    Interval soh = entries.get(i).soh();
                    double reach = sohs[i] > soh.value() ? soh.high() - soh.value() : soh.value() - soh.low();
                    return Math.pow(1.96 * (sohs[i] - soh.value()) / reach, 2);
                })
                .average()
                .orElseThrow());
        assertTrue(held >= 18 && rms > 0.3, held + " of 20 held, with errors of " + rms + " sigma");
    }

    @Test
    void aPlateauDoesNotDetermineTheCapacityButBothKneesDo() {
        Entry partial = only(AgeingCell.ironPhosphate(0.6).aged(0.8, 1.2).driveTo(0.35));
        assertFalse(partial.isDetermined());
        assertTrue(holds(partial.soh(), 0.8) && holds(partial.soh(), 1), partial::toString);
        assertEquals(1.2, partial.resistanceRatio().value(), 0.06);

        Entry whole = only(AgeingCell.ironPhosphate(1).aged(0.8, 1.2).driveTo(0.02));
        assertTrue(whole.isDetermined(), whole::toString);
        assertEquals(0.8, whole.soh().value(), 0.015);
    }

    @Test
    void aKnownStartNarrowsTheInterval() {
        AgeingCell cell = AgeingCell.ironPhosphate(0.6).aged(0.8, 1).driveTo(0.02);
        Interval unknown = only(cell).soh();
        Interval known = health(cell.text(), OptionalDouble.of(0.6), cell.log())
                .entries()
                .getFirst()
                .soh();
        assertEquals(0.8, known.value(), 0.02);
        assertTrue(known.high() - known.low() < (unknown.high() - unknown.low()) / 2, known + " " + unknown);
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void eachDischargeOfALogIsACycleWhetherOrNotItsChargeWasLogged(boolean logged) {
        double[] sohs = {1, 0.9, 0.8};
        AgeingCell cell = AgeingCell.nickel(1);
        for (double soh : sohs) {
            cell.aged(soh, 2 - soh).driveTo(0.15);
            if (logged) {
                cell.driveTo(1);
            }
            cell.parkedUntil(1);
        }
        List<Entry> entries =
                health(cell.text(), OptionalDouble.empty(), cell.log()).entries();
        assertEquals(List.of(1, 2, 3), entries.stream().map(Entry::cycle).toList());
        for (int i = 0; i < sohs.length; i++) {
            assertEquals(sohs[i], entries.get(i).soh().value(), 0.015);
        }
    }

    @Test
    void glitchesDoNotMoveTheEstimate() {
        AgeingCell cell = AgeingCell.nickel(1).aged(0.85, 1.3).driveTo(0.2);
        Log log = cell.log();
        IntStream.iterate(50, k -> k < log.size(), k -> k + 97).forEach(k -> log.voltage()[k] -= 0.5);
        assertEquals(
                0.85,
                health(cell.text(), OptionalDouble.empty(), log)
                        .entries()
                        .getFirst()
                        .soh()
                        .value(),
                0.02);
    }

    @Test
    void aLogThatCannotTellGetsNoFigure() {
        AgeingCell cell = AgeingCell.nickel(1).driveTo(0.2);
        Log pack = cell.log();
        IntStream.range(0, pack.size()).forEach(k -> pack.voltage()[k] *= 2);
        Log frozen = cell.log();
        IntStream.range(300, frozen.size()).forEach(k -> frozen.voltage()[k] = frozen.voltage()[299]);
        HealthResult health = health(
                cell.text(),
                OptionalDouble.empty(),
                pack,
                frozen,
                AgeingCell.nickel(0.5).log());
        assertEquals(
                List.of("not a log of this cell", "a sensor is frozen", "too little charge moves"),
                health.entries().stream().map(Entry::note).toList());
        assertTrue(health.entries().stream().noneMatch(entry -> entry.capacity().isKnown()));
        assertEquals(
                List.of("voltage_scale", "frozen_voltage"),
                health.diagnostics().stream().map(found -> found.code()).toList());
    }
}
