package org.cellwright.codegen.java;

import java.util.Locale;

/** What generated classes need beyond java.lang.Math, and so define themselves. */
enum SupportFunction {
    SEGMENT("""
            /** The interval that holds x; the first or the last for an x outside. */
            private static int segment(double[] knots, double x) {
                int low = 0;
                int high = knots.length - 1;
                while (high - low > 1) {
                    int middle = (low + high) >>> 1;
                    if (x < knots[middle]) {
                        high = middle;
                    } else {
                        low = middle;
                    }
                }
                return low;
            }
            """),
    ASINH("""
            private static double asinh(double x) {
                return Math.copySign(Math.log1p(Math.abs(x) + x * x / (1 + Math.sqrt(1 + x * x))), x);
            }
            """),
    NUMBERS("""
            /** Long tables are kept as text, since Java limits the size of an initialiser. */
            private static double[] numbers(String... lines) {
                String[] words = String.join(", ", lines).split(", ");
                double[] values = new double[words.length];
                for (int i = 0; i < words.length; i++) {
                    values[i] = Double.parseDouble(words[i]);
                }
                return values;
            }
            """);

    private final String source;

    SupportFunction(String source) {
        this.source = source;
    }

    String identifier() {
        return name().toLowerCase(Locale.ROOT);
    }

    String source() {
        return source;
    }
}
