package org.cellwright.circuit.internal.impedance;

/** A complex number: an impedance, or the amplitude and phase of a small signal. */
public record Phasor(double real, double imag) {
    static final Phasor ZERO = new Phasor(0, 0);
    static final Phasor ONE = new Phasor(1, 0);

    static Phasor of(double real) {
        return new Phasor(real, 0);
    }

    public double abs() {
        return Math.hypot(real, imag);
    }

    public boolean isFinite() {
        return Double.isFinite(real) && Double.isFinite(imag);
    }

    Phasor plus(Phasor other) {
        return new Phasor(real + other.real, imag + other.imag);
    }

    Phasor minus(Phasor other) {
        return new Phasor(real - other.real, imag - other.imag);
    }

    Phasor times(double factor) {
        return new Phasor(real * factor, imag * factor);
    }

    Phasor times(Phasor other) {
        return new Phasor(real * other.real - imag * other.imag, real * other.imag + imag * other.real);
    }

    Phasor over(Phasor other) {
        // Dividing by the larger part first avoids an overflow of the squares.
        double size = Math.max(Math.abs(other.real), Math.abs(other.imag));
        double re = other.real / size;
        double im = other.imag / size;
        return times(new Phasor(re, -im)).times(1 / (size * (re * re + im * im)));
    }

    Phasor exp() {
        double magnitude = Math.exp(real);
        return new Phasor(magnitude * Math.cos(imag), magnitude * Math.sin(imag));
    }

    Phasor log() {
        return new Phasor(Math.log(abs()), Math.atan2(imag, real));
    }

    Phasor pow(Phasor exponent) {
        return real == 0 && imag == 0 ? ZERO : log().times(exponent).exp();
    }

    Phasor sinh() {
        return new Phasor(Math.sinh(real) * Math.cos(imag), Math.cosh(real) * Math.sin(imag));
    }

    Phasor cosh() {
        return new Phasor(Math.cosh(real) * Math.cos(imag), Math.sinh(real) * Math.sin(imag));
    }

    Phasor tanh() {
        return Math.abs(real) > 20 ? of(Math.signum(real)) : sinh().over(cosh());
    }
}
