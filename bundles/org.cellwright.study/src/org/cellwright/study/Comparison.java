package org.cellwright.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Study;

/**
 * Every estimator on every log under every set of conditions.
 *
 * @param rankings one list of results for each log and set of conditions, with the lowest RMSE first
 * @param notices what was assumed, and what looks wrong
 */
public record Comparison(List<List<Result>> rankings, List<String> notices) {
    /** The reference SOC is counted with the capacity of the first estimator's cell. */
    public static Comparison run(
            List<EstimatorSetup> estimators, List<Trial> trials, List<Conditions> scenarios, Progress progress) {
        return run(estimators, trials, scenarios, new ArrayList<>(), progress);
    }

    /** Reads a study's logs and runs it. */
    public static Comparison run(Study study, Progress progress) {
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
                    progress.part(0, 0.2).share(trials.size(), study.getData().size())));
        }
        return run(study.getEstimators(), trials, scenarios, notices, progress.part(0.2, 1));
    }

    private static Comparison run(
            List<EstimatorSetup> estimators,
            List<Trial> trials,
            List<Conditions> scenarios,
            List<String> notices,
            Progress progress) {
        Map<Cell, Simulator> cells = new ConcurrentHashMap<>();
        Simulator truth = cells.computeIfAbsent(estimators.getFirst().getCell(), Simulator::of);
        List<double[]> references = trials.stream()
                .map(trial -> trial.reference(truth, notices::add))
                .toList();
        List<Contender> contenders = new ArrayList<>();
        for (EstimatorSetup setup : estimators) {
            progress.report("Compiling " + setup.getName(), 0.1 * contenders.size() / estimators.size());
            contenders.add(new Contender(setup, () -> cells.computeIfAbsent(setup.getCell(), Simulator::of)));
        }
        if (estimators.stream()
                .anyMatch(setup -> StateSpace.of(setup.getCell()).nominalCapacity() != truth.capacity())) {
            notices.add("the cells differ in capacity; a counted reference uses that of "
                    + estimators.getFirst().getCell().getName() + ", the first estimator's");
        }
        List<List<Result>> rankings = new ArrayList<>();
        for (int i = 0; i < trials.size(); i++) {
            for (Conditions conditions : scenarios) {
                Progress group = progress.part(0.1, 0.9).share(rankings.size(), trials.size() * scenarios.size());
                List<Result> ranking = new ArrayList<>();
                for (Contender contender : contenders) {
                    ranking.add(new Result(
                            contender,
                            trials.get(i),
                            references.get(i),
                            conditions,
                            group.share(ranking.size(), estimators.size())));
                }
                rankings.add(ranking.stream()
                        .sorted(Comparator.comparingDouble(
                                result -> result.scores().rmse()))
                        .toList());
            }
        }
        Contender.time(contenders, trials.getFirst().log(), progress.part(0.9, 1));
        return new Comparison(List.copyOf(rankings), List.copyOf(notices));
    }

    /** The rankings, one after another. */
    public List<Result> results() {
        return rankings.stream().flatMap(List::stream).toList();
    }
}
