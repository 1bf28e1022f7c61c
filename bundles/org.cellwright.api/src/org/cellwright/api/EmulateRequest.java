package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.Blocks;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.emulation.Emulator;
import org.cellwright.live.internal.emulation.SampleStreams;
import org.cellwright.live.internal.port.SerialDevice;
import org.cellwright.model.Cell;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.loads.Loads;

/** Plays a cell, or a log as it is, onto a serial port as a device would. */
public final class EmulateRequest extends SerialRequest<EmulateRequest.Result> {
    public static final JobOption<LogInput> SOURCE =
            JobOption.log("source", "FILE", "A .cell file, or else a log.").with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data",
                    "DATA",
                    "The cell's current: a log, or a load or data block of FILE. By default the file's only load, or else an endless cycle.")
            .with(Trait.POSITIONAL);
    public static final JobOption<String> LOAD = JobOption.text("load", "NAME", "A load of FILE, in place of DATA.");
    public static final JobOption<Double> SOC =
            JobOption.soc("soc", "The cell's SOC at the start. By default from the log; else full.");
    public static final JobOption<Double> SPEED = JobOption.number(
            "speed", "N|max", EmulateRequest::parseSpeed, "How many times as fast as real time to play; by default 1.");
    public static final JobOption<Boolean> REPEAT = JobOption.flag("repeat", "Start again at the end, until Ctrl-C.");
    public static final JobOption<Double> CURRENT_OFFSET =
            JobOption.quantity("current_offset", "A", "An offset to add to the current that is sent, such as 50mA.");
    public static final JobOption<Double> CURRENT_NOISE =
            JobOption.quantity("current_noise", "A", "The standard deviation of noise on the current.");
    public static final JobOption<Double> VOLTAGE_NOISE =
            JobOption.quantity("voltage_noise", "V", "The standard deviation of noise on the voltage.");

    EmulateRequest() {
        super(
                "emulate",
                "Play a cell, or a log as it is, onto a serial port as a device would.",
                SOURCE,
                DATA,
                PORT,
                PROTOCOL,
                BAUD,
                CELL,
                LOAD,
                SOC,
                SPEED,
                REPEAT,
                CURRENT_OFFSET,
                CURRENT_NOISE,
                VOLTAGE_NOISE);
    }

    public EmulateRequest(LogInput source, String port) {
        this();
        set(SOURCE, source).set(PORT, port);
    }

    private static double parseSpeed(String text) {
        double speed = text.equals("max") || text.equals("Infinity")
                ? Double.POSITIVE_INFINITY
                : Unit.ONE.read(text.replaceFirst("x$", ""));
        if (speed <= 0) {
            throw new IllegalArgumentException("'" + text + "' is not above 0; write a number such as 60, or max");
        }
        return speed;
    }

    private Optional<Path> cellFile() {
        return get(SOURCE).flatMap(LogInput::file).filter(OutputGuard::isCellFile);
    }

    @Override
    void validate() {
        protocol();
        if (isSet(DATA) && isSet(LOAD)) {
            throw new InvalidRequestException("Give either DATA or --load, not both.");
        }
        if (cellFile().isEmpty() && Stream.of(DATA, LOAD, CELL, SOC).anyMatch(this::isSet)) {
            throw new InvalidRequestException(
                    "A log is played as it is: DATA, --load, --cell and --soc need a .cell file first.");
        }
    }

    @Override
    Result perform(JobContext context) {
        Iterator<Sample> samples = cellFile()
                .map(file -> simulated(file, context))
                .orElseGet(() -> played(new LogReader(context)
                        .read(get(SOURCE).orElseThrow(), OptionalDouble.empty())
                        .log()))
                .map(SampleStreams.sensors(
                        get(CURRENT_OFFSET).orElse(0.0),
                        get(CURRENT_NOISE).orElse(0.0),
                        get(VOLTAGE_NOISE).orElse(0.0)))
                .iterator();
        String port = get(PORT).orElseThrow();
        try (Emulator emulator = new Emulator(samples, protocol(), get(SPEED).orElse(1.0));
                SerialDevice.Open line = device().open()) {
            context.notice("playing onto " + port + ", protocol " + protocol().id());
            play(emulator, line, context.monitor());
            return new Result(context, port, emulator.sent());
        }
    }

    private static void play(Emulator emulator, SerialDevice.Open line, JobMonitor monitor) {
        try {
            while (!emulator.isFinished() && !monitor.isCancelled()) {
                line.write(emulator.nextBytes());
            }
        } catch (InputException e) {
            // When the JVM is told to end, the serial library closes the port under a write.
            line.drain();
            if (!monitor.isCancelled()) {
                throw e;
            }
        }
        if (!monitor.isCancelled()) {
            line.drain();
        }
    }

    private Stream<Sample> simulated(Path file, JobContext context) {
        Project project = context.load(file);
        Cell cell = new EstimatorSelection(project, Location.of(file)).cell(get(CELL));
        LogInput conditions = get(DATA).or(() -> get(SOURCE)).orElseThrow();
        double start = conditions.soc().orElse(get(SOC).orElse(1.0));
        Optional<LoadPlan> load = load(project.getLoads(), file);
        if (load.isPresent()) {
            return played(
                    Loads.run(cell, load.get(), start, conditions.temperature(), context::notice, context.progress()));
        }
        if (!isSet(DATA)) {
            return SampleStreams.cycling(cell, start);
        }
        Dataset data = new LogReader(context).read(conditions, project.getData(), number(SOC));
        Simulation run = Simulator.of(cell).run(data.log(), data.referenceSoc(), context.progress());
        run.notices().forEach(context::notice);
        return played(SampleStreams.logOf(run));
    }

    private Optional<LoadPlan> load(List<LoadPlan> loads, Path file) {
        if (isSet(LOAD)) {
            return get(LOAD).map(name -> Blocks.named("load", name, loads, file));
        }
        if (isSet(DATA)) {
            return LogReader.find(loads, get(DATA).orElseThrow());
        }
        if (Blocks.own(loads).size() > 1) {
            throw new InvalidRequestException(
                    "Choose one of the file's loads with --load: " + Blocks.names(loads) + ".");
        }
        return Blocks.own(loads).stream().findFirst();
    }

    private Stream<Sample> played(Log log) {
        return isOn(REPEAT) ? SampleStreams.repeated(log) : SampleStreams.of(log);
    }

    /** How much was sent. */
    public static final class Result extends JobResult {
        private final String port;
        private final long samples;

        private Result(JobContext context, String port, long samples) {
            super(context);
            this.port = port;
            this.samples = samples;
        }

        public long samples() {
            return samples;
        }

        @Override
        void print(PrintWriter out) {
            out.println("Sent " + samples + " samples to " + port + ".");
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("samples", samples);
            return json;
        }
    }
}
