package org.cellwright.language.internal.lowering.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Layer;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.FormulaScope;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.lowering.formulas.Variables.Segment;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.xtext.syntax.Name;
import org.cellwright.language.internal.xtext.syntax.NamedElement;
import org.cellwright.language.internal.xtext.syntax.ParallelWiring;
import org.cellwright.language.internal.xtext.syntax.RepeatedWiring;
import org.cellwright.language.internal.xtext.syntax.SeriesWiring;
import org.cellwright.language.internal.xtext.syntax.Wiring;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.Parameter;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Parts;
import org.cellwright.model.Probe;
import org.cellwright.model.Series;

/** Lowers the circuit of a cell or part. An element's unit says what it is. */
final class CircuitLowering {
    private static final Map<Dimension, ElementKind> KINDS = Map.of(
            Dimension.RESISTANCE, ElementKind.RESISTOR,
            Dimension.CAPACITANCE, ElementKind.CAPACITOR,
            Dimension.INDUCTANCE, ElementKind.INDUCTOR,
            Dimension.CURRENT, ElementKind.DIODE,
            Dimension.VOLTAGE, ElementKind.SOURCE);
    private static final Pattern CUSTOMARY_NAME = Pattern.compile("[RC](?:[0-9_].*|[a-z]{0,2})");

    private final BodyScope scope;
    private final Layer layer;
    private final Source source;

    CircuitLowering(BodyScope scope) {
        this.scope = scope;
        this.layer = scope.circuitLayer().orElseThrow();
        this.source = layer.declared().file().source();
    }

    Network lower() {
        layer.circuits().stream()
                .skip(1)
                .forEach(line -> scope.attempt(() -> {
                    throw new LoweringException(
                            source.locate(line),
                            "this " + layer.declared().kind().keyword() + " already has a circuit",
                            "Join the two with + or ||, or remove one.");
                }));
        return lower(layer.circuits().getFirst().getWiring(), scope.formulas(layer));
    }

    /** Returns an empty element in place of a network with an error. */
    private Network lower(Wiring wiring, FormulaScope indices) {
        List<Network> lowered = new ArrayList<>(List.of(ModelFactory.eINSTANCE.createElement()));
        scope.attempt(() -> lowered.add(
                switch (wiring) {
                    case SeriesWiring parts -> series(lowerAll(parts.getParts(), indices, Keyword.SERIES), wiring);
                    case ParallelWiring branches ->
                        parallel(lowerAll(branches.getParts(), indices, Keyword.PARALLEL), wiring);
                    case RepeatedWiring repeated -> repeated(repeated, indices);
                    default -> named(((NamedElement) wiring).getTarget(), indices);
                }));
        return lowered.getLast();
    }

    /** A repetition of the same kind as its surroundings joins them, as if it were written out. It may then be empty. */
    private List<Network> lowerAll(List<Wiring> parts, FormulaScope indices, Keyword kind) {
        List<Network> lowered = new ArrayList<>();
        for (Wiring part : parts) {
            if (part instanceof RepeatedWiring repeated
                    && repeated.getKind().equals(kind.word())
                    && repeated.getParts().size() == 1) {
                scope.attempt(() -> indices.repeat(repeated.getRange(), 0)
                        .forEach(each -> lowered.add(lower(repeated.getParts().getFirst(), each))));
            } else {
                lowered.add(lower(part, indices));
            }
        }
        if (lowered.isEmpty() && scope.report().isValid()) {
            throw new LoweringException(
                    source.locate(parts.getFirst()),
                    "this circuit has no elements, as its ranges are empty",
                    "Change a range.");
        }
        return lowered;
    }

    private Network series(List<Network> parts, Wiring syntax) {
        Series series = ModelFactory.eINSTANCE.createSeries();
        series.setOrigin(source.locate(syntax));
        series.getParts().addAll(parts);
        return series;
    }

