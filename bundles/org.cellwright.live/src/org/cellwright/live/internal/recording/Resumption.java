package org.cellwright.live.internal.recording;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.session.Durations;
import org.cellwright.live.internal.session.LiveEstimator;
import org.cellwright.live.internal.session.LiveEstimators;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.SessionListener;
import org.cellwright.simulation.internal.output.NumberText;

/** Restores the estimators of the last run: from its checkpoint, then through the rows recorded after it. */
public final class Resumption {
    private final LiveEstimators estimators;
    private final Optional<Recording> recording;
    private final SessionListener listener;

    public Resumption(LiveEstimators estimators, Optional<Recording> recording, SessionListener listener) {
        this.estimators = estimators;
        this.recording = recording;
        this.listener = listener;
    }

    /** Returns the Unix time of the last sample that the estimators know; empty if they could not be started. */
    public OptionalDouble resume(Optional<Checkpoint> checkpoint, Optional<Path> file) {
        Optional<LiveStep> recorded = recording.flatMap(Recording::lastExistingStep);
        // A checkpoint is stale if a later run without checkpoints has added to the recording.
        Optional<Checkpoint> usable = checkpoint.filter(saved -> recorded.isEmpty()
                || saved.recording().filter(this::isOpen).isPresent()
                || !(recorded.get().unixTime() > saved.unixTime() + 1));
        double last;
        if (usable.isPresent()) {
            last = fromCheckpoint(usable.get());
        } else if (recorded.isPresent()) {
            listener.notice("running the estimators through " + recording.get().file() + " to resume from its end");
            last = catchUp(recording.get().file(), 0, step -> true)
                    .orElse(recorded.get())
                    .unixTime();
        } else {
            return OptionalDouble.empty();
        }
        List<EstimatorState> states = estimators.areStarted() ? estimators.states() : List.of();
        if (states.isEmpty()) {
            return OptionalDouble.empty();
        }
        double age = System.currentTimeMillis() / 1e3 - last;
        listener.notice("resuming from " + NumberText.percent(states.getFirst().soc(), 1) + " SOC"
                + (age >= 0 ? ", as it was " + Durations.rough(age) + " ago" : "")
                + usable.flatMap(saved -> file).map(path -> " (" + path + ")").orElse(""));
        return OptionalDouble.of(last);
    }

    private double fromCheckpoint(Checkpoint saved) {
        for (LiveEstimator estimator : estimators.working()) {
            if (!estimator.resume(saved.states(), saved.temperature()) && !estimator.hasFailed()) {
                listener.notice(
                        estimator.name() + " restores only the SOC: " + estimator.whyNotRestored(saved.states()));
            }
        }
        return saved.recording()
                .flatMap(file -> catchUp(
                        file,
                        saved.recordedBytes(),
                        step -> step.time() == saved.time() && Math.abs(step.unixTime() - saved.unixTime()) < 0.01))
                .map(LiveStep::unixTime)
                .orElse(saved.unixTime());
    }

    private boolean isOpen(Path file) {
        try {
            return recording.isPresent()
                    && Files.isSameFile(file, recording.get().file());
        } catch (IOException e) {
            return false;
        }
    }

    /** @param expected checks the row before the position, because the file may have been replaced */
    private Optional<LiveStep> catchUp(Path file, long from, Predicate<LiveStep> expected) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (FileChannel other = isOpen(file) ? null : FileChannel.open(file)) {
            RecordedRows rows = other == null ? recording.orElseThrow().rows() : new RecordedRows(other);
            boolean same = from == 0
                    || from <= rows.channel().size()
                            && rows.lastBefore(from).filter(expected).isPresent();
            return same ? rows.read(from, estimators::replay) : Optional.empty();
        } catch (IOException e) {
            listener.warn(Problem.warning(
                    Location.of(file), "cannot read this recording to catch up: " + e.getMessage(), ""));
            return Optional.empty();
        } finally {
            estimators.endReplay();
        }
    }
}
