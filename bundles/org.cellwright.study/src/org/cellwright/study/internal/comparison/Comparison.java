package org.cellwright.study.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.model.DataSource;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Study;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.study.internal.execution.Execution;
import org.cellwright.study.internal.execution.ResultStore;
import org.cellwright.study.internal.execution.RunPlan;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.StepCost;

/**
 * Every estimator on every log under every set of conditions.
 *
 * @param rankings one list of results for each log and set of conditions, with the lowest RMSE first and failures last
 * @param notices what was assumed, and what looks wrong
 * @param diagnostics why an estimator or a log is not to be trusted
 */
public record Comparison(List<List<EstimatorResult>> rankings, List<String> notices, List<Diagnostic> diagnostics) {

    /** The reference SOC is counted with the capacity of the first estimator's cell. */
    public static Comparison run(
            List<EstimatorSetup> estimators, List<Dataset> datasets, List<Conditions> scenarios, Progress progress) {
        return run(estimators, datasets, scenarios, Execution.onAllCores(), progress);
    }

    public static Comparison run(
            List<EstimatorSetup> estimators,
            List<Dataset> datasets,
            List<Conditions> scenarios,
            Execution execution,
            Progress progress) {
        return run(estimators, datasets, scenarios, execution, new ArrayList<>(), progress);
    }

    /** Reads a study's logs and runs it. */
    public static Comparison run(Study study, Progress progress) {
        return run(study, Execution.onAllCores(), progress);
    }

    public static Comparison run(Study study, Execution execution, Progress progress) {
        if (study.getEstimators().isEmpty() || study.getData().isEmpty()) {
            throw new InputException(
                    study.getOrigin(),
                    "the study " + study.getName() + " has nothing to run",
                    "Name its data and its estimators.");
        }
        List<Conditions> scenarios = Conditions.of(study);
        List<String> notices = new ArrayList<>();
        List<Dataset> datasets = new ArrayList<>();
        for (DataSource source : study.getData()) {
            datasets.add(Dataset.of(
                    source,
                    notices::add,
                    progress.part(0, 0.05)
                            .share(datasets.size(), study.getData().size())));
            if (study.getEstimators().stream().anyMatch(setup -> setup.getCell() == source.getCell())) {
                notices.add("estimators of " + source.getCell().getName() + " have a perfect model of "
                        + source.getName() + ", which no real cell allows");
            }
        }
        return run(study.getEstimators(), datasets, scenarios, execution, notices, progress.part(0.05, 1));
    }

    private static Comparison run(
            List<EstimatorSetup> estimators,
            List<Dataset> datasets,
            List<Conditions> scenarios,
            Execution execution,
            List<String> notices,
            Progress progress) {
        SimulatorCache cells = new SimulatorCache();
        RunPlan plan = new RunPlan(
                estimators.stream().map(CompiledEstimator::new).toList(),
                TestCase.combinations(cells.of(estimators.getFirst().getCell()), datasets, scenarios, notices::add),
                cells);
        FairnessChecks fairness = new FairnessChecks(plan);
        notices.addAll(fairness.notices());
        ComparisonChecks checks = new ComparisonChecks(plan, progress.part(0, 0.05));
        ResultStore store = execution.perform(plan, progress.part(0.05, 0.95));

        Map<CompiledEstimator, Dataset> completedLogs = new LinkedHashMap<>();
        IntStream.range(0, plan.jobs())
                .filter(job -> store.failure(job).isEmpty())
                .forEach(job -> completedLogs.putIfAbsent(
                        plan.estimator(job), plan.testCase(job).dataset()));
        Map<CompiledEstimator, StepCost> costs = StepCost.of(completedLogs, notices::add, progress.part(0.95, 1));

        IntFunction<EstimatorResult> result = job -> new EstimatorResult(
                plan,
                store,
                job,
                costs.getOrDefault(plan.estimator(job), StepCost.UNKNOWN),
                fairness.isTrainingData(plan.estimator(job), plan.testCase(job).dataset()),
                checks.reasonNotToScore(job));
        List<List<EstimatorResult>> rankings = IntStream.range(
                        0, plan.testCases().size())
                .mapToObj(testCase -> IntStream.range(testCase * estimators.size(), (testCase + 1) * estimators.size())
                        .mapToObj(result)
                        .sorted(Comparator.comparingDouble(one -> one.scores().rmse()))
                        .toList())
                .toList();
        return new Comparison(rankings, List.copyOf(notices), checks.all());
    }

    /** Each estimator over all logs and conditions: those with the fewest failures first, then by their mean RMSE. */
    public List<RankingEntry> overallRanking() {
        return RankingEntry.of(rankings);
    }

    /** The first failure of each estimator, with a count if its failures differ. */
    public List<Problem> failures() {
        return overallRanking().stream()
                .filter(entry -> entry.results().stream().anyMatch(Comparison::hasFailed))
                .map(entry -> {
                    List<Problem> reasons = entry.results().stream()
                            .filter(Comparison::hasFailed)
                            .flatMap(result -> result.failure().stream())
                            .toList();
                    Problem first = reasons.getFirst();
                    String more = reasons.stream().distinct().count() == 1
                            ? ""
                            : " (it failed in " + reasons.size() + " scenarios)";
                    return Problem.error(first.location(), first.message() + more, first.remedy());
                })
                .toList();
    }

    /** Whether no estimator could be run, so that there is nothing to show. */
    public boolean hasOnlyFailures() {
        return results().stream().allMatch(Comparison::hasFailed);
    }

    private static boolean hasFailed(EstimatorResult result) {
        return result.failure().isPresent() && !result.isWithheld();
    }

    /** The distinct diagnostics of several comparisons. */
    public static List<Diagnostic> diagnostics(List<Comparison> comparisons) {
        return comparisons.stream()
                .flatMap(comparison -> comparison.diagnostics.stream())
                .distinct()
                .toList();
    }

    /** The results of several comparisons, one after another. */
    public static List<EstimatorResult> results(List<Comparison> comparisons) {
        return comparisons.stream()
                .flatMap(comparison -> comparison.results().stream())
                .toList();
    }

    /** The rankings, one after another. */
    public List<EstimatorResult> results() {
        return rankings.stream().flatMap(List::stream).toList();
    }
}
