package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.TradeOff;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.simulation.internal.cell.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelRankingTest {
    private static final String KNOWN = """
            cell Mine {
                capacity = 2 Ah
                ocv = (3.3 + 0.5 * soc + 0.4 * soc^3 - 0.3 * exp(-15 * soc)) V
                %s
            }
            """;
    private static final String ONE_PAIR = """
            circuit ocv + R0 + (R1 || C1)
            R0 = fit(30 mOhm) + fit(-5 mOhm) * soc  R1 = fit(5 mOhm)  C1 = fit(3 s) / R1""";
    private static final String TWO_PAIRS =
            ONE_PAIR.replace("(R1 || C1)", "(R1 || C1) + (R2 || C2)") + "  R2 = fit(10 mOhm)  C2 = fit(300 s) / R2";

    private final Log drive = KnownCell.drive(1, 0.9, 2500, 1e-3);

    @TempDir
    Path folder;

    private String file(String name, String circuit) throws IOException {
        return Files.writeString(folder.resolve(name), KNOWN.formatted(circuit)).toString();
    }

    private FittedCell fit(List<Log> validation, String... models) {
        return CellFitting.fit(
                new CellFitting.Request(
                        datasets(List.of(drive)),
                        List.of(),
                        datasets(validation),
                        List.of(),
                        List.of(models),
                        List.of(),
                        Optional.empty(),
                        OptionalDouble.empty(),
                        FitMethod.LM,
                        300,
                        folder.resolve("out.cell")),
                Progress.NONE);
    }

    private static List<Dataset> datasets(List<Log> logs) {
        return logs.stream()
                .map(log -> new Dataset(log.name(), log, OptionalDouble.of(0.9)))
                .toList();
    }

    @Test
    void theTrueStructureWinsOnAValidationLogWithTheErrorOfItsNoise() throws IOException {
        String one = file("one.cell", ONE_PAIR);
        String two = file("two.cell", TWO_PAIRS);
        FittedCell fitted = fit(List.of(KnownCell.drive(2, 0.9, 2000, 3e-3)), one, two);

        List<ModelScore> ranking = fitted.candidates();
        assertEquals(List.of(two, one), ranking.stream().map(ModelScore::model).toList());
        assertEquals(
                List.of(true, false), ranking.stream().map(ModelScore::chosen).toList());
        assertEquals(List.of(3, 2), ranking.stream().map(ModelScore::states).toList());
        assertTrue(ranking.getFirst().operations() > ranking.getLast().operations());
        assertEquals(3e-3, ranking.getFirst().validationRmse(), 2e-4);
        assertEquals(1e-3, fitted.voltageRmse(), 1e-4);
        assertTrue(fitted.text().contains("R2 = 2"), fitted.text());
    }

    @Test
    void withoutAValidationLogModelsAreCrossValidated() throws IOException {
        String two = file("two.cell", TWO_PAIRS);
        ModelScore best =
                fit(List.of(), two, file("one.cell", ONE_PAIR)).candidates().getFirst();

        assertEquals(two, best.model());
        assertTrue(best.chosen());
        assertEquals(1e-3, best.validationRmse(), 3e-4);
    }

    @Test
    void aFittedLogIsRefusedForValidation() {
        String message = assertThrows(InputException.class, () -> fit(List.of(drive), "thevenin1"))
                .getMessage();
        assertTrue(message.contains("both for fitting and for validation"), message);
    }

    @Test
    void twoResistorsInSeriesTradeOff() throws IOException {
        FittedCell fitted = fit(List.of(), file("twins.cell", """
                circuit ocv + Ra + Rb + (R1 || C1) + (R2 || C2)
                Ra = fit(10 mOhm)  Rb = fit(10 mOhm) * 2 + (20 mOhm) * (0.5 - soc)
                R1 = fit(5 mOhm)  C1 = 8 s / R1  R2 = 25 mOhm  C2 = 6000 F"""));

        TradeOff only = fitted.tradeOffs().getFirst();
        assertEquals(List.of(only), fitted.tradeOffs());
        assertEquals(List.of("Ra", "Rb"), List.of(only.first(), only.second()));
        assertEquals(-1, only.correlation(), 0.01);
    }
}
