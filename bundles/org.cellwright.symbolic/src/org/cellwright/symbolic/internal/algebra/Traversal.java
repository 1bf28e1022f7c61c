package org.cellwright.symbolic.internal.algebra;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cellwright.symbolic.Expr;

/** Walks an expression graph without recursion, since the step of coupled states is thousands of operations deep. */
public final class Traversal {
    private record Frame(Expr node, Iterator<Expr> operands) {}

    private Traversal() {}

    /** Visits each node that is not done, after its operands. The visitor must make its node done. */
    public static void postOrder(Expr root, Predicate<Expr> isDone, Consumer<Expr> visitor) {
        postOrder(root, Expr::operands, isDone, visitor);
    }

    static void postOrder(
            Expr root, Function<Expr, List<Expr>> operandsOf, Predicate<Expr> isDone, Consumer<Expr> visitor) {
        if (isDone.test(root)) {
            return;
        }
        Deque<Frame> stack = new ArrayDeque<>();
        stack.push(new Frame(root, operandsOf.apply(root).iterator()));
        while (!stack.isEmpty()) {
            Iterator<Expr> operands = stack.peek().operands();
            if (!operands.hasNext()) {
                visitor.accept(stack.pop().node());
                continue;
            }
            Expr operand = operands.next();
            if (!isDone.test(operand)) {
                stack.push(new Frame(operand, operandsOf.apply(operand).iterator()));
            }
        }
    }
}
