package org.cellwright.live.internal.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.port.SerialDevice;
import org.cellwright.live.internal.recording.Checkpoint;
import org.cellwright.live.internal.recording.CheckpointWriter;
import org.cellwright.live.internal.recording.EstimatorState;
import org.cellwright.live.internal.recording.Recording;
import org.cellwright.live.internal.recording.Resumption;

/** Runs estimators on the samples of one device until it is stopped. Its memory does not grow. */
public final class LiveSession {
    private static final long TICK_MILLIS = 100;
    private static final long SHUTDOWN_TIMEOUT_SECONDS = 10;
    private static final Set<LiveSession> RUNNING = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean HOOKED = new AtomicBoolean();

    private final SessionSettings settings;
    private final SessionListener listener;
    private final PortReader reader;
    private final DecoderThread decoder;
    private final SampleIntake intake;
    private final LiveEstimators estimators;
    private final CheckpointWriter checkpointWriter;
    private final PlausibilityChecks plausibility;
    private final RollingDiagnostics diagnostics;
    private final Queue<Optional<Path>> recordingRequests = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile boolean stopping;
    private volatile SessionStatus status =
            new SessionStatus(SessionStatus.Link.WAITING, 0, 0, 0, Optional.empty(), List.of());
    private SessionStatus.Link link = SessionStatus.Link.WAITING;
    private double lastContact;
    private boolean everOpen;
    private long samples;
    private long gaps;

    public LiveSession(SessionSettings settings, SessionListener listener) {
        this.settings = settings;
        this.listener = listener;
        reader = new PortReader(settings.port());
        decoder = new DecoderThread(settings.protocol(), settings.options(), listener::warn);
        diagnostics = new RollingDiagnostics(settings.port().name(), listener);
        intake = new SampleIntake(settings, listener, diagnostics, reader::now);
        estimators = new LiveEstimators(settings.estimators(), listener::warn);
        checkpointWriter = new CheckpointWriter(
                settings.checkpoint(), estimators, listener, settings.port() instanceof DemoDevice);
        plausibility = new PlausibilityChecks(listener);
    }

    /** May be called by any thread. */
    public SessionStatus status() {
        return status;
    }

    /** Makes {@link #run} return once it has dealt with what was read. May be called by any thread. */
    public void stop() {
        stopping = true;
    }

    /** Records to a new file from now on; with none, stops recording. May be called by any thread. */
    public void record(Optional<Path> file) {
        recordingRequests.add(file);
    }

    /**
     * Runs until it is stopped, or has processed the given number of samples.
     *
     * @return whether every estimator and the recording lasted to the end
     * @throws InputException if it cannot start
     */
    public boolean run(long maxSamples) {
        RUNNING.add(this);
        try (decoder;
                estimators) {
            try {
                prepare();
                while (!stopping && samples < maxSamples) {
                    handle(reader.take(TICK_MILLIS), maxSamples);
                }
                reader.stop();
                for (List<PortReader.Event> left; samples < maxSamples && !(left = reader.take(0)).isEmpty(); ) {
                    handle(left, maxSamples);
                }
                intake.sessionClock().releaseHeld();
                estimate(maxSamples);
                diagnostics.add(List.of(), true);
            } finally {
                reader.stop();
                checkpointWriter.finish();
            }
            return estimators.failures() == 0 && !checkpointWriter.hasLostRecording();
        } finally {
            link = SessionStatus.Link.CLOSED;
            publish();
            RUNNING.remove(this);
            ended.complete(null);
        }
    }

