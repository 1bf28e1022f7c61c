package org.cellwright.language.ide.internal.navigation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.circuit.CellValues;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.language.ide.internal.services.Explanation;
import org.cellwright.language.internal.lowering.definitions.Arguments;
import org.cellwright.language.internal.lowering.formulas.BuiltInFunction;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.LoadBlock;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Fit;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;
import org.cellwright.model.Probe;
import org.cellwright.model.Reference;
import org.cellwright.model.Signal;
import org.cellwright.model.State;
import org.cellwright.model.Study;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** Writes the hover text of a word. */
public record HoverText(Analysis analysis) {
    private static final double SOC = 0.5;
    private static final int MAX_LISTED = 12;
    private static final int DIGITS = 5;

    public Explanation explain(Location word, NameTarget target) {
        return switch (target) {
            case NameTarget.OfVariable of -> variable(word, of);
            case NameTarget.OfDeclaration of -> declaration(word, of.declared());
            case NameTarget.OfInstance of ->
                explanation(
                        word,
                        of.name() + ": " + signature(of.part()),
                        List.of(comment(of.definition()), description(of.part())));
            case NameTarget.OfLocal(Location definition, String name, String description) ->
                explanation(
                        word,
                        name + ": " + description,
                        List.of(description.startsWith("an argument") ? "" : comment(definition)));
            case NameTarget.OfOption(Option option) ->
                explanation(
                        word,
                        option.name()
                                + (option.defaultValue().isEmpty() ? "" : ", by default " + option.defaultValue()),
                        HelpTexts.help(option));
            case NameTarget.OfEstimatorKind(Contribution kind) ->
                explanation(
                        word,
                        kind.id() + ": a kind of estimator",
                        Stream.concat(
                                        Stream.of(kind.help()),
                                        kind.options().stream().map(option -> option.name() + ": " + option.help()))
                                .toList());
            case NameTarget.OfUnit(Unit unit) ->
                explanation(
                        word,
                        unit.symbol() + ": " + HelpTexts.quantity(unit.dimension()),
                        List.of(HelpTexts.size(unit)));
            case NameTarget.OfSignal(BuiltInSignal signal) ->
                explanation(word, withUnit(signal.word(), signal.dimension().toString()), List.of(signal.help()));
            case NameTarget.OfFunction(BuiltInFunction function) ->
                explanation(word, function.signature(), List.of(function.help()));
            case NameTarget.OfSpecialWord(String heading, String help) -> explanation(word, heading, List.of(help));
            case NameTarget.OfImport(FileScope file) ->
                explanation(
                        word,
                        file.source().name(),
                        file.declarations().stream()
                                .limit(20)
                                .map(declared -> declared.kind().keyword() + " " + declared.name())
                                .toList());
        };
    }

    public Optional<Explanation> keyword(int offset) {
        Source source = analysis.file().source();
        return Tokens.of(source.text()).stream()
                .filter(token -> token.offset() <= offset && offset <= token.end())
                .filter(token ->
                        token.kind() == Token.Kind.KEYWORD || token.text().matches("linear|cubic"))
                .flatMap(token -> HelpTexts.keyword(token.text())
                        .map(help -> explanation(
                                source.lines()
                                        .locate(
                                                source.name(),
                                                token.offset(),
                                                token.text().length()),
                                token.text(),
                                List.of(help)))
                        .stream())
                .findFirst();
    }

    private Explanation variable(Location word, NameTarget.OfVariable target) {
        Variable variable = target.variable();
        Source source = analysis.fileOf(target.definition()).source();
        List<String> help = new ArrayList<>();
        String heading = variable.getName();
        Set<EObject> needed = variable.getUnit() == null ? Set.of() : dependencies(variable);
        if (needed.stream().anyMatch(Probe.class::isInstance)) {
            heading = withUnit((variable instanceof State ? "state " : "") + heading, variable.getUnit());
            help.add("Its value depends on a voltage or current in the circuit.");
        } else if (variable.getUnit() != null) {
            double value = CellValues.at(isolatedCopy(variable, needed), SOC, 0, Unit.ROOM_TEMPERATURE);
            Unit unit = Unit.usual(Unit.of(variable.getUnit()).dimension(), value);
            heading = (variable instanceof State ? "state " : "") + heading + " = " + unit.format(value, DIGITS);
            help.add(evaluationConditions(needed));
        }
        help.add(variable.getName().contains(".") ? "" : comment(target.definition()));
        help.add(
                HelpTexts.parameter(variable.getName()).or(() -> role(variable)).orElse(""));
        if (!target.definition().file().equals(word.file())) {
            help.add("Defined in " + source.name() + ".");
        }
        return explanation(word, heading, help);
    }

    /** A copy in a cell that has only what it needs, since other lines of its own cell may have errors. */
    private static Variable isolatedCopy(Variable variable, Set<EObject> needed) {
        EcoreUtil.Copier copier = new EcoreUtil.Copier();
        Cell cell = ModelFactory.eINSTANCE.createCell();
        cell.setCircuit(ModelFactory.eINSTANCE.createSeries());
        for (EObject part : needed) {
            if (part instanceof Parameter) {
                cell.getParameters().add((Parameter) copier.copy(part));
            } else if (part instanceof State) {
                cell.getStates().add((State) copier.copy(part));
            }
        }
        copier.copyReferences();
        return (Variable) copier.get(variable);
    }

