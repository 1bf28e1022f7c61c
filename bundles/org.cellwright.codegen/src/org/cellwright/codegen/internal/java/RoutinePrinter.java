package org.cellwright.codegen.internal.java;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.SearchHints;

/** Prints a routine as a method, or as several where one would be too long for the JVM to compile to machine code. */
final class RoutinePrinter {
    /** HotSpot only interprets methods of over 8000 bytes; a node takes at most 6. */
    private static final int MAX_NODES_IN_A_METHOD = 1300;

    private final Program.Routine routine;
    private final boolean isLong;
    private final Set<Expr> hinted;
    private final JavaNotation notation;
    private final List<String> parts = new ArrayList<>();
    /** The locals that more than one method uses. */
    private final Set<Symbol> shared = new HashSet<>();

    /** The shared locals that are fields. */
    private final List<Symbol> fields = new ArrayList<>();

    RoutinePrinter(Program.Routine routine, JavaNotation ofClass) {
        this.routine = routine;
        this.hinted = SearchHints.of(routine).stream().map(Statement.Let::local).collect(Collectors.toSet());
        this.isLong = size(routine.body()) > MAX_NODES_IN_A_METHOD;
        // Locals of a long routine may become fields, so their names must be unique in the class.
        this.notation = isLong ? ofClass : ofClass.inner();
    }

    List<String> members(String documentation) {
        List<Symbol> parameters = routine.parameters();
        String real = notation.keyword(Type.REAL);
        String signature = parameters.stream()
                .map(parameter -> real + " " + notation.parameter(parameter))
                .collect(Collectors.joining(", "));
        String body = isLong
                ? split(routine.body(), parameters, routine.result().stream().toList())
                : lines(routine.body(), notation);
        String result = routine.result()
                .map(value -> CodeLayout.statement("return " + notation.print(value, routine.resultType()) + ";"))
                .orElse("");
        List<String> members = new ArrayList<>();
        if (!fields.isEmpty()) {
            members.add(fields.stream()
                    .map(field -> "private " + notation.keyword(Type.of(field)) + " " + notation.symbol(field) + ";\n")
                    .collect(Collectors.joining()));
        }
        members.add(javadoc(documentation) + "public "
                + (result.isEmpty() ? "void" : notation.keyword(routine.resultType())) + " " + routine.name() + "("
                + signature + ") {\n" + CodeLayout.indent(body + result) + "}\n");
        members.addAll(parts);
        return members;
    }

    private String javadoc(String documentation) {
        long operations = routine.operationCount();
        String text = (documentation + (operations > 0 ? " Operations: " + operations + "." : "")).strip();
        return text.isEmpty() ? "" : CodeLayout.blockComment("/**", text);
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
                    shared.add(let.local());
                    if (notation.shareAsField(let.local())) {
                        fields.add(let.local());
                    }
                }
            }
            piece.forEach(line -> usedLater.addAll(Expr.nodes(line.expressions())));
        }
        StringBuilder calls = new StringBuilder();
        for (List<Statement> piece : pieces) {
            if (piece.getFirst() instanceof Statement.Loop loop && size(piece) > MAX_NODES_IN_A_METHOD) {
                List<Symbol> inScope = Stream.concat(
                                passed.stream(), Stream.of(loop.counter()).filter(counter -> loop.count() > 1))
                        .toList();
                calls.append(CodeLayout.loop(loop, notation, () -> split(loop.body(), inScope, List.of())));
            } else {
                calls.append(part(piece, passed));
            }
        }
        return calls.toString();
    }

    private String part(List<Statement> piece, List<Symbol> passed) {
        String name = routine.name() + "Part" + (parts.size() + 1);
        String signature = passed.stream()
                .map(symbol -> notation.keyword(Type.of(symbol)) + " " + notation.symbol(symbol))
                .collect(Collectors.joining(", "));
        parts.add(
                "private void " + name + "(" + signature + ") {\n" + CodeLayout.indent(lines(piece, notation)) + "}\n");
        return name + passed.stream().map(notation::symbol).collect(Collectors.joining(", ", "(", ");\n"));
    }

    private static List<List<Statement>> pieces(List<Statement> statements) {
        List<List<Statement>> pieces = new ArrayList<>();
        int filled = 0;
        for (Statement line : statements) {
            int size = size(List.of(line));
            if (pieces.isEmpty() || filled + size > MAX_NODES_IN_A_METHOD) {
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

    private String lines(List<Statement> statements, JavaNotation scope) {
        StringBuilder text = new StringBuilder();
        Statement previous = null;
        for (Statement line : statements) {
            text.append(CodeLayout.gap(previous, line));
            text.append(
                    switch (line) {
                        case Statement.Heading heading -> "// " + CodeLayout.comment(heading.title()) + "\n";
                        case Statement.Let let ->
                            assignment(
                                    shared.contains(let.local()) ? "" : scope.keyword(Type.of(let.local())) + " ",
                                    let.local(),
                                    let.value(),
                                    scope);
                        case Statement.Store store -> assignment("", store.target(), store.value(), scope);
                        case Statement.Loop loop -> {
                            JavaNotation inner = scope.inner();
                            yield CodeLayout.loop(loop, inner, () -> lines(loop.body(), inner));
                        }
                    });
            previous = line;
        }
        return text.toString();
    }

    private String assignment(String type, Expr target, Expr value, JavaNotation scope) {
        String assigned = value instanceof Segment segment && hinted.contains(target)
                ? scope.searchNear(segment)
                : scope.print(value, Type.of(target));
        return CodeLayout.statement(type + scope.print(target, Type.of(target)) + " = " + assigned + ";");
    }
}
