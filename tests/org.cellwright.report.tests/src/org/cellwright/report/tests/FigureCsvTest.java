package org.cellwright.report.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.FigureCsv;
import org.cellwright.report.internal.charts.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FigureCsvTest {
    private static final double[] TIME = {0, 0.1};

    @TempDir
    Path folder;

    private static Figure figure() {
        Figure.Band band = new Figure.Band("band", Trace.of(TIME, new double[] {0.25, 0.125}));
        Figure.Curve error =
                new Figure.Curve("e", "=f(a,b)", 0, Trace.of(TIME, new double[] {0.5, Double.NaN}), Optional.of(band));
        Figure.Curve warmth = new Figure.Curve("t", "temperature_C", 0, Trace.of(TIME, new double[] {298.25, 263.15}));
        return Figure.overTime(
                "Both",
                List.of(
                        new Figure.Panel("Error", Unit.of("%"), 1, List.of(error)),
                        new Figure.Panel("Temperature", Unit.of("degC"), 1, List.of(warmth))));
    }

    @Test
    void hasFractionsCelsiusEmptyGapsAndHarmlessHeadings() throws IOException {
        FigureCsv.write(figure(), folder.resolve("a.csv"), Progress.NONE);
        assertEquals("""
                time_s,"'=f(a,b)",band,temperature_C
                0.0,0.5,0.25,25.1
                0.1,,0.125,-10
                """, Files.readString(folder.resolve("a.csv")));
    }

    @Test
    void cancellingLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        assertThrows(
                CancellationException.class,
                () -> FigureCsv.write(figure(), file, (activity, fraction) -> {
                    throw new CancellationException();
                }));
        assertEquals("old", Files.readString(file));
    }
}
