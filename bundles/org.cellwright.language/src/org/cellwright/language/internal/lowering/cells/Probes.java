package org.cellwright.language.internal.lowering.cells;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.formulas.Variables.Segment;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.Cell;
import org.cellwright.model.Formula;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Network;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Probe;
import org.cellwright.model.ProbeQuantity;
import org.cellwright.model.Reference;
import org.eclipse.emf.ecore.EObject;

/**
 * Lowers {@code X.voltage} and {@code X.current}. The circuit is built from the units of the formulas, so a probe points to
 * a placeholder until the circuit exists.
 */
final class Probes {
    private record Target(BodyScope scope, Segment name) {}

    private final Map<Network, Target> placeholders = new LinkedHashMap<>();

    TypedFormula create(BodyScope scope, Segment name, String quantity, Location at) {
        boolean isVoltage = quantity.equals("voltage");
        Probe probe = ModelFactory.eINSTANCE.createProbe();
        probe.setQuantity(isVoltage ? ProbeQuantity.VOLTAGE : ProbeQuantity.CURRENT);
        probe.setNetwork(ModelFactory.eINSTANCE.createSeries());
        placeholders.put(probe.getNetwork(), new Target(scope, name));
        return TypedFormula.varying(probe, isVoltage ? Dimension.VOLTAGE : Dimension.CURRENT, 0, at);
    }

    /** Whether a formula reads the voltage of an element, directly or through other parameters. */
    boolean readsVoltage(Parameter parameter, BodyScope scope, String element) {
        return readsVoltage(parameter, scope, element, new HashSet<>());
    }

    private boolean readsVoltage(Parameter parameter, BodyScope scope, String element, Set<EObject> seen) {
        return seen.add(parameter)
                && Parts.of(parameter, Formula.class).stream().anyMatch(formula -> switch (formula) {
                    case Probe probe ->
                        probe.getQuantity() == ProbeQuantity.VOLTAGE
                                && isOf(placeholders.get(probe.getNetwork()), scope, element);
                    case Reference reference ->
                        reference.getVariable() instanceof Parameter used && readsVoltage(used, scope, element, seen);
                    default -> false;
                });
    }

    /** The voltage of a part around the element counts too, as that is how an argument reads it. */
    private static boolean isOf(Target target, BodyScope scope, String element) {
        return (scope.prefix() + element + ".").startsWith(target.scope.prefix() + target.name.name() + ".");
    }

    /** Points each probe of the finished cell to its element or part. */
    void connect(Cell cell) {
        for (Probe probe : Parts.of(cell, Probe.class)) {
            Target target = placeholders.get(probe.getNetwork());
            String name = target.name.name();
            target.scope.attempt(() -> {
                if (!target.scope.networks().containsKey(name)) {
                    throw new LoweringException(
                            target.name.at(),
                            "'" + target.scope.prefix() + name
                                    + "' is not in the circuit, so it has no voltage or current",
                            "Put it in the circuit, or name an element that is.");
                }
                probe.setNetwork(target.scope.networks().get(name));
            });
        }
    }
}
