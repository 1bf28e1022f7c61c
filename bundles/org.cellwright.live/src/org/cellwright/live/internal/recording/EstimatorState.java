package org.cellwright.live.internal.recording;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.cellwright.estimation.Estimator;

/**
 * The saved state of one estimator.
 *
 * @param state from {@link Estimator#save}
 */
public record EstimatorState(String name, EstimatorFingerprint fingerprint, double soc, double[] state) {
    /** A lossless encoding without spaces, commas or quotes. */
    String text() {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * state.length);
        bytes.asDoubleBuffer().put(state);
        return String.join(
                "/",
                safe(name),
                fingerprint.text(),
                Double.toString(soc),
                Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array()));
    }

    /** @throws IllegalArgumentException if the text is damaged */
    static EstimatorState parse(String text) {
        String[] parts = text.split("/", -1);
        if (parts.length != 4 || !Double.isFinite(Double.parseDouble(parts[2]))) {
            throw new IllegalArgumentException("not an estimator's state");
        }
        byte[] bytes = Base64.getUrlDecoder().decode(parts[3]);
        double[] state = new double[bytes.length / Double.BYTES];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(state);
        return new EstimatorState(parts[0], EstimatorFingerprint.parse(parts[1]), Double.parseDouble(parts[2]), state);
    }

    private static String safe(String name) {
        return name.replaceAll("\\W", "_");
    }

    /**
     * The best state to resume from: one with the same configuration in any revision, then one with the same name, then
     * the first.
     */
    public static EstimatorState closest(List<EstimatorState> states, String name, EstimatorFingerprint fingerprint) {
        return states.stream()
                .min(Comparator.comparing((EstimatorState savedState) ->
                                !savedState.fingerprint.digest().equals(fingerprint.digest()))
                        .thenComparing(savedState -> !safe(savedState.name).equals(safe(name))))
                .orElseThrow();
    }

    /**
     * Starts an estimator from this state. Returns true if the whole state was restored, and false if only the SOC was.
     */
    public boolean restoreInto(Estimator estimator, EstimatorFingerprint itsFingerprint, double temperature) {
        estimator.init(soc, temperature);
        if (!fingerprint.equals(itsFingerprint) || state.length == 0 || !estimator.restore(state)) {
            return false;
        }
        // A plug-in may reorder its variables without raising its revision.
        if (Math.abs(estimator.soc() - soc) < 1e-12) {
            return true;
        }
        estimator.init(soc, temperature);
        return false;
    }
}
