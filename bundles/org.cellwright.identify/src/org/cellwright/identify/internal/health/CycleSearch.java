package org.cellwright.identify.internal.health;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** Divides a log into the parts that each get a capacity of their own. */
public final class CycleSearch {
    /** A change of direction begins a new half cycle once it has moved this share of the capacity. */
    private static final double SHALLOWEST_CYCLE = 0.2;

    /** Within this share of the capacity of a turning point, the cell counts as resting there. */
    private static final double TURNING = 0.001;

    /** In multiples of 1 C. */
    private static final double RESTING = 0.01;

    private static final double SHORTEST_GAP = 600;
    private static final double GAP_IN_USUAL_STEPS = 20;

    /** A voltage that moves by this share of the OCV's range across a gap shows that the cell did not rest. */
    private static final double UNLOGGED_USE = 0.25;

    /** The samples of a discharge or a charge, both ends included. */
    public record HalfCycle(int first, int last, boolean isDischarge, double depth) {}

    private final LoggedCurrent load;
    private final Log log;
    private final ReferenceCell cell;
    private final BitSet gaps = new BitSet();
    private final BitSet unloggedUse = new BitSet();
    private final double[] discharged;

    public CycleSearch(Log read, ReferenceCell cell) {
        this.cell = cell;
        double gap = Math.max(SHORTEST_GAP, GAP_IN_USUAL_STEPS * LoggedCurrent.usualStep(read));
        double[] current = read.current().clone();
        double[] voltage = read.voltage().clone();
        for (int k = 1; k < read.size() && !read.hasCounter(); k++) {
            // Over days, even the zero error of the sample after a gap would add up to the whole capacity.
            if (read.dt(k) > gap) {
                gaps.set(k);
                unloggedUse.set(
                        k, Math.abs(read.voltage()[k] - read.voltage()[k - 1]) > UNLOGGED_USE * cell.ocvRange());
                voltage[k] = Math.abs(current[k]) > RESTING * cell.oneC() ? Double.NaN : voltage[k];
                current[k] = 0;
            }
        }
        log = new Log(
                read.name(),
                read.time(),
                current,
                voltage,
                read.temperature(),
                read.discharged(),
                read.soc(),
                read.origin());
        load = new LoggedCurrent(log);
        discharged = load.discharged();
    }

    /** Says how gaps were treated, if there are any. */
    public Optional<String> notice() {
        return gaps.isEmpty()
                ? load.notice()
                : Optional.of(log.name() + ": for its health, no charge is counted over gaps of more than "
                        + Math.round(SHORTEST_GAP / 60) + " min (first at " + log.place(gaps.nextSetBit(0)) + ")");
    }

    /**
     * The discharges of a log that has several; else its charges, if it has several; else its deepest half cycle. The two
     * directions are never joined, since the count of charge seldom closes over a cycle.
     */
    public List<HalfCycle> cycles() {
        List<HalfCycle> all = new ArrayList<>();
        int first = 0;
        for (int k : unloggedUse.stream().toArray()) {
            all.addAll(halfCycles(first, k - 1));
            first = k;
        }
        all.addAll(halfCycles(first, log.size() - 1));
        for (boolean discharge : new boolean[] {true, false}) {
            List<HalfCycle> alike = all.stream()
                    .filter(half -> half.isDischarge == discharge && half.depth >= SHALLOWEST_CYCLE)
                    .toList();
            if (alike.size() > 1) {
                return alike;
            }
        }
        return List.of(
                all.stream().max(Comparator.comparingDouble(HalfCycle::depth)).orElseThrow());
    }

    /** The log undivided. */
    public HalfCycle whole() {
        DoubleSummaryStatistics range = Arrays.stream(discharged).summaryStatistics();
        return new HalfCycle(
                0,
                log.size() - 1,
                discharged[log.size() - 1] >= 0,
                (range.getMax() - range.getMin()) / cell.capacity());
    }

    private List<HalfCycle> halfCycles(int first, int last) {
        List<HalfCycle> found = new ArrayList<>();
        int fullest = first;
        int emptiest = first;
        int start = first;
        int direction = 0;
        for (int k = first; k <= last; k++) {
            fullest = discharged[k] < discharged[fullest] ? k : fullest;
            emptiest = discharged[k] > discharged[emptiest] ? k : emptiest;
            int turn = direction > 0 ? emptiest : fullest;
            if (direction == 0) {
                direction = depth(fullest, emptiest) < SHALLOWEST_CYCLE ? 0 : Integer.signum(emptiest - fullest);
            } else if (depth(turn, k) >= SHALLOWEST_CYCLE) {
                int restEnd = endOfRest(turn);
                found.add(new HalfCycle(start, restEnd, direction > 0, depth(fullest, emptiest)));
                start = restEnd;
                direction = -direction;
                fullest = direction > 0 ? turn : k;
                emptiest = direction > 0 ? k : turn;
            }
        }
        found.add(new HalfCycle(start, last, emptiest >= fullest, depth(fullest, emptiest)));
        return found;
    }

    /** The last sample before the charge moves away from a turning point, and before the current that moves it sets in. */
    private int endOfRest(int turn) {
        int end = turn;
        while (depth(turn, end + 1) < TURNING) {
            end++;
        }
        double moving = Math.abs(log.current()[end + 1]);
        while (end > turn && Math.abs(log.current()[end]) > moving / 10) {
            end--;
        }
        return end;
    }

    private double depth(int from, int to) {
        return Math.abs(discharged[to] - discharged[from]) / cell.capacity();
    }

    /** With no current in its long gaps. */
    public Log log() {
        return log;
    }

    LoggedCurrent load() {
        return load;
    }
}
