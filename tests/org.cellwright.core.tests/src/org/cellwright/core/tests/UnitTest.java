package org.cellwright.core.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTest {
    @ParameterizedTest
    @CsvSource({
        "%,70%,0.7",
        "%,0.25,0.25",
        "A,25mA,0.025",
        "degC,10degC,283.15",
        "degC,-5 °C,268.15",
        "Ah,2.9 Ah,10440",
        "Ohm,12 mΩ,0.012",
        "V/K,0.3 mV/degC,0.0003",
        "m^2/s,1e-2 cm^2/s,1e-6",
        "A,0,0"
    })
    void readsQuantitiesInSi(String unit, String text, double expected) {
        assertEquals(expected, Unit.of(unit).read(text), 1e-15 * Math.abs(expected));
    }

    @ParameterizedTest
    @CsvSource({"A,25", "A,25mV", "Ah,2.9", "degC,0", "%,NaN", "%,1e999", "V,V", "V,3 V V", "%,'0,5'"})
    void refusesWhatItWouldHaveToGuess(String unit, String text) {
        assertThrows(IllegalArgumentException.class, () -> Unit.of(unit).read(text));
    }

    @Test
    void knowsTheLawsBetweenUnits() {
        assertEquals(Dimension.TIME, Unit.of("Ohm*F").dimension());
        assertEquals(Dimension.ENERGY, Unit.of("kg*m^2/s^2").dimension());
        assertEquals(1, Unit.of("kg*m^2/s^2").scale(), 1e-15);
    }

    @Test
    void everyDimensionPrintsAsAUnitThatReadsBack() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] powers = random.ints(6, -2, 3)
                    .mapToDouble(n -> random.nextBoolean() ? n / 2.0 : n % 2)
                    .toArray();
            Dimension dimension = new Dimension(powers[0], powers[1], powers[2], powers[3], powers[4], powers[5]);
            Unit unit = Unit.of(dimension.toString());
            assertEquals(dimension, unit.dimension());
            assertEquals(1, unit.scale());
        }
    }
}
