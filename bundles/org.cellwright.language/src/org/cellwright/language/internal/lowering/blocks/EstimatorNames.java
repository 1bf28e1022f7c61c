package org.cellwright.language.internal.lowering.blocks;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.model.EstimatorSetup;

/** Gives each estimator that is written in place the shortest name that tells it from the others of its list. */
final class EstimatorNames {
    /**
     * What a name is made of.
     *
     * @param stem the kind, or the declared estimator that is changed
     * @param swept the values of the options that are tried in turn
     * @param fixed the other options that are written, each as it would stand in the name
     */
    record Label(String stem, String swept, List<String> fixed) {}

    private final Map<EstimatorSetup, Label> labels = new IdentityHashMap<>();

    void add(EstimatorSetup setup, Label label) {
        labels.put(setup, label);
    }

    boolean has(EstimatorSetup setup) {
        return labels.containsKey(setup);
    }

    /** Such as ekf, ekf(Aged) or ekf gain=2; and ekf(Aged) 2 if nothing else differs. */
    void applyTo(List<EstimatorSetup> listed) {
        Set<String> declared = listed.stream()
                .filter(setup -> !has(setup))
                .map(EstimatorSetup::getName)
                .collect(Collectors.toSet());
        Map<EstimatorSetup, String> values = new IdentityHashMap<>();
        labels.keySet().forEach(setup -> values.put(setup, values(setup, declared)));
        Set<String> taken = new HashSet<>(declared);
        for (EstimatorSetup setup : listed.stream().filter(this::has).toList()) {
            String stem = labels.get(setup).stem;
            String own = values.get(setup);
            boolean needsCell = taken.contains(stem + own)
                    || labels.keySet().stream()
                            .anyMatch(other -> other != setup
                                    && labels.get(other).stem.equals(stem)
                                    && (other.getCell() != setup.getCell()
                                            || values.get(other).equals(own)));
            String cell = needsCell && setup.getCell() != null && stem.equals(setup.getKind())
                    ? "(" + setup.getCell().getName() + ")"
                    : "";
            String name = stem + cell + own;
            for (int count = 2; !taken.add(name); count++) {
                name = stem + cell + own + " " + count;
            }
            setup.setName(name);
        }
    }

    /** The swept values, and those others that not all estimators of otherwise the same name share. */
    private String values(EstimatorSetup setup, Set<String> declared) {
        Label label = labels.get(setup);
        List<Label> alike = labels.keySet().stream()
                .filter(other -> other.getCell() == setup.getCell())
                .map(labels::get)
                .filter(other -> other.stem.equals(label.stem) && other.swept.equals(label.swept))
                .toList();
        boolean besideItsBase = declared.contains(label.stem + label.swept);
        return label.fixed.stream()
                .filter(option -> besideItsBase || !alike.stream().allMatch(other -> other.fixed.contains(option)))
                .collect(Collectors.joining("", label.swept, ""));
    }
}
