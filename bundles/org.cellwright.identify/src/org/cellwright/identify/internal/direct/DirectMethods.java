package org.cellwright.identify.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.identify.internal.fitting.Confidence;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.InitialOcvCurve;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.logs.Pulse;
import org.cellwright.identify.internal.optimisation.Uncertainty;
import org.cellwright.identify.internal.template.TheveninElements;

/** The methods that compute RC pairs directly from the logs, with no search over the whole model. */
public record DirectMethods(LogAnalysis analysis, Consumer<String> notices) {

    public DirectEstimates closedForm(Calibration cell) {
        DirectEstimates readings = new DirectEstimates();
        for (Pulse pulse : pulses()) {
            pulse.closedForm()
                    .ifPresent(found -> readings.add(
                            soc(cell, pulse.log(), pulse.last()), Arrays.copyOf(found, 2), new double[] {found[2]}));
        }
        return readings;
    }

    /** The time constants of the order with the least information criterion, among those in which most pulses give positive resistances. */
    public double[] chooseOrder(Progress progress) {
        List<Pulse> pulses = Pulse.in(analysis.logs());
        Relaxations rests = new Relaxations(pulses);
        List<Relaxations.Order> orders = new ArrayList<>();
        for (int order = 1; order <= Relaxations.HIGHEST_ORDER; order++) {
            progress.report("Fitting relaxations of order " + order, (order - 1.0) / Relaxations.HIGHEST_ORDER);
            orders.add(rests.fit(order));
        }
        double[] best = orders.stream()
                .filter(order -> order.taus().length == 1
                        || 2
                                        * IntStream.range(0, pulses.size())
                                                .filter(i -> Arrays.stream(rests.resistances(i, order.taus()))
                                                        .allMatch(ohms -> ohms > 0))
                                                .count()
                                > pulses.size())
                .min(Comparator.comparingDouble(Relaxations.Order::criterion))
                .orElseThrow()
                .taus();
        notices.accept("chose " + best.length + " RC pairs; the Bayesian information criterion of 1 to " + orders.size()
                + " is "
                + orders.stream()
                        .map(order -> Decimals.fixed(order.criterion(), 0))
                        .collect(Collectors.joining(", ")));
        return best;
    }

    /** The time constants for as many pairs as a model has. */
    public double[] timeConstants(Calibration cell) {
        return new Relaxations(Pulse.in(analysis.logs()))
                .fit(Math.max(1, new TheveninElements(cell).pairCount()))
                .taus();
    }

    public DirectEstimates relaxations(Calibration cell, double[] taus) {
        List<Pulse> pulses = pulses();
        Relaxations rests = new Relaxations(pulses);
        DirectEstimates readings = new DirectEstimates();
        for (int i = 0; i < pulses.size(); i++) {
            readings.add(soc(cell, pulses.get(i).log(), pulses.get(i).last()), rests.resistances(i, taus), taus);
        }
        double[] errors = rests.relativeErrors(taus);
        for (int i = 0; i < taus.length; i++) {
            readings.setTimeConstantInterval(
                    i + 1,
                    Confidence.between(
                            taus[i] * Math.exp(-Uncertainty.Z_95 * errors[i]),
                            taus[i] * Math.exp(Uncertainty.Z_95 * errors[i])));
        }
        return readings;
    }

    /** @param cell a calibration whose OCV is already fitted */
    public DirectEstimates recursive(Calibration cell, double memory, Progress progress) {
        DirectEstimates readings = new DirectEstimates();
        List<FitLog> logs = analysis.logs();
        for (int i = 0; i < logs.size(); i++) {
            progress.report("Following " + logs.get(i).log().name(), (double) i / logs.size());
            if (logs.get(i).isSlow()) {
                continue;
            }
            int index = i;
            Log log = logs.get(i).log();
            double temperature = logs.get(i).meanTemperature();
            List<OcvPoint> curve = OcvPoint.along(0, 1, temperature, soc -> cell.restVoltage(soc, temperature));
            InitialOcvCurve ocv = new InitialOcvCurve(
                    curve.stream().mapToDouble(OcvPoint::soc).toArray(),
                    curve.stream().mapToDouble(OcvPoint::voltage).toArray());
            double[] drop = IntStream.range(0, log.size())
                    .mapToDouble(k -> ocv.at(soc(cell, index, k)) - log.voltage()[k])
                    .toArray();
            for (RecursiveLeastSquares.Reading reading :
                    new RecursiveLeastSquares(logs.get(i).load(), drop, Math.min(memory, log.duration() / 2)).run()) {
                readings.add(soc(cell, index, reading.sample()), Arrays.copyOf(reading.values(), 2), new double[] {
                    reading.values()[2]
                });
            }
        }
        return readings;
    }

    private List<Pulse> pulses() {
        List<Pulse> pulses = Pulse.in(analysis.logs());
        notices.accept("found " + pulses.size() + (pulses.size() == 1 ? " pulse" : " pulses") + " followed by a rest");
        return pulses;
    }

    private double soc(Calibration cell, int log, int sample) {
        return cell.initialSoc(log) - analysis.logs().get(log).load().discharged()[sample] / cell.capacity();
    }
}
