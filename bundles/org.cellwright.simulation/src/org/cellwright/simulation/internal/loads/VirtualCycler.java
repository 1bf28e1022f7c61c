package org.cellwright.simulation.internal.loads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.cellwright.core.InputException;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.CutOff;
import org.cellwright.model.DataSource;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.LoadQuantity;
import org.cellwright.model.Playback;
import org.cellwright.model.Repetition;
import org.cellwright.model.SteadyStep;
import org.cellwright.model.Step;

/** Takes a cell through the steps of a load, as a battery tester would. */
final class VirtualCycler {
    static final int SAMPLES_BETWEEN_REPORTS = 1 << 16;

    /** Times are whole nanoseconds, so that thirty steps of 0.1 s end at 3 s. */
    private static final double TICKS_PER_SECOND = 1e9;

    private static final double MIN_STEP = 5e-7;
    private static final int BISECTIONS = 40;

    /** A step in progress. When it ends, the steps inside it end too. */
    private static final class ActiveStep {
        private final Step step;
        private final double deadline;
        private final CutOff[] cutOffs;
        private boolean ended;

        ActiveStep(Step step, double now) {
            this.step = step;
            this.deadline = roundToTick(now + step.getDuration());
            this.cutOffs = step.getCutOffs().toArray(CutOff[]::new);
        }
    }

    private final RunningCell cell;
    private final String cellName;
    private final double temperature;
    private final CurrentSolver solver;
    private final Function<DataSource, LoadProfile> profiles;
    private final double[] before;
    private final List<ActiveStep> running = new ArrayList<>();
    private final Map<Step, Boolean> tookTime = new LinkedHashMap<>();
    private ObjIntConsumer<CellSample> recorder;
    private CellSample last;
    private int samples;
    private int started;

    VirtualCycler(RunningCell cell, String cellName, double temperature, Function<DataSource, LoadProfile> profiles) {
        this.cell = cell;
        this.cellName = cellName;
        this.temperature = temperature;
        this.solver = new CurrentSolver(cell, temperature);
        this.profiles = profiles;
        this.before = new double[cell.states().length];
    }

    /** Gives each sample to the recorder with its index, and returns how many there were. */
    int run(LoadPlan load, double soc, ObjIntConsumer<CellSample> recorder) {
        this.recorder = recorder;
        samples = 0;
        started = 0;
        cell.rest(soc, temperature);
        last = new CellSample(0, 0, cell.voltage(0, temperature), soc);
        last.requireValid(cellName, load.getOrigin(), "Start from another SOC.");
        recorder.accept(last, samples++);
        run(load.getSteps(), load.getInterval(), 1);
        if (samples == 1) {
            throw new InputException(
                    load.getOrigin(),
                    "every step of " + load.getName() + " ends at once " + last.describe(),
                    "Check the starting SOC, and the direction of the cut-offs.");
        }
        return samples;
    }

    /** A notice for each step that was reached but never took any time. */
    List<String> idleSteps() {
        return tookTime.entrySet().stream()
                .filter(entry -> !entry.getValue())
                .map(entry -> "the step on line " + entry.getKey().getOrigin().line()
                        + " did nothing, as a cut-off was met at its start")
                .toList();
    }

    private void run(List<Step> steps, double interval, double scale) {
        for (Step step : steps) {
            if (isOver()) {
                return;
            }
            int first = samples;
            running.add(new ActiveStep(step, last.time()));
            if (++started > Loads.MAX_SAMPLES) {
                throw tooLong();
            }
            switch (step) {
                case SteadyStep steady -> runSteady(steady, interval, scale);
                case Repetition repetition -> repeat(repetition, interval, scale);
                default -> play((Playback) step, scale);
            }
            running.removeLast();
            if (samples > first || !isOver()) {
                tookTime.merge(step, samples > first, Boolean::logicalOr);
            }
        }
    }

