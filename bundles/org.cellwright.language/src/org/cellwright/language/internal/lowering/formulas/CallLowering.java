package org.cellwright.language.internal.lowering.formulas;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.definitions.Arguments;
import org.cellwright.language.internal.lowering.definitions.SharedDefinitions;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.xtext.syntax.Argument;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Formal;
import org.cellwright.language.internal.xtext.syntax.FunctionBlock;
import org.cellwright.model.Fit;

/** Lowers a call. A declared function is expanded in place, with the units of this call's arguments. */
record CallLowering(FormulaLowering formulas, FormulaScope scope, int depth) {
    private static final int MAX_TERMS_IN_A_ROW = 16;

    TypedFormula lower(Call call, Location at) {
        Optional<Declared> callee = scope.callee(call);
        if (callee.isEmpty()) {
            return builtIn(BuiltInFunction.named(call.getFunction().getText()).orElseThrow(), call, at);
        }
        if (callee.get().kind() == DeclarationKind.PART) {
            throw new LoweringException(
                    at,
                    "'" + callee.get().name() + "' is a part, and has no value in a formula",
                    "Give it a name on a line of its own, and put that name in the circuit: X = "
                            + Arguments.usage(callee.get()));
        }
        try {
            return expand(callee.get(), call).simplified(at);
        } catch (LoweringException failure) {
            throw failure.problem()
                    .map(problem -> new LoweringException(SharedDefinitions.atCall(problem, callee.get(), at)))
                    .orElse(failure);
        }
    }

    private TypedFormula expand(Declared function, Call call) {
        Map<Formal, Expression> given = Arguments.match(call, function, scope.source(), scope.report());
        FormulaScope inner =
                new FormulaScope(function.file(), scope.variables().inFunction(), Map.of(), scope.report(), true);
        for (Formal formal : Arguments.formals(function)) {
            String name = formal.getName().getText();
            TypedFormula value = given.containsKey(formal)
                    ? formulas.lower(given.get(formal))
                    : new FormulaLowering(inner, depth).lower(formal.getDefaultValue());
            Arguments.checkRange(value, formal, function, inner);
            value = value.contains(Fit.class) ? scope.variables().asParameter(name, value) : value;
            inner = inner.with(name, new FormulaScope.Local(value, Optional.empty()));
        }
        return new FormulaLowering(inner, depth).lower(((FunctionBlock) function.block()).getValue());
    }

    private TypedFormula builtIn(BuiltInFunction function, Call call, Location at) {
        String name = function.word();
        List<Expression> arguments =
                call.getArguments().stream().map(Argument::getValue).toList();
        if (call.getArguments().stream().anyMatch(argument -> argument.getName() != null)) {
            throw new LoweringException(
                    at, "the arguments of " + name + " have no names", "Write " + function.signature() + ".");
        }
        if (function.takesRange() != (call.getRange() != null)) {
            throw new LoweringException(
                    at,
                    name + (function.takesRange() ? " needs a range" : " takes no 'for'"),
                    "Write " + function.signature() + ".");
        }
        if (arguments.isEmpty() || function.isVariadic() != (arguments.size() > 1)) {
            throw new LoweringException(
                    at,
                    name + " takes " + (function.isVariadic() ? "two or more values" : "one value") + ", not "
                            + arguments.size(),
                    "");
        }
        if (function.takesRange()) {
            List<TypedFormula> terms = scope.repeat(call.getRange(), depth).stream()
                    .map(each -> new FormulaLowering(each, depth).lower(arguments.getFirst()))
                    .toList();
            return combine(function, terms, at).simplified(at);
        }
        TypedFormula result = formulas.lower(arguments.getFirst());
        if (function == BuiltInFunction.ARRHENIUS) {
            return Arrhenius.factor(result, formulas.name("temperature", Location.NOWHERE), at);
        }
        if (function == BuiltInFunction.ROUND) {
            String what = "the argument of round";
            return TypedFormula.number(
                    Math.floor(result.require(Dimension.NONE, what).requireConstant(what) + 0.5), Dimension.NONE, at);
        }
        if (!function.isVariadic()) {
            return Operations.apply(function.operator(), name, List.of(result), at);
        }
        for (Expression argument : arguments.subList(1, arguments.size())) {
            result = Operations.apply(function.operator(), name, List.of(result, formulas.lower(argument)), at);
        }
        return result;
    }

    /** A short sum is added from the left, as if it were written out. A long one is split in halves, so that it is not deep. */
    private static TypedFormula combine(BuiltInFunction function, List<TypedFormula> terms, Location at) {
        if (terms.size() < 2) {
            return terms.isEmpty()
                    ? TypedFormula.number(function == BuiltInFunction.SUM ? 0 : 1, Dimension.NONE, at)
                    : terms.getFirst();
        }
        int split = terms.size() <= MAX_TERMS_IN_A_ROW ? terms.size() - 1 : terms.size() / 2;
        return Operations.apply(
                function.operator(),
                function == BuiltInFunction.SUM ? "+" : "*",
                List.of(
                        combine(function, terms.subList(0, split), at),
                        combine(function, terms.subList(split, terms.size()), at)),
                at);
    }
}
