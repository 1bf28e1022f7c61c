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
 * Caches table rows in variables until the argument leaves their interval. Code for many cells can then load the rows
 * as vectors, instead of gathering them cell by cell.
 */
final class TableRowCache {
    /** With more arguments, such as sigma points, the cache would take more memory than the filter. */
    private static final int MAX_ARGUMENTS = 2;

    private static final double UNBOUNDED = 1e30;

    private final RoutineDraft draft;
    private final List<Symbol> variables;
    private final Map<Expr, Expr> cachedEntries = new HashMap<>();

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
            body.addAll(flow instanceof DataFlowGraph.Assignments run ? rows.withCachedRows(run) : List.of(flow));
        }
        return new RoutineDraft(draft.name(), draft.parameters(), body, draft.result(), draft.names());
    }

    private List<DataFlowGraph> withCachedRows(DataFlowGraph.Assignments run) {
        Map<Expr, List<Element>> reads = readsByArgument(run);
        if (reads.isEmpty() || reads.size() > MAX_ARGUMENTS) {
            return List.of(run);
        }
        cachedEntries.clear();
        List<DataFlowGraph> flows = new ArrayList<>();
        reads.forEach((argument, elements) -> flows.add(refresh(argument, elements)));
        flows.addAll(new RoutineDraft(draft.name(), draft.parameters(), List.of(run), draft.result(), draft.names())
                .rewritten(node -> cachedEntries.getOrDefault(node, node))
                .body());
        return flows;
    }

    /** Only arguments that read no table themselves, since the refresh computes them again. */
    private static Map<Expr, List<Element>> readsByArgument(DataFlowGraph.Assignments run) {
        return Expr.nodes(run.stores().values()).stream()
                .filter(node -> node instanceof Element element
                        && element.array().isConstant()
                        && element.index() instanceof Segment segment
                        && Expr.nodes(segment.operands()).stream().noneMatch(Element.class::isInstance))
                .map(Element.class::cast)
                .collect(Collectors.groupingBy(
                        element -> ((Segment) element.index()).value(), LinkedHashMap::new, Collectors.toList()));
    }

    private DataFlowGraph refresh(Expr argument, List<Element> elements) {
        DataFlowGraph.Assignments refresh = new DataFlowGraph.Assignments();
        List<Expr> lows = new ArrayList<>();
        List<Expr> highs = new ArrayList<>();
        Set<Expr> bounded = new HashSet<>();
        for (Element element : elements) {
            Symbol entry = variable(element.array().name().replaceFirst("s$", ""));
            cachedEntries.put(element, entry);
            refresh.stores().put(entry, element);
            if (element.index() instanceof Segment segment && bounded.add(segment)) {
                double[] bounds = segment.knots().values();
                bounds[0] = -UNBOUNDED;
                bounds[bounds.length - 1] = UNBOUNDED;
                Array table = Array.constant(segment.knots().name().replaceFirst("knots$", "bounds"), bounds);
                lows.add(table.at(segment));
                highs.add(table.at(segment.plus(1)));
            }
        }
        // Both start at zero: an empty interval, which forces the first refresh.
        Symbol low = variable("rows_hold_from");
        Symbol high = variable("rows_hold_below");
        refresh.stores().put(low, extreme(Op.MAX, lows));
        refresh.stores().put(high, extreme(Op.MIN, highs));
        refresh.sections()
                .add(new DataFlowGraph.Section(
                        "Read other rows of the tables",
                        List.copyOf(refresh.stores().values())));
        Expr holds = Expr.apply(Op.AND, Expr.apply(Op.LESS_OR_EQUAL, low, argument), argument.lessThan(high));
        return new DataFlowGraph.Repeat(
                Expr.apply(Op.NOT, holds), new Symbol("i", "", Type.INDEX), 1, List.of(refresh));
    }

    private static Expr extreme(Op op, List<Expr> values) {
        return values.stream().reduce((a, b) -> Expr.apply(op, a, b)).orElseThrow();
    }

    private Symbol variable(String name) {
        variables.add(new Symbol(name, ""));
        return variables.getLast();
    }
}
