package org.cellwright.language.internal.lowering.formulas;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Binary;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Conditional;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.FitCall;
import org.cellwright.language.internal.xtext.syntax.Group;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.Quantity;
import org.cellwright.language.internal.xtext.syntax.TableLiteral;
import org.cellwright.language.internal.xtext.syntax.Unary;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.Operator;
import org.cellwright.model.Parts;
import org.cellwright.model.Signal;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Turns expressions into formulas in SI units. */
public final class FormulaLowering {
    /** Names a fit(...) whose text is shared, after the value that it is in: R1.fitted. */
    private static final String FITTED = "fitted";

    private final FormulaScope scope;
    private final Source source;
    private final Variables variables;
    private final LoweringReport report;
    private int depth;

    /** @param depth the number of operations that enclose the formula */
    public FormulaLowering(FormulaScope scope, int depth) {
        this.scope = scope;
        this.source = scope.source();
        this.variables = scope.variables();
        this.report = scope.report();
        this.depth = depth;
    }

    /** Lowers the whole value of a parameter. A fit(...) there needs no further name. */
    public TypedFormula lowerParameter(Expression expression) {
        return expression instanceof FitCall fit ? new FitLowering(this, source).lower(fit) : lower(expression);
    }

    public TypedFormula lower(Expression expression) {
        Location at = source.locate(expression);
        try {
            requireShallow(++depth, at);
            if (scope.isExpanded()) {
                report.countExpansion(1, at);
            }
            TypedFormula result =
                    switch (expression) {
                        case Quantity quantity -> quantity(quantity, 1, at);
                        case Group group -> withUnit(lower(group.getInner()), group.getUnit(), at);
                        case Name name -> path(name, at);
                        case Unary unary -> unary(unary, at);
                        case Binary binary -> binary(binary, at);
                        case Conditional choice -> conditional(choice, at);
                        case Call call ->
                            withUnit(new CallLowering(this, scope, depth).lower(call, at), call.getUnit(), at);
                        case TableLiteral table -> table(table, at);
                        case FitCall fit ->
                            scope.isExpanded()
                                    ? variables.asParameter(FITTED, lowerParameter(fit))
                                    : lowerParameter(fit);
                        default ->
                            throw new LoweringException(
                                    at, "expected a number here, not a text", "Leave out the quotes.");
                    };
            requireShallow(result.depth(), at);
            return result;
        } finally {
            depth--;
        }
    }

    /** The unit that a number was written in, if the expression is no more than that. */
    Optional<Unit> writtenUnit(Expression expression) {
        return switch (expression) {
            case Quantity quantity -> Optional.ofNullable(quantity.getUnit()).map(scope::unit);
            case Group group ->
                group.getUnit() == null ? writtenUnit(group.getInner()) : Optional.of(scope.unit(group.getUnit()));
            case Unary signed -> writtenUnit(signed.getOperand());
            default -> Optional.empty();
        };
    }

    public static void requireShallow(int depth, Location at) {
        // A formula at the limit of its own length still has a name or number below its last operation.
        if (depth > Limits.OPERATIONS + Limits.BRACKETS + 1) {
            throw new LoweringException(
                    at,
                    "formulas may depend on each other at most " + Limits.OPERATIONS + " operations deep",
                    "Shorten the chain.");
        }
    }

    private TypedFormula quantity(Quantity quantity, int sign, Location at) {
        Unit unit = quantity.getUnit() == null ? Unit.ONE : scope.unit(quantity.getUnit());
        double value = unit.toSi(sign * Double.parseDouble(quantity.getNumber()));
        if (!Double.isFinite(value)) {
            throw new LoweringException(at, "this number is too large", "");
        }
        return TypedFormula.number(value, unit.dimension(), at);
    }

    /** A condition on an index chooses now, so that the other branch may name something that does not exist for it. */
    private TypedFormula conditional(Conditional choice, Location at) {
        TypedFormula condition = lower(choice.getCondition());
        if (condition.isCondition() && condition.constant().isPresent() && scope.usesIndex(choice.getCondition())) {
            return lower(condition.constant().getAsDouble() != 0 ? choice.getWhenTrue() : choice.getWhenFalse());
        }
        return Operations.apply(
                Operator.IF, "if", List.of(condition, lower(choice.getWhenTrue()), lower(choice.getWhenFalse())), at);
    }

    private TypedFormula table(TableLiteral table, Location at) {
        if (scope.isExpanded() && !Parts.of(table, FitCall.class).isEmpty()) {
            throw new LoweringException(
                    at,
                    "a table in a function, part or repetition cannot contain fit(...)",
                    "Write fit(...) over soc, or give the table a name in the cell.");
        }
        return new TableLowering(this, source, report).lower(table);
    }

    private TypedFormula withUnit(TypedFormula number, Word word, Location at) {
        if (word == null) {
            return number;
        }
        Unit unit = scope.unit(word);
        Location unitAt = source.locate(word);
        if (!number.dimension().equals(Dimension.NONE)) {
            throw new LoweringException(
                    unitAt,
                    "a unit can only follow a pure number, but this value is already "
                            + TypedFormula.describe(number.dimension()),
                    "Remove the unit.");
        }
        if (number.formula() instanceof Literal literal) {
            return TypedFormula.number(unit.toSi(literal.getValue()), unit.dimension(), at);
        }
        if (unit.scale() == 1 && unit.offset() == 0 && !(number.formula() instanceof Fit)) {
            number.formula().setOrigin(at);
            return new TypedFormula(number.formula(), unit.dimension(), number.constant(), number.depth(), false);
        }
        TypedFormula scaled = Operations.apply(
                Operator.MULTIPLY,
                "*",
                List.of(number, TypedFormula.number(unit.scale(), unit.dimension(), unitAt)),
                at);
        return unit.offset() == 0
                ? scaled
                : Operations.apply(
                        Operator.ADD,
                        "+",
                        List.of(scaled, TypedFormula.number(unit.offset(), unit.dimension(), unitAt)),
                        at);
    }

