package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.cellwright.symbolic.internal.algebra.Traversal;

/**
 * A routine as data-flow graphs, before it is scheduled into statements.
 *
 * @param names the names of values; kept apart, so that they do not block constant folding or common subexpressions
 */
public record RoutineDraft(
        String name,
        List<Symbol> parameters,
        List<DataFlowGraph> body,
        Optional<Expr> result,
        Map<Expr, String> names) {
    /** All assignments, those in loops included. Passes change them in place. */
    List<DataFlowGraph.Assignments> runs() {
        return runs(body).toList();
    }

    /** The assignments in counted loops that stand directly within a condition. */
    List<DataFlowGraph.Assignments> runsInConditionalLoops() {
        return loops(body)
                .filter(outer -> !outer.condition().is(1))
                .flatMap(outer -> loops(outer.body()))
                .filter(inner -> inner.count() > 1)
                .flatMap(inner -> runs(inner.body()))
                .toList();
    }

    private static Stream<DataFlowGraph.Repeat> loops(List<DataFlowGraph> flows) {
        return flows.stream().filter(DataFlowGraph.Repeat.class::isInstance).map(DataFlowGraph.Repeat.class::cast);
    }

    private static Stream<DataFlowGraph.Assignments> runs(List<DataFlowGraph> flows) {
        return flows.stream().flatMap(flow -> switch (flow) {
            case DataFlowGraph.Assignments run -> Stream.of(run);
            case DataFlowGraph.Repeat repeat -> runs(repeat.body());
        });
    }

    /** Gives a value a name unless it has one. */
    Expr suggestName(String preferredName, Expr value) {
        names.putIfAbsent(value, preferredName);
        return value;
    }

    /** @param rule is given each node once, after its operands have been rewritten */
    RoutineDraft rewritten(UnaryOperator<Expr> rule) {
        Map<Expr, Expr> done = new IdentityHashMap<>();
        UnaryOperator<Expr> rewrite = node -> rewrite(node, rule, done);
        return new RoutineDraft(name, parameters, rewritten(body, rewrite), result.map(rewrite), names);
    }

    private Expr rewrite(Expr root, UnaryOperator<Expr> rule, Map<Expr, Expr> done) {
        Traversal.postOrder(root, done::containsKey, node -> {
            List<Expr> operands = new ArrayList<>(node.operands());
            operands.replaceAll(done::get);
            Expr result =
                    rule.apply(operands.equals(node.operands()) ? node : Substitution.withOperands(node, operands));
            if (names.containsKey(node)) {
                suggestName(names.get(node), result);
            }
            done.put(node, result);
        });
        return done.get(root);
    }

    private static List<DataFlowGraph> rewritten(List<DataFlowGraph> flows, UnaryOperator<Expr> rewrite) {
        List<DataFlowGraph> result = new ArrayList<>();
        for (DataFlowGraph flow : flows) {
            result.add(
                    switch (flow) {
                        case DataFlowGraph.Assignments run -> rewritten(run, rewrite);
                        case DataFlowGraph.Repeat repeat ->
                            new DataFlowGraph.Repeat(
                                    rewrite.apply(repeat.condition()),
                                    repeat.counter(),
                                    repeat.count(),
                                    rewritten(repeat.body(), rewrite));
                    });
        }
        return result;
    }

    private static DataFlowGraph.Assignments rewritten(DataFlowGraph.Assignments run, UnaryOperator<Expr> rewrite) {
        DataFlowGraph.Assignments result = new DataFlowGraph.Assignments();
        for (DataFlowGraph.Section section : run.sections()) {
            result.sections()
                    .add(new DataFlowGraph.Section(
                            section.title(),
                            section.values().stream().map(rewrite).toList()));
        }
        run.stores().forEach((target, value) -> result.stores().put(rewrite.apply(target), rewrite.apply(value)));
        return result;
    }
}
