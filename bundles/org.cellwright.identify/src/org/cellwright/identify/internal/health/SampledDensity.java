package org.cellwright.identify.internal.health;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A density of one variable, not normalised, sampled most closely where it has its mass. It may have several peaks. */
final class SampledDensity {
    private static final int MAX_POINTS = 120;

    /** The logarithm of the density, which is taken to be linear between the points. */
    private final TreeMap<Double, Double> points = new TreeMap<>();

    private double peak = Double.NEGATIVE_INFINITY;

    /**
     * @param logDensity NaN counts as no density
     * @param first where to sample first; the extremes are the variable's range
     * @param largestShare of the whole mass that one interval may hold
     */
    SampledDensity(DoubleUnaryOperator logDensity, double[] first, double largestShare) {
        for (double at : first) {
            sample(logDensity, at);
        }
        while (points.size() < MAX_POINTS && Double.isFinite(peak)) {
            double largest = 0;
            double middle = 0;
            for (Map.Entry<Double, Double> left :
                    points.headMap(points.lastKey()).entrySet()) {
                Map.Entry<Double, Double> right = points.higherEntry(left.getKey());
                double bound =
                        (right.getKey() - left.getKey()) * Math.exp(Math.max(left.getValue(), right.getValue()) - peak);
                if (bound > largest) {
                    largest = bound;
                    middle = (left.getKey() + right.getKey()) / 2;
                }
            }
            if (largest <= largestShare * mass() || points.containsKey(middle)) {
                break;
            }
            sample(logDensity, middle);
        }
    }

    private void sample(DoubleUnaryOperator logDensity, double at) {
        double value = logDensity.applyAsDouble(at);
        points.put(at, Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY);
        peak = Math.max(peak, points.get(at));
    }

    double logMass() {
        return Double.isFinite(peak) ? peak + Math.log(mass()) : peak;
    }

    /** The sampled point of the greatest density. */
    double mode() {
        return Collections.max(points.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    double quantile(double share) {
        double left = share * mass();
        for (double from : points.headMap(points.lastKey()).keySet()) {
            double mass = massFrom(from);
            if (mass > left) {
                double to = points.higherKey(from);
                double rise = Math.clamp(points.get(to) - points.get(from), -700, 700);
                double part = left / mass;
                return from + (to - from) * (Math.abs(rise) < 1e-9 ? part : Math.log1p(part * Math.expm1(rise)) / rise);
            }
            left -= mass;
        }
        return points.lastKey();
    }

    /** The mean of a function that is known at the sampled points. */
    double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (double from : points.headMap(points.lastKey()).keySet()) {
            double mass = massFrom(from);
            if (mass > 0) {
                sum += mass * (function.applyAsDouble(from) + function.applyAsDouble(points.higherKey(from))) / 2;
            }
        }
        return sum / mass();
    }

    private double mass() {
        return points.headMap(points.lastKey()).keySet().stream()
                .mapToDouble(this::massFrom)
                .sum();
    }

    private double massFrom(double from) {
        double to = points.higherKey(from);
        double high = Math.max(points.get(from), points.get(to));
        double fall = high - Math.min(points.get(from), points.get(to));
        return Double.isFinite(fall)
                ? (to - from) * Math.exp(high - peak) * (fall < 1e-9 ? 1 : -Math.expm1(-fall) / fall)
                : 0;
    }
}