    private void runSteady(SteadyStep step, double interval, double scale) {
        double value = step.getValue();
        DoubleUnaryOperator current =
                switch (step.getQuantity()) {
                    case VOLTAGE -> dt -> solver.currentForVoltage(value, dt);
                    case POWER -> dt -> solver.currentForPower(scale * value, dt);
                    case RATE -> dt -> scale * value * cell.capacity() / 3600;
                    default -> dt -> scale * value;
                };
        double start = last.time();
        for (long k = 1; !isOver(); k++) {
            advanceFully(roundToTick(start + k * interval), current);
            if (!isOver() && Arrays.equals(before, cell.states())) {
                requireDeadline("the cell has settled");
            }
        }
    }

    private void repeat(Repetition repetition, double interval, double scale) {
        for (int round = 0; (repetition.getCount() == 0 || round < repetition.getCount()) && !isOver(); round++) {
            int first = samples;
            double[] states = cell.states().clone();
            run(repetition.getSteps(), interval, scale);
            if (isOver() || samples == first && repetition.getCount() > 0) {
                return;
            }
            if (samples == first) {
                throw neverEnds("its steps all end at once");
            }
            if (repetition.getCount() == 0 && Arrays.equals(states, cell.states())) {
                requireDeadline("each round leaves the cell as it was");
            }
        }
    }

    private void play(Playback playback, double outerScale) {
        double scale = outerScale * playback.getScale();
        if (playback.getLoad() != null) {
            run(playback.getLoad().getSteps(), playback.getLoad().getInterval(), scale);
            return;
        }
        LoadProfile profile = profiles.apply(playback.getData());
        double shift = last.time() - profile.time()[0];
        for (int k = 1; k < profile.time().length && !isOver(); k++) {
            double value = scale * profile.values()[k];
            double time = shift + profile.time()[k];
            if (time - last.time() >= MIN_STEP) {
                advanceFully(time, profile.isPower() ? dt -> solver.currentForPower(value, dt) : dt -> value);
            }
        }
    }

    /** Advances to a time, adding samples if no single current can hold the power or voltage for the whole interval. */
    private void advanceFully(double time, DoubleUnaryOperator current) {
        do {
            advance(time, current);
        } while (time - last.time() >= 2 * MIN_STEP && !isOver());
    }

    /** Takes one sample, at a time or at whatever ends a step before it. The current is a function of the step's length. */
    private void advance(double time, DoubleUnaryOperator current) {
        double end = roundToTick(time);
        for (ActiveStep step : running) {
            end = step.deadline < end + MIN_STEP ? Math.min(step.deadline, earliestDeadline()) : end;
        }
        System.arraycopy(cell.states(), 0, before, 0, before.length);
        CellSample sample = attempt(end, current);
        if (stops(sample)) {
            sample = firstStop(sample, current);
            requireFollowed(sample);
            for (ActiveStep step : running) {
                step.ended |= isCutOff(step, sample);
            }
            if (sample.time() - last.time() < 2 * MIN_STEP) {
                System.arraycopy(before, 0, cell.states(), 0, before.length);
                return;
            }
        }
        sample.requireValid(
                cellName, unendingStep().getOrigin(), "End it with a cut-off that the cell reaches sooner.");
        if (samples == Loads.MAX_SAMPLES) {
            throw tooLong();
        }
        last = sample;
        recorder.accept(sample, samples++);
    }

    /** Leaves the cell at the moment of the result. */
    private CellSample firstStop(CellSample stopped, DoubleUnaryOperator current) {
        double early = last.time();
        double late = stopped.time();
        if (stops(attempt(roundToTick(early + MIN_STEP), current))) {
            late = roundToTick(early + MIN_STEP);
        } else {
            for (int i = 0; i < BISECTIONS && late - early > MIN_STEP; i++) {
                double middle = roundToTick((early + late) / 2);
                if (stops(attempt(middle, current))) {
                    late = middle;
                } else {
                    early = middle;
                }
            }
        }
        CellSample first = attempt(late, current);
        // Shorter steps may achieve what one long step cannot.
        return Double.isNaN(first.current()) && early - last.time() >= 2 * MIN_STEP ? attempt(early, current) : first;
    }

