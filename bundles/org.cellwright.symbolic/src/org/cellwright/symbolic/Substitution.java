package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Replaces parts of expressions, all at once, visiting each shared node once. */
final class Substitution implements UnaryOperator<Expr> {
    private final Map<Expr, Expr> done;
    private final BiFunction<String, Expr, Expr> naming;

    Substitution(Map<? extends Expr, ? extends Expr> replacements) {
        this(replacements, (name, value) -> value.named(name));
    }

    /** @param naming what a named node becomes, given its name and its new value */
    Substitution(Map<? extends Expr, ? extends Expr> replacements, BiFunction<String, Expr, Expr> naming) {
        this.done = new IdentityHashMap<>(replacements);
        this.naming = naming;
    }

    @Override
    public Expr apply(Expr node) {
        Expr result = done.get(node);
        if (result == null) {
            List<Expr> operands = new ArrayList<>();
            for (Expr operand : node.operands()) {
                operands.add(apply(operand));
            }
            result =
                    node instanceof Named named ? naming.apply(named.name(), operands.getFirst()) : node.with(operands);
            done.put(node, result);
        }
        return result;
    }
}
