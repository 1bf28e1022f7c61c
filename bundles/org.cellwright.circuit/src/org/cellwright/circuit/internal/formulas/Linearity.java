package org.cellwright.circuit.internal.formulas;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Operation;

/** Tells linear expressions from nonlinear ones by their structure. */
public final class Linearity {
    private Linearity() {}

    /** Whether an expression is a linear function of some variables, plus a term without them. */
    public static boolean isLinear(Expr expression, Collection<? extends Expr> variables) {
        Set<Expr> varying = new HashSet<>(variables);
        for (Expr node : Expr.nodes(List.of(expression))) {
            if (node.operands().stream().anyMatch(varying::contains)) {
                if (!keepsLinearity(node, varying)) {
                    return false;
                }
                varying.add(node);
            }
        }
        return true;
    }

    private static boolean keepsLinearity(Expr node, Set<Expr> varying) {
        boolean first = varying.contains(node.operands().getFirst());
        boolean last = varying.contains(node.operands().getLast());
        return node instanceof Named
                || node instanceof Operation operation
                        && switch (operation.op()) {
                            case ADD, SUBTRACT, NEGATE -> true;
                            case MULTIPLY -> !first || !last;
                            case DIVIDE -> !last;
                            case IF -> !first;
                            default -> false;
                        };
    }
}
