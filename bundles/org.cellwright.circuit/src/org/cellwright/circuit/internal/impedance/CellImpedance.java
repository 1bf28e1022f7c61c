package org.cellwright.circuit.internal.impedance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.formulas.FitSlots;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.circuit.internal.formulas.ProbeTargets;
import org.cellwright.circuit.internal.network.CircuitEquations;
import org.cellwright.circuit.internal.network.Networks;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Formula;
import org.cellwright.model.Network;
import org.cellwright.model.PartInstance;
import org.cellwright.model.ProbeQuantity;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.algebra.Interpreter;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * The small-signal impedance of a cell at rest, from its linearised equations. The slope of the OCV and the cell's own
 * states are included, and a part that states its exact impedance has that one. Nothing is compiled, and one object may
 * be used by several threads at once.
 *
 * <p>Each element becomes an impedance in series with a source. The sources are controlled by the signals that the
 * element's formula reads: the terminal current, the SOC, the cell's own states, and probes.
 */
public final class CellImpedance {
    /** Slopes are averaged over both sides of the state of rest, which gives the first harmonic at a kink. */
    private static final Symbol SIDE = new Symbol("side", "");

    private static final double SIDE_DISTANCE = 1e-12;

    /** Of a diode that blocks completely, in siemens. */
    private static final double MIN_CONDUCTANCE = 1e-15;

    /** The share by which a rest voltage may lie beyond the ends of the OCV curve. */
    private static final double OCV_TOLERANCE = 0.02;

    private final FitSlots slots;
    private final Formulas formulas;
    private final CircuitEquations circuit;
    private final Map<Symbol, Expr> stateRates = new LinkedHashMap<>();
    private final Map<Symbol, ProbeTargets.Target> probes = new LinkedHashMap<>();
    private final List<Symbol> controls = new ArrayList<>(List.of(Signals.CURRENT));
    private final Map<Expr, Integer> coefficients = new LinkedHashMap<>();

    /** For each state among the controls, the coefficients that are the slopes of its rate. */
    private final Map<Symbol, int[]> rateSlopes = new HashMap<>();

    private final SmallSignalNetwork network;
    private final Interpreter interpreter;

    private CellImpedance(Cell cell, FitSlots slots) {
        this.slots = slots;
        formulas = new Formulas(cell, slots, Map.of());
        // The current of the OCV source is one more probe, which the circuit must solve for.
        Symbol ocvCurrent = formulas.probes().current(CircuitEquations.ocvElement(cell));
        circuit = new CircuitEquations(cell, formulas, Set.of());
        stateRates.put(Signals.SOC, circuit.socRate(ocvCurrent));
        // The losses are of second order in the small signal.
        cell.getStates()
                .forEach(state -> stateRates.put(
                        (Symbol) formulas.of(state),
                        formulas.of(state.getRate()).substitute(Map.of(Formulas.LOSSES, Expr.ZERO))));
        formulas.probes().symbols().forEach((target, symbol) -> probes.put(symbol, target));
        findControls(cell.getCircuit());
        stateRates.forEach((state, rate) -> {
            if (controls.contains(state)) {
                rateSlopes.put(
                        state,
                        controls.stream()
                                .mapToInt(control -> coefficient(rate.derivative(control)))
                                .toArray());
            }
        });
        network = new SmallSignalNetwork(cell.getCircuit(), this::leaf);

        Map<Expr, Expr> nearRest = new HashMap<>();
        List<Symbol> signals = new ArrayList<>(List.of(Signals.CURRENT, Formulas.LOSSES));
        signals.addAll(stateRates.keySet());
        signals.addAll(probes.keySet());
        signals.forEach(signal -> nearRest.put(signal, atRest(signal).plus(SIDE)));
        nearRest.put(Signals.SOC, Signals.SOC.plus(SIDE).clamped(0, 1));
        interpreter = new Interpreter(
                coefficients.keySet().stream()
                        .map(coefficient -> coefficient.substitute(nearRest))
                        .toList(),
                List.of(Signals.SOC, Signals.TEMPERATURE, SIDE));
    }

