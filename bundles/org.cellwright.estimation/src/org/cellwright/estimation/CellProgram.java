package org.cellwright.estimation;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import java.util.Map;
import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.ProgramBuilder;

/** Writes the code of a {@link RunningCell}. */
final class CellProgram {
    private CellProgram() {}

    static Supplier<RunningCell> load(StateSpace cell) {
        ProgramBuilder program = new ProgramBuilder("Cell " + cell.name());
        Array states =
                program.share(Array.variable("states", new double[cell.states().rows()]));
        Matrix x = Matrix.of(states.size(), 1, (i, j) -> states.at(i));
        Matrix next = cell.next().substitute(cell.states(), x);
        Matrix voltage = Matrix.column(cell.voltage());
        program.routine("rest", SOC, TEMPERATURE).stage("").set(x, cell.initial());
        program.routine("step", DT, CURRENT, TEMPERATURE).stage("").set(x, next);
        program.function("voltage", voltage.substitute(cell.states(), x).scalar(), CURRENT, TEMPERATURE);
        program.function("voltageAfter", voltage.substitute(cell.states(), next).scalar(), DT, CURRENT, TEMPERATURE);
        program.function(
                "restVoltage",
                voltage.substitute(cell.states(), cell.initial()).scalar().substitute(Map.of(CURRENT, Expr.ZERO)),
                SOC,
                TEMPERATURE);
        program.function("capacity", Expr.of(cell.nominalCapacity()));
        return JavaBackEnd.load(program.build(), RunningCell.class);
    }
}
