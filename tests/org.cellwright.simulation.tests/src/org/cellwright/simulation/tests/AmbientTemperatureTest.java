package org.cellwright.simulation.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.thermal.AmbientTemperature;
import org.junit.jupiter.api.Test;

/** Logs of a 1 Ah cell, a sample a minute, whose temperature relaxes with a time constant of 5 minutes. */
class AmbientTemperatureTest {
    private static double[] inferred(int minutes, double start, IntToDoubleFunction ambient, IntPredicate loaded) {
        double[] temperature = new double[minutes];
        double[] current = IntStream.range(0, minutes)
                .mapToDouble(k -> loaded.test(k) ? 2 : 0)
                .toArray();
        temperature[0] = start;
        for (int k = 1; k < minutes; k++) {
            temperature[k] =
                    temperature[k - 1] + 0.18 * (ambient.applyAsDouble(k) + 4 * current[k] - temperature[k - 1]);
        }
        Log log = Log.of(
                "log", IntStream.range(0, minutes).mapToDouble(k -> 60 * k).toArray(), current, new double[minutes]);
        return AmbientTemperature.of(log.withTemperatures(temperature, Log.ABSENT), 3600)
                .values();
    }

    @Test
    void aDischargeKeepsItsFirstTemperature() {
        assertEquals(300, inferred(60, 300, k -> 300, k -> k > 0)[59], 1e-9);
    }

    @Test
    void aCellThatStartsWarmIsJudgedByItsRest() {
        assertEquals(300, inferred(120, 306, k -> 300, k -> k < 30)[0], 0.01);
    }

    @Test
    void longRestsFollowAChangingRoom() {
        double[] ambient = inferred(1440, 290, k -> 290 + k / 144.0, k -> k % 240 > 30 && k % 240 < 90);
        IntStream.range(0, 1400).forEach(k -> assertEquals(290 + k / 144.0, ambient[k], 0.1));
    }
}
