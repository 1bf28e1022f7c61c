package org.cellwright.data.internal.samples;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.data.Direction;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.internal.table.Quantity;

/** Detects a file's sign convention for the current, and converts it so that discharge is positive. */
final class CurrentSign {
    /** Weighted votes on whether a positive current is discharge or charge. */
    private static final class Votes {
        private double discharge;
        private double charge;
        private int count;
        private int forCharge;

        void add(double weight) {
            if (weight > 0) {
                discharge += weight;
                count++;
            } else if (weight < 0) {
                charge -= weight;
                count++;
                forCharge++;
            }
        }

        /** Whether each direction has at least {@code min} votes. */
        boolean isSplit(int min) {
            return Math.min(forCharge, count - forCharge) >= min;
        }

        /** The direction that has at least this share of the weight; null if neither has. */
        Direction winner(double share) {
            double total = discharge + charge;
            return total == 0
                    ? null
                    : discharge >= share * total
                            ? Direction.DISCHARGE
                            : charge >= share * total ? Direction.CHARGE : null;
        }
    }

    private final Samples samples;
    private final Notices notices;
    private final double[] current;
    private final double[] voltage;
    private final double largest;

    CurrentSign(Samples samples, Notices notices) {
        this.samples = samples;
        this.notices = notices;
        current = samples.get(Quantity.CURRENT);
        voltage = samples.get(Quantity.VOLTAGE);
        // Not the maximum, which one faulty sample can set.
        double mean = Arrays.stream(current).map(Math::abs).average().orElse(0);
        double above = NumberBuffer.median(
                current.length, k -> Math.abs(current[k]) >= mean ? Math.abs(current[k]) : Double.NaN);
        largest = Double.isNaN(above) ? mean : above;
    }

    /**
     * @param given the sign option, or null
     * @param format the format's convention, or null
     * @return a description of the sign and of its evidence
     */
    String resolve(Direction given, Direction format) {
        if (largest == 0) {
            Arrays.fill(current, 0);
            return "no current flows";
        }
        boolean oneWay = Arrays.stream(current).allMatch(value -> value > -0.01 * largest);
        boolean hasMode = samples.has(Quantity.MODE)
                && Arrays.stream(samples.get(Quantity.MODE)).anyMatch(mode -> Math.abs(mode) > 0);
        IntToDoubleFunction modes = hasMode ? k -> samples.get(Quantity.MODE)[k] : this::counterDirection;
        String evidence = hasMode ? "the mode column" : "the charge counters";
        Votes byMode = new Votes();
        for (int k = 0; k < current.length; k++) {
            byMode.add(modes.applyAsDouble(k) * current[k]);
        }
        Votes bySteps = votesOfSteps();
        // Counters lag by a row, so it takes more than a few rows for them to show that the current has no sign.
        if (oneWay && byMode.isSplit(hasMode ? 1 : 5)) {
            if (given != null) {
                notices.add(
                        "the sign that you set does not apply, as the current has none. To use it all the same, set "
                                + ImportOptions.mention(hasMode ? "mode_column" : "counter_column") + " to none");
            }
            applyModes(modes);
            return "the current has no sign; its direction comes from " + evidence;
        }
        if (oneWay && bySteps.isSplit(2) && bySteps.winner(0.75) == null && byMode.count == 0) {
            notices.add(
                    "the current is never negative, yet the voltage responds to its steps in both directions. If it has no sign,"
                            + " name the column with its direction by " + ImportOptions.mention("mode_column"));
        }
        if (given != null) {
            return checked(given, "as you set", bySteps);
        }
        // Some testers can be set to write magnitudes, and in a discharge alone only the mode shows that.
        Direction fromModes = byMode.winner(0.95);
        if (hasMode && fromModes != null && fromModes != format && (format == null || oneWay)) {
            return checked(fromModes, "by " + evidence, bySteps);
        }
        if (format != null) {
            return checked(format, "by the format", bySteps);
        }
        return fromModes != null && bySteps.winner(0.9) == null
                ? applySign(fromModes, "by " + evidence)
                : inferred(bySteps);
    }

