package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.internal.algebra.Substitution;
import org.cellwright.symbolic.internal.printing.BasicBlocks;

/** Turns statements back into graphs, by putting each local's value in its place. */
final class LocalInlining {
    private final Map<Expr, String> names = new HashMap<>();
    private final Map<Expr, Expr> locals = new IdentityHashMap<>();

    private LocalInlining() {}

    static RoutineDraft toDraft(Program.Routine routine) {
        LocalInlining inlining = new LocalInlining();
        List<DataFlowGraph> body = inlining.flows(routine.body());
        return new RoutineDraft(
                routine.name(), routine.parameters(), body, routine.result().map(inlining::inline), inlining.names);
    }

    private List<DataFlowGraph> flows(List<Statement> lines) {
        List<DataFlowGraph> flows = new ArrayList<>();
        for (List<Statement> basicBlock : BasicBlocks.of(lines)) {
            if (basicBlock.getLast() instanceof Statement.Loop loop) {
                run(basicBlock);
                flows.add(new DataFlowGraph.Repeat(
                        inline(loop.condition()), loop.counter(), loop.count(), flows(loop.body())));
            } else {
                flows.add(run(basicBlock));
            }
        }
        return flows;
    }

    private DataFlowGraph.Assignments run(List<Statement> basicBlock) {
        DataFlowGraph.Assignments run = new DataFlowGraph.Assignments();
        run.sections().add(new DataFlowGraph.Section("", new ArrayList<>()));
        for (Statement line : basicBlock) {
            if (line instanceof Statement.Heading heading) {
                run.sections().removeIf(section -> section.values().isEmpty());
                run.sections().add(new DataFlowGraph.Section(heading.title(), new ArrayList<>()));
            } else if (line instanceof Statement.Let let) {
                Expr value = inline(let.value());
                locals.put(let.local(), value);
                run.sections().getLast().values().add(value);
                if (!let.local().name().equals(Scheduler.TEMPORARY_NAME)) {
                    names.putIfAbsent(value, let.local().name());
                }
            } else if (line instanceof Statement.Store store) {
                run.stores().put(inline(store.target()), inline(store.value()));
            }
        }
        return run;
    }

    /** A line is a short tree, so nothing needs remembering. */
    private Expr inline(Expr node) {
        return node.operands().isEmpty()
                ? locals.getOrDefault(node, node)
                : Substitution.withOperands(
                        node, node.operands().stream().map(this::inline).toList());
    }
}
