package org.cellwright.circuit.internal.formulas;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.model.Interpolation;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/** Interpolation along one axis of a table, as a polynomial in the distance from the knot on the left. */
final class Interpolator {
    private final Array knots;
    private final Expr argument;
    private final Interpolation method;
    private final boolean extrapolates;
    private final Expr inside;

    /** @param keepsSlope whether the table continues beyond its ends with the slope of its end segments, or is constant there */
    Interpolator(List<Double> knots, Expr argument, Interpolation method, boolean extrapolates) {
        String name = argument instanceof Symbol symbol ? symbol.name() + "_knots" : "knots";
        this.knots = Array.constant(
                name, knots.stream().mapToDouble(Double::doubleValue).toArray());
        this.argument = argument;
        this.method = knots.size() > 2 ? method : Interpolation.LINEAR;
        this.extrapolates = extrapolates;
        this.inside = argument.clamped(knots.getFirst(), knots.getLast());
    }

    int size() {
        return knots.size();
    }

    /** @param valueAt gives the value at the knot of an index */
    Expr interpolate(UnaryOperator<Expr> valueAt) {
        return size() == 1 ? valueAt.apply(Expr.ZERO) : evaluate(coefficients(knots.segmentOf(argument), valueAt));
    }

    /** Interpolates constant values, with precomputed coefficients for each segment. */
    Expr interpolate(Array values) {
        if (size() == 1) {
            return values.at(0);
        }
        List<List<Expr>> segments = IntStream.range(0, size() - 1)
                .mapToObj(i -> coefficients(Expr.of(i), values::at))
                .toList();
        List<String> suffixes = List.of("_values", "_slopes", "_linear", "_quadratic", "_cubic");
        return evaluate(IntStream.range(0, segments.getFirst().size())
                .mapToObj(k -> Array.constant(
                                values.name() + suffixes.get(k),
                                segments.stream()
                                        .mapToDouble(segment -> ((Constant) segment.get(k)).value())
                                        .toArray())
                        .at(knots.segmentOf(argument)))
                .toList());
    }

    /** The left value and the secant's slope; then, for a cubic, its coefficients of the powers 1 to 3. */
    private List<Expr> coefficients(Expr segment, UnaryOperator<Expr> valueAt) {
        Secant own = secant(segment, valueAt);
        if (method == Interpolation.LINEAR) {
            return List.of(valueAt.apply(segment), own.slope());
        }
        int last = size() - 2;
        Secant before = secant(segment.minus(1).clamped(0, last), valueAt);
        Secant after = secant(segment.plus(1).clamped(0, last), valueAt);
        Expr left = Expr.choose(segment.lessThan(Expr.ONE), own.endSlope(after), before.interiorSlope(own));
        Expr right = Expr.choose(segment.lessThan(Expr.of(last)), own.interiorSlope(after), own.endSlope(before));
        Expr excess = left.plus(right).minus(own.slope().times(2));
        return List.of(
                valueAt.apply(segment),
                own.slope(),
                left,
                own.slope().minus(left).minus(excess).over(own.width()),
                excess.over(own.width().squared()));
    }

    private Expr evaluate(List<Expr> c) {
        if (method == Interpolation.LINEAR) {
            return c.get(0).plus(c.get(1).times(fromKnot(extrapolates ? argument : inside)));
        }
        Expr x = fromKnot(inside);
        Expr value = c.get(0).plus(x.times(c.get(2).plus(x.times(c.get(3).plus(x.times(c.get(4)))))));
        return extrapolates ? value.plus(c.get(1).times(argument.minus(inside))) : value;
    }

    private Expr fromKnot(Expr position) {
        Expr distance = position.minus(knots.at(knots.segmentOf(argument)));
        return argument instanceof Symbol symbol ? distance.named(symbol.name() + "_past_knot") : distance;
    }

    private Secant secant(Expr segment, UnaryOperator<Expr> valueAt) {
        Expr width = knots.at(segment.plus(1)).minus(knots.at(segment));
        return new Secant(
                width,
                valueAt.apply(segment.plus(1)).minus(valueAt.apply(segment)).over(width));
    }

    /** The slopes at knots follow Fritsch and Butland, as PCHIP does, so that monotone values give a monotone curve. */
    private record Secant(Expr width, Expr slope) {
        Expr interiorSlope(Secant next) {
            Expr leftWeight = width.plus(next.width.times(2));
            Expr rightWeight = next.width.plus(width.times(2));
            Expr product = slope.times(next.slope);
            Expr harmonic = leftWeight
                    .plus(rightWeight)
                    .times(product)
                    .over(leftWeight.times(next.slope).plus(rightWeight.times(slope)));
            return Expr.choose(Expr.ZERO.lessThan(product), harmonic, Expr.ZERO);
        }

        Expr endSlope(Secant inner) {
            Expr parabolic = slope.plus(width.times(slope.minus(inner.slope)).over(width.plus(inner.width)));
            Expr limited = Expr.choose(slope.abs().times(3).lessThan(parabolic.abs()), slope.times(3), parabolic);
            return Expr.choose(Expr.ZERO.lessThan(parabolic.times(slope)), limited, Expr.ZERO);
        }
    }
}
