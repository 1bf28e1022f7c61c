package org.cellwright.generation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.circuit.Signals;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;

/** Gives a program the interface of a battery management system: {@code init(soc)}, and a temperature in degC. */
public final class EmbeddedInterface {
    private static final double ZERO_CELSIUS = 273.15;
    private static final double ASSUMED_TEMPERATURE = ZERO_CELSIUS + 25;

    private EmbeddedInterface() {}

    public static Program of(Program program) {
        Program.Routine init = program.routine("init");
        Program.Routine step = program.routine("step");
        Symbol initialSoc = init.parameters().getFirst();
        Symbol soc = new Symbol("soc", "");
        Symbol celsius = new Symbol("temperature", "C");
        List<Symbol> variables = new ArrayList<>(program.variables());
        List<Statement> start = new ArrayList<>(List.of(
                new Statement.Let(initialSoc, soc),
                new Statement.Let(Signals.TEMPERATURE, Expr.of(ASSUMED_TEMPERATURE))));
        start.addAll(init.body());
        List<Statement> sample =
                new ArrayList<>(List.of(new Statement.Let(Signals.TEMPERATURE, celsius.plus(ZERO_CELSIUS))));
        if (Expr.nodes(init.expressions()).contains(Signals.TEMPERATURE)) {
            Symbol savedSoc = new Symbol("told_soc", "");
            Symbol waiting = new Symbol("awaits_temperature", "");
            variables.addAll(List.of(savedSoc, waiting));
            start.addAll(List.of(new Statement.Store(savedSoc, soc), new Statement.Store(waiting, Expr.ONE)));
            List<Statement> again = new ArrayList<>(List.of(
                    new Statement.Heading("Start again, now that the temperature is known"),
                    new Statement.Let(initialSoc, savedSoc)));
            again.addAll(init.body());
            again.add(new Statement.Store(waiting, Expr.ZERO));
            sample.add(new Statement.Loop(waiting, new Symbol("once", ""), 1, again));
        }
        sample.addAll(step.body());
        List<Symbol> inputs = step.parameters().stream()
                .map(input -> input == Signals.TEMPERATURE ? celsius : input)
                .toList();
        List<Program.Routine> routines = new ArrayList<>(List.of(
                new Program.Routine("init", List.of(soc), start, Optional.empty()),
                new Program.Routine("step", inputs, sample, Optional.empty())));
        program.routines().stream()
                .filter(routine -> routine != init && routine != step)
                .forEach(routines::add);
        return new Program(program.description(), List.copyOf(variables), program.shared(), List.copyOf(routines));
    }
}
