package org.cellwright.estimation.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RunningCell;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.junit.jupiter.api.Test;

class CompiledRecipeTest {
    private static final double KELVIN = 298.15;
    private static final Cell CELL =
            CellFiles.parse("""
            cell Linear {
                capacity = 1000 As
                circuit ocv + R0 + (R1 || C1)
                ocv = (3 + soc) V
                R0 = 10 mOhm  R1 = 20 mOhm  C1 = 500 F
            }""", Path.of("linear.cell")).project().getCells().getFirst();
    private static final Supplier<Estimator> COUNTERS = Estimators.compile(Estimators.withDefaults("counting", CELL));

    @Test
    void aRunningCellGivesTheStepResponseOfItsCircuit() {
        RunningCell cell = RunningCell.compile(StateSpace.of(CELL)).get();
        cell.rest(0.8, KELVIN);
        double expected = 3.8 - 2 * 15 / 1000.0 - 2 * 0.01 - 2 * 0.02 * (1 - Math.exp(-15 / 10.0));
        assertEquals(expected, cell.voltageAfter(15, 2, KELVIN), 1e-12);
        assertEquals(0.8, cell.states()[0]);
        cell.step(15, 2, KELVIN);
        assertEquals(expected, cell.voltage(2, KELVIN), 1e-12);
    }

    @Test
    void aRestoredEstimatorContinuesIndependently() {
        Estimator first = COUNTERS.get();
        Estimator second = COUNTERS.get();
        first.init(0.9, KELVIN);
        first.step(50, 2, 3.7, KELVIN);
        assertTrue(second.restore(first.save()));
        assertFalse(second.restore(new double[] {0.1}));
        second.step(25, 4, 3.7, KELVIN);
        assertEquals(0.8, first.soc(), 1e-12);
        assertEquals(0.7, second.soc(), 1e-12);
        assertEquals(Map.of("elapsed_s", 75.0), second.outputs());
    }

    @Test
    void aMisspeltKindGetsASuggestion() {
        InputException refusal =
                assertThrows(InputException.class, () -> Estimators.compile(Estimators.withDefaults("countng", CELL)));
        assertEquals("Did you mean 'counting'?", refusal.problems().getFirst().remedy());
    }
}