    /** Every variable and formula that the value at the start depends on. */
    private static Set<EObject> dependencies(Variable variable) {
        Set<EObject> seen = new HashSet<>();
        Deque<EObject> waiting = new ArrayDeque<>(List.of(variable));
        while (!waiting.isEmpty()) {
            EObject next = waiting.pop();
            if (seen.add(next)) {
                switch (next) {
                    case Reference reference -> waiting.push(reference.getVariable());
                    case State state -> waiting.push(state.getInitial());
                    default -> waiting.addAll(next.eContents());
                }
            }
        }
        return seen;
    }

    /** The conditions under which the value in the heading holds. */
    private static String evaluationConditions(Set<EObject> seen) {
        List<String> conditions = new ArrayList<>();
        seen.stream()
                .filter(Signal.class::isInstance)
                .map(signal -> ((Signal) signal).getKind())
                .distinct()
                .sorted()
                .forEach(kind -> conditions.add(
                        switch (kind) {
                            case SOC -> "at 50 % soc";
                            case CURRENT -> "at rest";
                            case TEMPERATURE, AMBIENT -> "at 25 degC";
                            case LOSSES -> "without losses";
                        }));
        if (seen.stream().anyMatch(State.class::isInstance)) {
            conditions.add("at the start");
        }
        if (seen.stream().anyMatch(Fit.class::isInstance)) {
            conditions.add("until it is fitted");
        }
        return conditions.isEmpty() ? "" : "Its value " + String.join(", ", conditions) + ".";
    }

    private static Optional<String> role(Variable variable) {
        return Stream.ofNullable((Cell) variable.eContainer())
                .map(Cell::getCircuit)
                .filter(Objects::nonNull)
                .flatMap(network -> EcoreUtil2.eAllOfType(network, Element.class).stream())
                .filter(element -> element.getParameter() == variable)
                .map(element -> (element.getKind() == ElementKind.INDUCTOR ? "An " : "A ")
                        + element.getKind().getName().toLowerCase(Locale.ROOT) + " in the circuit.")
                .findFirst();
    }

    private Explanation declaration(Location word, Declared declared) {
        Source source = declared.file().source();
        List<String> help = new ArrayList<>();
        help.add(description(declared));
        analysis.graph(declared).ifPresent(graph -> {
            if (graph instanceof Cell cell) {
                Location circuit = cell.getCircuit().getOrigin();
                String text = analysis.fileOf(circuit).source().text();
                help.add("circuit "
                        + text.substring(circuit.offset(), circuit.offset() + circuit.length())
                                .replaceAll("\\s+", " "));
            } else if (graph instanceof DataSource data) {
                help.add(
                        data.getCell() == null
                                ? data.getPath()
                                : "A simulation of " + data.getCell().getName() + " on "
                                        + (data.getLoad() == null
                                                ? "the current of "
                                                        + data.getCurrentFrom().getName()
                                                : "the load " + data.getLoad().getName())
                                        + ".");
            } else if (graph instanceof LoadPlan) {
                ((LoadBlock) declared.block())
                        .getSteps().stream()
                                .limit(MAX_LISTED)
                                .forEach(step -> help.add(HelpTexts.excerpt(source, step)));
            } else if (graph instanceof Study study) {
                help.add("Compares "
                        + study.getEstimators().stream()
                                .limit(MAX_LISTED)
                                .map(EstimatorSetup::getName)
                                .collect(Collectors.joining(", "))
                        + (study.getEstimators().size() > MAX_LISTED ? ", \u2026" : "."));
            } else if (graph instanceof EstimatorSetup setup) {
                help.add(setup.getKind() + " on the cell " + setup.getCell().getName() + ".");
            }
        });
        if (declared.file() != analysis.file()) {
            help.add("Declared in " + source.name() + ".");
        }
        return explanation(word, declared.kind().keyword() + " " + signature(declared), help);
    }

    private String comment(Location name) {
        return HelpTexts.comment(analysis.fileOf(name).source(), name);
    }

    private String description(Declared declared) {
        Optional<Contribution> installed = declared.file().path().isPresent()
                ? Optional.empty()
                : declared.kind() == DeclarationKind.PART
                        ? Catalog.findPart(declared.name())
                        : Catalog.find(ExtensionPoint.MODELS, declared.name())
                                .filter(model -> declared.kind() == DeclarationKind.CELL);
        return installed.map(Contribution::help).orElseGet(() -> comment(declared.nameLocation()));
    }

    /** The name, with the arguments of a function or part, or the value of a constant. */
    private static String signature(Declared declared) {
        Source source = declared.file().source();
        return declared.name()
                + switch (declared.kind()) {
                    case CONST ->
                        declared.file()
                                .definitions()
                                .value(declared)
                                .map(value -> {
                                    double number = value.constant().orElseThrow();
                                    return " = "
                                            + Unit.usual(value.dimension(), number)
                                                    .format(number, DIGITS);
                                })
                                .orElse("");
                    case FUNCTION, PART ->
                        Arguments.formals(declared).stream()
                                .map(formal -> HelpTexts.excerpt(source, formal))
                                .collect(Collectors.joining(", ", "(", ")"));
                    default -> "";
                };
    }

    private static String withUnit(String name, String unit) {
        return unit.isEmpty() ? name : name + ", in " + unit;
    }

    private static Explanation explanation(Location word, String heading, List<String> help) {
        return new Explanation(
                word,
                heading,
                help.stream().filter(paragraph -> !paragraph.isEmpty()).toList());
    }
}