    /** Steps from the last sample to a time, whatever was attempted before. */
    private CellSample attempt(double time, DoubleUnaryOperator currentFor) {
        System.arraycopy(before, 0, cell.states(), 0, before.length);
        double dt = time - last.time();
        double current = currentFor.applyAsDouble(dt);
        cell.step(dt, current, temperature);
        return new CellSample(time, current, cell.voltage(current, temperature), cell.states()[0]);
    }

    private boolean stops(CellSample sample) {
        boolean stops = !Double.isFinite(sample.voltage()) || Double.isNaN(sample.current());
        for (ActiveStep step : running) {
            stops |= isCutOff(step, sample);
        }
        return stops;
    }

    private boolean isCutOff(ActiveStep step, CellSample sample) {
        for (CutOff cutOff : step.cutOffs) {
            double value =
                    switch (cutOff.getQuantity()) {
                        case VOLTAGE -> sample.voltage();
                        case SOC -> sample.soc();
                        case CURRENT -> Math.abs(sample.current());
                        case RATE -> Math.abs(sample.current()) * 3600 / cell.capacity();
                        case POWER -> Math.abs(sample.current() * sample.voltage());
                    };
            if (cutOff.isRising() ? value >= cutOff.getThreshold() : value <= cutOff.getThreshold()) {
                return true;
            }
        }
        return false;
    }

    private void requireFollowed(CellSample sample) {
        Step step = running.getLast().step;
        if (Double.isNaN(sample.current())) {
            boolean holds = step instanceof SteadyStep steady && steady.getQuantity() == LoadQuantity.VOLTAGE;
            throw new InputException(
                    step.getOrigin(),
                    (holds
                                    ? "no current holds " + cellName + " at this voltage "
                                    : cellName + " cannot deliver this power ")
                            + last.describe(),
                    holds
                            ? "Check the voltage, and that the cell has a series resistance."
                            : "Ask for less, or end the step sooner with a cut-off on the voltage.");
        }
        sample.requireValid(cellName, step.getOrigin(), "End it with a cut-off that the cell reaches sooner.");
    }

    private boolean isOver() {
        for (ActiveStep step : running) {
            if (step.ended || step.deadline - last.time() < MIN_STEP) {
                return true;
            }
        }
        return false;
    }

    private double earliestDeadline() {
        return running.stream().mapToDouble(step -> step.deadline).min().orElseThrow();
    }

    private void requireDeadline(String cause) {
        if (Double.isInfinite(earliestDeadline())) {
            throw neverEnds(cause);
        }
    }

    private InputException neverEnds(String cause) {
        return new InputException(
                running.getLast().step.getOrigin(),
                "this never ends: " + cause + " " + last.describe(),
                "Choose a cut-off that the cell reaches, or add a time with 'for'.");
    }

    private InputException tooLong() {
        return new InputException(
                unendingStep().getOrigin(),
                "this has not ended after " + Loads.MAX_SAMPLES + " samples, the most that a load may have, "
                        + last.describe(),
                "Check that its cut-offs are reached, or set a longer interval.");
    }

    /** The innermost step that waits for a cut-off alone, or else the innermost of all. */
    private Step unendingStep() {
        for (int i = running.size() - 1; i >= 0; i--) {
            if (running.get(i).cutOffs.length > 0 && Double.isInfinite(running.get(i).deadline)) {
                return running.get(i).step;
            }
        }
        return running.getLast().step;
    }

    private static double roundToTick(double time) {
        return Math.rint(time * TICKS_PER_SECOND) / TICKS_PER_SECOND;
    }
}
