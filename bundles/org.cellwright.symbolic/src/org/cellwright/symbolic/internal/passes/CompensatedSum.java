package org.cellwright.symbolic.internal.passes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.Type;

/**
 * Kahan summation: the rounding error of each addition to a variable is kept and added to the next one. Without it,
 * 50 mA for 0.1 s never changes the SOC of a 100 Ah cell in float.
 */
final class CompensatedSum {
    /** A value as a large part and what is added to it. */
    private record Split(Expr base, Expr change) {}

    private final Symbol variable;
    private final Symbol carry;
    private final Map<Expr, Optional<Split>> splits = new HashMap<>();
    private boolean addsFractions;

    private CompensatedSum(Symbol variable) {
        this.variable = variable;
        this.carry = new Symbol(variable.name() + "_carry", variable.unit());
    }

    /**
     * Changes the drafts if they add to the variable, and then returns the new variable that they use.
     *
     * @param isPlain whether assignments are left uncompensated to save code; they only clear the carry
     */
    static Optional<Symbol> apply(
            Symbol variable, List<RoutineDraft> drafts, Predicate<DataFlowGraph.Assignments> isUncompensated) {
        CompensatedSum sum = new CompensatedSum(variable);
        drafts.stream()
                .flatMap(draft -> draft.runs().stream())
                .map(run -> run.stores().get(variable))
                .filter(Objects::nonNull)
                .forEach(sum::split);
        if (!sum.addsFractions) {
            return Optional.empty();
        }
        drafts.forEach(draft -> draft.runs().forEach(run -> sum.compensate(draft, run, isUncompensated.test(run))));
        return Optional.of(sum.carry);
    }

    private void compensate(RoutineDraft draft, DataFlowGraph.Assignments run, boolean plain) {
        Expr value = run.stores().get(variable);
        if (value == null) {
            return;
        }
        Split split = splitOrWhole(value);
        if (plain || split.change().is(0)) {
            run.stores().put(carry, Expr.ZERO);
            return;
        }
        Expr change = draft.suggestName(variable.name() + "_change", split.change());
        Expr sum = draft.suggestName(variable.name() + "_sum", split.base().plus(change));
        Expr lost = draft.suggestName(variable.name() + "_lost", change.minus(sum.minus(split.base())));
        run.stores().put(variable, sum);
        run.stores().put(carry, lost);
        run.sections()
                .add(new DataFlowGraph.Section(
                        "Add to " + variable.name() + ", and carry what rounding loses", List.of(lost)));
    }

    private Split splitOrWhole(Expr node) {
        return split(node).orElse(new Split(node, Expr.ZERO));
    }

    /** Empty unless the node is the variable with something added, in at least one of its cases. */
    private Optional<Split> split(Expr node) {
        if (node == variable) {
            return Optional.of(new Split(variable, carry));
        }
        Optional<Split> result = splits.get(node);
        if (result == null) {
            result = node instanceof Operation operation ? splitOperation(operation) : Optional.empty();
            splits.put(node, result);
        }
        return result;
    }

    private Optional<Split> splitOperation(Operation node) {
        Expr a = node.operands().getFirst();
        Expr b = node.operands().getLast();
        return switch (node.op()) {
            case ADD -> adding(a, b).or(() -> adding(b, a));
            case SUBTRACT -> adding(a, b.negated());
            case MULTIPLY -> decaying(b, a).or(() -> decaying(a, b));
            case MIN, MAX -> limiting(node.op(), a, b).or(() -> limiting(node.op(), b, a));
            case ABS -> split(a).map(CompensatedSum::magnitude);
            case IF -> choosing(a, node.operands().get(1), b);
            default -> Optional.empty();
        };
    }

    private Optional<Split> adding(Expr sum, Expr term) {
        return split(sum).map(split -> {
            addsFractions |= !isWhole(term);
            return new Split(split.base(), split.change().plus(term));
        });
    }

    private static Split magnitude(Split split) {
        Expr sum = split.base().plus(split.change());
        return new Split(
                split.base(),
                Expr.choose(sum.lessThan(Expr.ZERO), sum.plus(split.base()).negated(), split.change()));
    }

    /** Adding whole numbers is exact, and needs no compensation. */
    private static boolean isWhole(Expr term) {
        return switch (term) {
            case Constant constant -> constant.value() == Math.rint(constant.value());
            case Operation operation
            when operation.op() == Op.IF || operation.op() == Op.NEGATE ->
                term.operands().stream().skip(operation.op() == Op.IF ? 1 : 0).allMatch(CompensatedSum::isWhole);
            default -> Type.of(term) != Type.REAL;
        };
    }

    /** exp(z) x = x + (exp(z) - 1) x: a slow decay is a small addition too. */
    private Optional<Split> decaying(Expr value, Expr factor) {
        return factor instanceof Operation exponential && exponential.op() == Op.EXP
                ? adding(value, factor.minus(1).times(value))
                : Optional.empty();
    }

    /** Limits the change, since the rounded sum may stand at a limit that the exact one has left. */
    private Optional<Split> limiting(Op op, Expr value, Expr limit) {
        return split(value).map(split -> {
            Split other = splitOrWhole(limit);
            Expr room = other.base().minus(split.base()).plus(other.change());
            Expr beyond = op == Op.MIN
                    ? room.lessThan(split.change())
                    : split.change().lessThan(room);
            return new Split(split.base(), Expr.choose(beyond, room, split.change()));
        });
    }

    private Optional<Split> choosing(Expr condition, Expr then, Expr otherwise) {
        Split first = splitOrWhole(then);
        Split second = splitOrWhole(otherwise);
        return split(then)
                .or(() -> split(otherwise))
                .map(any -> new Split(
                        Expr.choose(condition, first.base(), second.base()),
                        Expr.choose(condition, first.change(), second.change())));
    }
}
