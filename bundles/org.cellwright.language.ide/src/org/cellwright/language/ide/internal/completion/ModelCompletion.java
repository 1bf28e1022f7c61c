package org.cellwright.language.ide.internal.completion;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.extensions.Catalog;
import org.cellwright.language.ide.internal.navigation.HelpTexts;
import org.cellwright.language.ide.internal.services.Completion.Kind;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.definitions.Arguments;
import org.cellwright.language.internal.lowering.definitions.LocalNames;
import org.cellwright.language.internal.lowering.formulas.BuiltInFunction;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.CircuitLine;
import org.cellwright.language.internal.xtext.syntax.Definition;
import org.cellwright.language.internal.xtext.syntax.Formal;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.NamedElement;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Parts;
import org.cellwright.model.State;
import org.cellwright.model.Variable;

/** Proposes the names that can stand in a cell, part, function or constant. */
record ModelCompletion(Cursor cursor, Analysis analysis, Proposals proposals) {
    private static final List<String> ELEMENT_UNITS = List.of("Ohm", "F", "H", "V", "A");

    /** The names that the cell still has to define, then the inherited ones that it could replace. */
    void definitions() {
        Optional<Declared> owner = enclosing();
        boolean isPart = cursor.declaration(0).is(Keyword.PART);
        Set<String> missing = new LinkedHashSet<>(isPart ? List.of() : List.of("capacity", "ocv"));
        owner.stream()
                .flatMap(declared -> Parts.of(declared.block(), NamedElement.class).stream())
                .map(NamedElement::getTarget)
                .filter(Names::isPlain)
                .forEach(element -> missing.add(element.getName().getText()));
        missing.addAll(isPart ? List.of(Variables.IMPEDANCE) : List.of());
        lines(owner).forEach(line -> missing.remove(line.name()));
        locals().forEach(word -> missing.remove(word.getText()));
        missing.forEach(name -> proposals.offer(
                name,
                " = ",
                Kind.VARIABLE,
                "not defined yet",
                HelpTexts.parameter(name).orElse("")));
        for (Line line : lines(owner)) {
            boolean own = line.owner().equals(owner.orElseThrow());
            if (own
                    && variable(line)
                            .filter(variable -> variable instanceof State state && state.getRate() == null)
                            .isPresent()) {
                proposals.offer(line.name() + "'", " = ", Kind.VARIABLE, "its rate", "");
            } else if (!own && !line.isState()) {
                offer(line, " = ");
            }
        }
    }

    void elements() {
        lines(enclosing()).stream()
                .filter(line -> !line.isState()
                        && variable(line)
                                .map(Variable::getUnit)
                                .map(ELEMENT_UNITS::contains)
                                .orElse(true))
                .forEach(line -> offer(line, ""));
        locals().stream()
                .filter(word -> !word.getText().equals(Variables.IMPEDANCE))
                .forEach(this::offerLocal);
    }

    void values() {
        String defined = cursor.head().text();
        cursor.indices().forEach(index -> proposals.offer(index, Kind.VARIABLE, "index", ""));
        cursor.formals().forEach(formal -> proposals.offer(formal, Kind.VARIABLE, "argument", ""));
        lines(enclosing()).stream()
                .filter(line -> line.isState() || !line.name().equals(defined))
                .forEach(line -> offer(line, ""));
        locals().stream()
                .filter(word -> !word.getText().equals(Variables.IMPEDANCE))
                .forEach(this::offerLocal);
        if (cursor.declaration(0).is(Keyword.PART) && defined.equals(Variables.IMPEDANCE)) {
            proposals.offer(Variables.LAPLACE, Kind.VARIABLE, "built in", Variables.LAPLACE_HELP.help());
        }
        if (cursor.declaration(2).is(Keyword.EXTENDS)) {
            proposals.offer(Variables.BASE, ".", Kind.VARIABLE, "built in", Variables.BASE_HELP.help());
        }
        constants();
        signals(signal -> !cursor.declaration(0).is(Keyword.CONST));
        declared(DeclarationKind.FUNCTION);
        for (BuiltInFunction function : BuiltInFunction.values()) {
            proposals.offer(function.word(), "(", Kind.FUNCTION, function.signature(), function.help());
        }
        if (cursor.back(1).is("=") && cursor.declaration(0).is(Role.NAMES_BLOCK)) {
            declared(DeclarationKind.PART);
            Catalog.parts()
                    .forEach(part -> proposals.offer(part.id(), "(", Kind.FUNCTION, "library part", part.help()));
        }
    }

    void constants() {
        declared(DeclarationKind.CONST);
    }

    private void declared(DeclarationKind kind) {
        analysis.file().visible(kind).stream()
                .filter(declared -> !enclosing().equals(Optional.of(declared)))
                .forEach(declared -> {
                    boolean isConstant = kind == DeclarationKind.CONST;
                    proposals.offer(
                            declared.name(),
                            isConstant ? "" : "(",
                            isConstant ? Kind.VARIABLE : Kind.FUNCTION,
                            isConstant ? kind.keyword() : Arguments.usage(declared),
                            HelpTexts.comment(declared.file().source(), declared.nameLocation()));
                });
    }

