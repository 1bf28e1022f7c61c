package org.cellwright.estimators.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RecordingEstimator;
import org.cellwright.language.CellFiles;
import org.cellwright.symbolic.Symbol;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedSignalsTest {
    private static RecordingEstimator recording(String kind, String options) {
        String text = LinearCell.cell(0) + "estimator E = " + kind + "(C) { " + options + " }";
        RecordingEstimator recording = Estimators.compileRecording(CellFiles.parse(text, Path.of("test.cell"))
                        .project()
                        .getEstimators()
                        .getFirst())
                .get();
        recording.estimator().init(0.8, LinearCell.ROOM);
        return recording;
    }

    private static double signal(RecordingEstimator recording, String name) {
        return recording.values()
                .get()[recording.signals().stream().map(Symbol::name).toList().indexOf(name)];
    }

    @ParameterizedTest
    @MethodSource("org.cellwright.estimators.tests.EveryKindTest#kinds")
    void recordingChangesNoEstimate(String kind) {
        Estimator plain = LinearCell.start(kind, "", 0.8);
        RecordingEstimator recording = recording(kind, "");
        for (LinearCell.Sample sample : LinearCell.noisy(LinearCell.drive(0.7, 300), 0.02, 0.005)) {
            sample.feed(plain);
            sample.feed(recording.estimator());
            assertEquals(3.2 + LinearCell.SLOPE * plain.soc(), signal(recording, "ocv"), 1e-9);
            assertEquals(plain.soc(), recording.estimator().soc());
            assertEquals(plain.socSigma(), recording.estimator().socSigma());
            assertEquals(plain.outputs(), recording.estimator().outputs());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ekf", "ukf"})
    void theBranchVoltageIsTrueAndInnovationsHaveTheirExpectedSize(String kind) {
        RecordingEstimator filter = recording(kind, "voltage_noise = 5 mV  overpotential_noise = 0");
        List<LinearCell.Sample> exact = LinearCell.drive(0.8, 3000);
        double squares = 0;
        for (LinearCell.Sample sample : LinearCell.noisy(exact, 0, 0.005)) {
            sample.feed(filter.estimator());
            squares += Math.pow(
                    (sample.voltage() - filter.estimator().expectedVoltage()) / signal(filter, "innovation_sigma"), 2);
        }
        assertEquals(1, squares / exact.size(), 0.1);
        LinearCell.Sample last = exact.getLast();
        assertEquals(
                3.2 + LinearCell.SLOPE * last.soc() - LinearCell.R0 * last.current() - last.voltage(),
                signal(filter, "state:v_C1"),
                0.001);
    }

    @Test
    void theRobustFilterExpectsTheModelErrorThatItIsGiven() {
        double[] sigmas = Stream.of("5 mV", "20 mV")
                .mapToDouble(error -> {
                    RecordingEstimator filter = recording("robust", "voltage_noise = " + error);
                    IntStream.range(0, 2000).forEach(k -> filter.estimator().step(1, 0, 3.84, LinearCell.ROOM));
                    return signal(filter, "innovation_sigma");
                })
                .toArray();
        assertEquals(0.005, sigmas[0], 0.003);
        assertEquals(0.020, sigmas[1], 0.008);
    }
}
