package org.cellwright.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.StateSpace;
import org.cellwright.model.Cell;

/** Finds what makes the scores of a plan look better, or mean less, than a reader would think. */
final class Fairness {
    private final Plan plan;
    private final Map<Contender, Set<String>> madeFrom = new HashMap<>();
    private final Map<Trial, String> hashes = new IdentityHashMap<>();

    Fairness(Plan plan) {
        this.plan = plan;
        Provenance provenance = new Provenance();
        plan.contenders().forEach(contender -> madeFrom.put(contender, provenance.hashesOf(contender.setup())));
    }

    boolean hasSeen(Contender contender, Trial trial) {
        Set<String> seen = madeFrom.get(contender);
        return !seen.isEmpty() && seen.contains(hashes.computeIfAbsent(trial, any -> Provenance.hash(trial.log())));
    }

    List<String> notices() {
        List<String> notices = new ArrayList<>();
        List<Cell> cells = plan.contenders().stream()
                .map(contender -> contender.setup().getCell())
                .distinct()
                .toList();
        double capacity = plan.situations().getFirst().capacity();
        if (cells.stream().skip(1).anyMatch(cell -> StateSpace.of(cell).nominalCapacity() != capacity)) {
            notices.add("the cells differ in capacity; a counted reference uses that of "
                    + cells.getFirst().getName() + ", the first estimator's");
        }
        if (plan.situations().stream()
                .anyMatch(situation -> ModelError.of(situation.conditions()).resistance() != 0)) {
            cells.stream()
                    .filter(cell -> ModelError.resistors(cell).isEmpty())
                    .forEach(cell -> notices.add(
                            "resistance_error has no effect on " + cell.getName() + ", whose circuit has no resistor"));
        }
        for (Trial trial :
                plan.situations().stream().map(Situation::trial).distinct().toList()) {
            List<String> names = plan.contenders().stream()
                    .filter(contender -> hasSeen(contender, trial))
                    .map(Contender::name)
                    .toList();
            if (!names.isEmpty()) {
                notices.add(trial.name() + " is no fair test of " + String.join(", ", names)
                        + ": the cell or the estimator was fitted, trained or tuned on this log");
            }
        }
        return notices;
    }
}
