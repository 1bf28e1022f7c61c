package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.symbolic.internal.Passages;

/** Turns statements back into graphs, by putting each local's value in its place. */
final class Lifting {
    private final Map<Expr, String> names = new HashMap<>();
    private final Map<Expr, Expr> locals = new IdentityHashMap<>();

    private Lifting() {}

    static Draft lift(Program.Routine routine) {
        Lifting lifting = new Lifting();
        List<Flow> body = lifting.flows(routine.body());
        return new Draft(
                routine.name(), routine.parameters(), body, routine.result().map(lifting::inline), lifting.names);
    }

    private List<Flow> flows(List<Statement> lines) {
        List<Flow> flows = new ArrayList<>();
        for (List<Statement> passage : Passages.of(lines)) {
            if (passage.getLast() instanceof Statement.Loop loop) {
                run(passage);
                flows.add(new Flow.Repeat(inline(loop.condition()), loop.counter(), loop.count(), flows(loop.body())));
            } else {
                flows.add(run(passage));
            }
        }
        return flows;
    }

    private Flow.Run run(List<Statement> passage) {
        Flow.Run run = new Flow.Run();
        run.sections().add(new Flow.Section("", new ArrayList<>()));
        for (Statement line : passage) {
            if (line instanceof Statement.Heading heading) {
                run.sections().removeIf(section -> section.values().isEmpty());
                run.sections().add(new Flow.Section(heading.title(), new ArrayList<>()));
            } else if (line instanceof Statement.Let let) {
                Expr value = inline(let.value());
                locals.put(let.local(), value);
                run.sections().getLast().values().add(value);
                if (!let.local().name().equals(Scheduler.NAMELESS)) {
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
                : node.with(node.operands().stream().map(this::inline).toList());
    }
}
