package org.cellwright.report.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.junit.jupiter.api.Test;

class TraceTest {
    @Test
    void aGapInTimeBreaksTheLineAndHasNoValue() {
        double[] time =
                IntStream.range(0, 100).mapToDouble(k -> k < 50 ? k : k + 500).toArray();
        Figure.Curve curve = new Figure.Curve("", "", 0, new Trace(time, k -> k));
        Trace trace = Figure.overTime("", List.of(new Figure.Panel("", Unit.ONE, 1, List.of(curve))))
                .firstTrace();
        for (int pixels : new int[] {10, 1000}) {
            double[] drawn = trace.points(0, 599, pixels).y();
            int[] breaks = IntStream.range(0, drawn.length)
                    .filter(i -> Double.isNaN(drawn[i]))
                    .toArray();
            assertEquals(1, breaks.length);
            assertEquals(49, drawn[breaks[0] - 1]);
            assertEquals(50, drawn[breaks[0] + 1]);
        }
        assertEquals(
                List.of(Double.NaN, 49.0, Double.NaN, 50.0, 51.0, Double.NaN),
                Stream.of(-1.0, 49.0, 300.0, 550.0, 550.7, 600.0)
                        .map(trace::valueAt)
                        .toList());
    }

    @Test
    void everyPixelKeepsItsExtremesInAtMostFourPoints() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int size = 1 + random.nextInt(trial % 4 == 0 ? 60_000 : 600);
            double[] x = new double[size];
            double[] y = new double[size];
            for (int i = 0; i < size; i++) {
                // Whole numbers, with repeats and pauses, so that the pixel of a sample is beyond doubt.
                x[i] = (i == 0 ? 0 : x[i - 1]) + (random.nextInt(500) == 0 ? 900 : random.nextInt(3));
                y[i] = random.nextInt(20) == 0 ? Double.NaN : random.nextGaussian();
            }
            int pixels = 1 + random.nextInt(40);
            int width = 1 + random.nextInt(1 + (int) x[size - 1] / pixels);
            double from = random.nextInt(1 + (int) x[size - 1] / 2) - 3.5;
            Trace.Points points = Trace.of(x, y).points(from, from + pixels * width, pixels);

            assertTrue(points.size() <= 4 * pixels + 2);
            for (int pixel = 0; pixel < pixels; pixel++) {
                double left = from + pixel * width;
                DoubleSummaryStatistics all = within(x, y, left, left + width);
                DoubleSummaryStatistics kept = within(points.x(), points.y(), left, left + width);
                assertEquals(all.getMin(), kept.getMin());
                assertEquals(all.getMax(), kept.getMax());
            }
        }
    }

    private static DoubleSummaryStatistics within(double[] x, double[] y, double from, double to) {
        return IntStream.range(0, x.length)
                .filter(i -> x[i] >= from && x[i] < to && !Double.isNaN(y[i]))
                .mapToDouble(i -> y[i])
                .summaryStatistics();
    }

    @Test
    void aSpikeAmongMillionsIsFoundWithoutReadingThem() {
        double[] x = IntStream.range(0, 5_000_000).asDoubleStream().toArray();
        int[] reads = {0};
        Trace trace = new Trace(x, i -> {
            reads[0]++;
            return i == 3_141_592 ? 9 : Math.sin(i);
        });
        reads[0] = 0;
        Trace.Points points = trace.points(0, x.length, 1000);
        assertEquals(9, Arrays.stream(points.y()).max().orElseThrow());
        assertTrue(reads[0] < x.length / 30, reads[0] + " reads");
    }

    @Test
    void aCloseViewHasEverySampleItsGapsAndANeighbourOnEachSide() {
        Trace trace = Trace.of(new double[] {0, 1, 2, 3, 4, 5, 6}, new double[] {9, 8, 7, 1 / 0.0, 5, 4, 3});
        Trace.Points points = trace.points(1.5, 4, 100);
        assertArrayEquals(new double[] {1, 2, 3, 4, 5}, points.x());
        assertArrayEquals(new double[] {8, 7, Double.NaN, 5, 4}, points.y());
        assertArrayEquals(new double[] {1, 2}, trace.points(1.2, 1.3, 100).x());
    }

    @Test
    void theNearestSampleIsFoundInsideAndOutside() {
        Trace trace = Trace.of(new double[] {0, 10, 11}, new double[3]);
        assertEquals(
                List.of(0, 0, 1, 2, 2),
                Stream.of(-5.0, 4.9, 5.1, 10.6, 99.0).map(trace::nearest).toList());
    }
}
