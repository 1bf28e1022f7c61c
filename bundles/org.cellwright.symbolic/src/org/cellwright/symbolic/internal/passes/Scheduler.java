package org.cellwright.symbolic.internal.passes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.cellwright.symbolic.internal.algebra.Traversal;
import org.cellwright.symbolic.internal.printing.BasicBlocks;

/** Turns graphs into statements: what is shared, named or long becomes a local, and the stores come last. */
public final class Scheduler {
    static final String TEMPORARY_NAME = "t";

    /** Longer expressions are hard to read, and are broken up. */
    private static final int MAX_OPERATIONS_IN_A_LINE = 8;

    private final List<Statement> lines;
    private final Map<Expr, String> names;
    private final Map<Expr, Integer> uses = new HashMap<>();
    private final Map<Expr, Expr> computed = new HashMap<>();

    private Scheduler(List<Statement> lines, Map<Expr, String> names) {
        this.lines = lines;
        this.names = names;
    }

    public static Program.Routine schedule(RoutineDraft draft) {
        List<Statement> lines = schedule(draft.body(), draft.names());
        Optional<Expr> result = draft.result().map(new Scheduler(lines, draft.names())::evaluate);
        return new Program.Routine(draft.name(), draft.parameters(), List.copyOf(lines), result);
    }

    private static List<Statement> schedule(List<DataFlowGraph> flows, Map<Expr, String> names) {
        List<Statement> lines = new ArrayList<>();
        for (DataFlowGraph flow : flows) {
            switch (flow) {
                case DataFlowGraph.Assignments run -> new Scheduler(lines, names).add(run);
                case DataFlowGraph.Repeat loop -> {
                    List<Statement> body = List.copyOf(schedule(loop.body(), names));
                    if (!body.isEmpty() && !loop.condition().is(0)) {
                        Expr condition = new Scheduler(lines, names).evaluate(loop.condition());
                        lines.add(new Statement.Loop(condition, loop.counter(), loop.count(), body));
                    }
                }
            }
        }
        return lines;
    }

    private Expr evaluate(Expr value) {
        countUses(List.of(value));
        return compute(value);
    }

    private void add(DataFlowGraph.Assignments run) {
        Map<Expr, Expr> changes = new LinkedHashMap<>(run.stores());
        changes.entrySet().removeIf(store -> store.getKey() instanceof Symbol && store.getKey() == store.getValue());
        if (changes.isEmpty()) {
            return;
        }
        List<Expr> stored = new ArrayList<>(changes.values());
        changes.keySet().forEach(target -> stored.addAll(target.operands()));
        countUses(stored);
        Set<Expr> visited = new HashSet<>();
        for (DataFlowGraph.Section section : run.sections()) {
            int start = lines.size();
            section.values().forEach(value -> computeWhatIsUsed(value, visited));
            if (!section.title().isEmpty()
                    && (lines.size() > start || run.sections().size() == 1)) {
                lines.add(start, new Statement.Heading(section.title()));
            }
        }
        lines.addAll(stores(changes));
    }

    private void computeWhatIsUsed(Expr value, Set<Expr> visited) {
        Deque<Expr> waiting = new ArrayDeque<>(List.of(value));
        while (!waiting.isEmpty()) {
            Expr node = waiting.pop();
            if (uses.containsKey(node)) {
                compute(node);
            } else if (visited.add(node)) {
                node.operands().reversed().forEach(waiting::push);
            }
        }
    }

    private List<Statement> stores(Map<Expr, Expr> changes) {
        List<Statement> stores = new ArrayList<>();
        Set<Object> overwritten = new HashSet<>();
        changes.keySet().stream()
                .filter(Element.class::isInstance)
                .forEach(element -> overwritten.add(BasicBlocks.location(element)));
        changes.forEach((target, value) -> {
            if (target instanceof Element element) {
                stores.add(new Statement.Store(
                        element.array().at(saved(element.index(), overwritten)), saved(value, overwritten)));
            }
        });
        changes.forEach((target, value) -> {
            if (target instanceof Symbol) {
                stores.add(new Statement.Store(target, saved(value, overwritten)));
                overwritten.add(target);
            }
        });
        return stores;
    }

    /** The value, held in a local if a store could change it before it is used. */
    private Expr saved(Expr node, Set<Object> overwritten) {
        Expr value = compute(node);
        boolean isOverwritten =
                Expr.nodes(List.of(value)).stream().map(BasicBlocks::location).anyMatch(overwritten::contains);
        return isOverwritten
                ? local(node instanceof Symbol symbol ? symbol.name() + "_old" : TEMPORARY_NAME, value)
                : value;
    }

    private void countUses(List<Expr> roots) {
        roots.forEach(root -> uses.merge(root, 1, Integer::sum));
        Expr.nodes(roots).forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    }

    /** The expression to write in place of a node, after adding the locals that it needs. */
    private Expr compute(Expr root) {
        Traversal.postOrder(root, computed::containsKey, node -> computed.put(node, afterOperands(node)));
        return computed.get(root);
    }

    private Expr afterOperands(Expr node) {
        if (node.operands().isEmpty()) {
            return node;
        }
        List<Expr> operands = new ArrayList<>(node.operands());
        operands.replaceAll(computed::get);
        Expr result = Substitution.withOperands(node, operands);
        boolean shared = uses.get(node) > 1 && !isIndexArithmetic(result);
        return shared || names.containsKey(node) || node instanceof Segment || size(result) >= MAX_OPERATIONS_IN_A_LINE
                ? local(names.containsKey(node) ? names.get(node) : nameByKind(node), result)
                : result;
    }

    private static String nameByKind(Expr node) {
        return switch (node) {
            case Segment segment -> "segment";
            case Element element -> element.array().name().replaceFirst("s$", "");
            default -> TEMPORARY_NAME;
        };
    }

    /** Index arithmetic is cheaper to repeat in integers than to keep in a floating-point local. */
    private static boolean isIndexArithmetic(Expr node) {
        return node instanceof Operation operation
                && (operation.op() == Op.ADD || operation.op() == Op.SUBTRACT || operation.op() == Op.MULTIPLY)
                && node.operands().stream()
                        .allMatch(operand -> operand instanceof Constant
                                || Type.of(operand) == Type.INDEX
                                || isIndexArithmetic(operand));
    }

    private static int size(Expr node) {
        return (node instanceof Operation ? 1 : 0)
                + node.operands().stream().mapToInt(Scheduler::size).sum();
    }

    private Symbol local(String name, Expr value) {
        Symbol local = Symbol.local(name, value);
        lines.add(new Statement.Let(local, value));
        return local;
    }
}
