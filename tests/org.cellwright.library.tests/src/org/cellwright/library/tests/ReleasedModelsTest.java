package org.cellwright.library.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.circuit.Equations;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Parts;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** However the library is written, its models keep the names, guesses and equations that were released. */
class ReleasedModelsTest {
    private static final Path RELEASED = Checkout.file("releng/compatibility/0.1.0/files/library");

    static List<String> released() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED)) {
            return files.map(file -> file.getFileName().toString().replace(".cell", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("released")
    void aModelIsAsReleased(String id) throws IOException {
        assertSameModel(Files.readString(RELEASED.resolve(id + ".cell")), id);
    }

    @Test
    void theFamiliesAreAsWrittenOut() {
        StringBuilder pairs = new StringBuilder();
        for (int k = 1; k <= 4; k++) {
            pairs.append(
                    " R# = fit(10 mOhm) over soc  tau# = fit(0.05 s * 30000^((# - 0.5) / 4), 0.02 s .. 5000 s)  C# = tau# / R#"
                            .replace("#", "" + k));
        }
        assertSameModel(
                "cell A { capacity = fit(2.5 Ah)  circuit ocv + R0 + (R1 || C1) + (R2 || C2) + (R3 || C3) + (R4 || C4)"
                        + " ocv = fit(3.7 V) over soc  R0 = fit(20 mOhm) over soc" + pairs + " }",
                "thevenin4");
        assertSameModel(
                "cell A extends rint { u = 2 * soc - 1  a0 = fit(3.7 V)  a1 = fit(0.3 V)  a2 = fit(0.3 V / 8)  a3 = fit(0.3 V / 27)"
                        + " ocv = a0 + a1 * u^1 + a2 * u^2 + a3 * u^3 }",
                "ocv_polynomial3");
    }

    private static void assertSameModel(String text, String id) {
        LoadedFile file = CellFiles.parse(text, Path.of("released.cell"));
        assertEquals(List.of(), file.problems());
        Cell before = file.project().getCells().getFirst();
        Cell now = CellFiles.library(id).project().getCells().getFirst();
        assertEquals(equations(before), equations(now));
        // The constants of thermal have become fits, with the released values as their guesses.
        assertEquals(
                fits(before),
                fits(now)
                        .subList(
                                0,
                                id.equals("thermal")
                                        ? fits(before).size()
                                        : fits(now).size()));
    }

    private static String equations(Cell cell) {
        return Equations.describe(cell).toString().replace(", until fitted", "");
    }

    private static List<List<Object>> fits(Cell cell) {
        return Parts.of(cell, Fit.class).stream()
                .map(fit -> List.<Object>of(
                        fit.getGuess(),
                        fit.getLower(),
                        fit.getUpper(),
                        fit.getUnit(),
                        fit.getOver().size()))
                .toList();
    }
}
