package org.cellwright.codegen.internal.c;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.symbolic.internal.printing.Passages;

/** Prints statements, for one cell or for all the cells of a pack. */
record Bodies(StateLayout layout, String cells) {
    static String plain(List<Statement> lines, CNotation scope) {
        StringBuilder text = new StringBuilder();
        Statement previous = null;
        for (Statement line : lines) {
            text.append(CodeLayout.gap(previous, line));
            text.append(
                    switch (line) {
                        case Statement.Heading heading -> "/* " + CodeLayout.comment(heading.title()) + " */\n";
                        case Statement.Let let ->
                            assignment(
                                    "const " + scope.keyword(Type.of(let.local())) + " ",
                                    let.local(),
                                    let.value(),
                                    scope);
                        case Statement.Store store -> assignment("", store.target(), store.value(), scope);
                        case Statement.Loop loop -> {
                            CNotation inner = scope.inner(false);
                            yield CodeLayout.loop(loop, inner, () -> plain(loop.body(), inner));
                        }
                    });
            previous = line;
        }
        return text.toString();
    }

    private static String assignment(String type, Expr target, Expr value, CNotation scope) {
        return CodeLayout.statement(
                type + scope.print(target, Type.of(target)) + " = " + scope.assigned(target, value) + ";");
    }

    /** Gives each passage a loop of its own over the cells, so that the cells are the innermost loop and it has no branch. */
    String forAllCells(List<Statement> lines, CNotation scope) {
        List<String> blocks = new ArrayList<>();
        for (List<Statement> passage : Passages.of(lines)) {
            if (!layout.differs(passage.stream()
                    .flatMap(line -> line.expressions().stream())
                    .toList())) {
                blocks.add(plain(passage, scope));
                continue;
            }
            blocks.add(plain(common(passage, Statement.Let.class), scope));
            List<Statement> own = passage.stream()
                    .filter(line -> line instanceof Statement.Heading || layout.differs(line.expressions()))
                    .toList();
            if (!(passage.getLast() instanceof Statement.Loop loop)) {
                blocks.add(CodeLayout.counting("cell", cells, plain(own, scope.inner(true))));
                blocks.add(plain(common(passage, Statement.Store.class), scope));
            } else if (layout.differs(List.of(loop.condition()))) {
                blocks.add(forSomeCells(own, loop, scope));
            } else {
                CNotation inner = scope.inner(false);
                blocks.add(CodeLayout.loop(loop, inner, () -> forAllCells(loop.body(), inner)));
            }
        }
        return blocks.stream().filter(block -> !block.isEmpty()).collect(Collectors.joining("\n"));
    }

    private List<Statement> common(List<Statement> passage, Class<? extends Statement> kind) {
        return passage.stream()
                .filter(line -> kind.isInstance(line) && !layout.differs(line.expressions()))
                .toList();
    }

    /** A condition that is seldom true costs only a vectorised test of all cells. */
    private String forSomeCells(List<Statement> passage, Statement.Loop loop, CNotation scope) {
        CNotation test = scope.inner(true);
        String tests = plain(passage.subList(0, passage.size() - 1), test)
                + CodeLayout.statement("due[cell] = " + test.print(loop.condition(), Type.CONDITION) + ";")
                + "any |= due[cell];\n";
        List<Statement> body = loop.count() == 1
                ? loop.body()
                : List.of(new Statement.Loop(Expr.ONE, loop.counter(), loop.count(), loop.body()));
        String each = "if (due[cell]) {\n" + CodeLayout.indent(plain(body, scope.inner(false))) + "}\n";
        return "{\n"
                + CodeLayout.indent(
                        "int due[" + cells + "];\nint any = 0;\n" + CodeLayout.counting("cell", cells, tests)
                                + "if (any) {\n" + CodeLayout.indent(CodeLayout.counting("cell", cells, each)) + "}\n")
                + "}\n";
    }
}
