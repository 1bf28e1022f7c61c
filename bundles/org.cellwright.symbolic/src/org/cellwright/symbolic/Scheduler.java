package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Turns stages into statements. Stages that follow each other are joined into one graph, so that a term is computed
 * once however many of them use it, an unused term is not computed, and a variable is stored only at the end.
 */
final class Scheduler {
    /** Longer expressions are hard to read, and are broken up. */
    private static final int MOST_OPERATIONS_IN_A_LINE = 8;

    private record Section(String title, List<Expr> values) {}

    private final List<Statement> lines;
    private final List<Section> sections = new ArrayList<>();
    private final Map<Expr, Expr> variables = new LinkedHashMap<>();
    private final Map<Element, Expr> elements = new LinkedHashMap<>();
    private final Map<Expr, String> names = new HashMap<>();
    private final Map<Expr, Integer> uses = new HashMap<>();
    private final Map<Expr, Expr> computed = new HashMap<>();

    private Scheduler(List<Statement> lines) {
        this.lines = lines;
    }

    static List<Statement> schedule(Block block) {
        List<Statement> lines = new ArrayList<>();
        Scheduler run = new Scheduler(lines);
        for (Block.Part part : block.parts()) {
            if (part instanceof Block.Stage stage) {
                run.add(stage);
            }
            // What follows a store to an array may read it under another index.
            if (part instanceof Block.Repetition || !run.elements.isEmpty()) {
                run.finish();
                run = new Scheduler(lines);
            }
            if (part instanceof Block.Repetition loop) {
                lines.add(new Statement.Loop(
                        new Scheduler(lines).evaluate(loop.condition()),
                        loop.counter(),
                        loop.count(),
                        schedule(loop.body())));
            }
        }
        run.finish();
        return List.copyOf(lines);
    }

    static Program.Routine function(String name, List<Symbol> parameters, Expr result) {
        Scheduler run = new Scheduler(new ArrayList<>());
        Expr returned = run.evaluate(result);
        return new Program.Routine(name, parameters, List.copyOf(run.lines), Optional.of(returned));
    }

    private Expr evaluate(Expr written) {
        Expr value = resolver().apply(written);
        countUses(List.of(value));
        return compute(value);
    }

    /** Puts in what earlier stages assigned, and takes names aside so that they hide no constant or common term. */
    private Substitution resolver() {
        return new Substitution(variables, (name, value) -> {
            names.putIfAbsent(value, name);
            return value;
        });
    }

    private void add(Block.Stage stage) {
        Substitution resolve = resolver();
        List<Expr> values = new ArrayList<>();
        stage.assignments().forEach((target, written) -> {
            Expr value = resolve.apply(written);
            values.add(value);
            if (target instanceof Element element) {
                elements.put((Element) resolve.apply(element), value);
            } else {
                names.putIfAbsent(value, ((Symbol) target).name() + "_next");
                variables.put(target, value);
            }
        });
        sections.add(new Section(stage.title(), values));
    }

    private void finish() {
        variables.entrySet().removeIf(assignment -> assignment.getKey() == assignment.getValue());
        List<Expr> stored = new ArrayList<>(variables.values());
        elements.forEach((element, value) -> stored.addAll(List.of(element.index(), value)));
        countUses(stored);
        for (Section section : sections) {
            int start = lines.size();
            section.values().stream().filter(uses::containsKey).forEach(this::compute);
            if (!section.title().isEmpty() && (lines.size() > start || sections.size() == 1)) {
                lines.add(start, new Statement.Heading(section.title()));
            }
        }
        List<Statement> stores = new ArrayList<>();
        Set<Expr> overwritten = new HashSet<>();
        elements.forEach((element, value) -> stores.add(new Statement.Store(
                element.array().at(saved(element.index(), overwritten)), saved(value, overwritten))));
        variables.forEach((variable, value) -> {
            stores.add(new Statement.Store(variable, saved(value, overwritten)));
            overwritten.add(variable);
        });
        lines.addAll(stores);
    }

    /** The value, held in a local if a store could change it before it is used. */
    private Expr saved(Expr node, Set<Expr> overwritten) {
        Expr value = compute(node);
        boolean endangered = Expr.nodes(List.of(value)).stream()
                .anyMatch(part -> overwritten.contains(part)
                        || part instanceof Element read
                                && elements.keySet().stream().anyMatch(written -> written.array() == read.array()));
        return endangered ? local(node instanceof Symbol symbol ? symbol.name() + "_old" : "t", value) : value;
    }

    private void countUses(List<Expr> roots) {
        roots.forEach(root -> uses.merge(root, 1, Integer::sum));
        Expr.nodes(roots).forEach(node -> node.operands().forEach(operand -> uses.merge(operand, 1, Integer::sum)));
    }

    /** The expression to write in place of a node, after adding the locals that it needs. */
    private Expr compute(Expr node) {
        if (node.operands().isEmpty()) {
            return node;
        }
        Expr result = computed.get(node);
        if (result == null) {
            List<Expr> operands = new ArrayList<>();
            for (Expr operand : node.operands()) {
                operands.add(compute(operand));
            }
            result = node.with(operands);
            boolean shared = uses.get(node) > 1 && !isIndexArithmetic(result);
            if (shared
                    || names.containsKey(node)
                    || node instanceof Segment
                    || size(result) >= MOST_OPERATIONS_IN_A_LINE) {
                result = local(names.getOrDefault(node, node instanceof Segment ? "segment" : "t"), result);
            }
            computed.put(node, result);
        }
        return result;
    }

    /** Cheaper to repeat in whole numbers than to keep as a real one. */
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
        Symbol local = new Symbol(name, "", Type.of(value));
        lines.add(new Statement.Let(local, value));
        return local;
    }
}