    private Network parallel(List<Network> branches, Wiring syntax) {
        Parallel parallel = ModelFactory.eINSTANCE.createParallel();
        parallel.setOrigin(source.locate(syntax));
        parallel.getBranches().addAll(branches);
        return parallel;
    }

    private Network repeated(RepeatedWiring syntax, FormulaScope indices) {
        Keyword kind = Keyword.of(syntax.getKind()).orElseThrow();
        int count = syntax.getParts().size();
        if (kind == Keyword.LADDER ? count < 2 || count > 3 : count > 1) {
            throw new LoweringException(
                    source.locate(syntax),
                    kind == Keyword.LADDER
                            ? "ladder takes a series element, a shunt element, and optionally an end"
                            : kind.word() + " repeats one circuit",
                    "Write, for example: " + kind.example());
        }
        List<FormulaScope> sections = indices.repeat(syntax.getRange(), 0);
        if (sections.isEmpty() || kind == Keyword.LADDER && sections.size() > Limits.LADDER_SECTIONS) {
            throw new LoweringException(
                    source.locate(syntax.getRange()),
                    sections.isEmpty()
                            ? "this circuit has no elements, as its range is empty"
                            : "a ladder may have at most " + Limits.LADDER_SECTIONS + " sections",
                    "Change the range.");
        }
        if (kind == Keyword.LADDER) {
            return ladder(syntax, sections, indices);
        }
        List<Network> parts = sections.stream()
                .map(each -> lower(syntax.getParts().getFirst(), each))
                .toList();
        return parts.size() == 1
                ? parts.getFirst()
                : kind == Keyword.SERIES ? series(parts, syntax) : parallel(parts, syntax);
    }

    private Network ladder(RepeatedWiring syntax, List<FormulaScope> sections, FormulaScope outside) {
        Network inSeries = lower(syntax.getParts().get(0), sections.getFirst());
        Network shunt = lower(syntax.getParts().get(1), sections.getFirst());
        Optional<Network> rest = sections.size() > 1
                ? Optional.of(ladder(syntax, sections.subList(1, sections.size()), outside))
                : syntax.getParts().stream().skip(2).findFirst().map(end -> lower(end, outside));
        return series(
                List.of(
                        inSeries,
                        rest.map(inner -> parallel(List.of(shunt, inner), syntax))
                                .orElse(shunt)),
                syntax);
    }

    private Network named(Name syntax, FormulaScope indices) {
        Segment name = indices.path(syntax, 0).getFirst();
        if (!scope.names().contains(name.name())) {
            throw name.name().equals("ocv") && scope.isCell()
                    ? LoweringException.alreadyReported()
                    : unknown(syntax, name);
        }
        scope.markUsed(name);
        if (scope.networks().containsKey(name.name())) {
            throw new LoweringException(
                    name.at(),
                    "'" + name.name() + "' is already in the circuit",
                    "Give each element a name of its own"
                            + (!indices.locals().isEmpty()
                                    ? ", as in R[k]."
                                    : scope.isInstance(name.name())
                                            ? "."
                                            : ", as in " + name.name() + "b = " + name.name() + "."));
        }
        scope.cell().countElement(name.at());
        Network network = scope.isInstance(name.name()) ? part(name) : element(name);
        scope.networks().put(name.name(), network);
        return network;
    }

    private Network part(Segment name) {
        BodyScope body = scope.instance(scope.layout().values().get(name.name()), name.at());
        PartCall call = body.call().orElseThrow();
        if (body.circuitLayer().isEmpty()) {
            throw new LoweringException(
                    name.at(),
                    "'" + name.name() + "' cannot be in the circuit, as the part "
                            + call.part().name() + " has none",
                    "Add a circuit to the part, or use its values in a formula.");
        }
        body.addAll();
        PartInstance instance = ModelFactory.eINSTANCE.createPartInstance();
        instance.setName(call.name());
        instance.setPart(call.part().name());
        instance.setOrigin(call.origin());
        instance.setBody(new CircuitLowering(body).lower());
        Optional.ofNullable(body.layout().values().get(Variables.IMPEDANCE))
                .ifPresent(line -> body.attempt(() -> instance.setImpedance(impedance(body, line))));
        return instance;
    }

