package org.cellwright.estimators.internal.kalman;

import java.util.Random;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;

/**
 * A lagged Fibonacci generator, x(k) = x(k - 17) + x(k - 5) modulo 2^23. Its sums are whole numbers that a float holds exactly,
 * so every target draws the same sequence.
 */
final class RandomNumbers {
    private static final int LONG_LAG = 17;
    private static final int SHORT_LAG = 5;
    private static final int MODULUS = 1 << 23;

    private final Array recent;
    private final Expr cursor;
    private final Expr drawn;

    RandomNumbers(long seed, EstimatorBuilder estimator) {
        double[] seeds =
                new Random(seed).ints(LONG_LAG, 0, MODULUS).asDoubleStream().toArray();
        // With even numbers alone, the period would be short.
        seeds[0] = (int) seeds[0] | 1;
        recent = estimator.array("random_numbers", LONG_LAG, Array.constant("random_seeds", seeds)::at);
        cursor = estimator.variable("random_cursor", "", Expr.ZERO);
        drawn = estimator.variable("random_number", "", Expr.ZERO);
    }

    /** Writes a draw, and returns it for the stages that follow: uniform between 0 and 1. */
    Expr draw(Block block) {
        Expr sum = wrapped(
                recent.at(cursor).plus(recent.at(wrapped(cursor.plus(LONG_LAG - SHORT_LAG), LONG_LAG))), MODULUS);
        block.stage("Draw a random number")
                .set(recent.at(cursor), sum)
                .set(drawn, sum)
                .set(cursor, wrapped(cursor.plus(1), LONG_LAG));
        return drawn.plus(0.5).times(1.0 / MODULUS);
    }

    /** A uniform draw with a mean of zero and a variance of one. */
    Expr drawCentred(Block block) {
        return draw(block).minus(0.5).times(Math.sqrt(12));
    }

    private static Expr wrapped(Expr value, int modulus) {
        return Expr.choose(value.lessThan(Expr.of(modulus)), value, value.minus(modulus));
    }
}
