package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;

/**
 * Keeps the rows of tables in variables until their argument leaves its interval. Code that runs for many cells at once
 * then reads them side by side, where it would otherwise gather them one by one.
 */
final class TableRowCache {
    /** Beyond this, as for sigma points, the rows would take more memory than the filter. */
    private static final int MOST_ARGUMENTS = 2;

    private static final double UNBOUNDED = 1e30;

    private final RoutineDraft draft;
    private final List<Symbol> variables;
    private final Map<Expr, Expr> kept = new HashMap<>();

    private TableRowCache(RoutineDraft draft, List<Symbol> variables) {
        this.draft = draft;
        this.variables = variables;
    }

    /** @param variables the program's, to which the new ones are added */
    static RoutineDraft apply(RoutineDraft draft, List<Symbol> variables) {
        if (!draft.name().equals("step") || draft.result().isPresent()) {
            return draft;
        }
        TableRowCache rows = new TableRowCache(draft, variables);
        List<DataFlowGraph> body = new ArrayList<>();
        for (DataFlowGraph flow : draft.body()) {
            body.addAll(flow instanceof DataFlowGraph.Run run ? rows.withRowsKept(run) : List.of(flow));
        }
        return new RoutineDraft(draft.name(), draft.parameters(), body, draft.result(), draft.names());
    }

    private List<DataFlowGraph> withRowsKept(DataFlowGraph.Run run) {
        Map<Expr, List<Element>> reads = readsByArgument(run);
        if (reads.isEmpty() || reads.size() > MOST_ARGUMENTS) {
            return List.of(run);
        }
        kept.clear();
        List<DataFlowGraph> flows = new ArrayList<>();
        reads.forEach((argument, elements) -> flows.add(renewal(argument, elements)));
        flows.addAll(new RoutineDraft(draft.name(), draft.parameters(), List.of(run), draft.result(), draft.names())
                .rewritten(node -> kept.getOrDefault(node, node))
                .body());
        return flows;
    }

    /** Only arguments that read no table themselves, since the renewal computes them again. */
    private static Map<Expr, List<Element>> readsByArgument(DataFlowGraph.Run run) {
        return Expr.nodes(run.stores().values()).stream()
                .filter(node -> node instanceof Element element
                        && element.array().isConstant()
                        && element.index() instanceof Segment segment
                        && Expr.nodes(segment.operands()).stream().noneMatch(Element.class::isInstance))
                .map(Element.class::cast)
                .collect(Collectors.groupingBy(
                        element -> ((Segment) element.index()).value(), LinkedHashMap::new, Collectors.toList()));
    }

    private DataFlowGraph renewal(Expr argument, List<Element> elements) {
        DataFlowGraph.Run renewal = new DataFlowGraph.Run();
        List<Expr> lows = new ArrayList<>();
        List<Expr> highs = new ArrayList<>();
        Set<Expr> bounded = new HashSet<>();
        for (Element element : elements) {
            Symbol entry = variable(element.array().name().replaceFirst("s$", ""));
            kept.put(element, entry);
            renewal.stores().put(entry, element);
            if (element.index() instanceof Segment segment && bounded.add(segment)) {
                double[] bounds = segment.knots().values();
                bounds[0] = -UNBOUNDED;
                bounds[bounds.length - 1] = UNBOUNDED;
                Array table = Array.constant(segment.knots().name().replaceFirst("knots$", "bounds"), bounds);
                lows.add(table.at(segment));
                highs.add(table.at(segment.plus(1)));
            }
        }
        // Both start at zero, which no argument lies between.
        Symbol low = variable("rows_hold_from");
        Symbol high = variable("rows_hold_below");
        renewal.stores().put(low, extreme(Op.MAX, lows));
        renewal.stores().put(high, extreme(Op.MIN, highs));
        renewal.sections()
                .add(new DataFlowGraph.Section(
                        "Read other rows of the tables",
                        List.copyOf(renewal.stores().values())));
        Expr holds = Expr.apply(Op.AND, Expr.apply(Op.LESS_OR_EQUAL, low, argument), argument.lessThan(high));
        return new DataFlowGraph.Repeat(
                Expr.apply(Op.NOT, holds), new Symbol("i", "", Type.INDEX), 1, List.of(renewal));
    }

    private static Expr extreme(Op op, List<Expr> values) {
        return values.stream().reduce((a, b) -> Expr.apply(op, a, b)).orElseThrow();
    }

    private Symbol variable(String name) {
        variables.add(new Symbol(name, ""));
        return variables.getLast();
    }
}
