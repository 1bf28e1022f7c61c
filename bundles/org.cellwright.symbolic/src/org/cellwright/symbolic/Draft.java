package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A routine between its stages and its statements.
 *
 * @param names what to call values; kept aside, so that a name hides no constant or common term
 */
record Draft(String name, List<Symbol> parameters, List<Flow> body, Optional<Expr> result, Map<Expr, String> names) {
    /** Every run, those in loops included. Passes change them in place. */
    List<Flow.Run> runs() {
        return runs(body).toList();
    }

    /** The runs of counted loops that stand directly within a condition. */
    List<Flow.Run> runsInConditionalLoops() {
        return loops(body)
                .filter(outer -> !outer.condition().is(1))
                .flatMap(outer -> loops(outer.body()))
                .filter(inner -> inner.count() > 1)
                .flatMap(inner -> runs(inner.body()))
                .toList();
    }

    private static Stream<Flow.Repeat> loops(List<Flow> flows) {
        return flows.stream().filter(Flow.Repeat.class::isInstance).map(Flow.Repeat.class::cast);
    }

    private static Stream<Flow.Run> runs(List<Flow> flows) {
        return flows.stream().flatMap(flow -> switch (flow) {
            case Flow.Run run -> Stream.of(run);
            case Flow.Repeat repeat -> runs(repeat.body());
        });
    }

    /** Gives a value a name unless it has one. */
    Expr call(String wish, Expr value) {
        names.putIfAbsent(value, wish);
        return value;
    }

    /** @param rule is given each node once, after its operands have been rewritten */
    Draft rewritten(UnaryOperator<Expr> rule) {
        Map<Expr, Expr> done = new IdentityHashMap<>();
        UnaryOperator<Expr> rewrite = node -> rewrite(node, rule, done);
        return new Draft(name, parameters, rewritten(body, rewrite), result.map(rewrite), names);
    }

    private Expr rewrite(Expr node, UnaryOperator<Expr> rule, Map<Expr, Expr> done) {
        Expr result = done.get(node);
        if (result == null) {
            List<Expr> operands = new ArrayList<>();
            for (Expr operand : node.operands()) {
                operands.add(rewrite(operand, rule, done));
            }
            result = rule.apply(operands.equals(node.operands()) ? node : node.with(operands));
            if (names.containsKey(node)) {
                call(names.get(node), result);
            }
            done.put(node, result);
        }
        return result;
    }

    private static List<Flow> rewritten(List<Flow> flows, UnaryOperator<Expr> rewrite) {
        List<Flow> result = new ArrayList<>();
        for (Flow flow : flows) {
            result.add(
                    switch (flow) {
                        case Flow.Run run -> rewritten(run, rewrite);
                        case Flow.Repeat repeat ->
                            new Flow.Repeat(
                                    rewrite.apply(repeat.condition()),
                                    repeat.counter(),
                                    repeat.count(),
                                    rewritten(repeat.body(), rewrite));
                    });
        }
        return result;
    }

    private static Flow.Run rewritten(Flow.Run run, UnaryOperator<Expr> rewrite) {
        Flow.Run result = new Flow.Run();
        for (Flow.Section section : run.sections()) {
            result.sections()
                    .add(new Flow.Section(
                            section.title(),
                            section.values().stream().map(rewrite).toList()));
        }
        run.stores().forEach((target, value) -> result.stores().put(rewrite.apply(target), rewrite.apply(value)));
        return result;
    }
}
