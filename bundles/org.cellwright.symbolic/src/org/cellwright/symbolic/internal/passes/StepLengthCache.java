package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.algebra.Substitution;

/** Keeps costly terms that depend on the parameter {@code dt} alone in variables, and renews them only when it changes. */
final class StepLengthCache {
    /** A term of fewer operations is computed as quickly as it is loaded, and needs no memory. */
    private static final int LEAST_COST = 5;

    private final RoutineDraft draft;
    private final Symbol dt;
    private final Set<Expr> steady = new HashSet<>();
    private final Map<Expr, Symbol> kept = new LinkedHashMap<>();

    private StepLengthCache(RoutineDraft draft, Symbol dt) {
        this.draft = draft;
        this.dt = dt;
    }

    /** @param variables the program's, to which the new ones are added */
    static RoutineDraft apply(RoutineDraft draft, List<Symbol> variables) {
        return draft.parameters().stream()
                .filter(parameter ->
                        parameter.name().equals("dt") && draft.result().isEmpty())
                .findFirst()
                .map(dt -> new StepLengthCache(draft, dt).cached(variables))
                .orElse(draft);
    }

    private RoutineDraft cached(List<Symbol> variables) {
        chooseTerms();
        if (kept.isEmpty()) {
            return draft;
        }
        Symbol known = new Symbol("last_dt", "s");
        variables.add(known);
        variables.addAll(kept.values());
        DataFlowGraph.Run renewal = new DataFlowGraph.Run();
        renewal.sections().add(new DataFlowGraph.Section("What depends on dt alone", List.copyOf(kept.keySet())));
        renewal.stores().put(known, dt);
        // The rule meets a term with the terms inside it already replaced.
        Map<Expr, Expr> replacements = new HashMap<>();
        Substitution inner = new Substitution(kept);
        kept.forEach((term, variable) -> {
            renewal.stores().put(variable, term);
            replacements.put(
                    Substitution.withOperands(
                            term, term.operands().stream().map(inner).toList()),
                    variable);
        });
        RoutineDraft result = draft.rewritten(node -> replacements.getOrDefault(node, node));
        // Variables start at zero, so a remembered zero says nothing.
        Expr stale = Expr.apply(
                Op.OR, Expr.apply(Op.NOT, Expr.apply(Op.EQUAL, dt, known)), Expr.apply(Op.EQUAL, dt, Expr.ZERO));
        result.body().addFirst(new DataFlowGraph.Repeat(stale, new Symbol("i", "", Type.INDEX), 1, List.of(renewal)));
        return result;
    }

    private void chooseTerms() {
        List<Expr> roots = new ArrayList<>();
        collectStored(draft.body(), roots);
        Set<Expr> nodes = Expr.nodes(roots);
        Set<Expr> needed = new HashSet<>(roots);
        for (Expr node : nodes) {
            boolean fixed =
                    switch (node) {
                        case Symbol symbol -> symbol == dt;
                        case Element element -> element.array().isConstant();
                        default -> true;
                    };
            if (fixed && steady.containsAll(node.operands())) {
                steady.add(node);
            } else {
                needed.addAll(node.operands());
            }
        }
        for (Expr node : nodes) {
            if (steady.contains(node) && needed.contains(node) && Type.of(node) == Type.REAL && isCostly(node)) {
                kept.put(node, new Symbol(draft.names().getOrDefault(node, "dt_term"), ""));
            }
        }
    }

    /** What every call stores. */
    private static void collectStored(List<DataFlowGraph> flows, List<Expr> values) {
        for (DataFlowGraph flow : flows) {
            if (flow instanceof DataFlowGraph.Run run) {
                values.addAll(run.stores().values());
            } else if (flow instanceof DataFlowGraph.Repeat loop
                    && loop.condition().is(1)) {
                collectStored(loop.body(), values);
            }
        }
    }

    private boolean isCostly(Expr term) {
        return cost(term, new HashSet<>()) >= LEAST_COST;
    }

    private int cost(Expr node, Set<Expr> counted) {
        if (node.operands().isEmpty() || kept.containsKey(node) || !counted.add(node)) {
            return 0;
        }
        int cost = node instanceof Operation operation
                ? switch (operation.op()) {
                    case NEGATE -> 0;
                    case ADD, SUBTRACT, MULTIPLY, IF, ABS, MIN, MAX -> 1;
                    default -> operation.op().isCondition() ? 1 : LEAST_COST;
                }
                : 1;
        for (Expr operand : node.operands()) {
            cost += cost(operand, counted);
        }
        return cost;
    }
}
