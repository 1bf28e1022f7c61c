package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.cellwright.symbolic.internal.passes.DataFlowGraph;
import org.cellwright.symbolic.internal.passes.RoutineDraft;

/**
 * Joins stages that follow each other into one graph, so that a term is computed once however many of them use it, an
 * unused term is not computed, and a variable is stored only at the end.
 */
final class StageFusion {
    private static final String NEXT = "_next";

    private final Map<Expr, String> names = new HashMap<>();

    private StageFusion() {}

    static RoutineDraft routine(String name, List<Symbol> parameters, Block body) {
        StageFusion fusion = new StageFusion();
        return new RoutineDraft(name, parameters, fusion.flows(body), Optional.empty(), fusion.names);
    }

    static RoutineDraft function(String name, List<Symbol> parameters, Expr result) {
        StageFusion fusion = new StageFusion();
        return new RoutineDraft(
                name,
                parameters,
                List.of(),
                Optional.of(fusion.resolver(Map.of()).apply(result)),
                fusion.names);
    }

    private List<DataFlowGraph> flows(Block block) {
        List<DataFlowGraph> flows = new ArrayList<>();
        DataFlowGraph.Assignments open = null;
        for (Block.Part part : block.parts()) {
            switch (part) {
                case Block.Stage stage -> {
                    if (open == null) {
                        open = new DataFlowGraph.Assignments();
                        flows.add(open);
                    }
                    add(stage, open);
                    // What follows a store to an array may read it under another index.
                    open = stage.assignments().keySet().stream().anyMatch(Element.class::isInstance) ? null : open;
                }
                case Block.Repetition loop -> {
                    open = null;
                    flows.add(new DataFlowGraph.Repeat(
                            resolver(Map.of()).apply(loop.condition()),
                            loop.counter(),
                            loop.count(),
                            flows(loop.body())));
                }
            }
        }
        return flows;
    }

    /** Substitutes the assignments of earlier stages, and moves names from the graph into the name map. */
    private Substitution resolver(Map<Expr, Expr> assigned) {
        return new Substitution(assigned, (name, value) -> {
            // Sums absorb a sign, and the negated value is then never computed.
            boolean negated = value instanceof Operation operation && operation.op() == Op.NEGATE;
            names.putIfAbsent(negated ? value.negated() : value, negated ? "minus_" + name : name);
            return value;
        });
    }

    private void add(Block.Stage stage, DataFlowGraph.Assignments run) {
        Substitution resolve = resolver(run.stores());
        List<Expr> values = new ArrayList<>();
        stage.assignments().forEach((target, written) -> {
            Expr value = resolve.apply(written);
            values.add(value);
            if (target instanceof Symbol variable) {
                Expr earlier = run.stores().put(variable, value);
                if (earlier != null && earlier != value) {
                    names.replace(earlier, variable.name() + NEXT, variable.name() + "_prior");
                }
                names.putIfAbsent(value, variable.name() + NEXT);
            } else {
                run.stores().put(resolve.apply(target), value);
            }
        });
        run.sections().add(new DataFlowGraph.Section(stage.title(), values));
    }
}