    /** @throws org.cellwright.core.InputException if the circuit is impossible */
    public static CellImpedance of(Cell cell) {
        return new CellImpedance(cell, FitSlots.in(cell));
    }

    /** What each fitted value stands for, in the same order as in {@code StateSpace.forFitting}. */
    public List<Formula> fittedFormulas() {
        return slots.formulas();
    }

    /** The impedance in ohms at each frequency in hertz, with the {@code fit(...)} values at their initial guesses. */
    public Phasor[] at(double soc, double temperature, double[] frequencies) {
        return at(soc, temperature, frequencies, slots.array().values());
    }

    /**
     * The impedance in ohms at each frequency in hertz. The imaginary part is negative where the cell is capacitive.
     *
     * @param temperature in kelvin
     * @param fitted a value for each of the {@link #fittedFormulas}; further entries are ignored
     */
    public Phasor[] at(double soc, double temperature, double[] frequencies, double[] fitted) {
        double[] values = interpreter.evaluate(fitted, soc, temperature, SIDE_DISTANCE);
        double[] otherSide = interpreter.evaluate(fitted, soc, temperature, -SIDE_DISTANCE);
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] + otherSide[i]) / 2;
        }
        Phasor[] impedances = new Phasor[frequencies.length];
        for (int k = 0; k < frequencies.length; k++) {
            impedances[k] = at(new Phasor(0, 2 * Math.PI * frequencies[k]), values);
        }
        return impedances;
    }

    /** The SOC at which the rested cell has a voltage; empty if that is well outside its OCV curve. */
    public OptionalDouble socAtRestVoltage(double voltage, double temperature) {
        Interpreter rest = new Interpreter(
                List.of(atRest(circuit.terminalVoltage()).minus(voltage)), List.of(Signals.SOC, Signals.TEMPERATURE));
        double[] guesses = slots.array().values();
        double soc = 0.5;
        for (double step = 0.25; step > 1e-7; step /= 2) {
            soc += rest.evaluate(guesses, soc, temperature)[0] < 0 ? step : -step;
        }
        return Math.abs(rest.evaluate(guesses, soc, temperature)[0]) < OCV_TOLERANCE * Math.abs(voltage)
                ? OptionalDouble.of(soc)
                : OptionalDouble.empty();
    }

    /** Each control but the terminal current has one equation. The first row is the terminal drop. */
    private Phasor at(Phasor s, double[] values) {
        int size = controls.size();
        Phasor[] z = network.impedances(s, values);
        Phasor[][] rows = new Phasor[size][size];
        for (int j = 0; j < size; j++) {
            SmallSignalNetwork.Response response = network.new Response(j, z, values);
            rows[0][j] = response.terminalDrop();
            for (int i = 1; i < size; i++) {
                ProbeTargets.Target probe = probes.get(controls.get(i));
                Phasor effect = probe == null
                        ? Phasor.of(values[rateSlopes.get(controls.get(i))[j]])
                        : response.of(probe.network(), probe.quantity());
                rows[i][j] = i != j ? effect : effect.minus(probe == null ? s : Phasor.ONE);
            }
        }
        return eliminateControls(rows);
    }

    /** Gaussian elimination of all columns but the first, with pivots from all rows but the first. */
    private static Phasor eliminateControls(Phasor[][] rows) {
        for (int k = rows.length - 1; k > 0; k--) {
            int best = k;
            for (int i = 1; i < k; i++) {
                best = rows[i][k].abs() > rows[best][k].abs() ? i : best;
            }
            Phasor[] pivot = rows[best];
            rows[best] = rows[k];
            for (int i = 0; i < k; i++) {
                Phasor factor = rows[i][k].over(pivot[k]);
                for (int j = 0; j < k; j++) {
                    rows[i][j] = rows[i][j].minus(factor.times(pivot[j]));
                }
            }
        }
        return rows[0][0];
    }

    /** Adds the signals that move any element, and those that move these in turn. */
    private void findControls(Network whole) {
        List<Symbol> candidates = new ArrayList<>(stateRates.keySet());
        candidates.addAll(probes.keySet());
        int known = 0;
        while (known < controls.size()) {
            known = controls.size();
            List<Element> elements = activeElements(whole);
            for (Symbol candidate : candidates) {
                if (!controls.contains(candidate)
                        && (elements.stream().anyMatch(element -> !weight(element, candidate)
                                        .is(0))
                                || controls.stream()
                                        .filter(stateRates::containsKey)
                                        .anyMatch(state -> stateRates.get(state).dependsOn(candidate)))) {
                    controls.add(candidate);
                }
            }
        }
    }

    private List<Element> activeElements(Network whole) {
        if (whole instanceof Element element) {
            return List.of(element);
        }
        return whole instanceof PartInstance part && part.getImpedance() != null && !isProbed(part)
                ? List.of()
                : Networks.members(whole).stream()
                        .flatMap(member -> activeElements(member).stream())
                        .toList();
    }

    private boolean isProbed(PartInstance part) {
        return controls.stream()
                .filter(probes::containsKey)
                .anyMatch(control ->
                        EcoreUtil.isAncestor(part.getBody(), probes.get(control).network()));
    }

    private SmallSignalNetwork.Leaf leaf(Network member) {
        if (member instanceof PartInstance part && part.getImpedance() != null) {
            TransferFunction exact = new TransferFunction(part, formulas.of(part.getImpedance()), this::coefficient);
            return new SmallSignalNetwork.Leaf(exact::at, new int[0], isProbed(part));
        }
        if (!(member instanceof Element element)) {
            return null;
        }
        Expr value = formulas.of(element.getParameter());
        int index = coefficient(
                switch (element.getKind()) {
                    case SOURCE ->
                        readsOwnCurrent(element)
                                ? value.derivative(formulas.probes().current(element))
                                        .negated()
                                : Expr.ZERO;
                    case DIODE -> conductance(element);
                    default -> value;
                });
        SmallSignalNetwork.Law law =
                switch (element.getKind()) {
                    case CAPACITOR -> (s, values) -> new Phasor(0, -1 / (s.imag() * values[index]));
                    case INDUCTOR -> (s, values) -> s.times(values[index]);
                    case DIODE -> (s, values) -> Phasor.of(1 / values[index]);
                    default -> (s, values) -> Phasor.of(values[index]);
                };
        return new SmallSignalNetwork.Leaf(
                law,
                controls.stream()
                        .mapToInt(control -> coefficient(weight(element, control)))
                        .toArray(),
                false);
    }

    /** The change of an element's drop with a control, at a constant current through the element. */
    private Expr weight(Element element, Symbol control) {
        Expr slope = formulas.of(element.getParameter()).derivative(control);
        if (slope.is(0) || element.getKind() == ElementKind.CAPACITOR || element.getKind() == ElementKind.INDUCTOR) {
            return Expr.ZERO;
        }
        return switch (element.getKind()) {
            case RESISTOR -> atRest(circuit.current(element)).times(slope);
            case DIODE ->
                control == formulas.probes().voltage(element)
                        ? Expr.ZERO
                        : slope.over(conductance(element)).negated();
            default ->
                readsOwnCurrent(element) && control == formulas.probes().current(element) ? Expr.ZERO : slope.negated();
        };
    }

    private boolean readsOwnCurrent(Element element) {
        return formulas.probes().isReadBy(formulas.of(element.getParameter()), element, ProbeQuantity.CURRENT);
    }

    private Expr conductance(Element diode) {
        Expr slope =
                formulas.of(diode.getParameter()).derivative(formulas.probes().voltage(diode));
        return Expr.apply(Op.MAX, slope, Expr.of(MIN_CONDUCTANCE));
    }

    private Expr atRest(Expr expression) {
        Map<Expr, Expr> rest = new HashMap<>(circuit.initial());
        rest.put(Signals.CURRENT, Expr.ZERO);
        rest.put(Formulas.LOSSES, Expr.ZERO);
        return circuit.solved(expression).substitute(rest);
    }

    private int coefficient(Expr expression) {
        return coefficients.computeIfAbsent(expression, key -> coefficients.size());
    }
}
