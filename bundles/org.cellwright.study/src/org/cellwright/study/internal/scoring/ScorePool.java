package org.cellwright.study.internal.scoring;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/** Pools the scores of equally long runs. Its sums are exact, so the order in which runs finish cannot show in the result. */
public final class ScorePool {
    /** The pooled scores, and the ends of their intervals, which are NaN for a single run. */
    public record Pooled(Scores scores, Scores low, Scores high) {
        public static final Pooled NONE = new Pooled(Scores.NONE, Scores.NONE, Scores.NONE);
    }

    private enum Rule {
        MEAN,
        FRACTION,
        ROOT_MEAN_SQUARE,
        WORST
    }

    /** In the order of the components of {@link Scores}. */
    private static final List<Rule> RULES = List.of(
            Rule.ROOT_MEAN_SQUARE,
            Rule.MEAN,
            Rule.WORST,
            Rule.WORST,
            Rule.ROOT_MEAN_SQUARE,
            Rule.FRACTION,
            Rule.MEAN,
            Rule.ROOT_MEAN_SQUARE);

    private static final double CONFIDENCE = 0.95;

    private final List<Column> columns = RULES.stream().map(Column::new).toList();
    private int runs;

    public void add(Scores run) {
        double[] values = run.toArray();
        for (int i = 0; i < values.length; i++) {
            columns.get(i).add(values[i]);
        }
        runs++;
    }

    public int runs() {
        return runs;
    }

    public Pooled pooled() {
        Scores scores = Scores.of(i -> columns.get(i).at(0));
        if (runs < 2) {
            return new Pooled(scores, Scores.NONE, Scores.NONE);
        }
        double t = new TDistribution(null, runs - 1).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
        return new Pooled(scores, Scores.of(i -> columns.get(i).at(-t)), Scores.of(i -> columns.get(i)
                .at(t)));
    }

    private final class Column {
        private final Rule rule;
        private BigDecimal sum = BigDecimal.ZERO;
        private BigDecimal squares = BigDecimal.ZERO;
        private double min = Double.POSITIVE_INFINITY;
        private double max = Double.NEGATIVE_INFINITY;
        private boolean incomplete;

        Column(Rule rule) {
            this.rule = rule;
        }

        void add(double value) {
            if (!Double.isFinite(value)) {
                incomplete = true;
                return;
            }
            min = Math.min(min, value);
            max = Math.max(max, value);
            BigDecimal term = new BigDecimal(value).pow(rule == Rule.ROOT_MEAN_SQUARE ? 2 : 1);
            sum = sum.add(term);
            squares = squares.add(term.pow(2));
        }

        /**
         * The pooled value plus a number of standard errors. The interval of a worst value is the range of the runs.
         */
        double at(double standardErrors) {
            if (rule == Rule.WORST && standardErrors < 0 && min <= max) {
                return min;
            }
            if (incomplete) {
                return Double.NaN;
            }
            if (rule == Rule.WORST || min == max) {
                return max;
            }
            BigDecimal n = BigDecimal.valueOf(runs);
            double mean = sum.divide(n, MathContext.DECIMAL128).doubleValue();
            double varianceOfMean = squares.multiply(n)
                    .subtract(sum.pow(2))
                    .divide(n.pow(2).multiply(n.subtract(BigDecimal.ONE)), MathContext.DECIMAL128)
                    .doubleValue();
            double moved = Math.max(0, mean + standardErrors * Math.sqrt(varianceOfMean));
            return rule == Rule.ROOT_MEAN_SQUARE
                    ? Math.sqrt(moved)
                    : rule == Rule.FRACTION ? Math.min(1, moved) : moved;
        }
    }
}
