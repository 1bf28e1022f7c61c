package org.cellwright.language.internal.lowering.formulas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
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
import org.cellwright.model.Literal;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Operator;
import org.cellwright.model.Signal;

/** Turns expressions into formulas in SI units. */
public final class FormulaLowering {
    private final Source source;
    private final Variables variables;
    private final LoweringReport report;
    private int depth;

    /** @param depth the number of operations that enclose the formula */
    public FormulaLowering(Source source, Variables variables, LoweringReport report, int depth) {
        this.source = source;
        this.variables = variables;
        this.report = report;
        this.depth = depth;
    }

    public TypedFormula lower(Expression expression) {
        Location at = source.locate(expression);
        try {
            requireShallow(++depth, at);
            TypedFormula result =
                    switch (expression) {
                        case Quantity quantity -> quantity(quantity, 1, at);
                        case Group group -> withUnit(lower(group.getInner()), group.getUnit(), at);
                        case Name name -> name(name.getName().getText(), at);
                        case Unary unary -> unary(unary, at);
                        case Binary binary -> binary(binary, at);
                        case Conditional choice ->
                            Operations.apply(
                                    Operator.IF,
                                    "if",
                                    List.of(
                                            lower(choice.getCondition()),
                                            lower(choice.getWhenTrue()),
                                            lower(choice.getWhenFalse())),
                                    at);
                        case Call call -> withUnit(call(call, at), call.getUnit(), at);
                        case TableLiteral table -> new TableLowering(this, source, report).lower(table);
                        case FitCall fit -> new FitLowering(this, source).lower(fit);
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
            case Quantity quantity -> Optional.ofNullable(quantity.getUnit()).map(this::unit);
            case Group group ->
                group.getUnit() == null ? writtenUnit(group.getInner()) : Optional.of(unit(group.getUnit()));
            case Unary signed -> writtenUnit(signed.getOperand());
            default -> Optional.empty();
        };
    }

    private static void requireShallow(int depth, Location at) {
        // A formula at the limit of its own length still has a name or number below its last operation.
        if (depth > Limits.OPERATIONS + Limits.BRACKETS + 1) {
            throw new LoweringException(
                    at,
                    "formulas may depend on each other at most " + Limits.OPERATIONS + " operations deep",
                    "Shorten the chain.");
        }
    }

    private TypedFormula quantity(Quantity quantity, int sign, Location at) {
        Unit unit = quantity.getUnit() == null ? Unit.ONE : unit(quantity.getUnit());
        double value = unit.toSi(sign * Double.parseDouble(quantity.getNumber()));
        if (!Double.isFinite(value)) {
            throw new LoweringException(at, "this number is too large", "");
        }
        return TypedFormula.number(value, unit.dimension(), at);
    }

    private Unit unit(Word word) {
        Location at = source.locate(word);
        String text = word.getText();
        Unit unit = Tokens.unit(text)
                .orElseThrow(() -> new LoweringException(
                        at,
                        "unknown unit '" + text + "'",
                        variables.names().contains(text)
                                        || BuiltInSignal.named(text).isPresent()
                                ? "A name after a number is its unit. To multiply, write * " + text + "."
                                : UnitSpelling.advice(text)));
        report.link(at, new NameTarget.OfUnit(unit));
        return unit;
    }

    private TypedFormula withUnit(TypedFormula number, Word word, Location at) {
        if (word == null) {
            return number;
        }
        Unit unit = unit(word);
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

    /** A parameter, a state, a signal or pi. */
    TypedFormula name(String name, Location at) {
        if (variables.names().contains(name)) {
            return variables.refer(name, at, depth);
        }
        if (name.equals("pi")) {
            return TypedFormula.number(Math.PI, Dimension.NONE, at);
        }
        BuiltInSignal builtIn = BuiltInSignal.named(name).orElseThrow(() -> unknown(name, at));
        report.link(at, new NameTarget.OfSignal(builtIn));
        Signal signal = ModelFactory.eINSTANCE.createSignal();
        signal.setKind(builtIn.kind());
        return TypedFormula.varying(signal, builtIn.dimension(), 0, at);
    }

    private LoweringException unknown(String name, Location at) {
        List<String> known = new ArrayList<>(variables.names());
        known.addAll(BuiltInSignal.words());
        String remedy = variables == Variables.NONE ? "An option takes numbers only." : Spelling.advice(name, known);
        if (BuiltInFunction.named(name).isPresent()) {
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
        if (!binary.getOperator().equals("/")
                || !endsInNumber(binary.getLeft())
                || !(binary.getRight() instanceof Name name)
                || variables.names().contains(name.getName().getText())) {
            return Optional.empty();
        }
        Location at = source.locate(name);
        return Unit.named(name.getName().getText()).map(unit -> {
            report.link(at, new NameTarget.OfUnit(unit));
            return TypedFormula.number(unit.scale(), unit.dimension(), at);
        });
    }

    private boolean endsInNumber(Expression expression) {
        return switch (expression) {
            case Quantity quantity -> true;
            case Unary signed -> endsInNumber(signed.getOperand());
            case Binary product when product.getOperator().equals("*") -> endsInNumber(product.getRight());
            case Binary quotient -> spacedUnit(quotient).isPresent();
            default -> false;
        };
    }

    private TypedFormula call(Call call, Location at) {
        String name = call.getFunction().getText();
        Location nameAt = source.locate(call.getFunction());
        BuiltInFunction function = BuiltInFunction.named(name).orElseThrow(() -> unknownFunction(name, nameAt));
        report.link(nameAt, new NameTarget.OfFunction(function));
        List<Expression> arguments = call.getArguments();
        if (function.isVariadic() != (arguments.size() > 1)) {
            throw new LoweringException(
                    at,
                    name + " takes " + (function.isVariadic() ? "two or more values" : "one value") + ", not "
                            + arguments.size(),
                    "");
        }
        TypedFormula result = lower(arguments.getFirst());
        if (function == BuiltInFunction.ARRHENIUS) {
            return Arrhenius.factor(result, name("temperature", Location.NOWHERE), at);
        }
        if (!function.isVariadic()) {
            return Operations.apply(function.operator(), name, List.of(result), at);
        }
        for (Expression argument : arguments.subList(1, arguments.size())) {
            result = Operations.apply(function.operator(), name, List.of(result, lower(argument)), at);
        }
        return result;
    }

    private LoweringException unknownFunction(String name, Location at) {
        if (variables.names().contains(name) || BuiltInSignal.named(name).isPresent()) {
            return new LoweringException(
                    at, "'" + name + "' is not a function", "Write its name alone; to multiply, put * after it.");
        }
        List<String> known = new ArrayList<>(List.of("fit"));
        Arrays.stream(BuiltInFunction.values()).map(BuiltInFunction::word).forEach(known::add);
        String remedy =
                switch (name) {
                    case "log" -> "Write ln for the natural logarithm, or log10.";
                    case "pow" -> "Write a power as soc^2.";
                    default ->
                        Spelling.closest(name, known).isPresent()
                                ? Spelling.advice(name, known)
                                : "Choose from: " + String.join(", ", known) + ".";
                };
        return new LoweringException(at, "unknown function '" + name + "'", remedy);
    }
}
