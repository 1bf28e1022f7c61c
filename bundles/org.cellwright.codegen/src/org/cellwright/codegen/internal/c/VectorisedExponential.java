package org.cellwright.codegen.internal.c;

import java.util.stream.IntStream;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Precision;

/** exp and expm1 in plain arithmetic, to within a few roundings: a call of the library would keep a loop scalar. */
final class VectorisedExponential {
    /** ln 2 in two parts, of which the first has so few digits that its multiples are exact. */
    private static final double LN2_HIGH = 0.693359375;

    private static final double LN2_EXCESS = 2.1219444005469058e-4;

    private VectorisedExponential() {}

    static String define(Op op, StaticDefinitions statics) {
        Precision precision = statics.precision();
        boolean single = precision == Precision.FLOAT;
        int bias = single ? Float.MAX_EXPONENT : Double.MAX_EXPONENT;
        String least = precision.literal(single ? -87 : -708);
        String inside = "%s(%s(x, %s), %s)"
                .formatted(
                        statics.limit(Op.MIN, true),
                        statics.limit(Op.MAX, true),
                        least,
                        precision.literal(single ? 88 : 709));
        String biased = "%s(inside > %2$s, inside, %2$s) * %3$s + %4$s"
                .formatted(statics.pick(), least, precision.literal(1 / Math.log(2)), precision.literal(bias + 0.5));
        String result = op == Op.EXP
                ? "%s(x < %s, %s, scale.real + scale.real * rest)"
                        .formatted(statics.pick(), least, precision.literal(0))
                : "(scale.real - %s) + scale.real * rest".formatted(precision.literal(1));
        return statics.function(op == Op.EXP ? "exp_lane" : "expm1_lane", """
                /* Splits x into n ln 2 + r, and sums the series of r. A call of the library would keep the loop scalar. */
                static inline $real $name($real x) {
                    union { $real real; $bits bits; } scale;
                    const $real inside = %s;
                    const int biased = (int) (%s);
                    const $real n = ($real) (biased - %d);
                    const $real r = inside - n * %s + n * %s;
                %s    const $real rest = r + r * r * series;
                    scale.bits = ($bits) biased << %d;
                    return %s;
                }
                """.formatted(
                        inside,
                        biased,
                        bias,
                        precision.literal(LN2_HIGH),
                        precision.literal(LN2_EXCESS),
                        series(precision, single ? 7 : 13),
                        (single ? Float.PRECISION : Double.PRECISION) - 1,
                        result));
    }

    private static String series(Precision precision, int terms) {
        StringBuilder series = new StringBuilder();
        for (int n = terms; n >= 2; n--) {
            double factorial = IntStream.rangeClosed(1, n).asDoubleStream().reduce(1, (a, b) -> a * b);
            series.append(n == terms ? "    $real series = " : "    series = r * series + ")
                    .append(precision.literal(1 / factorial))
                    .append(";\n");
        }
        return series.toString();
    }
}