    /** The arguments with defaults of the function or part whose parentheses are open. */
    void argumentNames() {
        callable(analysis.file(), cursor.callee()).stream()
                .flatMap(callee -> Arguments.formals(callee).stream()
                        .filter(formal -> formal.getDefaultValue() != null
                                && !cursor.hasValue(formal.getName().getText()))
                        .map(formal -> List.of(
                                formal.getName().getText(),
                                "default " + HelpTexts.excerpt(callee.file().source(), formal.getDefaultValue()))))
                .forEach(formal -> proposals.offer(formal.getFirst(), " = ", Kind.OPTION, formal.getLast(), ""));
    }

    /** What can follow the point after a name. */
    void members() {
        List<String> path = cursor.path();
        if (path.equals(List.of(Variables.BASE))
                && lines(enclosing()).stream().noneMatch(line -> line.name().equals(Variables.BASE))) {
            lines(enclosing()).stream()
                    .flatMap(line ->
                            line.owner().equals(enclosing().orElseThrow()) ? line.replaced().stream() : Stream.of(line))
                    .forEach(line -> offer(line, ""));
            return;
        }
        Optional<Declared> part = path.isEmpty() ? Optional.empty() : partNamed(path.getFirst());
        for (int i = 1; i < path.size(); i++) {
            String member = path.get(i);
            part = part.flatMap(outer -> partIn(outer, member));
        }
        if (part.filter(found -> Parts.of(found.block(), CircuitLine.class).isEmpty())
                .isEmpty()) {
            Variables.PROBES.keySet().stream()
                    .sorted(Comparator.reverseOrder())
                    .forEach(name -> proposals.offer(
                            name,
                            Kind.VARIABLE,
                            "built in",
                            Variables.PROBES.get(name).help()));
        }
        part.map(LocalNames::new).ifPresent(names -> names.all().stream()
                .filter(word -> !word.getText().equals(Variables.IMPEDANCE))
                .forEach(word -> proposals.offer(
                        word.getText(),
                        isIndexed(word) ? "[" : "",
                        Kind.VARIABLE,
                        names.target(word).description(),
                        "")));
    }

    private Optional<Declared> partNamed(String name) {
        return lines(enclosing()).stream()
                .filter(line -> line.name().equals(name)
                        || line.syntax().getTarget().getName().getText().equals(name))
                .flatMap(line -> line.syntax().getValue() instanceof Call call
                        ? callable(line.owner().file(), call.getFunction().getText()).stream()
                        : Stream.empty())
                .filter(callee -> callee.kind() == DeclarationKind.PART)
                .findFirst()
                .or(() -> enclosing()
                        .filter(owner -> owner.kind() == DeclarationKind.PART)
                        .flatMap(owner -> partIn(owner, name)));
    }

    private static Optional<Declared> partIn(Declared outer, String name) {
        LocalNames names = new LocalNames(outer);
        return names.find(name, false)
                .or(() -> names.find(name, true))
                .flatMap(word -> word.eContainer().eContainer() instanceof Definition line
                                && line.getValue() instanceof Call call
                        ? callable(outer.file(), call.getFunction().getText())
                        : Optional.empty())
                .filter(callee -> callee.kind() == DeclarationKind.PART);
    }

    private static Optional<Declared> callable(FileScope file, String name) {
        try {
            return file.definitions().callable(file, name, Location.NOWHERE);
        } catch (LoweringException ambiguous) {
            return Optional.empty();
        }
    }

    void signals(Predicate<BuiltInSignal> wanted) {
        Stream.of(BuiltInSignal.values())
                .filter(wanted)
                .forEach(signal -> proposals.offer(signal.word(), Kind.VARIABLE, "built in", signal.help()));
    }

    void offer(Line line, String suffix) {
        String help = HelpTexts.comment(line.source(), line.nameLocation());
        proposals.offer(
                line.name(),
                suffix,
                Kind.VARIABLE,
                HelpTexts.excerpt(line.source(), line.syntax().getValue()),
                help.isEmpty() ? HelpTexts.parameter(line.name()).orElse("") : help);
    }

    private void offerLocal(Word word) {
        proposals.offer(
                word.getText(),
                isIndexed(word) ? "[" : "",
                Kind.VARIABLE,
                word.eContainer() instanceof Formal ? "argument" : "value",
                "");
    }

    private static boolean isIndexed(Word word) {
        return word.eContainer() instanceof Name name && name.getIndex() != null;
    }

    private Optional<Variable> variable(Line line) {
        return analysis.targets().get(line.nameLocation()) instanceof NameTarget.OfVariable target
                ? Optional.of(target.variable())
                : Optional.empty();
    }

    private Optional<Declared> enclosing() {
        return analysis.file().declarations().stream()
                .filter(declared -> declared.nameLocation().offset()
                        == cursor.declaration(1).offset())
                .findFirst();
    }

    /** The arguments and values of the part that the cursor is in. */
    private List<Word> locals() {
        return enclosing()
                .filter(owner -> owner.kind() == DeclarationKind.PART)
                .map(part -> new LocalNames(part).all())
                .orElse(List.of());
    }

    List<Line> lines(Optional<Declared> cell) {
        return cell.flatMap(analysis::layout)
                .map(layout -> List.copyOf(layout.values().values()))
                .orElse(List.of());
    }
}
