package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.live.LiveHistory;
import org.cellwright.ui.internal.live.Period;
import org.junit.jupiter.api.Test;

class LiveHistoryTest {
    private final LiveHistory history = new LiveHistory(List.of("Filter"), "Device");

    private void add(double time, double current, boolean gap) {
        LiveStep step = new LiveStep(time, 0, current, 3.7, 25, gap, Double.NaN, 0);
        history.add(List.of(new Reading(step, List.of(new Reading.Estimate(0.5, 0, 0, Map.of())))));
    }

    private Trace current(Period period) {
        return history.figure(period)
                .orElseThrow()
                .panels()
                .get(1)
                .curves()
                .getFirst()
                .trace();
    }

    @Test
    void scrollsAndKeepsEveryPeakInFewPoints() {
        Random random = new Random(1);
        double[] currents = IntStream.range(0, 200_000)
                .mapToDouble(k -> random.nextGaussian())
                .toArray();
        IntStream.range(0, currents.length).forEach(k -> add(k / 32.0, currents[k], false));
        Map.of(Period.MINUTE, 60.0, Period.HOUR, 3600.0, Period.MONTH, 6250.0).forEach((period, seconds) -> {
            Trace trace = current(period);
            assertEquals(199_999 / 32.0, trace.x(trace.size() - 1));
            assertEquals(seconds, trace.x(trace.size() - 1) - trace.x(0), seconds / 500);
            assertTrue(trace.size() < 2500, "points: " + trace.size());
            DoubleSummaryStatistics sent = IntStream.range((int) (32 * trace.x(0)), currents.length)
                    .mapToDouble(k -> currents[k])
                    .summaryStatistics();
            DoubleSummaryStatistics drawn =
                    IntStream.range(0, trace.size()).mapToDouble(trace::y).summaryStatistics();
            assertEquals(sent.getMin(), drawn.getMin());
            assertEquals(sent.getMax(), drawn.getMax());
        });
    }

    @Test
    void aYoungRunIsDrawnInDetailWhateverThePeriod() {
        for (int k = 1; k <= 20_000; k++) {
            add(k / 1000.0, -k, false);
            if (k % 1000 == 0) {
                Trace trace = current(Period.MONTH);
                assertTrue(trace.size() >= 1000, "points: " + trace.size());
                // Each slot's extremes keep their order, so a fall is drawn as it was.
                IntStream.range(0, trace.size()).forEach(i -> assertEquals(-1000 * trace.x(i), trace.y(i), 1e-9));
            }
        }
    }

    @Test
    void aLinkThatKeepsFailingTakesNoMoreRoom() {
        IntStream.range(0, 10_000).forEach(k -> add(k, 1, true));
        int points = current(Period.MONTH).size();
        IntStream.range(10_000, 20_000).forEach(k -> add(k, 1, true));
        assertEquals(points, current(Period.MONTH).size());
    }
}
