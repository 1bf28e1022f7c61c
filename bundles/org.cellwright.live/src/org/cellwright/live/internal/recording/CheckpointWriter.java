package org.cellwright.live.internal.recording;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.session.LiveEstimators;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionListener;

/**
 * Writes the recording and the checkpoint. Another thread waits for the disk. Writes are rare while the SOC is
 * constant, to reduce the wear of a memory card.
 */
public final class CheckpointWriter {
    private static final double MIN_INTERVAL_SECONDS = 0.5;
    private static final double MAX_INTERVAL_SECONDS = 30;
    private static final double MIN_SOC_CHANGE = 1e-4;

    private final Optional<Path> checkpoint;
    private final LiveEstimators estimators;
    private final SessionListener listener;
    private final boolean simulated;
    private Optional<Recording> recording = Optional.empty();
    private boolean runStarts;
    private boolean lostRecording;
    private Reading unsaved;
    private Reading saved;
    private double savedAt = Double.NEGATIVE_INFINITY;
    private CompletableFuture<Optional<Problem>> saving = CompletableFuture.completedFuture(Optional.empty());
    private boolean failing;

    public CheckpointWriter(
            Optional<Path> checkpoint, LiveEstimators estimators, SessionListener listener, boolean simulated) {
        this.simulated = simulated;
        this.checkpoint = checkpoint;
        this.estimators = estimators;
        this.listener = listener;
    }

    public Optional<Recording> recording() {
        return recording;
    }

    public boolean hasLostRecording() {
        return lostRecording;
    }

    public void startRecording(Path file) {
        stopRecording();
        recording = Optional.of(Recording.open(file));
        runStarts = true;
        listener.notice(
                (recording.get().lastExistingStep().isPresent() ? "adding to the recording " : "recording to ") + file);
    }

    public void stopRecording() {
        Optional<Recording> ended = recording;
        recording = Optional.empty();
        if (ended.isPresent()) {
            try (Recording open = ended.get()) {
                open.force();
            } catch (IOException e) {
                reportLostRecording(ended.get(), e);
            }
        }
    }

    /** Gives steps to the estimators, and records them. */
    public List<Reading> estimateAndRecord(List<LiveStep> steps) {
        List<EstimatorState> states = recording.isPresent() && runStarts ? estimators.states() : List.of();
        List<Reading> readings = estimators.estimate(steps);
        runStarts = false;
        unsaved = readings.getLast();
        if (recording.isPresent()) {
            try {
                recording.get().add(readings, states, simulated);
            } catch (IOException e) {
                reportLostRecording(recording.get(), e);
                stopRecording();
            }
        }
        return readings;
    }

    private void reportLostRecording(Recording lost, IOException cause) {
        if (!lostRecording) {
            listener.warn(Problem.warning(
                    Location.of(lost.file()),
                    "the recording has stopped: " + cause.getMessage(),
                    "Make room on the disk, and start again."));
        }
        lostRecording = true;
    }

    /** @param quiet whether no more samples are to be expected soon */
    public void tick(double hostTime, boolean quiet) {
        if (saving.isDone()) {
            report();
            if (unsaved != null
                    && hostTime - savedAt >= (quiet || hasMoved() ? MIN_INTERVAL_SECONDS : MAX_INTERVAL_SECONDS)) {
                savedAt = hostTime;
                save();
            }
        }
    }

    private boolean hasMoved() {
        return saved == null
                || IntStream.range(0, saved.estimates().size())
                        .anyMatch(i -> Math.abs(unsaved.estimates().get(i).soc()
                                        - saved.estimates().get(i).soc())
                                > MIN_SOC_CHANGE);
    }

    private void save() {
        saved = unsaved;
        unsaved = null;
        Optional<Recording> recorded = recording.filter(open -> !runStarts);
        Checkpoint state = new Checkpoint(
                checkpoint.isPresent() ? estimators.states() : List.of(),
                saved.step().time(),
                saved.step().unixTime(),
                saved.step().temperature(),
                recorded.map(Recording::file),
                recorded.map(Recording::length).orElse(0L));
        saving = CompletableFuture.supplyAsync(() -> write(recorded, state), Thread::startVirtualThread);
    }

    private Optional<Problem> write(Optional<Recording> recorded, Checkpoint state) {
        try {
            if (!state.states().isEmpty()) {
                state.write(checkpoint.orElseThrow());
            }
            if (recorded.isPresent()) {
                recorded.get().force();
            }
            return Optional.empty();
        } catch (InputException e) {
            Problem cause = e.problems().getFirst();
            return Optional.of(Problem.warning(
                    cause.location(),
                    "no checkpoint is kept: " + cause.message(),
                    "Give another place with --checkpoint."));
        } catch (ClosedChannelException e) {
            // The recording was stopped in the meantime, which flushed it.
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(Problem.warning(
                    Location.of(recorded.orElseThrow().file()),
                    "the recording cannot be written to the disk: " + e.getMessage(),
                    ""));
        }
    }

    private void report() {
        Optional<Problem> problem = saving.join();
        if (!failing) {
            problem.ifPresent(listener::warn);
        }
        failing = problem.isPresent();
    }

    public void finish() {
        report();
        if (unsaved != null) {
            save();
            report();
        }
        stopRecording();
    }
}
