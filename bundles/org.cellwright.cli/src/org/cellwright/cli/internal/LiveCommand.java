package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Settings;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.recording.Checkpoints;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.model.EstimatorSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "live",
        description = {
            "Follow a battery on a serial port with estimators, until Ctrl-C.",
            "With '--port demo', a simulated one is followed."
        })
final class LiveCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Mixin
    private PortFlags port;

    @Option(
            names = "--estimator",
            paramLabel = "NAME|KIND",
            description =
                    "One declared in the file, or a kind such as ekf with its defaults. May be repeated. By default the file's first.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = "--initial-soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description =
                    "Start afresh from this SOC. By default estimators go on from the checkpoint, or else start from the first voltage.")
    private Double initialSoc;

    @Option(
            names = "--temperature",
            paramLabel = "X",
            converter = Quantities.Temperature.class,
            description = "Of a device that sends none; by default 25degC.")
    private double temperature = Unit.ROOM_TEMPERATURE;

    @Option(
            names = "--interval",
            paramLabel = "X",
            converter = Quantities.Duration.class,
            description = "Take samples to be this far apart, such as 1s, whatever any clock says.")
    private Double interval;

    @Option(
            names = "--gap",
            paramLabel = "X",
            converter = Quantities.Duration.class,
            description =
                    "Count no charge between samples that are further apart. By default five usual steps, and at least 5s.")
    private Double gap;

    @Option(names = "--wait", description = "Wait for a port that cannot be opened at the start.")
    private boolean patient;

    @Option(
            names = "--record",
            paramLabel = "OUT.csv",
            description = "Record every sample. A recording that exists is added to, and any other file is refused.")
    private Path recording;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description =
                    "Where the estimators' state is kept. By default in your state folder, for each file and port.")
    private Path checkpoint;

    @Option(names = "--no-checkpoint", description = "Neither read nor write a checkpoint.")
    private boolean noCheckpoint;

    @Option(
            names = "--samples",
            paramLabel = "N",
            converter = PortFlags.Count.class,
            description = "Stop after so many samples.")
    private Integer samples;

    @Option(names = "--json", description = "Print each sample as a line of JSON.")
    private boolean json;

    @Mixin
    private ProtocolFlags protocolFlags;

    @Override
    public Integer call() {
        SessionSettings plan = plan();
        LiveOutput output = new LiveOutput(
                terminal(),
                plan.estimators().stream().map(EstimatorSetup::getName).toList(),
                json);
        LiveSession session = new LiveSession(plan, output);
        output.follow(session);
        return UntilStopped.run(
                () -> {
                    try (output) {
                        boolean whole = session.run(samples == null ? Long.MAX_VALUE : samples);
                        output.sumUp();
                        return whole ? ExitCode.OK : Cellwright.BAD_INPUT;
                    }
                },
                session::stop);
    }

    private SessionSettings plan() {
        if (noCheckpoint && checkpoint != null) {
            throw badUsage("--checkpoint and --no-checkpoint exclude each other");
        }
        Contribution protocol = port.protocol();
        Settings options;
        try {
            options = protocolFlags.settings(protocol);
        } catch (IllegalArgumentException e) {
            throw badUsage(e.getMessage());
        }
        if (recording != null && checkpoint != null) {
            Outputs.requireWritable(checkpoint, List.of(recording));
        }
        List<EstimatorSetup> chosen = model.estimators(estimators, terminal());
        List<EstimatorSetup> setups = estimators.isEmpty() ? chosen.subList(0, 1) : chosen;
        boolean demo = port.name().equals(DemoDevice.NAME);
        SessionSettings.Conditions conditions = new SessionSettings.Conditions(
                Quantities.optional(interval), Quantities.optional(gap), temperature, patient);
        return new SessionSettings(
                setups,
                demo ? new DemoDevice(setups.getFirst().getCell(), protocol, DemoDevice.USUAL_SPEED) : port.device(),
                protocol,
                options,
                demo ? DemoDevice.CONDITIONS : conditions,
                Quantities.optional(initialSoc),
                Optional.ofNullable(recording),
                Optional.ofNullable(checkpoint)
                        .or(() -> demo || noCheckpoint
                                ? Optional.empty()
                                : Optional.of(Checkpoints.usual(model.path(), port.device()))));
    }
}
