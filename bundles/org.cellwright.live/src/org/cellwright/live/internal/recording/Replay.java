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

/** Replays a recording exactly as it ran live, starting each run from the states recorded in its first row. */
public final class Replay {
    private static final int BATCH_SIZE = 4096;

    private final LiveEstimators estimators;
    private final Log log;
    private final List<LiveStep> pending = new ArrayList<>();
    private final double[] soc;
    private final double[] sigma;
    private final double[] expectedVoltage;
    private final Map<String, double[]> outputs = new LinkedHashMap<>();
    private double initialSoc = Double.NaN;
    private int played;
    private boolean differs;

    private Replay(LiveEstimators estimators, Log log) {
        this.estimators = estimators;
        this.log = log;
        soc = new double[log.size()];
        sigma = new double[log.size()];
        expectedVoltage = new double[log.size()];
    }

    /**
     * Empty unless the file is an unmodified recording and the log holds all of it unchanged. An estimator that did not
     * run live starts from the first estimator's initial SOC.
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
                LiveEstimators estimators = new LiveEstimators(List.of(setup), fatal)) {
            RecordedRows rows = new RecordedRows(channel);
            if (!rows.hasHeader()) {
                return Optional.empty();
            }
            estimators.compile();
            Replay replay = new Replay(estimators, log);
            rows.read(0, replay::take);
            return replay.finish();
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
    }

    private void take(RecordedRow row) {
        int k = played + pending.size();
        // A recording that is still being made has grown since the log was read.
        if (k == log.size() || differs) {
            return;
        }
        LiveStep step = row.step();
        differs = step.time() != log.time()[k]
                || step.temperature() != log.temperatureAt(k)
                || !step.gap()
                        && (step.current() != log.current()[k] || Math.abs(step.voltage() - log.voltage()[k]) > 0)
                || k == 0 && row.states().isEmpty();
        if (differs) {
            return;
        }
        if (!row.states().isEmpty() || pending.size() == BATCH_SIZE) {
            play();
            estimators.restart(row);
        }
        if (k == 0) {
            initialSoc = estimators.states().getFirst().soc();
        }
        pending.add(step);
    }

    private void play() {
        for (Reading reading : pending.isEmpty() ? List.<Reading>of() : estimators.estimate(List.copyOf(pending))) {
            Reading.Estimate estimate = reading.estimates().getFirst();
            soc[played] = estimate.soc();
            sigma[played] = estimate.sigma();
            expectedVoltage[played] = estimate.expectedVoltage();
            estimate.outputs()
                    .forEach((name, value) -> outputs.computeIfAbsent(name, any -> missing())[played] = value);
            played++;
        }
        pending.clear();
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
