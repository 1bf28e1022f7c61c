package org.cellwright.symbolic;

import java.util.List;
import java.util.stream.Stream;

/** One line of a step program, as a back end prints it. */
public sealed interface Statement {
    /** The title of the lines that follow. */
    record Heading(String title) implements Statement {}

    /** Declares a local constant. */
    record Let(Symbol local, Expr value) implements Statement {}

    /** Changes a variable of the program or an element of one of its arrays. */
    record Store(Expr target, Expr value) implements Statement {}

    /** If the condition holds, runs its body with the counter going from 0 to one less than the count. */
    record Loop(Expr condition, Symbol counter, int count, List<Statement> body) implements Statement {}

    /** What this statement computes or refers to, its body included. */
    default List<Expr> expressions() {
        return switch (this) {
            case Heading heading -> List.of();
            case Let let -> List.of(let.value());
            case Store store -> List.of(store.target(), store.value());
            case Loop loop ->
                Stream.concat(
                                Stream.of(loop.condition()),
                                loop.body().stream().flatMap(line -> line.expressions().stream()))
                        .toList();
        };
    }
}
