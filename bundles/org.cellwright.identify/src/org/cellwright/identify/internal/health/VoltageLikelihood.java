package org.cellwright.identify.internal.health;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.cellwright.identify.internal.health.CorrelatedRegression.Term;
import org.cellwright.identify.internal.health.ObservedCycle.Observation;

/**
 * How likely a half cycle's voltages are, for a state of health and an initial SOC.
 *
 * <p>Only the OCV follows those two. The overpotential is that of one simulation, at an operating point, since the shape of a
 * fitted resistance over SOC says nothing reliable of an aged cell. The resistances and the errors of the model enter linearly,
 * and are integrated out. The errors stay alike over a range of SOC, so they do not average out as noise does. Their sizes are
 * those that the cell states, plus a share of how far it has aged.
 */
final class VoltageLikelihood {
    // Correlation lengths, as changes of SOC.
    private static final double OCV_LENGTH = 0.5;
    private static final double OCV_DETAIL_LENGTH = 0.05;
    private static final double RESISTANCE_LENGTH = 0.3;

    /** How far the knees of the OCV may lie from their place in SOC. */
    private static final double SOC_ERROR = 0.003;

    /** The error of the OCV for each share of capacity lost, in multiples of the OCV's rise from 10 to 90 %. */
    private static final double OCV_ERROR_BY_FADE = 0.2;

    private static final double TYPICAL_FADE = 0.15;

    /** The error under load, and the least loss of capacity to allow for, for each share of resistance gained. */
    private static final double ERROR_BY_RESISTANCE = 0.2;

    /** A single resistor may be off by this many times the error of their sum. */
    private static final double SINGLE_RESISTOR = 3.5;

    /** White noise, in multiples of the errors that the cell states. It covers all effects that have no term. */
    private static final double NOISE = 1.7;

    /** The errors are not Gaussian. With variances this much larger, the intervals held the truth on measured cells. */
    private static final double INFLATION = 2;

    // In multiples of 1 C.
    private static final double CURRENT_OFFSET = 1 / 2000.0;
    private static final double CURRENT_BEFORE_REST = 0.1;

    /** The SOC below which the OCV of any cell falls steeply. */
    private static final double KNEE = 0.05;

    /** How much SOC the knee may come early, for a drop as large as the OCV's rise from 10 to 90 %. */
    private static final double KNEE_BY_DROP = 0.15;

    private static final int BLOCKS = 20;

    /** As a share of the cell's stated error. */
    private static final double CLOSE_MATCH = 0.5;

    /** A load shows the resistance if its drop is this many times the model's error. */
    private static final double VISIBLE_DROP = 4;

    /**
     * Where the model is linearised.
     *
     * @param factors of the resistors
     * @param resistanceRatio what those amount to
     */
    record OperatingPoint(double soh, double initialSoc, double[] factors, double resistanceRatio) {}

    /** How far ageing is taken to have changed the shape of the cell's curves. */
    enum Ageing {
        /** The operating point is only a guess. */
        UNKNOWN,
        /** In proportion to the operating point's loss of capacity and gain of resistance. */
        AT_POINT,
        /** Not at all. */
        SCALE_ONLY
    }

    record Evaluation(double logLikelihood, double resistanceRatio) {}

    private final ReferenceCell reference;
    private final List<Observation> observations;
    private final OcvCurve ocv;
    private final OperatingPoint point;
    private final Overpotential drop;
    private final double rmsCurrent;
    private final double rmsDrop;
    private final double resistance;
    private final double fade;
    private final double loadError;
    private final boolean startsAtRest;
    private final int lowest;
    private final double lowestSoc;
    private final CorrelatedRegression regression;
    private final double[] ratioWeights;
    private final double inflation;

    VoltageLikelihood(ReferenceCell reference, ObservedCycle log, OcvCurve ocv, OperatingPoint point, Ageing ageing) {
        this.reference = reference;
        this.ocv = ocv;
        this.point = point;
        observations = log.observations;
        drop = new Overpotential(reference, ocv, log, point);
        rmsCurrent = Math.sqrt(mean(k -> Math.pow(observations.get(k).current(), 2)));
        rmsDrop = Math.sqrt(mean(k -> drop.resistive[k] * drop.resistive[k]));
        resistance = rmsDrop > 0 ? rmsDrop / rmsCurrent : reference.modelError() / reference.oneC();
        startsAtRest = Math.abs(log.firstCurrent) < rmsCurrent / 20;
        // The second lowest, since the lowest may be a glitch.
        lowest = IntStream.range(0, observations.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> observations.get(k).voltage()))
                .limit(2)
                .toList()
                .getLast();
        lowestSoc = discharged(lowest) / reference.capacity() < log.socToReachEmpty(1) - KNEE
                ? 1
                : ocv.socAt(observations.get(lowest).voltage() - point.resistanceRatio * pair(lowest, 0));
        double gained = ageing == Ageing.AT_POINT ? ERROR_BY_RESISTANCE * Math.abs(point.resistanceRatio - 1) : 0;
        fade = switch (ageing) {
            case UNKNOWN -> TYPICAL_FADE;
            case AT_POINT -> Math.max(Math.abs(1 - point.soh), gained);
            case SCALE_ONLY -> 0;
        };
        loadError = reference.loadError() + gained;

