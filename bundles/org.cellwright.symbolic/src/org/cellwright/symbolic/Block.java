package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Stages and loops that run in the order in which they are added. */
public final class Block {
    sealed interface Part permits Stage, Repetition {}

    record Repetition(Expr condition, Symbol counter, int count, Block body) implements Part {}

    /** Assignments that happen at once: each sees the variables as they were when the stage began. */
    public static final class Stage implements Part {
        private final String title;
        private final Map<Expr, Expr> assignments = new LinkedHashMap<>();

        private Stage(String title) {
            this.title = title;
        }

        /** @param target a variable of the program, or an element of a variable array */
        public Stage set(Expr target, Expr value) {
            if (!(target instanceof Symbol
                    || target instanceof Element element && !element.array().isConstant())) {
                throw new IllegalArgumentException("cannot assign to " + target);
            }
            assignments.putIfAbsent(target, value);
            return this;
        }

        /** A symmetric matrix has one variable in two places; it takes the value above the diagonal. */
        public Stage set(Matrix targets, Matrix values) {
            targets.zip(values, (target, value) -> {
                set(target, value);
                return target;
            });
            return this;
        }

        String title() {
            return title;
        }

        Map<Expr, Expr> assignments() {
            return assignments;
        }
    }

    private final List<Part> parts = new ArrayList<>();

    Block() {}

    /** @param title the comment above the stage in generated code; may be empty */
    public Stage stage(String title) {
        Stage stage = new Stage(title);
        parts.add(stage);
        return stage;
    }

    /** Adds a counted loop, whose body is given the counter, from 0, and a block of its own. */
    public void repeat(int count, BiConsumer<Expr, Block> body) {
        if (count == 1) {
            body.accept(Expr.ZERO, this);
        } else if (count > 1) {
            add(Expr.ONE, count, body);
        }
    }

    /** Adds stages that are skipped, and cost nothing, unless a condition holds. */
    public void when(Expr condition, Consumer<Block> body) {
        add(condition, 1, (counter, block) -> body.accept(block));
    }

    private void add(Expr condition, int count, BiConsumer<Expr, Block> body) {
        Repetition loop = new Repetition(condition, new Symbol("i", "", Type.INDEX), count, new Block());
        parts.add(loop);
        body.accept(loop.counter(), loop.body());
    }

    List<Part> parts() {
        return parts;
    }
}