    private TypedFormula path(Name name, Location at) {
        List<Variables.Segment> path = scope.path(name, depth);
        if (path.size() > 1) {
            return variables.member(path, at, depth);
        }
        TypedFormula value = name(path.getFirst().name(), path.getFirst().at());
        if (name.getIndex() != null) {
            value.formula().setOrigin(at);
        }
        return value;
    }

    /** An index, an argument, a parameter, a state, a constant, a signal or pi. */
    TypedFormula name(String name, Location at) {
        FormulaScope.Local local = scope.locals().get(name);
        if (local != null) {
            TypedFormula value = local.value();
            local.index().ifPresent(target -> report.link(at, target));
            report.countExpansion(Parts.of(value.formula(), Formula.class).size(), at);
            Formula copy = EcoreUtil.copy(value.formula());
            copy.setOrigin(at);
            return new TypedFormula(copy, value.dimension(), value.constant(), value.depth(), value.isCondition());
        }
        return variables.names().contains(name)
                ? variables.refer(name, at, depth)
                : scope.global(name, at).orElseThrow(() -> unknown(name, at));
    }

    private LoweringException unknown(String name, Location at) {
        List<String> known = new ArrayList<>(variables.names());
        known.addAll(scope.globalNames());
        known.addAll(scope.locals().keySet());
        String remedy =
                variables == Variables.NONE && Spelling.closest(name, known).isEmpty()
                        ? "Only numbers and constants can stand here."
                        : Spelling.advice(name, known);
        if (BuiltInFunction.named(name).isPresent()
                || !scope.file().candidates(DeclarationKind.FUNCTION, name).isEmpty()) {
            remedy = "To call the function, write " + name + "(...).";
        } else if (name.length() > 1 && Unit.named(name).isPresent()) {
            remedy = "A unit follows a number or a closing parenthesis, as in 1 " + name + ".";
        }
        return new LoweringException(at, "unknown name '" + name + "'", remedy);
    }

    private TypedFormula unary(Unary unary, Location at) {
        String spelling = unary.getOperator();
        if (spelling.equals("+")) {
            return lower(unary.getOperand());
        }
        // The sign belongs to the number before the unit does: -10 degC is 263.15 K.
        if (spelling.equals("-") && unary.getOperand() instanceof Quantity quantity) {
            return quantity(quantity, -1, at);
        }
        if (spelling.equals("-") && isCelsius(unary.getOperand())) {
            throw new LoweringException(
                    at, "a temperature in degC cannot be negated", "Put the sign inside the parentheses.");
        }
        return Operations.apply(
                spelling.equals("-") ? Operator.NEGATE : Operator.NOT,
                spelling,
                List.of(lower(unary.getOperand())),
                at);
    }

    private TypedFormula binary(Binary binary, Location at) {
        Operator operator = Operations.infix(binary.getOperator());
        TypedFormula left = lower(binary.getLeft());
        TypedFormula right = spacedUnit(binary).orElseGet(() -> lower(binary.getRight()));
        boolean addsTwoTemperatures = operator == Operator.ADD
                && isCelsius(binary.getRight())
                && (isCelsius(binary.getLeft()) || left.formula() instanceof Signal);
        if (addsTwoTemperatures) {
            report.warn(
                    right.at(),
                    "degC is absolute, so this adds 273.15 K too",
                    "Write a difference of temperatures in K.");
        }
        return Operations.apply(operator, binary.getOperator(), List.of(left, right), at);
    }

    private boolean isCelsius(Expression expression) {
        return writtenUnit(expression).filter(unit -> unit.offset() != 0).isPresent();
    }

    /** The K of {@code 2 mV / K} or the s of {@code 0.5 / s}, where the cell has no such name. */
    private Optional<TypedFormula> spacedUnit(Binary binary) {
        if (!dividesNumberByName(binary)
                || !(binary.getRight() instanceof Name name)
                || scope.defines(name.getName().getText())
                || binary.getLeft() instanceof Binary left
                        && left.getOperator().equals("/")
                        && spacedUnit(left).isEmpty()) {
            return Optional.empty();
        }
        Location at = source.locate(name);
        return Unit.named(name.getName().getText()).map(unit -> {
            report.link(at, new NameTarget.OfUnit(unit));
            return TypedFormula.number(unit.scale(), unit.dimension(), at);
        });
    }

    /** Whether a quotient has the form in which its divisor may be a unit. */
    public static boolean dividesNumberByName(Binary binary) {
        return binary.getOperator().equals("/")
                && binary.getRight() instanceof Name name
                && Names.isPlain(name)
                && endsInNumber(binary.getLeft());
    }

    private static boolean endsInNumber(Expression expression) {
        return switch (expression) {
            case Quantity quantity -> true;
            case Unary signed -> endsInNumber(signed.getOperand());
            case Binary product when product.getOperator().equals("*") -> endsInNumber(product.getRight());
            case Binary quotient -> dividesNumberByName(quotient);
            default -> false;
        };
    }
}
