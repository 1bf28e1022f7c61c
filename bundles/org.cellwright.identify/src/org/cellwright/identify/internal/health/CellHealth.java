package org.cellwright.identify.internal.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.data.LogOrigin;
import org.cellwright.identify.internal.health.CycleSearch.HalfCycle;
import org.cellwright.identify.internal.health.HealthResult.Interval;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;

/** Estimates the capacity and the resistance that each log, or each cycle of a log, shows against a fitted cell. */
public final class CellHealth {
    private static final int MIN_VOLTAGES = 10;

    private static final Set<String> FROZEN = Set.of(Diagnostics.FROZEN_CURRENT, Diagnostics.FROZEN_VOLTAGE);

    // Depths of a half cycle, as shares of the capacity.
    private static final double MIN_DEPTH = 0.005;
    private static final double IMPOSSIBLE_DEPTH = 2;

    /**
     * @param cell as it was when its health counted as 100 %
     * @param logs in the order of their age, each with the SOC at which it starts where that is known
     */
    public record Request(Cell cell, List<Dataset> logs) {}

    /** @param cycle its number, from 1; 0 if the log has only one */
    private record Part(Dataset dataset, CycleSearch search, HalfCycle samples, int cycle) {
        Log log() {
            Log whole = search.log();
            UnaryOperator<double[]> cut = column ->
                    column.length == 0 ? column : Arrays.copyOfRange(column, samples.first(), samples.last() + 1);
            return new Log(
                    dataset.name(),
                    cut.apply(whole.time()),
                    cut.apply(whole.current()),
                    cut.apply(whole.voltage()),
                    cut.apply(whole.temperature()),
                    Arrays.stream(cut.apply(whole.discharged()))
                            .map(charge -> charge - whole.discharged()[samples.first()])
                            .toArray(),
                    Log.ABSENT,
                    new LogOrigin(
                            sample -> whole.place(samples.first() + sample),
                            whole.origin().markers()));
        }
    }

    private record Outcome(HealthResult.Entry entry, List<Diagnostic> diagnostics) {}

    private final ReferenceCell reference;
    private final Simulator simulator;

    private CellHealth(Cell cell) {
        reference = new ReferenceCell(StateSpace.of(ThermalModel.forEstimator(cell)));
        simulator = Simulator.of(cell);
    }

    /** Writes no file. */
    public static HealthResult estimate(Request request, Progress progress) {
        progress.report("Compiling " + request.cell().getName(), 0);
        CellHealth health = new CellHealth(request.cell());
        List<Part> parts = new ArrayList<>();
        List<String> notices = new ArrayList<>();
        for (Dataset dataset : request.logs()) {
            progress.report("Finding the cycles of " + dataset.name(), 0);
            parts.addAll(health.divide(dataset, notices));
        }
        AtomicInteger begun = new AtomicInteger();
        List<Outcome> outcomes = parts.parallelStream()
                .map(part -> {
                    progress.report("Estimating the health", (double) begun.getAndIncrement() / parts.size());
                    return health.estimate(part);
                })
                .toList();
        List<HealthResult.Entry> entries = outcomes.stream().map(Outcome::entry).toList();
        // A fault that appears in many cycles of a log is reported only for the first.
        Map<List<String>, Diagnostic> diagnostics = new LinkedHashMap<>();
        outcomes.forEach(outcome -> outcome.diagnostics.forEach(found -> diagnostics.putIfAbsent(
                List.of(
                        outcome.entry.data(),
                        outcome.entry.cycle() == 0 || found.code().equals(Diagnostics.MARKER)
                                ? found.message()
                                : found.code()),
                found)));
        if (entries.stream().anyMatch(entry -> entry.soh().isKnown() && !entry.isDetermined())) {
            notices.add("a capacity with an interval wider than " + Math.round(100 * HealthResult.WIDEST_INTERVAL)
                    + " % is not determined; use a log that starts full and goes further, on a flat OCV to near empty");
        }
        return new HealthResult(
                request.cell().getName(),
                health.reference.capacity(),
                entries,
                List.copyOf(diagnostics.values()),
                List.copyOf(notices));
    }

    private List<Part> divide(Dataset dataset, List<String> notices) {
        if (!dataset.log().hasVoltage()) {
            throw new InputException(
                    dataset.name() + " has no voltage, so it cannot tell the cell's health", "Leave it out.");
        }
        CycleSearch search = new CycleSearch(simulator.asEstimatorInput(dataset.log()), reference);
        search.notice().ifPresent(notices::add);
        List<HalfCycle> cycles = search.cycles();
        HalfCycle deepest = Collections.max(cycles, Comparator.comparingDouble(HalfCycle::depth));
        // In a log of another cell, or in the wrong unit, the depth that makes a cycle means nothing.
        Part whole = new Part(dataset, search, search.whole(), 0);
        if (cycles.size() > 1
                && (deepest.depth() > IMPOSSIBLE_DEPTH || isMismatch(check(new Part(dataset, search, deepest, 0))))
                && isMismatch(check(whole))) {
            return List.of(whole);
        }
        return IntStream.range(0, cycles.size())
                .mapToObj(i -> new Part(dataset, search, cycles.get(i), cycles.size() > 1 ? i + 1 : 0))
                .toList();
    }

    private List<Diagnostic> check(Part part) {
        return Diagnostics.of(simulator, part.log());
    }

    private static boolean isMismatch(List<Diagnostic> diagnostics) {
        return diagnostics.stream().anyMatch(Diagnostics::isMismatch);
    }

    private Outcome estimate(Part part) {
        HalfCycle samples = part.samples;
        List<Diagnostic> diagnostics = check(part);
        String obstacle = obstacle(part, diagnostics);
        Interval soh = Interval.UNKNOWN;
        Interval resistance = Interval.UNKNOWN;
        if (obstacle.isEmpty()) {
            OptionalDouble start = samples.first() == 0 ? part.dataset.referenceSoc() : OptionalDouble.empty();
            HealthEstimate estimate = HealthEstimate.of(reference, part.search, samples, start);
            soh = estimate.soh();
            resistance = estimate.resistanceRatio();
            obstacle = soh.isKnown() ? "" : "no capacity fits";
        }
        double[] time = part.dataset.log().time();
        return new Outcome(
                new HealthResult.Entry(
                        part.dataset.name(),
                        part.cycle,
                        time[samples.first()],
                        time[samples.last()],
                        (samples.isDischarge() ? 1 : -1) * samples.depth() * reference.capacity(),
                        soh.times(reference.capacity()),
                        soh,
                        resistance,
                        obstacle),
                diagnostics);
    }

    /** Why a part gets no estimate; empty if it gets one. */
    private static String obstacle(Part part, List<Diagnostic> diagnostics) {
        if (isMismatch(diagnostics)) {
            return "not a log of this cell";
        }
        if (diagnostics.stream().map(Diagnostic::code).anyMatch(FROZEN::contains)) {
            return "a sensor is frozen";
        }
        if (Arrays.stream(part.log().voltage()).filter(Double::isFinite).count() < MIN_VOLTAGES) {
            return "too few voltages";
        }
        return part.samples.depth() < MIN_DEPTH ? "too little charge moves" : "";
    }
}
