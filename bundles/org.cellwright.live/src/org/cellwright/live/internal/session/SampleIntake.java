package org.cellwright.live.internal.session;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.cellwright.core.Decimals;
import org.cellwright.live.Sample;

/** Turns decoded samples into steps, and counts the input that is skipped. */
final class SampleIntake implements SessionClock.Sink {
    /** Limits that no battery reaches, but a corrupted line can. */
    private static final double MAX_CURRENT = 1e5;

    private static final double MAX_VOLTAGE = 1e5;
    private static final double MIN_CELSIUS = -100;
    private static final double MAX_CELSIUS = 1000;
    private static final int SKIPS_REPORTED_SINGLY = 3;
    private static final int MAX_NOTICES = 100;
    /** The samples of one read arrive together, and are spread over at most this time. */
    private static final double MAX_READ_SECONDS = 0.05;

    private final SessionListener listener;
    private final SessionClock sessionClock;
    private final MarkerFilter markers;
    private final Set<String> reported = new HashSet<>();
    private final DoubleSupplier hostClock;
    private List<LiveStep> steps = new ArrayList<>();
    private boolean needsVoltage;
    private double celsius;
    private double lastRead;
    private double lastSample = Double.NaN;
    private long received;
    private long skipped;
    private long nextReportedCount = 10;
    private String lastSkipped = "";

    /** @param hostClock the computer's monotonic one, in seconds */
    SampleIntake(
            SessionSettings settings,
            SessionListener listener,
            RollingDiagnostics diagnostics,
            DoubleSupplier hostClock) {
        SessionSettings.Conditions conditions = settings.conditions();
        this.markers = new MarkerFilter(
                settings.estimators().getFirst().getCell(),
                (quantity, value) -> diagnostics.addMarker(quantity, value, "sample " + received));
        this.listener = listener;
        this.hostClock = hostClock;
        this.sessionClock = new SessionClock(conditions, this);
        this.celsius = toCelsius(conditions.temperature());
    }

    private static double toCelsius(double kelvin) {
        return Math.rint((kelvin - LiveStep.ZERO_CELSIUS) * 1e9) / 1e9;
    }

    SessionClock sessionClock() {
        return sessionClock;
    }

    /** Skips samples until one has a voltage. */
    void awaitVoltage() {
        needsVoltage = true;
    }

    void add(DecoderThread.Decoded decoded, double hostTime) {
        decoded.notices().stream()
                .filter(text -> reported.size() < MAX_NOTICES && reported.add(text))
                .forEach(this::notice);
        decoded.skipped().forEach(this::skipped);
        int count = decoded.samples().size();
        double spread = Math.clamp(hostTime - lastRead, 0, MAX_READ_SECONDS);
        for (int k = 0; k < count; k++) {
            double arrival = hostTime - spread * (count - 1 - k) / count;
            received++;
            markers.apply(decoded.samples().get(k))
                    .ifPresentOrElse(
                            sample -> add(sample, arrival), () -> skipped("a sample with a marker for its current"));
        }
        lastRead = hostTime;
    }

    private void add(Sample sample, double hostTime) {
        if (!(Math.abs(sample.current()) <= MAX_CURRENT)
                || Math.abs(sample.voltage()) > MAX_VOLTAGE
                || Double.isInfinite(sample.time())) {
            skipped("an implausible sample: " + Decimals.significant(sample.current(), 4) + " A, "
                    + Decimals.significant(sample.voltage(), 4) + " V");
        } else if (needsVoltage && Double.isNaN(sample.voltage())) {
            skipped("a sample without a voltage to start from; name its column, or give the initial SOC");
        } else {
            needsVoltage = false;
            lastSample = hostTime;
            sessionClock.add(new SessionClock.Arrival(sample, hostTime));
        }
    }

    @Override
    public void step(SessionClock.Arrival arrival, double time, double dt, boolean gap) {
        Sample sample = arrival.sample();
        double sent = toCelsius(sample.temperature());
        // A sensor that fails sends nothing, or a mark such as -127.
        celsius = sent >= MIN_CELSIUS && sent <= MAX_CELSIUS ? sent : celsius;
        double unixTime = System.currentTimeMillis() / 1e3 - (hostClock.getAsDouble() - arrival.hostTime());
        steps.add(new LiveStep(time, dt, sample.current(), sample.voltage(), celsius, gap, sample.soc(), unixTime));
    }

    @Override
    public void skipped(String what) {
        lastSkipped = what;
        if (++skipped <= SKIPS_REPORTED_SINGLY) {
            notice("skipped " + what);
        } else if (skipped == nextReportedCount) {
            nextReportedCount *= 10;
            notice(skipped + " skipped so far, the latest " + what);
        }
    }

    @Override
    public void notice(String text) {
        listener.notice(printable(text));
    }

    /** Removes control characters, so that a device cannot send escape sequences to the terminal. */
    private static String printable(String text) {
        return text.replace('\t', ' ').replaceAll("[\\p{C}\ufffd]", "?");
    }

    List<LiveStep> takeSteps() {
        List<LiveStep> taken = steps;
        steps = new ArrayList<>();
        return taken;
    }

    long skipped() {
        return skipped;
    }

    /** When the last sample came; NaN if none has. */
    double lastSample() {
        return lastSample;
    }

    /** The likely reason why no sample has arrived since the given time. */
    String explainSilence(double since) {
        return lastRead <= since + MAX_READ_SECONDS
                ? "nothing arrives. Check the cable, and that the device is on"
                : "bytes arrive, but contain no valid sample"
                        + (lastSkipped.isEmpty() ? "" : " (skipped " + printable(lastSkipped) + ")")
                        + ". Check the baud rate and the protocol";
    }
}
