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
import org.cellwright.live.internal.port.SerialDevice;
import org.cellwright.live.internal.recording.Checkpoint;
import org.cellwright.live.internal.recording.CheckpointWriter;
import org.cellwright.live.internal.recording.EstimatorState;
import org.cellwright.live.internal.recording.Recording;
import org.cellwright.live.internal.recording.Resumption;

/** Follows one device with some estimators until it is stopped. It keeps nothing that grows. */
public final class LiveSession {
    private static final long TICK_MILLIS = 100;
    private static final long LONGEST_ENDING_SECONDS = 10;
    private static final Set<LiveSession> RUNNING = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean HOOKED = new AtomicBoolean();

    private final SessionSettings plan;
    private final SessionListener watcher;
    private final PortReader reader;
    private final DecoderThread decoding;
    private final SampleIntake intake;
    private final LiveEstimators followers;
    private final CheckpointWriter keeper;
    private final PlausibilityChecks doubts;
    private final RollingDiagnostics diagnostics;
    private final Queue<Optional<Path>> recordingWishes = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private volatile boolean stopping;
    private volatile SessionStatus status =
            new SessionStatus(SessionStatus.Link.WAITING, 0, 0, 0, Optional.empty(), List.of());
    private SessionStatus.Link link = SessionStatus.Link.WAITING;
    private double heardAt;
    private boolean everOpen;
    private long samples;
    private long gaps;

    public LiveSession(SessionSettings plan, SessionListener watcher) {
        this.plan = plan;
        this.watcher = watcher;
        reader = new PortReader(plan.port());
        decoding = new DecoderThread(plan.protocol(), plan.options(), watcher::warn);
        diagnostics = new RollingDiagnostics(plan.port().name(), watcher);
        intake = new SampleIntake(plan, watcher, diagnostics, reader::now);
        followers = new LiveEstimators(plan.estimators(), watcher::warn);
        keeper = new CheckpointWriter(plan.checkpoint(), followers, watcher);
        doubts = new PlausibilityChecks(watcher);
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
        recordingWishes.add(file);
    }

    /**
     * Runs until it is stopped, or has had so many samples.
     *
     * @return whether every estimator and the recording lasted to the end
     * @throws InputException if it cannot start
     */
    public boolean run(long mostSamples) {
        RUNNING.add(this);
        try (decoding;
                followers) {
            try {
                prepare();
                while (!stopping && samples < mostSamples) {
                    handle(reader.take(TICK_MILLIS), mostSamples);
                }
                reader.stop();
                for (List<PortReader.Event> left; samples < mostSamples && !(left = reader.take(0)).isEmpty(); ) {
                    handle(left, mostSamples);
                }
                intake.timeline().release();
                estimate(mostSamples);
                diagnostics.add(List.of(), true);
            } finally {
                reader.stop();
                keeper.finish();
            }
            return followers.failures() == 0 && !keeper.hasLostRecording();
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
                .completeOnTimeout(null, LONGEST_ENDING_SECONDS, TimeUnit.SECONDS)
                .join());
    }

    private void prepare() {
        plan.recording().ifPresent(Recording::requireUsable);
        Optional<Checkpoint> checkpoint = plan.checkpoint().flatMap(file -> Checkpoint.read(file, watcher::warn));
        decoding.renew();
        // Before the slow part, so that a wrong port is refused at once and nothing is missed meanwhile.
        reader.start(plan.conditions().patient());
        if (plan.port() instanceof SerialDevice && !HOOKED.getAndSet(true)) {
            SerialDevice.beforeShutdown(LiveSession::endAll);
        }
        followers.compile();
        diagnostics.start(followers.working().stream().map(LiveEstimator::setup).toList(), followers.cells());
        plan.recording().ifPresent(keeper::startRecording);
        OptionalDouble resumed = plan.initialSoc().isPresent()
                ? OptionalDouble.empty()
                : new Resumption(followers, keeper.recording(), watcher).resume(checkpoint, plan.checkpoint());
        Optional<LiveStep> recorded = keeper.recording().flatMap(Recording::found);
        if (resumed.isPresent() || recorded.isPresent()) {
            double pause = System.currentTimeMillis() / 1e3
                    - recorded.map(LiveStep::unixTime).orElseGet(resumed::getAsDouble);
            intake.timeline().resume(recorded.map(LiveStep::time).orElse(Double.NaN), Double.isNaN(pause) ? 0 : pause);
        }
        if (plan.initialSoc().isEmpty() && !followers.areStarted()) {
            intake.awaitVoltage();
        }
    }