    private static Formula impedance(BodyScope body, Line line) {
        TypedFormula impedance = body.formulas(
                        line.layer(), line.indices(), Optional.empty(), LineVariables.Context.IMPEDANCE)
                .lower(line.syntax().getValue())
                .require(Dimension.RESISTANCE, "an impedance");
        if (line.isState() || impedance.contains(Probe.class) || impedance.contains(Fit.class)) {
            throw new LoweringException(
                    impedance.at(),
                    "an impedance is a formula of s and the part's values",
                    "For a part that is not linear, leave it out: the circuit is then linearised.");
        }
        return impedance.formula();
    }

    private Network element(Segment segment) {
        String name = segment.name();
        Value value = scope.value(name);
        Dimension dimension = value.refer(segment.at(), 0).dimension();
        if (!(value.variable() instanceof Parameter parameter)) {
            throw new LoweringException(
                    segment.at(),
                    "the state '" + name + "' cannot be an element itself",
                    "Define the element by it, as in " + name + "_element = " + name + ".");
        }
        Location at = parameter.getValue().getOrigin();
        if (!KINDS.containsKey(dimension)
                || dimension.equals(Dimension.CURRENT) && !scope.cell().probes().readsVoltage(parameter, scope, name)) {
            throw new LoweringException(
                    at,
                    "'" + value.name() + "' is in the circuit, but is " + TypedFormula.describe(dimension),
                    dimension.equals(Dimension.CURRENT)
                            ? "An element in A, such as a diode, must be a formula of " + name + ".voltage."
                            : "An element is in Ohm (a resistor), F (a capacitor), H (an inductor) or V (a source).");
        }
        Element element = ModelFactory.eINSTANCE.createElement();
        element.setOrigin(segment.at());
        element.setParameter(parameter);
        element.setKind(KINDS.get(dimension));
        ElementKind customary = name.startsWith("R") ? ElementKind.RESISTOR : ElementKind.CAPACITOR;
        if (CUSTOMARY_NAME.matcher(name).matches() && element.getKind() != customary) {
            scope.report()
                    .warn(
                            at,
                            "'" + value.name() + "' is named like " + word(customary) + ", but its unit makes it "
                                    + word(element.getKind()),
                            "Check the unit, or rename it.");
        }
        return element;
    }

    /** R2 is near to R1, but an R1 that is in the circuit already cannot be what was meant. */
    private LoweringException unknown(Name syntax, Segment segment) {
        String name = segment.name();
        Set<String> named = Parts.of(layer.circuits().getFirst(), Word.class).stream()
                .map(Word::getText)
                .collect(Collectors.toSet());
        List<String> unused = scope.names().stream()
                .filter(other -> !named.contains(other) && syntax.getIndex() == null)
                .toList();
        if (!layer.declared().file().candidates(DeclarationKind.CONST, name).isEmpty()) {
            return new LoweringException(
                    segment.at(),
                    "the const '" + name + "' cannot be an element itself",
                    "Define the element by it, as in " + name + "_element = " + name + ".");
        }
        String example = name.startsWith("C") ? "1000 F" : name.matches("L\\d*") ? "200 nH" : "10 mOhm";
        return new LoweringException(
                segment.at(),
                "unknown element '" + name + "'",
                Spelling.closest(name, unused)
                        .map(meant -> "Did you mean '" + meant + "'?")
                        .orElse("Define it, as in " + name + " = " + example + "."));
    }

    private static String word(ElementKind kind) {
        return (kind == ElementKind.INDUCTOR ? "an " : "a ") + kind.getName().toLowerCase(Locale.ROOT);
    }
}
