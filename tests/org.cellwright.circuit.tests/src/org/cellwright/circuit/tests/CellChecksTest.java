package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellChecksTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "R0 = -1 mOhm; true; R0 must be positive, but is -1 mOhm",
                "R0 = (0.5 - soc) Ohm; true; R0 must be positive, but is 0 Ohm at soc = 50 %",
                "R0 = if current < 0 A then -1 Ohm else 1 Ohm; true; R0 must be positive, but is -1 Ohm at current = -1 A",
                "R0 = table(soc) { 0: 1 Ohm, 0.333: 0 Ohm, 1: 1 Ohm }; true; R0 must be positive, but is 0 Ohm",
                "R0 = 1 Ohm / (soc - soc); true; R0 is not a finite number",
                "R0 = (temperature - 0 degC) * 1 Ohm / 1 K; false; R0 must be positive, but is -20 Ohm at temperature = -20 degC",
                "R0 = (1 - ln(soc)) Ohm; false; R0 is not a finite number at soc = 0 %"
            })
    void aFaultIsReportedOnceAndNotAgainInWhatFollowsFromIt(String definition, boolean error, String message) {
        List<Problem> problems =
                Cells.problems("capacity = 1 Ah ocv = (3 + soc) V circuit ocv + R0 + R1 R1 = 2 * R0 " + definition);
        assertEquals(List.of(message), problems.stream().map(Problem::message).toList());
        assertEquals(error, problems.getFirst().isError());
    }

    @Test
    void aFlatOrFallingOcvIsNamedWithItsRange() {
        List<Problem> problems = Cells.problems(
                "capacity = 1 Ah circuit ocv ocv = table(soc) { 0: 3 V, 0.2: 3.3 V, 0.45: 3.3 V, 0.9: 3.5 V, 0.905: 3.499 V, 1: 4 V }");
        assertEquals(
                "the OCV is not rising from 20 % to 45 % and from 90 % to 90.5 %, so SOC cannot be observed there",
                problems.getFirst().message());
    }

    @Test
    void aParameterThatIsReachedInManyWaysIsVisitedOnce() {
        String chain = IntStream.range(0, 60)
                .mapToObj(i -> " a" + (i + 1) + " = (a" + i + " + a" + i + ") / 2")
                .collect(Collectors.joining());
        assertEquals(List.of(), Cells.problems("capacity = 1 Ah circuit ocv ocv = a60 a0 = (3 + soc) V" + chain));
    }

    @Test
    void tooManyStatesAreRefused() {
        String circuit = IntStream.range(0, 40)
                .mapToObj(i -> " + (R" + i + " || C" + i + ")")
                .collect(Collectors.joining());
        String values = IntStream.range(0, 40)
                .mapToObj(i -> " R" + i + " = 1 Ohm C" + i + " = 1 F")
                .collect(Collectors.joining());
        assertEquals(
                "Test has 41 states, and the limit is 32",
                Cells.problems("capacity = 1 Ah ocv = (3 + soc) V circuit ocv" + circuit + values)
                        .getFirst()
                        .message());
    }
}