        List<Term> constants = resistanceTerms();
        List<Term> terms = new ArrayList<>(constants);
        terms.addAll(errorTerms());
        double[] distances = IntStream.range(0, observations.size())
                .mapToDouble(k -> Math.abs(discharged(k) - discharged(Math.max(0, k - 1))) / reference.capacity())
                .toArray();
        regression = new CorrelatedRegression(terms, distances, this::noiseVariance);
        ratioWeights = constants.stream()
                .mapToDouble(
                        term -> mean(k -> term.regressor().applyAsDouble(k) * drop.resistive[k]) / (rmsDrop * rmsDrop))
                .toArray();
        // The Birge ratio: residuals that are larger than was allowed for widen the interval.
        inflation = INFLATION
                * switch (ageing) {
                    case UNKNOWN -> 1;
                    case AT_POINT ->
                        Math.max(1, fit(point.soh, point.initialSoc).meanSquare());
                    // The estimate by scale alone is used only for a log that matches this closely.
                    case SCALE_ONLY ->
                        Math.max(
                                CLOSE_MATCH * CLOSE_MATCH,
                                fit(point.soh, point.initialSoc).meanSquare());
                };
    }

    Evaluation evaluate(double soh, double initialSoc) {
        CorrelatedRegression.Fit fit = fit(soh, initialSoc);
        double anchors = Math.pow(restDeviation(initialSoc), 2) + Math.pow(kneeDeviation(soh, initialSoc), 2);
        return new Evaluation(-(observations.size() * fit.meanSquare() / inflation + anchors) / 2, ratio(fit));
    }

    /** The variance of the resistance ratio, for a given capacity and initial SOC. */
    double ratioVariance() {
        return regression.variance(ratioWeights);
    }

    /** The operating point with the most likely resistances at a state of health and an initial SOC. */
    OperatingPoint pointAt(double soh, double initialSoc) {
        CorrelatedRegression.Fit fit = fit(soh, initialSoc);
        if (!Double.isFinite(ratio(fit))) {
            return new OperatingPoint(soh, initialSoc, point.factors, 1);
        }
        double[] changes = fit.coefficients();
        double[] factors = IntStream.range(0, reference.resistors())
                .mapToDouble(j -> Math.clamp(1 + changes[0] + changes[1 + j], 0.1, 30))
                .toArray();
        return new OperatingPoint(soh, initialSoc, factors, ratio(fit));
    }

    private double ratio(CorrelatedRegression.Fit fit) {
        return rmsDrop > VISIBLE_DROP * reference.modelError()
                ? 1 + CorrelatedRegression.dot(ratioWeights, fit.coefficients())
                : Double.NaN;
    }

    /** A first voltage at rest tells the SOC better than any other, and must not be outvoted as an outlier. */
    private double restDeviation(double initialSoc) {
        Observation first = observations.getFirst();
        if (!startsAtRest || first.time() > 0) {
            return 0;
        }
        double sigma = Math.hypot(3 * reference.modelError() + 0.02 * ocv.range(0.1), ocvErrorByFade());
        // Above the full voltage is surface charge. A formula may have no voltage at full.
        return ((first.voltage() > ocv.at(1) ? ocv.at(1) : first.voltage()) - ocv.at(initialSoc)) / sigma;
    }

    /**
     * A voltage far down the last knee shows that the cell was nearly empty, however poorly the model follows it there. The
     * larger the load, the sooner the knee comes.
     */
    private double kneeDeviation(double soh, double initialSoc) {
        if (lowestSoc > KNEE) {
            return 0;
        }
        double sigma = OcvCurve.MARGIN + KNEE_BY_DROP * Math.abs(pair(lowest, 0) / ocv.range(0.1));
        return Math.max(0, initialSoc - discharged(lowest) / (soh * reference.capacity()) - lowestSoc) / sigma;
    }

    /** Whether scaling the capacity and the resistors alone follows the log to well within the cell's stated error. */
    boolean matchesByScale() {
        List<Term> terms = new ArrayList<>(resistanceTerms().subList(0, 1 + reference.resistors()));
        terms.addAll(relaxationTerms());
        double[] residuals = residuals(point.soh, point.initialSoc);
        double[] coefficients = new CorrelatedRegression(terms, new double[residuals.length], this::noiseVariance)
                .fit(residuals)
                .coefficients();
        for (int i = 0; i < coefficients.length; i++) {
            for (int k = 0; k < residuals.length; k++) {
                residuals[k] -= coefficients[i] * terms.get(i).regressor().applyAsDouble(k);
            }
        }
        // Medians of blocks leave out noise and glitches.
        int size = Math.ceilDiv(residuals.length, BLOCKS);
        double meanSquare = IntStream.range(0, residuals.length / size)
                .mapToDouble(block -> Math.pow(new Median().evaluate(residuals, block * size, size), 2))
                .average()
                .orElseThrow();
        return Math.sqrt(meanSquare) < CLOSE_MATCH * reference.modelError();
    }

    private double noiseVariance(int observation) {
        return Math.pow(
                NOISE * Math.hypot(reference.modelError(), reference.loadError() * drop.resistive[observation]), 2);
    }

    private CorrelatedRegression.Fit fit(double soh, double initialSoc) {
        return regression.fit(residuals(soh, initialSoc));
    }

    private double[] residuals(double soh, double initialSoc) {
        double[] residuals = new double[observations.size()];
        for (int k = 0; k < residuals.length; k++) {
            double soc = initialSoc - discharged(k) / (soh * reference.capacity());
            residuals[k] = observations.get(k).voltage() - ocv.at(soc) - drop.unscaled[k];
        }
        return residuals;
    }

    /** A factor of all resistors, one of each, and resistances that the circuit does not have. */
    private List<Term> resistanceTerms() {
        List<Term> terms = new ArrayList<>(List.of(new Term(k -> drop.resistive[k], 1)));
        for (double[] own : drop.perResistor) {
            terms.add(new Term(k -> own[k], SINGLE_RESISTOR * loadError));
        }
        IntStream.range(0, ObservedCycle.LAGS.length).forEach(lag -> terms.add(new Term(k -> pair(k, lag), loadError)));
        return terms;
    }

    private List<Term> errorTerms() {
        double ocvError = reference.modelError() + ocvErrorByFade();
        // An error of SOC is allowed for on a knee only if the measured voltage is there too.
        double[] slopes = IntStream.range(0, observations.size())
                .mapToDouble(k -> Math.min(
                        ocv.slope(drop.soc[k]),
                        ocv.slope(
                                ocv.socAt(observations.get(k).voltage() - point.resistanceRatio * drop.resistive[k]))))
                .toArray();
        List<Term> terms = new ArrayList<>(List.of(
                new Term(k -> 1, ocvError, OCV_LENGTH),
                new Term(k -> 1, ocvError, OCV_DETAIL_LENGTH),
                new Term(k -> slopes[k], SOC_ERROR, OCV_LENGTH),
                new Term(k -> slopes[k], SOC_ERROR, OCV_DETAIL_LENGTH),
                new Term(k -> slopes[k] * observations.get(k).time() / 3600, CURRENT_OFFSET),
                new Term(k -> drop.resistive[k], loadError, RESISTANCE_LENGTH),
                new Term(k -> pair(k, 0) - pair(k, 1), SINGLE_RESISTOR * loadError, RESISTANCE_LENGTH),
                new Term(k -> pair(k, 1) - pair(k, 2), SINGLE_RESISTOR * loadError, RESISTANCE_LENGTH),
                new Term(k -> pair(k, 2), loadError, RESISTANCE_LENGTH)));
        terms.addAll(relaxationTerms());
        return terms;
    }

    /** Terms for the relaxation from a load before the first sample. */
    private List<Term> relaxationTerms() {
        List<Term> terms = new ArrayList<>();
        double earlierCurrent = Math.max(CURRENT_BEFORE_REST * reference.oneC(), startsAtRest ? 0 : rmsCurrent);
        for (int lag = 1; lag < ObservedCycle.LAGS.length; lag++) {
            double tau = ObservedCycle.LAGS[lag];
            terms.add(new Term(
                    k -> Math.exp(-observations.get(k).time() / tau),
                    resistance * earlierCurrent / (ObservedCycle.LAGS.length - 1)));
        }
        return terms;
    }

    private double ocvErrorByFade() {
        return OCV_ERROR_BY_FADE * fade * Math.abs(ocv.range(0.1));
    }

    /** What an RC pair with the cell's whole resistance would add to the voltage. */
    private double pair(int observation, int lag) {
        return -resistance * observations.get(observation).laggedCurrents()[lag];
    }

    private double discharged(int observation) {
        return observations.get(observation).discharged();
    }

    private double mean(IntToDoubleFunction value) {
        return IntStream.range(0, observations.size())
                .mapToDouble(value)
                .average()
                .orElseThrow();
    }
}
