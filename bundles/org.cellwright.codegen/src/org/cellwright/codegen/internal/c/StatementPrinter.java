package org.cellwright.codegen.internal.c;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.printing.BasicBlocks;
import org.cellwright.symbolic.internal.printing.CodeLayout;

/** Prints statements, for one cell or for all the cells of a pack. */
record StatementPrinter(StateLayout layout, String cells) {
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

    /** Prints one loop over the cells for each basic block. These innermost loops have no branch, and can be vectorised. */
    String forAllCells(List<Statement> lines, CNotation scope) {
        List<String> blocks = new ArrayList<>();
        for (List<Statement> basicBlock : BasicBlocks.of(lines)) {
            if (!layout.differs(basicBlock.stream()
                    .flatMap(line -> line.expressions().stream())
                    .toList())) {
                blocks.add(plain(basicBlock, scope));
                continue;
            }
            blocks.add(plain(common(basicBlock, Statement.Let.class), scope));
            List<Statement> own = basicBlock.stream()
                    .filter(line -> line instanceof Statement.Heading || layout.differs(line.expressions()))
                    .toList();
            if (!(basicBlock.getLast() instanceof Statement.Loop loop)) {
                blocks.add(CodeLayout.counting("cell", cells, plain(own, scope.inner(true))));
                blocks.add(plain(common(basicBlock, Statement.Store.class), scope));
            } else if (layout.differs(List.of(loop.condition()))) {
                blocks.add(forSomeCells(own, loop, scope));
            } else {
                CNotation inner = scope.inner(false);
                blocks.add(CodeLayout.loop(loop, inner, () -> forAllCells(loop.body(), inner)));
            }
        }
        return blocks.stream().filter(block -> !block.isEmpty()).collect(Collectors.joining("\n"));
    }

    private List<Statement> common(List<Statement> basicBlock, Class<? extends Statement> kind) {
        return basicBlock.stream()
                .filter(line -> kind.isInstance(line) && !layout.differs(line.expressions()))
                .toList();
    }

    /** A condition that is seldom true costs only a vectorised test of all cells. */
    private String forSomeCells(List<Statement> basicBlock, Statement.Loop loop, CNotation scope) {
        CNotation test = scope.inner(true);
        String tests = plain(basicBlock.subList(0, basicBlock.size() - 1), test)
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
