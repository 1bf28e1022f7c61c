package org.cellwright.codegen.internal.c;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.printing.BasicBlocks;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.Identifiers;

/**
 * The struct that holds a program's memory. For several cells, what differs between them is an array with an entry for
 * each, and what is common to all is kept and computed once.
 */
final class StateLayout {
    private final Program program;
    private final String module;
    private final Set<Symbol> variables;
    private final Set<Symbol> arrayParameters;
    private final Identifiers members;
    private final Map<Symbol, Symbol> hints;
    /** Variables, arrays, parameters and locals. */
    private final Set<Object> differing = new HashSet<>();

    /** @param hints the variable in which a search leaves its result, by the local that it is assigned to */
    StateLayout(Program program, String module, Predicate<Symbol> isPerCell, Map<Symbol, Symbol> hints) {
        this.hints = hints;
        this.program = program;
        this.module = module;
        variables = Set.copyOf(program.variables());
        members = new Identifiers(this::isReserved);
        arrayParameters = program.routines().stream()
                .flatMap(routine -> routine.parameters().stream())
                .filter(isPerCell)
                .collect(Collectors.toSet());
        differing.addAll(arrayParameters);
        int known = 0;
        while (known < differing.size()) {
            known = differing.size();
            program.routines().forEach(routine -> propagate(routine.body(), false));
        }
    }

    private void propagate(List<Statement> lines, boolean forSomeCells) {
        for (Statement line : lines) {
            if (line instanceof Statement.Loop loop) {
                propagate(loop.body(), forSomeCells || differs(List.of(loop.condition())));
            } else if (line instanceof Statement.Let let && differs(line.expressions())) {
                differing.add(let.local());
            } else if (line instanceof Statement.Store store && (forSomeCells || differs(line.expressions()))) {
                differing.add(BasicBlocks.location(store.target()));
            }
        }
    }

    boolean isReserved(String name) {
        return CNames.isReserved(name) || name.regionMatches(true, 0, module + "_", 0, module.length() + 1);
    }

    boolean differs(List<Expr> values) {
        return Expr.nodes(values).stream().map(BasicBlocks::location).anyMatch(differing::contains);
    }

    boolean differs(Symbol variable) {
        return differing.contains(variable);
    }

    boolean differs(Array array) {
        return differing.contains(array);
    }

    Optional<Symbol> hint(Symbol local) {
        return Optional.ofNullable(hints.get(local));
    }

    boolean isVariable(Symbol symbol) {
        return variables.contains(symbol);
    }

    boolean isArrayParameter(Symbol symbol) {
        return arrayParameters.contains(symbol);
    }

    String member(Symbol variable) {
        return members.of(variable, variable.name());
    }

    String member(Array array) {
        return members.of(array, array.name());
    }

    List<Array> memory() {
        return program.arrays().stream().filter(array -> !array.isConstant()).toList();
    }

    long numbers(int cells) {
        return program.variables().stream()
                        .mapToLong(variable -> differs(variable) ? cells : 1)
                        .sum()
                + memory().stream()
                        .mapToLong(array -> (long) array.size() * (differs(array) ? cells : 1))
                        .sum();
    }

    /** @param cells the macro that counts the cells */
    String declarations(String real, String cells) {
        StringBuilder text = new StringBuilder();
        // What differs comes first, and so keeps the struct's alignment.
        for (boolean perCell : new boolean[] {true, false}) {
            String entries = perCell ? "[" + cells + "];" : ";";
            program.variables().stream()
                    .filter(variable -> differs(variable) == perCell)
                    .forEach(variable -> text.append(real + " " + member(variable) + entries)
                            .append(
                                    variable.unit().isEmpty()
                                            ? "\n"
                                            : " /* " + CodeLayout.comment(variable.unit()) + " */\n"));
            memory().stream()
                    .filter(array -> differs(array) == perCell)
                    .forEach(array ->
                            text.append(real + " " + member(array) + "[" + array.size() + "]" + entries + "\n"));
        }
        return text.toString();
    }
}
