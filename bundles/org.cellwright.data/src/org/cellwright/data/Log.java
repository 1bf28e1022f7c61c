package org.cellwright.data;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;

/**
 * Samples of one battery, as columns in SI units. Sample k holds the current that flowed from t(k-1) to t(k), positive on
 * discharge, and the voltage at t(k). Time never decreases. The arrays are shared, never copied: do not change them.
 *
 * @param name what to call this log in results, usually its file's name
 * @param time seconds, always finite
 * @param current amperes, always finite
 * @param voltage volts; NaN where it is missing
 * @param temperature kelvin, finite in every sample: the cell's, or else the ambient temperature; empty if the log has neither
 * @param discharged the tester's own count of the net charge taken out since the first sample, in coulombs, finite in
 *     every sample; empty if the log has none
 * @param soc a reference state of charge as a fraction, finite in every sample; empty if the log has none
 * @param ambient the temperature of the surroundings in kelvin, finite in every sample; empty if the log has none
 */
public record Log(
        String name,
        double[] time,
        double[] current,
        double[] voltage,
        double[] temperature,
        double[] discharged,
        double[] soc,
        LogOrigin origin,
        double[] ambient) {
    /** Stands for a column that a log does not have. */
    public static final double[] ABSENT = {};

    public Log {
        if (time.length == 0
                || current.length != time.length
                || voltage.length != time.length
                || Stream.of(temperature, discharged, soc, ambient)
                        .anyMatch(column -> column.length != 0 && column.length != time.length)) {
            throw new IllegalArgumentException("the columns of " + name + " are empty or differ in length");
        }
    }

    /** A log without an ambient temperature. */
    public Log(
            String name,
            double[] time,
            double[] current,
            double[] voltage,
            double[] temperature,
            double[] discharged,
            double[] soc,
            LogOrigin origin) {
        this(name, time, current, voltage, temperature, discharged, soc, origin, ABSENT);
    }

    /** A log that was not read from a file. */
    public Log(
            String name,
            double[] time,
            double[] current,
            double[] voltage,
            double[] temperature,
            double[] discharged,
            double[] soc) {
        this(name, time, current, voltage, temperature, discharged, soc, LogOrigin.NONE);
    }

    public static Log of(String name, double[] time, double[] current, double[] voltage) {
        return new Log(name, time, current, voltage, ABSENT, ABSENT, ABSENT);
    }

    public Log withName(String newName) {
        return new Log(newName, time, current, voltage, temperature, discharged, soc, origin, ambient);
    }

    public Log withTemperatures(double[] newTemperature, double[] newAmbient) {
        return new Log(name, time, current, voltage, newTemperature, discharged, soc, origin, newAmbient);
    }

    public int size() {
        return time.length;
    }

    public double duration() {
        return time[time.length - 1] - time[0];
    }

    /** The length of the step that ends at a sample; 0 for the first. */
    public double dt(int sample) {
        return sample == 0 ? 0 : time[sample] - time[sample - 1];
    }

    /** A sample's position, for messages: its line or row in the file, or else its time. */
    public String place(int sample) {
        String place = origin.places().apply(sample);
        return place.isEmpty() ? Decimals.significant(time[sample], 9) + " s" : place;
    }

    public double temperatureAt(int sample) {
        return hasTemperature() ? temperature[sample] : Unit.ROOM_TEMPERATURE;
    }

    public boolean hasVoltage() {
        return Arrays.stream(voltage).anyMatch(Double::isFinite);
    }

    public boolean hasTemperature() {
        return temperature.length > 0;
    }

    public boolean hasAmbient() {
        return ambient.length > 0;
    }

    /**
     * Whether {@link #temperature} was measured on the cell. It was not if it is the ambient temperature, if it never changes,
     * or if the log is a load profile without a voltage.
     */
    public boolean hasCellTemperature() {
        return !Arrays.equals(temperature, ambient)
                && Arrays.stream(temperature).anyMatch(kelvin -> kelvin != temperature[0])
                && hasVoltage();
    }

    public boolean hasCounter() {
        return discharged.length > 0;
    }

    public boolean hasSoc() {
        return soc.length > 0;
    }
}
