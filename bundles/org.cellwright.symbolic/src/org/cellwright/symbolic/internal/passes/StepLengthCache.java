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

/** Caches expensive terms that depend only on the parameter {@code dt}, and recomputes them when it changes. */
final class StepLengthCache {
    /** A term of fewer operations is computed as quickly as it is loaded, and needs no memory. */
    private static final int MIN_COST = 5;

    private final RoutineDraft draft;
    private final Symbol dt;
    private final Set<Expr> dependsOnDtOnly = new HashSet<>();
    private final Map<Expr, Symbol> cachedTerms = new LinkedHashMap<>();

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
        if (cachedTerms.isEmpty()) {
            return draft;
        }
        Symbol lastDt = new Symbol("last_dt", "s");
        variables.add(lastDt);
        variables.addAll(cachedTerms.values());
        DataFlowGraph.Assignments refresh = new DataFlowGraph.Assignments();
        refresh.sections()
                .add(new DataFlowGraph.Section("What depends on dt alone", List.copyOf(cachedTerms.keySet())));
        refresh.stores().put(lastDt, dt);
        // The rule meets a term with the terms inside it already replaced.
        Map<Expr, Expr> replacements = new HashMap<>();
        Substitution inner = new Substitution(cachedTerms);
        cachedTerms.forEach((term, variable) -> {
            refresh.stores().put(variable, term);
            replacements.put(
                    Substitution.withOperands(
                            term, term.operands().stream().map(inner).toList()),
                    variable);
        });
        RoutineDraft result = draft.rewritten(node -> replacements.getOrDefault(node, node));
        // Variables start at zero, so a cached dt of zero does not prove that the cache is filled.
        Expr stale = Expr.apply(
                Op.OR, Expr.apply(Op.NOT, Expr.apply(Op.EQUAL, dt, lastDt)), Expr.apply(Op.EQUAL, dt, Expr.ZERO));
        result.body().addFirst(new DataFlowGraph.Repeat(stale, new Symbol("i", "", Type.INDEX), 1, List.of(refresh)));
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
            if (fixed && dependsOnDtOnly.containsAll(node.operands())) {
                dependsOnDtOnly.add(node);
            } else {
                needed.addAll(node.operands());
            }
        }
        for (Expr node : nodes) {
            if (dependsOnDtOnly.contains(node)
                    && needed.contains(node)
                    && Type.of(node) == Type.REAL
                    && isCostly(node)) {
                cachedTerms.put(node, Symbol.local(draft.names().getOrDefault(node, "dt_term"), node));
            }
        }
    }

    /** Collects the values that are stored unconditionally. */
    private static void collectStored(List<DataFlowGraph> flows, List<Expr> values) {
        for (DataFlowGraph flow : flows) {
            if (flow instanceof DataFlowGraph.Assignments run) {
                values.addAll(run.stores().values());
            } else if (flow instanceof DataFlowGraph.Repeat loop
                    && loop.condition().is(1)) {
                collectStored(loop.body(), values);
            }
        }
    }

    private boolean isCostly(Expr term) {
        return cost(term, new HashSet<>(), MIN_COST) >= MIN_COST;
    }

    private int cost(Expr node, Set<Expr> counted, int enough) {
        if (node.operands().isEmpty() || cachedTerms.containsKey(node) || !counted.add(node)) {
            return 0;
        }
        int cost = node instanceof Operation operation
                ? switch (operation.op()) {
                    case NEGATE -> 0;
                    case ADD, SUBTRACT, MULTIPLY, IF, ABS, MIN, MAX -> 1;
                    default -> operation.op().isCondition() ? 1 : MIN_COST;
                }
                : 1;
        for (Expr operand : node.operands()) {
            // Stopping early also bounds the depth of the recursion.
            cost += cost < enough ? cost(operand, counted, enough - cost) : 0;
        }
        return cost;
    }
}
