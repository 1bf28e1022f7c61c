package org.cellwright.symbolic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The passes that a program goes through before it is printed. */
final class Optimiser {
    private Optimiser() {}

    static Program optimise(Program program, Precision precision, boolean forMany) {
        List<Symbol> variables = new ArrayList<>(program.variables());
        List<Draft> drafts = program.routines().stream().map(Lifting::lift).toList();
        if (precision == Precision.FLOAT) {
            protectFromRounding(drafts, variables);
            drafts = drafts.stream().map(Optimiser::withExpm1).toList();
        }
        List<Program.Routine> routines = new ArrayList<>();
        for (Draft draft : drafts) {
            Draft cheaper = (forMany ? TableRows.apply(draft, variables) : draft)
                    .rewritten(new CheaperForms(draft.parameters()));
            routines.add(Scheduler.schedule(StepLengthCache.apply(cheaper, variables)));
        }
        return new Program(program.description(), List.copyOf(variables), program.shared(), List.copyOf(routines));
    }

    private static void protectFromRounding(List<Draft> drafts, List<Symbol> variables) {
        List<Covariance> covariances = Covariance.among(variables);
        Map<Flow.Run, Map<Expr, Expr>> written = new IdentityHashMap<>();
        drafts.stream().flatMap(draft -> draft.runs().stream()).forEach(run -> {
            covariances.forEach(covariance -> covariance.dropOwnGuards(run));
            written.put(run, Map.copyOf(run.stores()));
        });
        // A loop that runs only on a condition is rare work, such as a first update, and flash is scarce. Only the
        // first variable, the SOC, is compensated there too.
        Set<Flow.Run> rare = Collections.newSetFromMap(new IdentityHashMap<>());
        drafts.forEach(draft -> rare.addAll(draft.runsInConditionalLoops()));
        for (Symbol variable : List.copyOf(variables)) {
            if (variable.name().startsWith(Program.UNCOMPENSATED)) {
 continue;
 }
 CompensatedSum.apply(variable, drafts, run -> variable != variables.getFirst() && rare.contains(run))
                    .ifPresent(variables::add);
        }
        for (Draft draft : drafts) {
            for (Flow.Run run : draft.runs()) {
                covariances.forEach(covariance -> covariance.keepDefinite(draft, run, written.get(run)));
            }
        }
    }

    /** Where 1 - exp(z) is needed, computes that, which keeps its digits for a small z, and exp(z) from it. */
    private static Draft withExpm1(Draft draft) {
        Set<Expr> exponents = new HashSet<>();
        Draft direct = draft.rewritten(node -> {
            if (!(node instanceof Operation difference) || difference.op() != Op.SUBTRACT) {
                return node;
            }
            boolean fromOne = node.operands().getFirst().is(1);
            if (node.operands().get(fromOne ? 1 : 0) instanceof Operation exponential
                    && exponential.op() == Op.EXP
                    && (fromOne || node.operands().getLast().is(1))) {
                Expr lessOne = Expr.apply(Op.EXPM1, exponential.operands().getFirst());
                exponents.add(exponential.operands().getFirst());
                draft.call(draft.names().getOrDefault(exponential, "exp") + "_less_1", lessOne);
                return fromOne ? lessOne.negated() : lessOne;
            }
            return node;
        });
        return direct.rewritten(node -> node instanceof Operation exponential
                        && exponential.op() == Op.EXP
                        && exponents.contains(node.operands().getFirst())
                ? Expr.ONE.plus(Expr.apply(Op.EXPM1, node.operands().getFirst()))
                : node);
    }
}
