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
 * Keeps the recording and the checkpoint. Waiting for the disk is left to another thread, and is rare while the SOC stands
 * still, to spare a memory card.
 */
public final class CheckpointWriter {
    private static final double SHORTEST_PAUSE = 0.5;
    private static final double LONGEST_PAUSE = 30;
    private static final double NOTICEABLE_SOC = 1e-4;

    private final Optional<Path> checkpoint;
    private final LiveEstimators followers;
    private final SessionListener watcher;
    private Optional<Recording> recording = Optional.empty();
    private boolean runStarts;
    private boolean lostRecording;
    private Reading unsaved;
    private Reading saved;
    private double savedAt = Double.NEGATIVE_INFINITY;
    private CompletableFuture<Optional<Problem>> saving = CompletableFuture.completedFuture(Optional.empty());
    private boolean failing;

    public CheckpointWriter(Optional<Path> checkpoint, LiveEstimators followers, SessionListener watcher) {
        this.checkpoint = checkpoint;
        this.followers = followers;
        this.watcher = watcher;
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
        watcher.notice((recording.get().found().isPresent() ? "adding to the recording " : "recording to ") + file);
    }

    public void stopRecording() {
        Optional<Recording> ended = recording;
        recording = Optional.empty();
        if (ended.isPresent()) {
            try (Recording open = ended.get()) {
                open.force();
            } catch (IOException e) {
                lose(ended.get(), e);
            }
        }
    }

    /** Gives steps to the estimators, and records them. */
    public List<Reading> follow(List<LiveStep> steps) {
        List<EstimatorState> memories = recording.isPresent() && runStarts ? followers.memories() : List.of();
        List<Reading> readings = followers.follow(steps);
        runStarts = false;
        unsaved = readings.getLast();
        if (recording.isPresent()) {
            try {
                recording.get().add(readings, memories);
            } catch (IOException e) {
                lose(recording.get(), e);
                stopRecording();
            }
        }
        return readings;
    }

    private void lose(Recording lost, IOException cause) {
        if (!lostRecording) {
            watcher.warn(Problem.warning(
                    Location.of(lost.file()),
                    "the recording has stopped: " + cause.getMessage(),
                    "Make room on the disk, and start again."));
        }
        lostRecording = true;
    }

    /** @param quiet whether no more samples are to be expected soon */
    public void tick(double host, boolean quiet) {
        if (saving.isDone()) {
            report();
            if (unsaved != null && host - savedAt >= (quiet || hasMoved() ? SHORTEST_PAUSE : LONGEST_PAUSE)) {
                savedAt = host;
                save();
            }
        }
    }

    private boolean hasMoved() {
        return saved == null
                || IntStream.range(0, saved.verdicts().size())
                        .anyMatch(i -> Math.abs(unsaved.verdicts().get(i).soc()
                                        - saved.verdicts().get(i).soc())
                                > NOTICEABLE_SOC);
    }

    private void save() {
        saved = unsaved;
        unsaved = null;
        Optional<Recording> recorded = recording.filter(open -> !runStarts);
        Checkpoint state = new Checkpoint(
                checkpoint.isPresent() ? followers.memories() : List.of(),
                saved.step().time(),
                saved.step().unixTime(),
                saved.step().temperature(),
                recorded.map(Recording::file),
                recorded.map(Recording::length).orElse(0L));
        saving = CompletableFuture.supplyAsync(() -> write(recorded, state), Thread::startVirtualThread);
    }

    private Optional<Problem> write(Optional<Recording> recorded, Checkpoint state) {
        try {
            if (!state.memories().isEmpty()) {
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
            // The recording was stopped meanwhile, which forced it.
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(Problem.warning(
                    Location.of(recorded.orElseThrow().file()),
                    "the disk does not take the recording: " + e.getMessage(),
                    ""));
        }
    }

    private void report() {
        Optional<Problem> problem = saving.join();
        if (!failing) {
            problem.ifPresent(watcher::warn);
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
