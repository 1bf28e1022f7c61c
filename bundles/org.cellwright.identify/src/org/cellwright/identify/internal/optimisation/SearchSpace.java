package org.cellwright.identify.internal.optimisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The coordinates of the search, and their priors. In these coordinates no step can make a resistance negative or the
 * OCV fall with the SOC.
 */
public final class SearchSpace {
    /** A Gaussian prior on one coordinate, or on its difference from {@code relativeTo} if that is not negative. */
    record Prior(int coordinate, int relativeTo, double expected, double sigma) {
        int[] involved() {
            return relativeTo < 0 ? new int[] {coordinate} : new int[] {coordinate, relativeTo};
        }

        /** The derivative of the deviation by one of the coordinates involved. */
        double slope(int involved) {
            return (involved == coordinate ? 1 : -1) / sigma;
        }

        double deviation(double[] at) {
            return (at[coordinate] - (relativeTo < 0 ? 0 : at[relativeTo]) - expected) / sigma;
        }
    }

    /** A value is its coordinate, or the exponential of that, plus the value in the slot {@code above} if there is one. */
    private record Coordinate(
            int slot, boolean logarithmic, int above, double start, double lower, double upper, double scale) {}

    private final double[] fixed;
    private final List<Coordinate> coordinates = new ArrayList<>();
    private final List<Prior> priors = new ArrayList<>();

    /** @param values the starting value of each slot; those that get no coordinate keep it */
    public SearchSpace(double[] values) {
        fixed = values.clone();
    }

    double value(int slot) {
        return fixed[slot];
    }

    /** @param scale the size of a change that would be large */
    public int addLinear(int slot, double lower, double upper, double scale) {
        return add(new Coordinate(slot, false, -1, fixed[slot], lower, upper, scale));
    }

    int addPositive(int slot, double lower, double upper) {
        return add(new Coordinate(
                slot, true, -1, Math.log(fixed[slot]), Math.log(Math.max(0, lower)), Math.log(upper), 1));
    }

    /** Adds a value that exceeds the value of an earlier slot by at least {@code minRise}. */
    int addRise(int slot, int above, double minRise) {
        return add(new Coordinate(
                slot,
                true,
                above,
                Math.log(Math.max(minRise, fixed[slot] - fixed[above])),
                Math.log(minRise),
                Double.POSITIVE_INFINITY,
                1));
    }

    private int add(Coordinate coordinate) {
        coordinates.add(coordinate);
        return coordinates.size() - 1;
    }

    public void addPriorAtStart(int coordinate, double sigma) {
        priors.add(new Prior(coordinate, -1, coordinates.get(coordinate).start(), sigma));
    }

    void addDifferencePrior(int coordinate, int other, double expected, double sigma) {
        priors.add(new Prior(coordinate, other, expected, sigma));
    }

    List<Prior> priors() {
        return priors;
    }

    public double[] start() {
        return bounded(coordinates.stream().mapToDouble(Coordinate::start).toArray());
    }

    double start(int coordinate) {
        return coordinates.get(coordinate).start();
    }

    double[] bounded(double[] at) {
        return IntStream.range(0, at.length)
                .mapToDouble(i -> Math.clamp(
                        at[i], coordinates.get(i).lower(), coordinates.get(i).upper()))
                .toArray();
    }

    /** Whether a coordinate is at a bound that descent would cross. */
    boolean isBlocked(int i, double[] at, double slope) {
        return slope > 0
                ? at[i] <= coordinates.get(i).lower()
                : at[i] >= coordinates.get(i).upper();
    }

    public int size() {
        return coordinates.size();
    }

    double scale(int i) {
        return coordinates.get(i).scale();
    }

    Optional<Integer> coordinateOf(int slot) {
        return IntStream.range(0, size())
                .filter(i -> coordinates.get(i).slot() == slot)
                .boxed()
                .findFirst();
    }

    boolean isRise(int i) {
        return coordinates.get(i).above() >= 0;
    }

    boolean isLogarithmic(int i) {
        return coordinates.get(i).logarithmic();
    }

    /** The coordinates that give these values, or the nearest that are allowed. */
    public double[] at(double[] values) {
        return bounded(coordinates.stream()
                .mapToDouble(coordinate -> {
                    double value =
                            values[coordinate.slot()] - (coordinate.above() < 0 ? 0 : values[coordinate.above()]);
                    return coordinate.logarithmic() ? Math.log(Math.max(Double.MIN_NORMAL, value)) : value;
                })
                .toArray());
    }

    /** The value of every slot. */
    public double[] values(double[] at) {
        double[] values = fixed.clone();
        for (int i = 0; i < at.length; i++) {
            Coordinate coordinate = coordinates.get(i);
            values[coordinate.slot()] = (coordinate.logarithmic() ? Math.exp(at[i]) : at[i])
                    + (coordinate.above() < 0 ? 0 : values[coordinate.above()]);
        }
        return values;
    }

    /** The derivative of each slot's value (rows) by each coordinate (columns). */
    DMatrixRMaj jacobian(double[] at) {
        double[][] rows = new double[fixed.length][at.length];
        for (int i = 0; i < at.length; i++) {
            Coordinate coordinate = coordinates.get(i);
            if (coordinate.above() >= 0) {
                rows[coordinate.slot()] = rows[coordinate.above()].clone();
            }
            rows[coordinate.slot()][i] = coordinate.logarithmic() ? Math.exp(at[i]) : 1;
        }
        return new DMatrixRMaj(rows);
    }
}
