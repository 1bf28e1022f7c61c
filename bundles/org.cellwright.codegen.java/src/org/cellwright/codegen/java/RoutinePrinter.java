package org.cellwright.codegen.java;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;

/** Prints a routine as a method, or as several where one would be too long for the JVM to compile to machine code. */
final class RoutinePrinter {
    /** HotSpot only interprets methods of over 8000 bytes; a node takes at most 6. */
    private static final int MOST_NODES_IN_A_METHOD = 1300;

    private final Program.Routine routine;
    private final Identifiers names;
    private final JavaNotation notation;
    private final List<String> parts = new ArrayList<>();

    /** The locals that more than one method uses. */
    private final Set<Symbol> fields = new LinkedHashSet<>();

    RoutinePrinter(Program.Routine routine, Identifiers names, JavaNotation notation) {
        this.routine = routine;
        this.names = names;
        this.notation = notation;
    }

    List<String> members() {
        List<Symbol> parameters = routine.parameters();
        String body = size(routine.body()) <= MOST_NODES_IN_A_METHOD
                ? lines(routine.body())
                : split(routine.body(), parameters, routine.result().stream().toList());
        String signature = parameters.stream()
                .map(parameter -> "double " + names.of(parameter))
                .collect(Collectors.joining(", "));
        String result = routine.result()
                .map(value -> "return " + notation.print(value, Type.REAL) + ";\n")
                .orElse("");
        List<String> members = new ArrayList<>();
        if (!fields.isEmpty()) {
            members.add(fields.stream()
                    .map(field -> "private " + JavaNotation.keyword(Type.of(field)) + " " + names.of(field) + ";\n")
                    .collect(Collectors.joining()));
        }
        members.add((routine.operationCount() > 0 ? "/** Operations: " + routine.operationCount() + ". */\n" : "")
                + "public " + (result.isEmpty() ? "void " : "double ") + routine.name() + "(" + signature + ") {\n"
                + ClassPrinter.indent(body + result) + "}\n");
        members.addAll(parts);
        return members;
    }

    /**
     * Prints statements as calls of short methods.
     *
     * @param passed the parameters and loop counters in scope, which every part is given
     * @param usedAfter what is evaluated after the statements, in the caller
     */
    private String split(List<Statement> statements, List<Symbol> passed, List<Expr> usedAfter) {
        List<List<Statement>> pieces = pieces(statements);
        Set<Expr> usedLater = new HashSet<>(Expr.nodes(usedAfter));
        for (List<Statement> piece : pieces.reversed()) {
            for (Statement line : piece) {
                if (line instanceof Statement.Let let && usedLater.contains(let.local())) {
                    fields.add(let.local());
                }
            }
            piece.forEach(line -> usedLater.addAll(Expr.nodes(line.expressions())));
        }
        StringBuilder calls = new StringBuilder();
        for (List<Statement> piece : pieces) {
            if (piece.getFirst() instanceof Statement.Loop loop && size(piece) > MOST_NODES_IN_A_METHOD) {
                calls.append(loop(
                        loop,
                        split(
                                loop.body(),
                                Stream.concat(
                                                passed.stream(),
                                                Stream.of(loop.counter()).filter(counter -> loop.count() > 1))
                                        .toList(),
                                List.of())));
            } else {
                calls.append(part(piece, passed));
            }
        }
        return calls.toString();
    }

    private String part(List<Statement> piece, List<Symbol> passed) {
        String name = routine.name() + "Part" + (parts.size() + 1);
        String signature = passed.stream()
                .map(symbol -> JavaNotation.keyword(Type.of(symbol)) + " " + names.of(symbol))
                .collect(Collectors.joining(", "));
        parts.add("private void " + name + "(" + signature + ") {\n" + ClassPrinter.indent(lines(piece)) + "}\n");
        return name + passed.stream().map(names::of).collect(Collectors.joining(", ", "(", ");\n"));
    }

    private static List<List<Statement>> pieces(List<Statement> statements) {
        List<List<Statement>> pieces = new ArrayList<>();
        int filled = 0;
        for (Statement line : statements) {
            int size = size(List.of(line));
            if (pieces.isEmpty() || filled + size > MOST_NODES_IN_A_METHOD) {
                pieces.add(new ArrayList<>());
                filled = 0;
            }
            pieces.getLast().add(line);
            filled += size;
        }
        return pieces;
    }

    private static int size(List<Statement> statements) {
        return statements.stream()
                .flatMap(line -> line.expressions().stream())
                .mapToInt(value -> 1 + size(value))
                .sum();
    }

    private static int size(Expr node) {
        return 1 + node.operands().stream().mapToInt(RoutinePrinter::size).sum();
    }

    private String lines(List<Statement> statements) {
        StringBuilder text = new StringBuilder();
        for (Statement line : statements) {
            text.append(
                    switch (line) {
                        case Statement.Heading heading ->
                            (text.isEmpty() ? "" : "\n") + "// " + ClassPrinter.comment(heading.title()) + "\n";
                        case Statement.Let let ->
                            (fields.contains(let.local()) ? "" : JavaNotation.keyword(Type.of(let.local())) + " ")
                                    + assignment(let.local(), let.value());
                        case Statement.Store store -> assignment(store.target(), store.value());
                        case Statement.Loop loop -> loop(loop, lines(loop.body()));
                    });
        }
        return text.toString();
    }

    private String assignment(Expr target, Expr value) {
        return notation.print(target, Type.of(target)) + " = " + notation.print(value, Type.of(target)) + ";\n";
    }

    private String loop(Statement.Loop loop, String body) {
        String counter = names.of(loop.counter());
        String repeated = "for (int " + counter + " = 0; " + counter + " < " + loop.count() + "; " + counter + "++) {\n"
                + ClassPrinter.indent(body) + "}\n";
        if (loop.condition().is(1)) {
            return repeated;
        }
        return "if (" + notation.print(loop.condition(), Type.CONDITION) + ") {\n"
                + ClassPrinter.indent(loop.count() == 1 ? body : repeated) + "}\n";
    }
}
