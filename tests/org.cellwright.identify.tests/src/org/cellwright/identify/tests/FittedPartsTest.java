package org.cellwright.identify.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cellwright.circuit.CellValues;
import org.cellwright.identify.internal.fitting.Knots;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.Fit;
import org.cellwright.model.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fitted file holds every fitted value, also where one text stands for several values. */
class FittedPartsTest {
    private static final String BASES = """
            function twice(x) = x + x
            function scaled(x) = fit(2) * x
            part Rc(R) { circuit R || C  tau = fit(10 s)  C = fit(3) * tau / R }
            cell First {
                capacity = 1 Ah  ocv = (3 + soc) V
                circuit ocv + R0 + Z + P + Q + series(R[k] for k in 1 .. 3)
                R0 = fit(1 Ohm)
                Z = zarc(fit(10 mOhm) * scaled(1), fit(5 s), 0.8)
                P = Rc(fit(1) * twice(fit(1 Ohm)))
                Q = Rc(2 Ohm)
                for k in 1 .. 3 { R[k] = fit(k * 1 Ohm) * fit(2) }
            }
            cell Second extends First { R0 = fit(1.5) * twice(base.R0) }
            cell Third extends Second { Z.alpha = 0.7  Z.tau = fit(2) * base.Z.tau }
            cell Aged extends rint { R0 = fit(1.2) * base.R0 }
            cell Fourth extends Second with Aged
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"First", "Second", "Third", "Fourth"})
    void theWrittenCellHasTheFittedValues(String name) throws IOException {
        Path file = Files.writeString(folder.resolve("cells.cell"), BASES);
        CellTemplate template = CellTemplate.of(file.toString(), List.of(), Optional.of(name), name);
        List<Fit> fits = Parts.of(template.cell(), Fit.class);
        fits.forEach(fit -> fit.setGuess(fit.getGuess() * (1.1 + 0.05 * fits.indexOf(fit))));

        Cell written = new FittedText(
                        template, FreeParameter.findAll(template.cell(), new Knots(List.of(), List.of())), file)
                .check();

        assertEquals(List.of(), Parts.of(written, Fit.class));
        Map<String, Double> values = elements(written);
        assertEquals(elements(template.cell()).keySet(), values.keySet());
        elements(template.cell())
                .forEach((element, value) -> assertEquals(value, values.get(element), 1e-5 * value, element));
    }

    @Test
    void anInstalledModelIsWrittenOutWithItsFunctionsAndWithoutItsForBlocks() {
        String family = CellTemplate.installed("thevenin5", List.of("ocv_polynomial2"), "Mine")
                .file()
                .text();
        assertTrue(
                family.contains("\n\n    R5 = fit(10 mOhm) over soc\n") && family.contains("\n    C5 = tau5 / R5\n"),
                family);
        assertTrue(family.contains("\n    a2 = fit(0.3 V / 2^3)\n"), family);
        String spm = CellTemplate.installed("spm", List.of(), "Mine").file().text();
        assertTrue(spm.contains("\nfunction graphite(x)"), spm);
        assertFalse(family.contains("extends") || spm.contains("extends"));
    }

    private static Map<String, Double> elements(Cell cell) {
        Map<String, Double> values = new TreeMap<>();
        Parts.of(cell, Element.class)
                .forEach(element -> values.put(
                        element.getParameter().getName(), CellValues.at(element.getParameter(), 0.5, 0, 298.15)));
        return values;
    }
}
