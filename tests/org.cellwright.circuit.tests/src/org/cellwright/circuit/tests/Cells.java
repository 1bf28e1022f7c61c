package org.cellwright.circuit.tests;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;

final class Cells {
    private Cells() {}

    static Cell parse(String body) {
        return parse("", body);
    }

    /** @param declarations parts and functions */
    static Cell parse(String declarations, String body) {
        return CellFiles.parse(declarations + "\ncell Test { " + body + " }", Path.of("test.cell"))
                .project()
                .getCells()
                .getFirst();
    }

    static List<Problem> problems(String body) {
        return CellFiles.parse("cell Test { " + body + " }", Path.of("test.cell"))
                .problems();
    }

    static Simulation simulate(Cell cell, double soc, double[] time, double[] current) {
        return Simulator.of(cell)
                .run(Log.of("load", time, current, new double[time.length]), OptionalDouble.of(soc), Progress.NONE);
    }
}
