package org.cellwright.codegen.internal.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.printing.BasicBlocks;

/** A C struct is not zeroed, so {@code init} first sets all memory that the program itself does not initialise. */
final class MemoryInitialisation {
    private MemoryInitialisation() {}

    static Program addToInit(Program program) {
        Program.Routine init = program.routine("init");
        Set<Object> set = setBeforeRead(init.body());
        ProgramBuilder clearing = new ProgramBuilder("");
        Block body = clearing.routine("clear");
        Block.Stage scalars = body.stage("");
        program.variables().stream()
                .filter(variable -> !set.contains(variable))
                .forEach(variable -> scalars.set(clearing.variable(variable), Expr.ZERO));
        for (Array array : program.arrays()) {
            if (!array.isConstant() && !set.contains(array)) {
                Array start = Array.constant(array.name() + "_start", array.values());
                boolean zeros = Arrays.stream(array.values()).allMatch(value -> value == 0);
                body.repeat(
                        array.size(), (i, each) -> each.stage("").set(array.at(i), zeros ? Expr.ZERO : start.at(i)));
            }
        }
        List<Statement> lines =
                new ArrayList<>(clearing.build().routine("clear").body());
        lines.addAll(init.body());
        Program.Routine whole = new Program.Routine(init.name(), init.parameters(), lines, init.result());
        return new Program(
                program.description(),
                program.variables(),
                program.shared(),
                program.routines().stream()
                        .map(routine -> routine == init ? whole : routine)
                        .toList());
    }

    private static Set<Object> setBeforeRead(List<Statement> lines) {
        Set<Object> set = new HashSet<>();
        Set<Object> touched = new HashSet<>();
        for (Statement line : lines) {
            collectRead(line, touched);
            if (line instanceof Statement.Store store
                    && store.target() instanceof Symbol variable
                    && touched.add(variable)) {
                set.add(variable);
            } else if (line instanceof Statement.Loop loop && loop.condition().is(1)) {
                filled(loop).filter(touched::add).forEach(set::add);
            }
        }
        return set;
    }

    private static void collectRead(Statement line, Set<Object> places) {
        List<Expr> read =
                switch (line) {
                    case Statement.Store store ->
                        Stream.concat(store.target().operands().stream(), Stream.of(store.value()))
                                .toList();
                    case Statement.Loop loop -> {
                        loop.body().forEach(inner -> collectRead(inner, places));
                        yield List.of(loop.condition());
                    }
                    default -> line.expressions();
                };
        Expr.nodes(read).forEach(node -> places.add(BasicBlocks.location(node)));
    }

    private static Stream<Array> filled(Statement.Loop loop) {
        return loop.body().stream()
                .flatMap(line -> line instanceof Statement.Store store
                                && store.target() instanceof Element element
                                && element.index() == loop.counter()
                                && element.array().size() == loop.count()
                        ? Stream.of(element.array())
                        : Stream.empty());
    }
}
