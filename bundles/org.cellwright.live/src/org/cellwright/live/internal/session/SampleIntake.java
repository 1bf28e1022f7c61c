package org.cellwright.live.internal.session;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.cellwright.core.Decimals;
import org.cellwright.live.Sample;

/** Turns what a decoder finds into steps, and counts what is of no use. */
final class SampleIntake implements SessionClock.Out {
    /** No battery comes near these; a garbled line can. */
    private static final double LARGEST_CURRENT = 1e5;

    private static final double LARGEST_VOLTAGE = 1e5;
    private static final double COLDEST_CELSIUS = -100;
    private static final double HOTTEST_CELSIUS = 1000;
    private static final int SKIPS_TOLD_SINGLY = 3;
    private static final int MOST_NOTICES = 100;
    /** Samples of one read came over about this time at most, though they are heard of together. */
    private static final double LONGEST_READ_SECONDS = 0.05;

    private final SessionListener watcher;
    private final SessionClock timeline;
    private final MarkerFilter markers;
    private final Set<String> told = new HashSet<>();
    private final DoubleSupplier clock;
    private List<LiveStep> steps = new ArrayList<>();
    private boolean needsVoltage;
    private double celsius;
    private double lastRead;
    private double lastSample = Double.NaN;
    private long received;
    private long skipped;
    private long nextTold = 10;
    private String lastSkipped = "";

    /** @param clock the computer's monotonic one, in seconds */
    SampleIntake(SessionSettings plan, SessionListener watcher, RollingDiagnostics diagnostics, DoubleSupplier clock) {
        SessionSettings.Conditions conditions = plan.conditions();
        this.markers = new MarkerFilter(
                plan.estimators().getFirst().getCell(),
                (quantity, value) -> diagnostics.addMarker(quantity, value, "sample " + received));
        this.watcher = watcher;
        this.clock = clock;
        this.timeline = new SessionClock(conditions, this);
        this.celsius = toCelsius(conditions.temperature());
    }

    private static double toCelsius(double kelvin) {
        return Math.rint((kelvin - LiveStep.ZERO_CELSIUS) * 1e9) / 1e9;
    }

    SessionClock timeline() {
        return timeline;
    }

    /** Lets no sample in before one has a voltage. */
    void awaitVoltage() {
        needsVoltage = true;
    }

    void add(DecoderThread.Found found, double host) {
        found.notices().stream()
                .filter(text -> told.size() < MOST_NOTICES && told.add(text))
                .forEach(this::notice);
        found.skipped().forEach(this::skipped);
        int count = found.samples().size();
        double spread = Math.clamp(host - lastRead, 0, LONGEST_READ_SECONDS);
        for (int k = 0; k < count; k++) {
            double arrival = host - spread * (count - 1 - k) / count;
            received++;
            markers.apply(found.samples().get(k))
                    .ifPresentOrElse(
                            sample -> add(sample, arrival), () -> skipped("a sample with a marker for its current"));
        }
        lastRead = host;
    }

    private void add(Sample sample, double host) {
        if (!(Math.abs(sample.current()) <= LARGEST_CURRENT)
                || Math.abs(sample.voltage()) > LARGEST_VOLTAGE
                || Double.isInfinite(sample.time())) {
            skipped("a sample that no battery gives: " + Decimals.significant(sample.current(), 4) + " A, "
                    + Decimals.significant(sample.voltage(), 4) + " V");
        } else if (needsVoltage && Double.isNaN(sample.voltage())) {
            skipped("a sample without a voltage to start from; name its column, or give the initial SOC");
        } else {
            needsVoltage = false;
            lastSample = host;
            timeline.add(new SessionClock.Arrival(sample, host));
        }
    }

    @Override
    public void step(SessionClock.Arrival arrival, double time, double dt, boolean gap) {
        Sample sample = arrival.sample();
        double sent = toCelsius(sample.temperature());
        // A sensor that fails sends nothing, or a mark such as -127.
        celsius = sent >= COLDEST_CELSIUS && sent <= HOTTEST_CELSIUS ? sent : celsius;
        double unixTime = System.currentTimeMillis() / 1e3 - (clock.getAsDouble() - arrival.host());
        steps.add(new LiveStep(time, dt, sample.current(), sample.voltage(), celsius, gap, sample.soc(), unixTime));
    }

    @Override
    public void skipped(String what) {
        lastSkipped = what;
        if (++skipped <= SKIPS_TOLD_SINGLY) {
            notice("skipped " + what);
        } else if (skipped == nextTold) {
            nextTold *= 10;
            notice(skipped + " skipped so far, the latest " + what);
        }
    }

    @Override
    public void notice(String text) {
        watcher.notice(printable(text));
    }

    /** A device's bytes must not drive the user's terminal. */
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

    /** Why there may have been no sample since a moment. */
    String explainSilence(double since) {
        return lastRead <= since + LONGEST_READ_SECONDS
                ? "nothing arrives. Check the cable, and that the device is on"
                : "bytes arrive, but make no sample"
                        + (lastSkipped.isEmpty() ? "" : " (skipped " + printable(lastSkipped) + ")")
                        + ". Check the baud rate and the protocol";
    }
}