    private String inferred(Votes bySteps) {
        if (bySteps.winner(0.75) != null) {
            return applySign(
                    bySteps.winner(0.75),
                    "from the voltage response to " + Notices.counted(bySteps.count, "current step"));
        }
        Direction drift = votesOfDrift(voltage).winner(0.75);
        if (drift != null) {
            return applySign(drift, "from the voltage drift under load");
        }
        drift = votesOfDrift(samples.get(Quantity.SOC)).winner(0.9);
        if (drift != null) {
            return applySign(drift, "from the change in state of charge");
        }
        notices.add("took a positive current for discharge, as "
                + (voltage.length == 0
                        ? "there is no voltage to infer the sign from"
                        : "the voltage does not show the sign")
                + ". If that is wrong, set " + ImportOptions.mention("sign"));
        return applySign(Direction.DISCHARGE, "assumed");
    }

    private String checked(Direction direction, String source, Votes bySteps) {
        Direction response = bySteps.winner(0.9);
        if (response != null && response != direction) {
            notices.add("a positive current is read as " + word(direction) + ", " + source
                    + ", but the voltage responds to "
                    + Notices.counted(bySteps.count, "current step") + " as if it were " + word(response)
                    + ". If so, set " + ImportOptions.mention("sign") + " to " + word(response));
        }
        return applySign(direction, source);
    }

    private String applySign(Direction positive, String source) {
        for (int k = 0; k < current.length; k++) {
            // Adding zero turns -0.0 into 0.0.
            current[k] = (positive == Direction.CHARGE ? -current[k] : current[k]) + 0.0;
        }
        return "positive is " + word(positive) + ", " + source;
    }

    private static String word(Direction direction) {
        return direction.name().toLowerCase(Locale.ROOT);
    }

    private void applyModes(IntToDoubleFunction modes) {
        Notices.Counter unknown = notices.counter(
                "gave the direction last seen to", "row", "with a current but neither charging nor discharging");
        double direction = IntStream.range(0, current.length)
                .mapToDouble(modes)
                .filter(mode -> Math.abs(mode) > 0)
                .findFirst()
                .orElseThrow();
        for (int k = 0; k < current.length; k++) {
            if (Math.abs(modes.applyAsDouble(k)) > 0) {
                direction = modes.applyAsDouble(k);
            } else if (current[k] != 0) {
                unknown.add(samples.line(k));
            }
            current[k] = direction * Math.abs(current[k]) + 0.0;
        }
    }

    /** The direction by separate charge and discharge counters: 1 for discharge, -1 for charge, or 0. */
    private double counterDirection(int row) {
        double[] in = samples.get(Quantity.CHARGED);
        double[] out = samples.get(Quantity.DISCHARGED);
        return row == 0 || in.length == 0 || out.length == 0 ? 0 : Math.signum(growth(out, row) - growth(in, row));
    }

    private static double growth(double[] counter, int row) {
        return Math.max(Math.abs(counter[row]) - Math.abs(counter[row - 1]), 0);
    }

    /** More discharge lowers the voltage at once. */
    private Votes votesOfSteps() {
        Votes votes = new Votes();
        for (int k = 1; k < voltage.length; k++) {
            double step = current[k] - current[k - 1];
            if (Math.abs(step) > 0.2 * largest) {
                // A logger may sample the voltage just before the current, so the response can be one row late.
                boolean steady = k + 1 < voltage.length && Math.abs(current[k + 1] - current[k]) < 0.2 * Math.abs(step);
                double response = voltage[steady ? k + 1 : k] - voltage[k - 1];
                votes.add(-Math.clamp(step, -largest, largest) * Math.signum(response));
            }
        }
        return votes;
    }

    /** Over a stretch of discharge the voltage and the state of charge fall. */
    private Votes votesOfDrift(double[] level) {
        Votes votes = new Votes();
        int stretch = Math.max(1, level.length / 8);
        for (int from = 0; from + stretch < level.length; from += stretch) {
            double flow = Arrays.stream(current, from + 1, from + stretch + 1).sum();
            votes.add(flow * (level[from] - level[from + stretch]));
        }
        return votes;
    }
}
