package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.cellwright.symbolic.internal.passes.Scheduler;

/** Collects the variables and routines of a {@link Program}. */
public final class ProgramBuilder {
    private final String description;
    private final List<Symbol> variables = new ArrayList<>();
    private final List<Array> shared = new ArrayList<>();
    private final List<Supplier<Program.Routine>> routines = new ArrayList<>();

    public ProgramBuilder(String description) {
        this.description = description;
    }

    /** Makes a symbol a variable that the program remembers between calls. */
    public Symbol variable(Symbol symbol) {
        variables.add(symbol);
        return symbol;
    }

    /** Lets the caller read and write a variable array. */
    public Array share(Array array) {
        shared.add(array);
        return array;
    }

    /** Adds a routine without a result, and returns its body to be filled in. */
    public Block routine(String name, Symbol... parameters) {
        Block body = new Block();
        routines.add(() -> Scheduler.schedule(StageFusion.routine(name, List.of(parameters), body)));
        return body;
    }

    /** Adds a routine that changes nothing and returns a value. */
    public void function(String name, Expr result, Symbol... parameters) {
        routines.add(() -> Scheduler.schedule(StageFusion.function(name, List.of(parameters), result)));
    }

    /** @throws IllegalArgumentException if a routine uses a symbol that it has no value for */
    public Program build() {
        List<Program.Routine> built = routines.stream().map(Supplier::get).toList();
        for (Program.Routine routine : built) {
            Set<Expr> known = new HashSet<>(variables);
            known.addAll(routine.parameters());
            declare(routine.body(), known);
            for (Expr node : Expr.nodes(routine.expressions())) {
                if (node instanceof Symbol && !known.contains(node)) {
                    throw new IllegalArgumentException(node + " has no value in " + routine.name());
                }
            }
        }
        return new Program(description, List.copyOf(variables), List.copyOf(shared), built);
    }

    private void declare(List<Statement> lines, Set<Expr> known) {
        for (Statement line : lines) {
            if (line instanceof Statement.Let let) {
                known.add(let.local());
            } else if (line instanceof Statement.Loop loop) {
                known.add(loop.counter());
                declare(loop.body(), known);
            } else if (line instanceof Statement.Store store
                    && store.target() instanceof Symbol
                    && !variables.contains(store.target())) {
                throw new IllegalArgumentException(store.target() + " is no variable");
            }
        }
    }
}
