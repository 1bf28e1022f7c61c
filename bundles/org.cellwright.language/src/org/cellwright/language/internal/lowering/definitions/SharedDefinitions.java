package org.cellwright.language.internal.lowering.definitions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Catalog;
import org.cellwright.language.internal.lowering.formulas.BuiltInFunction;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.Linker;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.xtext.syntax.ConstBlock;

/** Finds constants, functions and parts, and checks each once, when it is first needed. */
public final class SharedDefinitions {
    /** Starts the file name of an installed part in locations. */
    public static final String LIBRARY_PARTS = "library:parts/";

    private final BiFunction<String, FileScope, Optional<FileScope>> libraryParts;
    private final Map<Declared, LoweringReport> reports = new HashMap<>();
    private final Map<Declared, TypedFormula> constants = new HashMap<>();
    private final Map<Declared, Integer> depths = new HashMap<>();
    private final List<Declared> checking = new ArrayList<>();

    public SharedDefinitions(BiFunction<String, FileScope, Optional<FileScope>> libraryParts) {
        this.libraryParts = libraryParts;
    }

    /** The function or part of a name. Declared ones hide the built-in functions, and those hide installed parts. */
    public Optional<Declared> callable(FileScope file, String name, Location at) {
        Optional<Declared> function = file.find(DeclarationKind.FUNCTION, name, at);
        Optional<Declared> part = file.find(DeclarationKind.PART, name, at);
        if (function.isPresent() && part.isPresent()) {
            throw new LoweringException(at, "'" + name + "' is both a function and a part", "Rename one of the two.");
        }
        return function.or(() -> part)
                .or(() -> BuiltInFunction.named(name).isPresent() ? Optional.empty() : installedPart(name, file, at));
    }

    private Optional<Declared> installedPart(String id, FileScope user, Location at) {
        try {
            return libraryParts.apply(id, user).map(file -> file.own(DeclarationKind.PART, id)
                    .filter(part -> file.source().syntaxErrors().isEmpty())
                    .orElseThrow(() -> Catalog.findPart(id).orElseThrow().broken("has no valid part of that name")));
        } catch (InputException broken) {
            throw Linker.errorAt(broken, at);
        }
    }

    /** The problems and name targets that do not depend on the arguments of a call. */
    public LoweringReport check(Declared declared) {
        if (!reports.containsKey(declared)) {
            LoweringReport report = new LoweringReport();
            checking.add(declared);
            if (declared.block() instanceof ConstBlock constant) {
                report.attempt(() -> evaluate(declared, constant, report));
            } else {
                new DefinitionCheck(declared, report).run();
            }
            checking.removeLast();
            reports.put(declared, report);
        }
        return reports.get(declared);
    }

    private void evaluate(Declared declared, ConstBlock constant, LoweringReport report) {
        if (BuiltInSignal.named(declared.name()).isPresent()) {
            throw new LoweringException(
                    declared.nameLocation(),
                    "'" + declared.name() + "' is built in, and cannot be defined",
                    "Choose another name.");
        }
        TypedFormula value =
                FormulaScope.of(declared.file(), Variables.NONE, report).lower(constant.getValue());
        if (value.constant().isEmpty()) {
            throw new LoweringException(
                    value.at(),
                    "a const cannot contain a signal, a table or fit(...)",
                    "Make it a function, or a value of the cell.");
        }
        value.requireConstant("'" + declared.name() + "'");
        constants.put(declared, value);
    }

    /** Empty if the constant has errors or was never needed. */
    public Optional<TypedFormula> value(Declared constant) {
        return Optional.ofNullable(constants.get(constant));
    }

    /** Links a name to a declaration, which must be valid and must not use itself. */
    public void use(Declared declared, Location at, LoweringReport report) {
        report.link(at, new NameTarget.OfDeclaration(declared));
        if (checking.contains(declared)) {
            throw new LoweringException(
                    at,
                    "'" + declared.name() + "' uses itself: " + Linker.cycle(checking, declared),
                    "There is no recursion. To repeat something, use 'for'.");
        }
        requireDepth(checking.size(), at);
        LoweringReport checked = check(declared);
        if (!checked.isValid()) {
            throw declared.file().source().name().equals(at.file())
                    ? LoweringException.alreadyReported()
                    : new LoweringException(
                            at,
                            "'" + declared.name() + "' has errors"
                                    + checked.problems().stream()
                                            .filter(Problem::isError)
                                            .findFirst()
                                            .map(first -> ": " + first.message() + " (" + first.location() + ")")
                                            .orElse(""),
                            "Correct " + declared.file().source().name() + " first.");
        }
        if (!checking.isEmpty()) {
            requireDepth(depths.merge(checking.getLast(), depths.getOrDefault(declared, 0) + 1, Math::max), at);
        }
    }

    private static void requireDepth(int depth, Location at) {
        if (depth > Limits.CALL_DEPTH) {
            throw new LoweringException(
                    at,
                    "constants, functions and parts may use each other at most " + Limits.CALL_DEPTH + " deep",
                    "Shorten the chain.");
        }
    }

    /** Moves a problem from the text of a function or part to a call, since the arguments of the call may be its cause. */
    public static Problem atCall(Problem problem, Declared callee, Location call) {
        Location at = problem.location();
        return callee.file().source().contains(callee.block(), at)
                ? new Problem(
                        problem.severity(),
                        call,
                        problem.message() + " (in " + callee.name() + ", "
                                + (at.file().equals(call.file()) ? "line " + at.line() : at) + ")",
                        problem.remedy().startsWith("Did you mean") ? "" : problem.remedy(),
                        "")
                : problem;
    }
}
