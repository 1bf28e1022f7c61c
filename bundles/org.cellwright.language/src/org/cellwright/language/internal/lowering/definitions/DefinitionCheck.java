package org.cellwright.language.internal.lowering.definitions;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.lowering.formulas.BuiltInFunction;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.formulas.FormulaLowering;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Binary;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.FitCall;
import org.cellwright.language.internal.xtext.syntax.Formal;
import org.cellwright.language.internal.xtext.syntax.Member;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.Range;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Parts;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Checks and links the names in a function or part. Units depend on the arguments, so they are checked at each call. */
final class DefinitionCheck {
    private final Declared declared;
    private final Source source;
    private final LoweringReport report;
    private final FormulaScope scope;
    private final LocalNames locals;
    private final Set<Word> used = new HashSet<>();

    DefinitionCheck(Declared declared, LoweringReport report) {
        this.declared = declared;
        this.source = declared.file().source();
        this.report = report;
        this.scope = FormulaScope.of(declared.file(), Variables.NONE, report);
        this.locals = new LocalNames(declared);
    }

    void run() {
        Parts.of(declared.block(), Word.class).forEach(word -> report.attempt(() -> check(word)));
        for (Word word : report.isValid() ? locals.all() : List.<Word>of()) {
            if (!used.contains(word) && needsUse(word)) {
                report.warn(
                        source.locate(word),
                        "'" + word.getText() + "' is never used",
                        "Use it in " + declared.name() + ", or remove it.");
            }
        }
    }

    /** A cell can read any value of a part, so only arguments and values that look like elements have to be used here. */
    private boolean needsUse(Word word) {
        return word.eContainer() instanceof Formal || word.getText().matches("[RCL]\\d*");
    }

    private void check(Word word) {
        Location at = source.locate(word);
        switch (word.eContainer()) {
            case Formal formal -> define(word, false);
            case Range range -> report.link(at, scope.indexTarget(range));
            case Name name
            when name.eContainer() instanceof Definition line
                    && line.getTarget() == name
                    && name.getMembers().isEmpty() -> {
                if (line.isRate() || name.getIndex() != null) {
                    locals.find(word.getText(), name.getIndex() != null)
                            .ifPresent(first -> report.link(at, locals.target(first)));
                } else {
                    define(word, true);
                }
            }
            case Name name -> refer(word, name.getIndex() != null, name.getMembers());
            case FitCall fit -> refer(word, false, List.of());
            case Call call
            when call.getFunction() == word -> {
                scope.callee(call).ifPresent(callee -> Arguments.match(call, callee, source, report));
                if (word.getText().equals(BuiltInFunction.ARRHENIUS.word())) {
                    locals.find(BuiltInSignal.TEMPERATURE.word(), false).ifPresent(used::add);
                }
            }
            default -> {
                if (word.eContainingFeature().getName().equals("unit")) {
                    scope.unit(word);
                }
            }
        }
    }

    private void define(Word word, boolean isLine) {
        Location at = source.locate(word);
        Word first = locals.find(word.getText(), false).orElseThrow();
        report.link(at, locals.target(first));
        Names.requireValid(word.getText(), at);
        if (first != word) {
            throw new LoweringException(
                    at,
                    "'" + word.getText() + "' is already "
                            + (first.eContainer() instanceof Formal
                                    ? "an argument of " + declared.name()
                                    : "defined on line " + source.locate(first).line()),
                    "Remove or rename one of the two.");
        }
        // A function may name an argument soc or current.
        if (isLine || declared.kind() == DeclarationKind.PART) {
            BuiltInSignal.requireReplaceable(word.getText(), at);
        }
    }

    private void refer(Word word, boolean isIndexed, List<Member> members) {
        String name = word.getText();
        Location at = source.locate(word);
        Optional<Range> range = isIndexed ? Optional.empty() : enclosingRange(word);
        Optional<Word> local = locals.find(name, isIndexed);
        if (range.isPresent()) {
            report.link(at, scope.indexTarget(range.get()));
        } else if (local.isPresent()) {
            locals.all().stream()
                    .filter(other -> other == local.get() || other.getText().matches(name + "\\d+") && isIndexed)
                    .forEach(used::add);
            report.link(at, locals.target(local.get()));
            link(members, locals.partOf(local.get()));
        } else if (name.equals(Variables.LAPLACE) && isInImpedance(word)) {
            report.link(at, Variables.LAPLACE_HELP);
        } else if (!Variables.OF_EVERY_CELL.contains(name)
                && scope.global(name, at).isEmpty()
                && !isDivisorUnit(word)) {
            List<String> known = new ArrayList<>(scope.globalNames());
            locals.all().forEach(other -> known.add(other.getText()));
            throw scope.file().hasFailedImport()
                    ? LoweringException.alreadyReported()
                    : new LoweringException(
                            at,
                            "unknown name '" + name + "'",
                            name.equals(Variables.LAPLACE)
                                    ? "Only the impedance of a part can use s. Pass it to a function as an argument."
                                    : Spelling.closest(name, known)
                                            .map(meant -> "Did you mean '" + meant + "'?")
                                            .orElse("A " + declared.kind().keyword()
                                                    + " does not see the values of a cell. Add an argument for it."));
        }
    }

    private void link(List<Member> members, Optional<Declared> part) {
        if (members.isEmpty()) {
            return;
        }
        Member member = members.getFirst();
        Location at = source.locate(member.getName());
        Optional<LocalNames> inner = part.map(LocalNames::new);
        Optional<Word> found =
                inner.flatMap(names -> names.find(member.getName().getText(), member.getIndex() != null));
        if (found.isPresent()) {
            report.link(at, inner.get().target(found.get()));
            link(members.subList(1, members.size()), inner.get().partOf(found.get()));
        } else {
            Optional.ofNullable(Variables.PROBES.get(member.getName().getText()))
                    .ifPresent(help -> report.link(at, help));
        }
    }

    private static Optional<Range> enclosingRange(Word word) {
        for (EObject inner = word; inner.eContainer() != null; inner = inner.eContainer()) {
            for (EObject sibling : inner.eContainer().eContents()) {
                if (sibling != inner
                        && sibling instanceof Range range
                        && range.getIndex().getText().equals(word.getText())) {
                    return Optional.of(range);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isInImpedance(Word word) {
        Definition line = EcoreUtil2.getContainerOfType(word, Definition.class);
        return line != null && line.getTarget().getName().getText().equals(Variables.IMPEDANCE);
    }

    /** The K of {@code 2 mV / K}. */
    private static boolean isDivisorUnit(Word word) {
        return word.eContainer().eContainer() instanceof Binary quotient
                && quotient.getRight() == word.eContainer()
                && FormulaLowering.dividesNumberByName(quotient)
                && Unit.named(word.getText()).isPresent();
    }
}
