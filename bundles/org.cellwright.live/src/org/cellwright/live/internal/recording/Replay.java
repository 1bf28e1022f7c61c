package org.cellwright.live.internal.recording;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.data.Log;
import org.cellwright.live.internal.session.LiveEstimators;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.output.EstimateSeries;

/** Runs an estimator through a recording as the live runs did, from the states that the recording holds where each began. */
public final class Replay {
    private static final int STEPS_AT_ONCE = 4096;

    private final LiveEstimators followers;
    private final Log log;
    private final List<LiveStep> unplayed = new ArrayList<>();
    private final double[] soc;
    private final double[] sigma;
    private final double[] expectedVoltage;
    private final Map<String, double[]> outputs = new LinkedHashMap<>();
    private double initialSoc = Double.NaN;
    private int played;
    private boolean differs;

    private Replay(LiveEstimators followers, Log log) {
        this.followers = followers;
        this.log = log;
        soc = new double[log.size()];
        sigma = new double[log.size()];
        expectedVoltage = new double[log.size()];
    }

    /**
     * Empty unless the file is a recording as it was written, and the log is the whole of it as it is. An estimator that
     * did not run live starts from the SOC that the first one started from.
     *
     * @param log what was read from the file
     */
    public static Optional<EstimateSeries> of(Path file, Log log, EstimatorSetup setup) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Consumer<Problem> fatal = problem -> {
            throw new InputException(problem.location(), problem.message(), problem.remedy());
        };
        try (FileChannel channel = FileChannel.open(file);
                LiveEstimators followers = new LiveEstimators(List.of(setup), fatal)) {
            RecordedRows rows = new RecordedRows(channel);
            if (!rows.hasHeader()) {
                return Optional.empty();
            }
            followers.compile();
            Replay replay = new Replay(followers, log);
            rows.read(0, replay::take);
            return replay.finish();
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private void take(RecordedRow row) {
        int k = played + unplayed.size();
        // A recording that is still being made has grown since the log was read.
        if (k == log.size() || differs) {
            return;
        }
        LiveStep step = row.step();
        differs = step.time() != log.time()[k]
                || step.temperature() != log.temperatureAt(k)
                || !step.gap()
                        && (step.current() != log.current()[k] || Math.abs(step.voltage() - log.voltage()[k]) > 0)
                || k == 0 && row.memories().isEmpty();
        if (differs) {
            return;
        }
        if (!row.memories().isEmpty() || unplayed.size() == STEPS_AT_ONCE) {
            play();
            followers.restart(row);
        }
        if (k == 0) {
            initialSoc = followers.memories().getFirst().soc();
        }
        unplayed.add(step);
    }

    private void play() {
        for (Reading reading : unplayed.isEmpty() ? List.<Reading>of() : followers.follow(List.copyOf(unplayed))) {
            Reading.Verdict verdict = reading.verdicts().getFirst();
            soc[played] = verdict.soc();
            sigma[played] = verdict.sigma();
            expectedVoltage[played] = verdict.expectedVoltage();
            verdict.outputs().forEach((name, value) -> outputs.computeIfAbsent(name, any -> missing())[played] = value);
            played++;
        }
        unplayed.clear();
    }

    private double[] missing() {
        double[] column = new double[log.size()];
        Arrays.fill(column, Double.NaN);
        return column;
    }

    private Optional<EstimateSeries> finish() {
        play();
        return played == log.size()
                ? Optional.of(new EstimateSeries(initialSoc, soc, sigma, expectedVoltage, outputs))
                : Optional.empty();
    }
}
