package org.cellwright.data.internal.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cellwright.data.Log;

/** Splits a log at the turning points of its net charge. Small reversals, such as braking or test pulses, split nothing. */
public final class Cycles {
    /** A current below this share of the largest is a rest. */
    static final double REST_SHARE = 0.005;

    /** A reversal counts if it moves this share of the depth of the log's cycles. */
    private static final double MIN_REVERSAL = 0.05;

    /** A current that keeps its direction for this many seconds is no pulse. */
    private static final double SUSTAINED = 600;

    private Cycles() {}

    /** Empty if no charge moves. */
    public static List<Cycle> of(Log log) {
        List<Cycle> cycles = new ArrayList<>();
        List<HalfCycle> halves = halfCycles(log);
        for (int from = 0, to; from < halves.size(); from = to) {
            to = Math.min(halves.size(), from + (halves.get(from).isCharge() ? 2 : 1));
            cycles.add(new Cycle(cycles.size() + 1, List.copyOf(halves.subList(from, to))));
        }
        return cycles;
    }

    private static List<HalfCycle> halfCycles(Log log) {
        double[] net = new double[log.size()];
        for (int k = 1; k < net.length; k++) {
            net[k] = net[k - 1] + HalfCycle.discharged(log, k);
        }
        double reversal = MIN_REVERSAL * depth(log, net);
        List<HalfCycle> halves = new ArrayList<>();
        int direction = 0;
        int start = 0;
        int turn = 0;
        for (int k = 1; k < net.length; k++) {
            if (direction == 0) {
                direction = Math.abs(net[k]) > reversal ? (int) Math.signum(net[k]) : 0;
                turn = k;
            } else if (direction * (net[k] - net[turn]) >= 0) {
                turn = k;
            } else if (direction * (net[turn] - net[k]) > reversal) {
                halves.add(new HalfCycle(log, start, turn, direction < 0));
                start = turn;
                turn = k;
                direction = -direction;
            }
        }
        if (direction != 0) {
            halves.add(new HalfCycle(log, start, net.length - 1, direction < 0));
        }
        return halves;
    }

    /**
     * The largest swing of the net charge. Over many cycles, losses make the net charge drift by many capacities, so the swing
     * against the drift is taken where it is more than a pulse.
     */
    private static double depth(Log log, double[] net) {
        double discharge = largestSwing(net, 1);
        double charge = largestSwing(net, -1);
        return isSustained(log, discharge < charge ? 1 : -1)
                ? Math.min(discharge, charge)
                : Math.max(discharge, charge);
    }

    private static double largestSwing(double[] net, int direction) {
        double lowest = 0;
        double swing = 0;
        for (double value : net) {
            lowest = Math.min(lowest, direction * value);
            swing = Math.max(swing, direction * value - lowest);
        }
        return swing;
    }

    private static boolean isSustained(Log log, int direction) {
        double rest =
                REST_SHARE * Arrays.stream(log.current()).map(Math::abs).max().orElse(0);
        double seconds = 0;
        for (int k = 1; k < log.size() && seconds < SUSTAINED; k++) {
            boolean flows = direction * log.current()[k] > rest && direction * log.current()[k - 1] > rest;
            seconds = flows ? seconds + log.dt(k) : 0;
        }
        return seconds >= SUSTAINED;
    }
}
