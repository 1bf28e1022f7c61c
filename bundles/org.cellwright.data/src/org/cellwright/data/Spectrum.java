package org.cellwright.data;

import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.internal.spectrum.KramersKronig;

/**
 * One frequency sweep of a battery's impedance, in SI units. The arrays are shared, never copied: do not change them.
 *
 * @param name what to call it in results: its file's name, with the number of the sweep if the file has several
 * @param frequency hertz, positive and ascending
 * @param real ohms
 * @param imaginary ohms; negative where the cell is capacitive
 */
public record Spectrum(String name, double[] frequency, double[] real, double[] imaginary, Conditions conditions) {
    /**
     * What the file says about the state of the cell. Each is the median over the sweep.
     *
     * @param voltage the DC voltage, in volts
     * @param temperature the cell's, or else the ambient temperature, in kelvin
     * @param discharged the tester's count of net charge taken out, in coulombs. Its zero is where the test began, which
     *     need not be a full cell
     * @param soc a fraction
     */
    public record Conditions(
            OptionalDouble voltage, OptionalDouble temperature, OptionalDouble discharged, OptionalDouble soc) {
        public static final Conditions UNKNOWN = new Conditions(
                OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    public Spectrum {
        if (frequency.length == 0 || real.length != frequency.length || imaginary.length != frequency.length) {
            throw new IllegalArgumentException("the columns of " + name + " are empty or differ in length");
        }
        for (int k = 0; k < frequency.length; k++) {
            if (!(frequency[k] > 0) || k > 0 && frequency[k] < frequency[k - 1]) {
                throw new IllegalArgumentException("the frequencies of " + name + " are not positive and ascending");
            }
        }
    }

    public int size() {
        return frequency.length;
    }

    public double minFrequency() {
        return frequency[0];
    }

    public double maxFrequency() {
        return frequency[frequency.length - 1];
    }

    /** |Z| at a point, in ohms. */
    public double modulus(int point) {
        return Math.hypot(real[point], imaginary[point]);
    }

    /** The RMS of |dZ|/|Z| that the linear Kramers-Kronig test leaves: about the least error that any circuit can reach. */
    public double kramersKronigResidual() {
        return KramersKronig.test(this).rms();
    }

    /** Empty if the spectrum passes the Kramers-Kronig test. */
    public List<Diagnostic> diagnostics() {
        return KramersKronig.test(this).diagnostic().stream().toList();
    }
}
