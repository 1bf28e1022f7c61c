package org.cellwright.study.internal.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.StateSpace;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.output.Provenance;
import org.cellwright.study.internal.execution.RunPlan;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.replay.ParameterError;

/** Finds what makes the scores of a plan look better, or mean less, than a reader would think. */
final class FairnessChecks {
    private final RunPlan plan;
    private final Map<CompiledEstimator, Set<String>> madeFrom = new HashMap<>();
    private final Map<Dataset, String> hashes = new IdentityHashMap<>();

    FairnessChecks(RunPlan plan) {
        this.plan = plan;
        Provenance provenance = new Provenance();
        plan.contenders().forEach(contender -> madeFrom.put(contender, provenance.hashesOf(contender.setup())));
    }

    boolean hasSeen(CompiledEstimator contender, Dataset trial) {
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
                .anyMatch(situation -> ParameterError.of(situation.conditions()).resistance() != 0)) {
            cells.stream()
                    .filter(cell -> ParameterError.resistors(cell).isEmpty())
                    .forEach(cell -> notices.add(
                            "resistance_error has no effect on " + cell.getName() + ", whose circuit has no resistor"));
        }
        for (Dataset trial :
                plan.situations().stream().map(TestCase::trial).distinct().toList()) {
            List<String> names = plan.contenders().stream()
                    .filter(contender -> hasSeen(contender, trial))
                    .map(CompiledEstimator::name)
                    .toList();
            if (!names.isEmpty()) {
                notices.add(trial.name() + " is no fair test of " + String.join(", ", names)
                        + ": the cell or the estimator was fitted, trained or tuned on this log");
            }
        }
        return notices;
    }
}
