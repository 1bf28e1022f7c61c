package org.cellwright.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;

/** Replaces parts of expressions, all at once, visiting each shared node once. */
public final class Substitution implements UnaryOperator<Expr> {
    private final Map<Expr, Expr> done;
    private final BiFunction<String, Expr, Expr> naming;

    public Substitution(Map<? extends Expr, ? extends Expr> replacements) {
        this(replacements, (name, value) -> value.named(name));
    }

    /** @param naming what a named node becomes, given its name and its new value */
    public Substitution(Map<? extends Expr, ? extends Expr> replacements, BiFunction<String, Expr, Expr> naming) {
        this.done = new IdentityHashMap<>(replacements);
        this.naming = naming;
    }

    @Override
    public Expr apply(Expr root) {
        Traversal.postOrder(root, done::containsKey, node -> done.put(node, rebuilt(node)));
        return done.get(root);
    }

    private Expr rebuilt(Expr node) {
        List<Expr> operands = new ArrayList<>(node.operands());
        operands.replaceAll(done::get);
        if (node instanceof Named named) {
            return naming.apply(named.name(), operands.getFirst());
        }
        return operands.equals(node.operands()) ? node : withOperands(node, operands);
    }

    /** The same kind of node over other operands, simplified. */
    public static Expr withOperands(Expr node, List<Expr> operands) {
        return switch (node) {
            case Operation operation -> Expr.apply(operation.op(), operands.toArray(Expr[]::new));
            case Element element -> element.array().at(operands.getFirst());
            case Segment segment -> segment.knots().segmentOf(operands.getFirst());
            case Named named -> operands.getFirst().named(named.name());
            case Constant constant -> constant;
            case Symbol symbol -> symbol;
        };
    }
}
