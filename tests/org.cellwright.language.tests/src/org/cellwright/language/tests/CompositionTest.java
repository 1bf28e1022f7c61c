package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellwright.circuit.CellValues;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Laying cells over each other, a cell's own temperature, and tables from files. */
class CompositionTest {
    private static final String BASE = "cell Base { capacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 1 Ohm }\n";

    @TempDir
    Path folder;

    private LoadedFile parse(String text) {
        return CellFiles.parse(BASE + text, folder.resolve("a.cell"));
    }

    private double value(String text, String name, double soc, double kelvins) {
        Cell cell = parse(text).project().getCells().getLast();
        return CellValues.at(
                cell.getParameters().stream()
                        .filter(parameter -> parameter.getName().equals(name))
                        .findFirst()
                        .orElseThrow(),
                soc,
                0,
                kelvins);
    }

    private String firstProblem(String text) {
        return parse(text).problems().getFirst().toString();
    }

    @Test
    void anAdditionBringsOnlyItsOwnLinesAndTheLastWins() {
        String cells =
                "cell Big extends Base { capacity = 5 Ah R0 = 2 Ohm } cell Old extends Base { R0 = 3 Ohm } cell Older extends Base { R0 = 4 Ohm } cell Mine extends Big with Old, Older";
        assertEquals(5 * 3600, value(cells, "capacity", 0.5, 300));
        assertEquals(4, value(cells, "R0", 0.5, 300));
        assertTrue(firstProblem("cell A extends Base with A").contains("extends itself"));
        assertTrue(firstProblem("cell A extends Base with Bse").contains("Did you mean 'Base'?"));
    }

    @Test
    void arrheniusFollowsTheCellsOwnTemperature() {
        String cell = "cell A extends Base { temperature = ambient + 10 K  R0 = 1 Ohm * arrhenius(30 kJ/mol) }";
        assertEquals(1, value(cell, "R0", 0.5, 288.15), 1e-12);
        assertEquals(Math.exp(30_000 / 8.314462618 * (1 / 273.15 - 1 / 298.15)), value(cell, "R0", 0.5, 263.15), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "R0 = 1 Ohm * arrhenius(30); must be in J/mol",
                "temperature = 3 V; temperature must be in K",
                "charge_efficiency = 1 A; must be a pure number",
                "R0 = losses / 1 A^2 + 1 Ohm; R0 depends on losses",
                "R0 = fit(1 Ohm) over ocv; cannot vary over 'ocv'"
            })
    void aMistakeIsNamed(String line, String message) {
        String problem = firstProblem("cell A extends Base { " + line + " }");
        assertTrue(problem.contains(message), problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "soc [%],temperature [degC],R0 [mOhm]\n100,40,13\n0,0,1\n0,40,2\n100,0,7\n",
                "\ufeff# Temperature (K);SoC;R / Ohm\r\n\r\n273,15;0;0,001\r\n273,15;1;0,007;\r\n313,15;0;0,002\r\n313,15;1;1,3e-2\r\n;;\r\n",
                "\"z [-]\"\tT [\u00b0C]\tR [m\u03a9]\n0\t0\t1\n0\t40\t2\n1\t0\t7\n1\t40\t13",
                "sep=;\nPulse test;;\nCells tested;3\n\nSOC;Temp;R1;R0;Note\n%;\u00b0C;Ohm;milliohms;\n0;0;9;1;ok\n0;40;9;2\n100;0;9;7;see 2\n100;40;9;13\nEnd of report",
                "State of charge,T_C,Rs\n0%,0,1 mOhm\n0%,40,0.002 Ohm\n100%,0,7 mOhm\n100%,40,13 mOhm\n",
                "R0 [mOhm]\nSOC \\ T,0 \u00b0C,40 \u00b0C\n0,1,2\n1,7,13\n",
                "R0 (MOHM),0,40\n0,1,2\n100,7,13\n",
                "R0 [mOhm],,\nTemperature [K],0%,100%\n273.15,1,7\n313.15,2,13\n",
                "SOC,R0_0C [mOhm],R0_40C [mOhm],R1_0C [mOhm],R1_40C [mOhm]\n0,1,2,9,9\n1,7,13,9,9\n",
                "soc,T [degC],R0_mOhm\n0,0,1\n0.5,0,4\n1,0,7\n0,40,2\n0.8,40,10.8\n0.9,40,n/a\n1,40,13\n"
            })
    void aTableIsReadFromAFileAsPeopleSaveIt(String content) throws IOException {
        Files.writeString(folder.resolve("r.csv"), content);
        assertEquals(
                1e-3 * (0.4 * (0.75 * 1 + 0.25 * 2) + 0.6 * (0.75 * 7 + 0.25 * 13)),
                value("cell A extends Base { R0 = table(soc, temperature) from \"r.csv\" }", "R0", 0.6, 283.15),
                1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1/1,2 | r.csv:1: expected a header",
                "soc,R [Ohm]/0,1/100,2 | has no unit, and is read in %",
                "soc,R [Ohm]/0,1/0.5,/1,2 | 1 of the 3 entries of the grid is missing",
                "soc,T [K],R [Ohm]/0,273,1/1,273,2/0,298,3 | add that axis",
                "soc,R1 [Ohm],R2 [Ohm]/0,1,1/1,2,2 | found no column 'R0'",
                "soc,R [Ohm]/0,1/0,2/1,2 | r.csv:3: the table already has an entry",
                "soc,R [Ohm]/0,1/1,two | r.csv:3: 'two' under 'R' is not a number",
                "soc,R [Ohm]/0,1,5/1,2 | r.csv:2: this row has more values",
                "soc,R [Ohn]/0,1/1,2 | unknown unit 'Ohn'",
                "soc [V],R [Ohm]/0,1/1,2 | must be a pure number",
                "soc,R [Ohm]/0,1 | two knots or more"
            })
    void aFaultyTableIsRefusedWithItsLine(String content, String message) throws IOException {
        Files.writeString(folder.resolve("r.csv"), content.replace('/', '\n'));
        String problem = firstProblem("cell A extends Base { R0 = table(soc) from \"r.csv\" }");
        assertTrue(problem.contains(message), problem);
    }
}
