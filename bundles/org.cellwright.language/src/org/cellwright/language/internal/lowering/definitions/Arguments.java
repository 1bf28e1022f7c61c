package org.cellwright.language.internal.lowering.definitions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Argument;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Formal;
import org.cellwright.language.internal.xtext.syntax.FunctionBlock;
import org.cellwright.language.internal.xtext.syntax.PartBlock;
import org.cellwright.language.internal.xtext.syntax.Signature;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.Parameter;
import org.cellwright.model.Reference;
import org.cellwright.model.Table;

/** Matches the arguments of a call to those that a function or part declares, and checks their ranges. */
public final class Arguments {
    private Arguments() {}

    public static List<Formal> formals(Declared callee) {
        Signature signature = callee.block() instanceof PartBlock part
                ? part.getSignature()
                : ((FunctionBlock) callee.block()).getSignature();
        return signature == null ? List.of() : signature.getFormals();
    }

    /** Such as {@code zarc(R, tau, alpha)}, without the arguments that have defaults. */
    public static String usage(Declared callee) {
        return formals(callee).stream()
                .filter(formal -> formal.getDefaultValue() == null)
                .map(formal -> formal.getName().getText())
                .collect(Collectors.joining(", ", callee.name() + "(", ")"));
    }

    public static NameTarget.OfLocal target(Declared callee, Formal formal) {
        return new NameTarget.OfLocal(
                callee.file().source().locate(formal.getName()),
                formal.getName().getText(),
                "an argument of " + callee.name());
    }

    /** The expression for each argument that the call gives. All others have defaults. */
    public static Map<Formal, Expression> match(Call call, Declared callee, Source source, LoweringReport report) {
        List<Formal> formals = formals(callee);
        String usage = "Write " + usage(callee) + ".";
        if (call.getRange() != null) {
            throw new LoweringException(
                    source.locate(call.getRange()), callee.name() + " takes no 'for'", "Only sum and product do.");
        }
        Map<Formal, Expression> given = new LinkedHashMap<>();
        boolean named = false;
        for (Argument argument : call.getArguments()) {
            Location at = source.locate(argument);
            if (argument.getName() == null && (named || given.size() == formals.size())) {
                throw named
                        ? new LoweringException(
                                at,
                                "an argument after a named one must be named too",
                                "Write its name and '=' before it.")
                        : new LoweringException(at, "too many arguments for " + callee.name(), usage);
            }
            named = argument.getName() != null;
            Formal formal = named ? named(argument.getName(), callee, source, report) : formals.get(given.size());
            if (given.put(formal, argument.getValue()) != null) {
                throw new LoweringException(
                        at,
                        "the argument '" + formal.getName().getText() + "' is already given",
                        "Remove one of the two.");
            }
        }
        for (Formal formal : formals) {
            if (formal.getDefaultValue() == null && !given.containsKey(formal)) {
                throw new LoweringException(
                        source.locate(call.getFunction()),
                        callee.name() + " needs its argument '"
                                + formal.getName().getText() + "'",
                        usage);
            }
        }
        return given;
    }

    private static Formal named(Word word, Declared callee, Source source, LoweringReport report) {
        List<String> names = formals(callee).stream()
                .map(formal -> formal.getName().getText())
                .toList();
        if (!names.contains(word.getText())) {
            throw new LoweringException(
                    source.locate(word),
                    callee.name() + " has no argument '" + word.getText() + "'",
                    Spelling.advice(word.getText(), names));
        }
        Formal formal = formals(callee).get(names.indexOf(word.getText()));
        report.link(source.locate(word), target(callee, formal));
        return formal;
    }

    /**
     * Checks the unit of an argument, and its value as far as that is known. A {@code fit(...)} is bounded by the range.
     *
     * @param scope that of the function or part, in which the bounds are written
     */
    public static void checkRange(TypedFormula value, Formal formal, Declared callee, FormulaScope scope) {
        String what = "'" + formal.getName().getText() + "' of " + callee.name();
        Optional<TypedFormula> lower = Optional.ofNullable(formal.getLower()).map(scope::lower);
        Optional<TypedFormula> upper = Optional.ofNullable(formal.getUpper()).map(scope::lower);
        Optional<Dimension> dimension = Stream.of(lower, upper)
                .flatMap(Optional::stream)
                .map(TypedFormula::dimension)
                .reduce((first, second) -> first.equals(Dimension.NONE) ? second : first);
        if (dimension.isEmpty()) {
            return;
        }
        double min = lower.map(
                        bound -> bound.require(dimension.get(), "a bound").requireConstant("a bound"))
                .orElse(Double.NEGATIVE_INFINITY);
        double max = upper.map(
                        bound -> bound.require(dimension.get(), "a bound").requireConstant("a bound"))
                .orElse(Double.POSITIVE_INFINITY);
        value.require(dimension.get(), what);
        for (Formula entry : value.constant().isPresent() ? List.of(value.formula()) : entries(value.formula())) {
            double number = entry instanceof Fit fit
                    ? fit.getGuess()
                    : entry instanceof Literal literal
                            ? literal.getValue()
                            : value.constant().getAsDouble();
            if (!(number >= min && number <= max)) {
                Unit unit = Unit.usual(dimension.get(), number);
                throw new LoweringException(
                        value.at(),
                        what + " must be "
                                + (number < min ? "at least " + unit.format(min, 6) : "at most " + unit.format(max, 6))
                                + ", but is " + unit.format(number, 6),
                        "");
            }
            if (entry instanceof Fit fit) {
                fit.setLower(Math.max(min, fit.getLower()));
                fit.setUpper(Math.min(max, fit.getUpper()));
            }
        }
    }

    /** The numbers and fits that a formula stands for directly, through names and tables. */
    private static List<Formula> entries(Formula formula) {
        return switch (formula) {
            case Reference reference
            when reference.getVariable() instanceof Parameter parameter -> entries(parameter.getValue());
            case Table table -> table.getValues();
            case Fit fit -> List.of(fit);
            default -> List.of();
        };
    }
}
