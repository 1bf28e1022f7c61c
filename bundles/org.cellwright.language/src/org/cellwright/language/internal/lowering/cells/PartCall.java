package org.cellwright.language.internal.lowering.cells;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.definitions.Arguments;
import org.cellwright.language.internal.lowering.formulas.FormulaLowering;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Formal;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;

/** A line such as {@code Film = Rc(3 mOhm, 1 ms)}. Each argument becomes a parameter of the cell, such as Film.R. */
final class PartCall {
    private final BodyScope caller;
    private final Line line;
    private final String name;
    private final Declared part;
    private final Map<Formal, Expression> given;
    private final Map<String, Formal> formals = new LinkedHashMap<>();
    private final Map<String, Value> arguments = new HashMap<>();

    /** @param name of this use of the part, qualified by the parts around it */
    PartCall(BodyScope caller, Line line, String name) {
        this.caller = caller;
        this.line = line;
        this.name = name;
        Call syntax = (Call) line.syntax().getValue();
        part = caller.formulas(line, Optional.empty()).callee(syntax).orElseThrow();
        given = Arguments.match(syntax, part, line.source(), caller.report());
        Arguments.formals(part).forEach(formal -> formals.put(formal.getName().getText(), formal));
    }

    BodyScope caller() {
        return caller;
    }

    Declared part() {
        return part;
    }

    String name() {
        return name;
    }

    /** The call. */
    Location at() {
        return line.source().locate(line.syntax().getValue());
    }

    /** The whole line. */
    Location origin() {
        return line.source().locate(line.syntax());
    }

    Set<String> argumentNames() {
        return formals.keySet();
    }

    Value argument(BodyScope body, String argument) {
        if (!arguments.containsKey(argument)) {
            Formal formal = formals.get(argument);
            Parameter parameter = ModelFactory.eINSTANCE.createParameter();
            parameter.setName(name + "." + argument);
            parameter.setOrigin(given.containsKey(formal) ? line.source().locate(given.get(formal)) : at());
            Value value = new Value(
                    body,
                    parameter,
                    (self, depth) -> lower(body, formal, caller.cell().ownerOf(self), depth));
            arguments.put(
                    argument,
                    value.checkedBy(lowered -> Arguments.checkRange(
                            lowered, formal, part, body.formulas(body.layers().getFirst()))));
        }
        return arguments.get(argument);
    }

    private TypedFormula lower(BodyScope body, Formal formal, Optional<String> owner, int depth) {
        return given.containsKey(formal)
                ? new FormulaLowering(caller.formulas(line, owner), depth).lowerParameter(given.get(formal))
                : new FormulaLowering(
                                body.formulas(body.layers().getFirst(), Map.of(), owner, LineVariables.Context.LINE),
                                depth)
                        .lowerParameter(formal.getDefaultValue());
    }

    /** An argument that is left at a constant default, such as the order of a chain, needs no parameter. */
    private boolean isDefault(String argument) {
        return !given.containsKey(formals.get(argument)) && !caller.cell().isReplaced(name + "." + argument);
    }

    TypedFormula refer(BodyScope body, String argument, Location at, int depth) {
        Value value = argument(body, argument);
        caller.cell().requireNoCycle(value.name(), at);
        return isDefault(argument) && value.formula(depth).isPlainNumber()
                ? value.formula(depth).asLiteral(at)
                : value.refer(at, depth);
    }

    void addArguments(BodyScope body) {
        formals.keySet().forEach(argument -> body.attempt(() -> refer(body, argument, at(), 0)));
    }

    /** For a part that is not in the circuit. */
    void checkArguments() {
        given.values()
                .forEach(value -> caller.attempt(
                        () -> caller.formulas(line, Optional.empty()).lower(value)));
    }

    NameTarget.Named target(BodyScope body, String argument) {
        NameTarget.OfLocal formal = Arguments.target(part, formals.get(argument));
        return isDefault(argument)
                ? formal
                : new NameTarget.OfVariable(
                        formal.definition(),
                        formal.identity(),
                        argument(body, argument).variable());
    }
}
