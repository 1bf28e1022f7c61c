package org.cellwright.study.internal.comparison;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.estimation.Estimators;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.study.internal.execution.RunPlan;
import org.cellwright.study.internal.replay.CompiledEstimator;

/** The diagnostics of a plan's estimators and logs, and which jobs must not be scored because of them. */
final class ComparisonChecks {

    private final RunPlan plan;
    private final Set<Diagnostic> all = new LinkedHashSet<>();
    private final Map<Dataset, Map<Cell, List<Diagnostic>>> found = new IdentityHashMap<>();

    ComparisonChecks(RunPlan plan, Progress progress) {
        this.plan = plan;
        for (CompiledEstimator estimator : plan.estimators()) {
            try {
                all.addAll(Estimators.diagnostics(estimator.setup()));
            } catch (InputException e) {
                // A faulty estimator is reported when it runs, and must not stop the others.
            }
        }
        for (int job = 0; job < plan.jobs(); job++) {
            Dataset dataset = plan.testCase(job).dataset();
            double done = (double) job / plan.jobs();
            found.computeIfAbsent(dataset, any -> new HashMap<>())
                    .computeIfAbsent(plan.estimator(job).setup().getCell(), cell -> {
                        progress.report("Checking " + dataset.name(), done);
                        List<Diagnostic> own = dataset.diagnostics(plan.cells().of(cell));
                        all.addAll(own);
                        return own;
                    });
        }
    }

    List<Diagnostic> all() {
        return List.copyOf(all);
    }

    /** Why a job is not scored: the log cannot be from the cell, or its reference SOC is wrong. */
    Optional<Problem> reasonNotToScore(int job) {
        Dataset dataset = plan.testCase(job).dataset();
        Cell own = plan.estimator(job).setup().getCell();
        Cell counting = plan.estimators().getFirst().setup().getCell();
        boolean counted = dataset.referenceSoc().isPresent() || !dataset.log().hasSoc();
        for (Cell cell : counted ? List.of(own, counting) : List.of(own)) {
            if (found.get(dataset).get(cell).stream().anyMatch(Diagnostics::isMismatch)) {
                return reason(dataset.name() + " cannot be a log of " + cell.getName());
            }
        }
        boolean frozen = found.get(dataset).get(own).stream()
                .anyMatch(diagnostic -> diagnostic.code().equals(Diagnostics.FROZEN_CURRENT));
        return counted && frozen && !dataset.log().hasCounter()
                ? reason("the reference SOC of " + dataset.name() + " is counted from a frozen current sensor")
                : Optional.empty();
    }

    private static Optional<Problem> reason(String why) {
        return Optional.of(Problem.warning(null, why, ""));
    }
}
