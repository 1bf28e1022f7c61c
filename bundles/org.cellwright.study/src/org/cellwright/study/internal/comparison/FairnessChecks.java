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

/** Finds what could make the scores of a plan misleading, such as scoring on training data. */
final class FairnessChecks {
    private final RunPlan plan;
    private final Map<CompiledEstimator, Set<String>> trainingHashes = new HashMap<>();
    private final Map<Dataset, String> hashes = new IdentityHashMap<>();

    FairnessChecks(RunPlan plan) {
        this.plan = plan;
        Provenance provenance = new Provenance();
        plan.estimators().forEach(estimator -> trainingHashes.put(estimator, provenance.hashesOf(estimator.setup())));
    }

    boolean isTrainingData(CompiledEstimator estimator, Dataset dataset) {
        Set<String> seen = trainingHashes.get(estimator);
        return !seen.isEmpty() && seen.contains(hashes.computeIfAbsent(dataset, any -> Provenance.hash(dataset.log())));
    }

    List<String> notices() {
        List<String> notices = new ArrayList<>();
        List<Cell> cells = plan.estimators().stream()
                .map(estimator -> estimator.setup().getCell())
                .distinct()
                .toList();
        double capacity = plan.testCases().getFirst().capacity();
        if (cells.stream().skip(1).anyMatch(cell -> StateSpace.of(cell).nominalCapacity() != capacity)) {
            notices.add("the cells differ in capacity; a counted reference uses that of "
                    + cells.getFirst().getName() + ", the first estimator's");
        }
        if (plan.testCases().stream()
                .anyMatch(testCase -> ParameterError.of(testCase.conditions()).resistance() != 0)) {
            cells.stream()
                    .filter(cell -> ParameterError.resistors(cell).isEmpty())
                    .forEach(cell -> notices.add(
                            "resistance_error has no effect on " + cell.getName() + ", whose circuit has no resistor"));
        }
        for (Dataset dataset :
                plan.testCases().stream().map(TestCase::dataset).distinct().toList()) {
            List<String> names = plan.estimators().stream()
                    .filter(estimator -> isTrainingData(estimator, dataset))
                    .map(CompiledEstimator::name)
                    .toList();
            if (!names.isEmpty()) {
                notices.add(dataset.name() + " is not a fair test of " + String.join(", ", names)
                        + ": the cell or the estimator was fitted, trained or tuned on this log");
            }
        }
        return notices;
    }
}
