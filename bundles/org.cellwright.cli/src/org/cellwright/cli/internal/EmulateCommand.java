package org.cellwright.cli.internal;

import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.emulation.Emulator;
import org.cellwright.live.internal.emulation.SampleStreams;
import org.cellwright.live.internal.port.SerialDevice;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.loads.Loads;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(name = "emulate", description = "Play a cell, or a log as it is, onto a serial port as a device would.")
final class EmulateCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "A .cell file, or else a log.")
    private LogArgument file;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA",
            description =
                    "What the cell carries: a log's current, or a load or data block of FILE. By default the file's only load, or else an endless cycle.")
    private LogArgument data;

    @Mixin
    private PortFlags port;

    @Option(names = "--cell", paramLabel = "NAME", description = "The cell to use, where the file has several.")
    private String cellName;

    @Option(names = "--load", paramLabel = "NAME", description = "A load of FILE, in place of DATA.")
    private String load;

    @Option(
            names = "--soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description = "The cell's SOC at the start. By default from the log; else full.")
    private Double soc;

    @Option(
            names = "--speed",
            paramLabel = "N|max",
            converter = Speed.class,
            description = "How many times as fast as real time; by default 1.")
    private double speed = 1;

    @Option(names = "--repeat", description = "Start again at the end, until Ctrl-C.")
    private boolean repeat;

    @Option(
            names = "--current-offset",
            paramLabel = "X",
            converter = Current.class,
            description = "Added to the current that is sent, such as 50mA.")
    private double currentOffset;

    @Option(
            names = "--current-noise",
            paramLabel = "X",
            converter = Current.class,
            description = "The standard deviation of noise on the current.")
    private double currentNoise;

    @Option(
            names = "--voltage-noise",
            paramLabel = "X",
            converter = Voltage.class,
            description = "The standard deviation of noise on the voltage.")
    private double voltageNoise;

    @Mixin
    private ImportFlags importFlags;

    private volatile boolean stopped;

    @Override
    public Integer call() {
        Iterator<Sample> samples = samples()
                .map(SampleStreams.sensors(currentOffset, currentNoise, voltageNoise))
                .iterator();
        try (Emulator emulator = new Emulator(samples, port.protocol(), speed);
                SerialDevice.Open line = port.device().open()) {
            terminal()
                    .notice("playing onto " + port.name() + ", protocol "
                            + port.protocol().id());
            return UntilStopped.run(() -> play(emulator, line), () -> stopped = true);
        }
    }

    private int play(Emulator emulator, SerialDevice.Open line) {
        try {
            while (!emulator.isOver() && !stopped) {
                line.write(emulator.due());
            }
        } catch (InputException e) {
            // When the JVM is told to end, the serial library closes the port under a write.
            line.linger();
            if (!stopped) {
                throw e;
            }
        }
        if (!stopped) {
            line.linger();
        }
        terminal().out().println("Sent " + emulator.sent() + " samples to " + port.name() + ".");
        return ExitCode.OK;
    }

    private Stream<Sample> samples() {
        if (data != null && load != null) {
            throw badUsage("Give either DATA or --load, not both.");
        }
        if (!file.file().toString().toLowerCase(Locale.ROOT).endsWith(".cell")) {
            if (data != null || load != null || cellName != null || soc != null) {
                throw badUsage("A log is played as it is: DATA, --load, --cell and --soc need a .cell file first.");
            }
            return played(file.read(importFlags, null, terminal()).log());
        }
        Project project = ModelFile.load(file.file(), terminal());
        Cell cell = new EstimatorSelection(project, Location.of(file.file())).cell(Optional.ofNullable(cellName));
        LogArgument notes = data == null ? file : data;
        double start = notes.soc().orElse(soc == null ? 1 : soc);
        Optional<LoadPlan> plan = plan(project);
        if (plan.isPresent()) {
            return played(Loads.run(
                    cell,
                    plan.get(),
                    start,
                    notes.temperature(),
                    terminal()::notice,
                    terminal().progress()));
        } else if (data == null) {
            return SampleStreams.cycling(cell, start);
        }
        Dataset trial =
                named(project.getData()).map(this::read).orElseGet(() -> data.read(importFlags, soc, terminal()));
        Simulation run = Simulator.of(cell)
                .run(trial.log(), trial.referenceSoc(), terminal().progress());
        run.notices().forEach(terminal()::notice);
        return played(SampleStreams.logOf(run));
    }

    private Stream<Sample> played(Log log) {
        return repeat ? SampleStreams.repeated(log) : SampleStreams.of(log);
    }

    private Optional<LoadPlan> plan(Project project) {
        List<String> names = project.getLoads().stream().map(LoadPlan::getName).toList();
        if (load != null && !names.contains(load)) {
            throw new InputException(
                    Location.of(file.file()), "there is no load '" + load + "'", Spelling.advice(load, names));
        } else if (load != null) {
            return Optional.of(project.getLoads().get(names.indexOf(load)));
        } else if (data != null) {
            return named(project.getLoads());
        }
        List<LoadPlan> own =
                project.getLoads().stream().filter(plan -> !plan.isImported()).toList();
        if (own.size() > 1) {
            throw badUsage("Choose one of the file's loads with --load: " + String.join(", ", names) + ".");
        }
        return own.stream().findFirst();
    }

    /** The block that DATA names, unless there is a file of that name. */
    private <T extends Declaration> Optional<T> named(List<T> blocks) {
        return blocks.stream()
                .filter(block -> block.getName().equals(data.file().toString()) && !Files.isRegularFile(data.file()))
                .findFirst();
    }

    private Dataset read(DataSource block) {
        Dataset trial = Dataset.of(block, terminal()::notice, terminal().progress());
        OptionalDouble given = data.soc().isPresent() ? data.soc() : Quantities.optional(soc);
        return new Dataset(trial.name(), trial.log(), given.isPresent() ? given : trial.referenceSoc())
                .at(data.temperature());
    }

    static final class Speed implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double speed = text.equals("max") ? Double.POSITIVE_INFINITY : read("", text.replaceFirst("x$", ""));
            if (speed <= 0) {
                throw new TypeConversionException("'" + text + "' is not above 0; write a number such as 60, or max");
            }
            return speed;
        }
    }

    static final class Current implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return read("A", text);
        }
    }

    static final class Voltage implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            return read("V", text);
        }
    }

    private static double read(String unit, String text) {
        try {
            return Unit.of(unit).read(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
