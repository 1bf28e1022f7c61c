package org.cellwright.language.internal.lowering.formulas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Catalog;
import org.cellwright.language.internal.lowering.formulas.Variables.Segment;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.Call;
import org.cellwright.language.internal.xtext.syntax.Expression;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.Range;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Signal;
import org.eclipse.xtext.EcoreUtil2;

/**
 * What the names in a formula refer to. Locals hide variables, and those hide constants and signals.
 *
 * @param locals the indices of repetitions, and the arguments of a function
 * @param isExpanded whether the text may be lowered several times, as that of a function, part or repetition is
 */
public record FormulaScope(
        FileScope file, Variables variables, Map<String, Local> locals, LoweringReport report, boolean isExpanded) {
    /** @param index what the name is linked to; empty for an argument */
    public record Local(TypedFormula value, Optional<NameTarget> index) {}

    private static final int MAX_INDEX = 1_000_000;

    public static FormulaScope of(FileScope file, Variables variables, LoweringReport report) {
        return new FormulaScope(file, variables, Map.of(), report, false);
    }

    public TypedFormula lower(Expression expression) {
        return new FormulaLowering(this, 0).lower(expression);
    }

    public Source source() {
        return file.source();
    }

    FormulaScope with(String name, Local local) {
        Map<String, Local> more = new HashMap<>(locals);
        more.put(name, local);
        return new FormulaScope(file, variables, more, report, true);
    }

    /** One scope for each value of an index. The depth counts the operations that enclose the range. */
    public List<FormulaScope> repeat(Range range, int depth) {
        Location at = source().locate(range.getIndex());
        NameTarget target = indexTarget(range);
        report.link(at, target);
        Names.requireValid(range.getIndex().getText(), at);
        BuiltInSignal.requireReplaceable(range.getIndex().getText(), at);
        if (locals.containsKey(range.getIndex().getText())) {
            throw new LoweringException(
                    at,
                    "'" + range.getIndex().getText() + "' is already an index or argument here",
                    "Choose another name.");
        }
        int first = wholeNumber(range.getFirst(), "the start of a range", depth);
        int last = wholeNumber(range.getLast(), "the end of a range", depth);
        if (last - first >= Limits.REPETITIONS) {
            throw new LoweringException(
                    source().locate(range),
                    "a range may have at most " + Limits.REPETITIONS + " values, but this has " + (last - first + 1),
                    "Shorten it.");
        }
        report.countExpansion(Math.max(0, last - first + 1), at);
        return IntStream.rangeClosed(first, last)
                .mapToObj(k -> with(
                        range.getIndex().getText(),
                        new Local(TypedFormula.number(k, Dimension.NONE, at), Optional.of(target))))
                .toList();
    }

    public NameTarget indexTarget(Range range) {
        return new NameTarget.OfLocal(
                source().locate(range.getIndex()), range.getIndex().getText(), "the index of a repetition");
    }

    private int wholeNumber(Expression expression, String what, int depth) {
        TypedFormula value = new FormulaLowering(this, depth).lower(expression).require(Dimension.NONE, what);
        double number = value.requireConstant(what);
        if (number != Math.rint(number) || number < 0 || number > MAX_INDEX) {
            throw new LoweringException(
                    value.at(),
                    what + " must be a whole number from 0 to " + MAX_INDEX + ", but is "
                            + Decimals.significant(number, 12),
                    "");
        }
        return (int) number;
    }

    /** The names of a path, each with its index appended: R[2] is R2. */
    public List<Segment> path(Name name, int depth) {
        List<Segment> path = new ArrayList<>(List.of(segment(name.getName(), name.getIndex(), depth)));
        name.getMembers().forEach(member -> path.add(segment(member.getName(), member.getIndex(), depth)));
        return path;
    }

    private Segment segment(Word word, Expression index, int depth) {
        return new Segment(
                word.getText() + (index == null ? "" : wholeNumber(index, "an index", depth)), source().locate(word));
    }

    /** Whether an expression uses the index of a repetition. */
    boolean usesIndex(Expression expression) {
        return EcoreUtil2.eAllOfType(expression, Name.class).stream()
                .map(name -> locals.get(name.getName().getText()))
                .anyMatch(local -> local != null && local.index().isPresent());
    }

    /** Whether the user gave something this name, which then is not a unit. */
    boolean defines(String name) {
        return locals.containsKey(name)
                || variables.names().contains(name)
                || files().anyMatch(known ->
                        !known.candidates(DeclarationKind.CONST, name).isEmpty());
    }

    private Stream<FileScope> files() {
        return Stream.concat(Stream.of(file), variables.inheritedFiles().stream());
    }

    /** A constant, a signal or pi. */
    public Optional<TypedFormula> global(String name, Location at) {
        Optional<BuiltInSignal> builtIn = BuiltInSignal.named(name);
        if (builtIn.isPresent()) {
            report.link(at, new NameTarget.OfSignal(builtIn.get()));
            Signal signal = ModelFactory.eINSTANCE.createSignal();
            signal.setKind(builtIn.get().kind());
            return Optional.of(TypedFormula.varying(signal, builtIn.get().dimension(), 0, at));
        }
        return files().flatMap(known -> known.find(DeclarationKind.CONST, name, at).stream())
                .findFirst()
                .map(constant -> {
                    file.definitions().use(constant, at, report);
                    return file.definitions().value(constant).orElseThrow().asLiteral(at);
                })
                .or(() -> Optional.of(TypedFormula.number(Math.PI, Dimension.NONE, at))
                        .filter(pi -> name.equals("pi")));
    }

    public List<String> globalNames() {
        return Stream.concat(
                        BuiltInSignal.words().stream(),
                        file.visible(DeclarationKind.CONST).stream().map(Declared::name))
                .toList();
    }

    /** The function or part that a call names, without any check of it. */
    public Optional<Declared> findCallee(Call call) {
        String name = call.getFunction().getText();
        Location at = source().locate(call.getFunction());
        Optional<Declared> found = file.definitions().callable(file, name, at);
        return found.isPresent() || BuiltInFunction.named(name).isPresent()
                ? found
                : variables.inheritedFiles().stream()
                        .flatMap(known -> file.definitions().callable(known, name, at).stream())
                        .findFirst();
    }

    /** The valid function or part that a call names; empty for a built-in function. */
    public Optional<Declared> callee(Call call) {
        String name = call.getFunction().getText();
        Location at = source().locate(call.getFunction());
        Optional<Declared> found = findCallee(call);
        found.ifPresentOrElse(
                callee -> file.definitions().use(callee, at, report),
                () -> report.link(
                        at,
                        new NameTarget.OfFunction(
                                BuiltInFunction.named(name).orElseThrow(() -> unknownFunction(name, at)))));
        return found;
    }

    private LoweringException unknownFunction(String name, Location at) {
        if (defines(name) || BuiltInSignal.named(name).isPresent()) {
            return new LoweringException(
                    at, "'" + name + "' is not a function", "Write its name alone; to multiply, put * after it.");
        }
        if (file.hasFailedImport()) {
            return LoweringException.alreadyReported();
        }
        List<String> known = new ArrayList<>(List.of(Keyword.FIT.word()));
        Arrays.stream(BuiltInFunction.values()).map(BuiltInFunction::word).forEach(known::add);
        Stream.of(DeclarationKind.FUNCTION, DeclarationKind.PART)
                .flatMap(kind -> file.visible(kind).stream())
                .map(Declared::name)
                .forEach(known::add);
        Catalog.parts().forEach(part -> known.add(part.id()));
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

    public Unit unit(Word word) {
        Location at = source().locate(word);
        String text = word.getText();
        Unit unit = Tokens.unit(text)
                .orElseThrow(() -> new LoweringException(
                        at,
                        "unknown unit '" + text + "'",
                        defines(text) || BuiltInSignal.named(text).isPresent()
                                ? "A name after a number is its unit. To multiply, write * " + text + "."
                                : UnitSpelling.advice(text)));
        report.link(at, new NameTarget.OfUnit(unit));
        return unit;
    }
}