    private void handle(List<PortReader.Event> events, long mostSamples) {
        for (Optional<Path> wish; (wish = recordingWishes.poll()) != null; ) {
            changeRecording(wish);
        }
        events.forEach(this::handle);
        // While there is a backlog, the time to go by is that of the bytes.
        double host = events.isEmpty()
                ? reader.now()
                : events.getLast() instanceof PortReader.Bytes bytes ? bytes.host() : heardAt;
        intake.timeline().tick(host);
        estimate(mostSamples);
        watchSilence(host);
        keeper.tick(reader.now(), link != SessionStatus.Link.RECEIVING);
        publish();
    }

    private void changeRecording(Optional<Path> file) {
        keeper.stopRecording();
        try {
            if (file.filter(Files::exists).isPresent()) {
                throw new InputException(
                        Location.of(file.get()),
                        "this file exists, and is never overwritten",
                        "Record under another name.");
            }
            file.ifPresent(keeper::startRecording);
        } catch (InputException e) {
            watcher.warn(e.problems().getFirst());
        }
    }

    private void handle(PortReader.Event event) {
        String port = plan.port().name();
        switch (event) {
            case PortReader.Bytes bytes -> intake.add(decoding.accept(bytes.content()), bytes.host());
            case PortReader.Opened opened -> {
                watcher.notice(
                        everOpen
                                ? port + " is connected again"
                                : "listening to " + port
                                        + (plan.port() instanceof SerialDevice device
                                                ? " at " + device.baud() + " baud"
                                                : "")
                                        + ", protocol " + plan.protocol().id());
                everOpen = true;
                link = SessionStatus.Link.WAITING;
                heardAt = opened.host();
            }
            case PortReader.Lost lost -> {
                intake.add(decoding.reset(), reader.now());
                intake.timeline().interrupt();
                link = SessionStatus.Link.UNPLUGGED;
                watcher.unplugged(Problem.warning(
                        Location.NOWHERE, port + " was disconnected; it is opened again as soon as it is back", ""));
            }
            case PortReader.Refused refused -> {
                link = SessionStatus.Link.UNPLUGGED;
                watcher.notice("waiting: " + refused.problem().message() + ". "
                        + refused.problem().remedy());
            }
            default -> watcher.notice("samples arrive faster than they are dealt with; a real device may lose some");
        }
    }

    private void watchSilence(double host) {
        if (link != SessionStatus.Link.UNPLUGGED && intake.lastSample() > heardAt) {
            heardAt = intake.lastSample();
            link = SessionStatus.Link.RECEIVING;
        }
        if ((link == SessionStatus.Link.WAITING || link == SessionStatus.Link.RECEIVING)
                && host - heardAt > intake.timeline().patience()) {
            link = SessionStatus.Link.SILENT;
            watcher.notice("no sample from " + plan.port().name() + " for "
                    + Durations.rough(intake.timeline().patience()) + ": " + intake.explainSilence(heardAt));
        }
    }

    private void estimate(long mostSamples) {
        List<LiveStep> steps = intake.takeSteps();
        steps = steps.subList(0, (int) Math.min(steps.size(), mostSamples - samples));
        if (steps.isEmpty()) {
            return;
        }
        if (samples == 0) {
            start(steps.getFirst());
        }
        for (LiveStep step : steps) {
            if (step.gap() && samples > 0) {
                gaps++;
                watcher.notice("no charge is counted for the gap of " + Durations.rough(step.dt()) + " before "
                        + Decimals.significant(step.time(), 9) + " s");
            }
            samples++;
        }
        List<Reading> readings = keeper.follow(steps);
        diagnostics.add(steps, samples == mostSamples);
        publish();
        watcher.readings(readings);
        doubts.watch(steps);
    }

    private void start(LiveStep first) {
        List<EstimatorState> resumed = followers.areStarted() ? followers.memories() : List.of();
        for (LiveEstimator follower : followers.working()) {
            if (!follower.isStarted()) {
                follower.start(plan.initialSoc().orElseGet(() -> follower.socFrom(first)), first.temperature());
            }
        }
        followers.working().stream()
                .findFirst()
                .ifPresent(follower -> doubts.atStart(
                        first,
                        follower,
                        resumed.isEmpty() ? Double.NaN : resumed.getFirst().soc()));
    }

    private void publish() {
        status = new SessionStatus(
                link, samples, intake.skipped(), gaps, keeper.recording().map(Recording::file), diagnostics.holding());
    }
}
