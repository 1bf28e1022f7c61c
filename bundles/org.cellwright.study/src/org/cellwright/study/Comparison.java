package org.cellwright.study;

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

/**
 * Every estimator on every log under every set of conditions.
 *
 * @param rankings one list of results for each log and set of conditions, with the lowest RMSE first and failures last
 * @param notices what was assumed, and what looks wrong
 * @param diagnostics why an estimator or a log is not to be trusted
 */
public record Comparison(List<List<Result>> rankings, List<String> notices, List<Diagnostic> diagnostics) {

    /** The reference SOC is counted with the capacity of the first estimator's cell. */
    public static Comparison run(
            List<EstimatorSetup> estimators, List<Trial> trials, List<Conditions> scenarios, Progress progress) {
        return run(estimators, trials, scenarios, Execution.onAllCores(), progress);
    }

    public static Comparison run(
            List<EstimatorSetup> estimators,
            List<Trial> trials,
            List<Conditions> scenarios,
            Execution execution,
            Progress progress) {
        return run(estimators, trials, scenarios, execution, new ArrayList<>(), progress);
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
        List<Trial> trials = new ArrayList<>();
        for (DataSource source : study.getData()) {
            trials.add(Trial.of(
                    source,
                    notices::add,
                    progress.part(0, 0.05).share(trials.size(), study.getData().size())));
            if (study.getEstimators().stream().anyMatch(setup -> setup.getCell() == source.getCell())) {
                notices.add("estimators of " + source.getCell().getName() + " have a perfect model of "
                        + source.getName() + ", which no real cell allows");
            }
        }
        return run(study.getEstimators(), trials, scenarios, execution, notices, progress.part(0.05, 1));
    }

    private static Comparison run(
            List<EstimatorSetup> estimators,
            List<Trial> trials,
            List<Conditions> scenarios,
            Execution execution,
            List<String> notices,
            Progress progress) {
        Simulators cells = new Simulators();
        Plan plan = new Plan(
                estimators.stream().map(Contender::new).toList(),
                Situation.cross(cells.of(estimators.getFirst().getCell()), trials, scenarios, notices::add),
                cells);
        Fairness fairness = new Fairness(plan);
        notices.addAll(fairness.notices());
        ComparisonChecks checks = new ComparisonChecks(plan, progress.part(0, 0.05));
        Ledger ledger = execution.perform(plan, progress.part(0.05, 0.95));

        Map<Contender, Trial> survived = new LinkedHashMap<>();
        IntStream.range(0, plan.pairings())
                .filter(pairing -> ledger.failure(pairing).isEmpty())
                .forEach(pairing -> survived.putIfAbsent(
                        plan.contender(pairing), plan.situation(pairing).trial()));
        Map<Contender, Cost> costs = Cost.of(survived, notices::add, progress.part(0.95, 1));

        IntFunction<Result> result = pairing -> new Result(
                plan,
                ledger,
                pairing,
                costs.getOrDefault(plan.contender(pairing), Cost.UNKNOWN),
                fairness.hasSeen(
                        plan.contender(pairing), plan.situation(pairing).trial()),
 checks.reasonNotToScore(pairing));
        List<List<Result>> rankings = IntStream.range(0, plan.situations().size())
                .mapToObj(situation -> IntStream.range(
                                situation * estimators.size(), (situation + 1) * estimators.size())
                        .mapToObj(result)
                        .sorted(Comparator.comparingDouble(one -> one.scores().rmse()))
                        .toList())
                .toList();
        return new Comparison(rankings, List.copyOf(notices), checks.all());
    }

    /** Each estimator over all logs and conditions: those with the fewest failures first, then by their mean RMSE. */
    public List<Standing> standings() {
        return Standing.of(rankings);
    }

    /** Why results have failed: each estimator's first reason, with a count if there are more. */
    public List<Problem> failures() {
        return standings().stream()
                .filter(standing -> standing.results().stream().anyMatch(Comparison::hasFailed))
                .map(standing -> {
                    List<Problem> reasons = standing.results().stream()
                            .filter(Comparison::hasFailed)
.flatMap(result -> result.failure().stream())
.toList();
 Problem first = reasons.getFirst();
                    String more = reasons.stream().distinct().count() == 1 ? "" : " (it failed in " + reasons.size() + " scenarios)";
                    return Problem.error(first.location(), first.message() + more, first.remedy());
                })
                .toList();
    }

    /** Whether no estimator could be run, so that there is nothing to show. */
    public boolean hasOnlyFailures() {
        return results().stream().allMatch(Comparison::hasFailed);
    }

    private static boolean hasFailed(Result result) {
        return result.failure().isPresent() && !result.isWithheld();
    }

    /** Those of several comparisons, each once. */
    public static List<Diagnostic> diagnostics(List<Comparison> comparisons) {
        return comparisons.stream()
                .flatMap(comparison -> comparison.diagnostics.stream())
                .distinct()
                .toList();
    }

    /** The results of several comparisons, one after another. */
    public static List<Result> results(List<Comparison> comparisons) {
        return comparisons.stream()
                .flatMap(comparison -> comparison.results().stream())
                .toList();
    }

    /** The rankings, one after another. */
    public List<Result> results() {
        return rankings.stream().flatMap(List::stream).toList();
    }
}
