package org.cellwright.circuit.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.cellwright.circuit.CellValues;
import org.cellwright.model.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
    private static double value(String definitions, String name, double soc, double temperature) {
        Cell cell = Cells.parse("capacity = 1 Ah circuit ocv + R0 " + definitions);
        return CellValues.at(
                cell.getParameters().stream()
                        .filter(parameter -> parameter.getName().equals(name))
                        .findFirst()
                        .orElseThrow(),
                soc,
                0,
                temperature);
    }

    @ParameterizedTest
    @CsvSource({"0, 2.8, 0.04", "0.35, 3.5, 0.025", "0.5, 3.8, 0.01", "1.1, 4.4, 0.02"})
    void aParameterHoldsItsEndsAndTheOcvKeepsItsSlope(double soc, double ocv, double resistance) {
        String tables =
                "ocv = base base = table(soc) { 50 %: 3.8 V, 20 %: 3.2 V, 80 %: 4.1 V } R0 = table(soc) { 80 %: 20 mOhm, 20 %: 40 mOhm, 50 %: 10 mOhm }";
        assertEquals(ocv, value(tables, "ocv", soc, 298), 1e-14);
        assertEquals(resistance, value(tables, "R0", soc, 298), 1e-14);
    }

    /** The expected values are those of SciPy's PchipInterpolator. */
    @ParameterizedTest
    @CsvSource({"0.04, 4.98139901477832", "0.2, 2.90677339901478", "0.5, 1.14705882352941", "0.95, 2.67377159197012"})
    void theCubicIsPchip(double soc, double expected) {
        String rows = "{ 0: 5 Ohm, 0.1: 4.9 Ohm, 0.3: 1 Ohm, 0.7: 1.5 Ohm, 1: 3 Ohm }";
        assertEquals(expected, value("ocv = 3 V R0 = table(soc) cubic " + rows, "R0", soc, 298), 1e-12);
        assertEquals(
                expected,
                value(
                        "ocv = 3 V R0 = table(temperature, soc) cubic { 0 degC: " + rows + ", 50 degC: " + rows + " }",
                        "R0",
                        soc,
                        298),
                1e-12);
    }

    @Test
    void aGridIsBilinear() {
        String grid =
                "ocv = 3 V R0 = table(soc, temperature) { 0: { 0 degC: 1 Ohm, 40 degC: 2 Ohm }, 0.5: { 0 degC: 3 Ohm, 40 degC: 5 Ohm }, 1: { 0 degC: 7 Ohm, 40 degC: 13 Ohm } }";
        assertEquals(0.8 * (0.75 * 3 + 0.25 * 5) + 0.2 * (0.75 * 7 + 0.25 * 13), value(grid, "R0", 0.6, 283.15), 1e-12);
    }
}