    private static void endAll() {
        RUNNING.forEach(LiveSession::stop);
        RUNNING.forEach(session -> session.ended
                .completeOnTimeout(null, SHUTDOWN_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .join());
    }

    private void prepare() {
        settings.recording().ifPresent(Recording::requireUsable);
        Optional<Checkpoint> checkpoint = settings.checkpoint().flatMap(file -> Checkpoint.read(file, listener::warn));
        decoder.restart();
        // Opened before compiling, so that a wrong port is refused at once and no sample is missed.
        reader.start(settings.conditions().waitForPort());
        if (settings.port() instanceof SerialDevice && !HOOKED.getAndSet(true)) {
            SerialDevice.beforeShutdown(LiveSession::endAll);
        }
        estimators.compile();
        diagnostics.start(
                estimators.working().stream().map(LiveEstimator::setup).toList(), estimators.cells());
        settings.recording().ifPresent(checkpointWriter::startRecording);
        OptionalDouble resumed = settings.initialSoc().isPresent()
                ? OptionalDouble.empty()
                : new Resumption(estimators, checkpointWriter.recording(), listener)
                        .resume(checkpoint, settings.checkpoint());
        Optional<LiveStep> recorded = checkpointWriter.recording().flatMap(Recording::lastExistingStep);
        if (resumed.isPresent() || recorded.isPresent()) {
            double pause = System.currentTimeMillis() / 1e3
                    - recorded.map(LiveStep::unixTime).orElseGet(resumed::getAsDouble);
            intake.sessionClock()
                    .resume(recorded.map(LiveStep::time).orElse(Double.NaN), Double.isNaN(pause) ? 0 : pause);
        }
        if (settings.initialSoc().isEmpty() && !estimators.areStarted()) {
            intake.awaitVoltage();
        }
    }

    private void handle(List<PortReader.Event> events, long maxSamples) {
        for (Optional<Path> request; (request = recordingRequests.poll()) != null; ) {
            changeRecording(request);
        }
        events.forEach(this::handle);
        // During a backlog, timeouts use the arrival time of the bytes.
        double hostTime = events.isEmpty()
                ? reader.now()
                : events.getLast() instanceof PortReader.Bytes bytes ? bytes.hostTime() : lastContact;
        intake.sessionClock().tick(hostTime);
        estimate(maxSamples);
        watchSilence(hostTime);
        checkpointWriter.tick(reader.now(), link != SessionStatus.Link.RECEIVING);
        publish();
    }

    private void changeRecording(Optional<Path> file) {
        checkpointWriter.stopRecording();
        try {
            if (file.filter(Files::exists).isPresent()) {
                throw new InputException(
                        Location.of(file.get()),
                        "this file exists, and is never overwritten",
                        "Record under another name.");
            }
            file.ifPresent(checkpointWriter::startRecording);
        } catch (InputException e) {
            listener.warn(e.problems().getFirst());
        }
    }

    private void handle(PortReader.Event event) {
        String port = settings.port().name();
        switch (event) {
            case PortReader.Bytes bytes -> intake.add(decoder.accept(bytes.content()), bytes.hostTime());
            case PortReader.Opened opened -> {
                listener.notice(
                        everOpen
                                ? port + " is connected again"
                                : "listening to " + port
                                        + (settings.port() instanceof SerialDevice device
                                                ? " at " + device.baud() + " baud"
                                                : "")
                                        + ", protocol " + settings.protocol().id());
                everOpen = true;
                link = SessionStatus.Link.WAITING;
                lastContact = opened.hostTime();
            }
            case PortReader.Lost lost -> {
                intake.add(decoder.reset(), reader.now());
                intake.sessionClock().interrupt();
                link = SessionStatus.Link.UNPLUGGED;
                listener.unplugged(Problem.warning(
                        Location.NOWHERE, port + " was disconnected; it is opened again as soon as it is back", ""));
            }
            case PortReader.OpenFailed refused -> {
                link = SessionStatus.Link.UNPLUGGED;
                listener.notice("waiting: " + refused.problem().message() + ". "
                        + refused.problem().remedy());
            }
            default -> listener.notice("samples arrive faster than they can be processed; a real device may lose some");
        }
    }

    private void watchSilence(double hostTime) {
        if (link != SessionStatus.Link.UNPLUGGED && intake.lastSample() > lastContact) {
            lastContact = intake.lastSample();
            link = SessionStatus.Link.RECEIVING;
        }
        if ((link == SessionStatus.Link.WAITING || link == SessionStatus.Link.RECEIVING)
                && hostTime - lastContact > intake.sessionClock().silenceTimeout()) {
            link = SessionStatus.Link.SILENT;
            listener.notice("no sample from " + settings.port().name() + " for "
                    + Durations.rough(intake.sessionClock().silenceTimeout()) + ": "
                    + intake.explainSilence(lastContact));
        }
    }

    private void estimate(long maxSamples) {
        List<LiveStep> steps = intake.takeSteps();
        steps = steps.subList(0, (int) Math.min(steps.size(), maxSamples - samples));
        if (steps.isEmpty()) {
            return;
        }
        if (samples == 0) {
            start(steps.getFirst());
        }
        for (LiveStep step : steps) {
            if (step.gap() && samples > 0) {
                gaps++;
                listener.notice("no charge is counted for the gap of " + Durations.rough(step.dt()) + " before "
                        + Decimals.significant(step.time(), 9) + " s");
            }
            samples++;
        }
        List<Reading> readings = checkpointWriter.estimateAndRecord(steps);
        diagnostics.add(steps, samples == maxSamples);
        publish();
        listener.readings(readings);
        plausibility.checkClock(steps);
    }

    private void start(LiveStep first) {
        List<EstimatorState> resumed = estimators.areStarted() ? estimators.states() : List.of();
        for (LiveEstimator estimator : estimators.working()) {
            if (!estimator.isStarted()) {
                estimator.start(
                        settings.initialSoc().orElseGet(() -> estimator.socFromVoltage(first)), first.temperature());
            }
        }
        estimators.working().stream()
                .findFirst()
                .ifPresent(estimator -> plausibility.checkResumedSoc(
                        first,
                        estimator,
                        resumed.isEmpty() ? Double.NaN : resumed.getFirst().soc()));
    }

    private void publish() {
        status = new SessionStatus(
                link,
                samples,
                intake.skipped(),
                gaps,
                checkpointWriter.recording().map(Recording::file),
                diagnostics.current());
    }
}
