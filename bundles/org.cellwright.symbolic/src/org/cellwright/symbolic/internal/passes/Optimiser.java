package org.cellwright.symbolic.internal.passes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Symbol;

/** The passes that a program goes through before it is printed. */
public final class Optimiser {
    private Optimiser() {}

    public static Program optimise(Program program, Precision precision, boolean forMany) {
        List<Symbol> variables = new ArrayList<>(program.variables());
        List<RoutineDraft> drafts =
                program.routines().stream().map(LocalInlining::toDraft).toList();
        if (precision == Precision.FLOAT) {
            protectFromRounding(drafts, variables);
            drafts = drafts.stream().map(Optimiser::withExpm1).toList();
        }
        List<Program.Routine> routines = new ArrayList<>();
        for (RoutineDraft draft : drafts) {
            RoutineDraft cheaper = (forMany ? TableRowCache.apply(draft, variables) : draft)
                    .rewritten(new StrengthReduction(draft.parameters()));
            routines.add(Scheduler.schedule(StepLengthCache.apply(cheaper, variables)));
        }
        return new Program(program.description(), List.copyOf(variables), program.shared(), List.copyOf(routines));
    }

    private static void protectFromRounding(List<RoutineDraft> drafts, List<Symbol> variables) {
        List<CovarianceProtection> covariances = CovarianceProtection.findAll(variables);
        Map<DataFlowGraph.Assignments, Map<Expr, Expr>> written = new IdentityHashMap<>();
        drafts.stream().flatMap(draft -> draft.runs().stream()).forEach(run -> {
            covariances.forEach(covariance -> covariance.removeAbsGuards(run));
            written.put(run, Map.copyOf(run.stores()));
        });
        // A loop that runs only on a condition is rare work, such as a first update, and flash is scarce. Only the
        // first variable, the SOC, is compensated there too.
        Set<DataFlowGraph.Assignments> rare = Collections.newSetFromMap(new IdentityHashMap<>());
        drafts.forEach(draft -> rare.addAll(draft.runsInConditionalLoops()));
        for (Symbol variable : List.copyOf(variables)) {
            if (variable.name().startsWith(Program.UNCOMPENSATED)) {
                continue;
            }
            CompensatedSum.apply(variable, drafts, run -> variable != variables.getFirst() && rare.contains(run))
                    .ifPresent(variables::add);
        }
        for (RoutineDraft draft : drafts) {
            for (DataFlowGraph.Assignments run : draft.runs()) {
                covariances.forEach(covariance -> covariance.keepDefinite(draft, run, written.get(run)));
            }
        }
    }

    /** Where 1 - exp(z) is needed, computes that, which keeps its digits for a small z, and exp(z) from it. */
    private static RoutineDraft withExpm1(RoutineDraft draft) {
        Set<Expr> exponents = new HashSet<>();
        RoutineDraft direct = draft.rewritten(node -> {
            if (!(node instanceof Operation difference) || difference.op() != Op.SUBTRACT) {
                return node;
            }
            boolean fromOne = node.operands().getFirst().is(1);
            if (node.operands().get(fromOne ? 1 : 0) instanceof Operation exponential
                    && exponential.op() == Op.EXP
                    && (fromOne || node.operands().getLast().is(1))) {
                Expr lessOne = Expr.apply(Op.EXPM1, exponential.operands().getFirst());
                exponents.add(exponential.operands().getFirst());
                draft.suggestName(draft.names().getOrDefault(exponential, "exp") + "_less_1", lessOne);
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
