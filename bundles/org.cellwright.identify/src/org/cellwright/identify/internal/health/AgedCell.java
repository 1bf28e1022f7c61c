package org.cellwright.identify.internal.health;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.ProgramBuilder;

/** A cell's running code, whose capacity and resistors can be scaled without compiling it again. */
public interface AgedCell {
    void rest(double soc, double temperature);

    void step(double dt, double current, double temperature);

    double voltage(double current, double temperature);

    /** The writable factors: on the capacity, then on each resistor. */
    double[] factors();

    static Supplier<AgedCell> compile(StateSpace fitted) {
        ProgramBuilder program = new ProgramBuilder("Cell " + fitted.name() + ", aged");
        List<String> resistors = fitted.resistors();
        Array factors = program.share(Array.variable("factors", new double[1 + resistors.size()]));
        Map<String, Expr> byName = new HashMap<>(Map.of("capacity", factors.at(0)));
        resistors.forEach(name -> byName.put(name, factors.at(1 + resistors.indexOf(name))));
        StateSpace cell = fitted.scaled(byName);
        Array states =
                program.share(Array.variable("states", new double[cell.states().rows()]));
        Matrix x = Matrix.of(states.size(), 1, (i, j) -> states.at(i));
        program.routine("rest", SOC, TEMPERATURE).stage("").set(x, cell.initial());
        program.routine("step", DT, CURRENT, TEMPERATURE)
                .stage("")
                .set(x, cell.next().substitute(cell.states(), x));
        program.function(
                "voltage",
                Matrix.column(cell.voltage()).substitute(cell.states(), x).scalar(),
                CURRENT,
                TEMPERATURE);
        return JavaBackEnd.load(program.build(), AgedCell.class);
    }
}
