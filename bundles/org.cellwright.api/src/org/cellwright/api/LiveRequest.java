package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.Plural;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.recording.Checkpoints;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionListener;
import org.cellwright.live.internal.session.SessionSettings;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.model.EstimatorSetup;

/** Follows a battery on a serial port with estimators. Samples go to {@link JobMonitor#sample}. */
public final class LiveRequest extends SerialRequest<LiveRequest.Result> {
    public static final JobOption<String> ESTIMATOR = JobOption.text(
                    "estimator",
                    "NAME|KIND",
                    "An estimator of the file, or a kind such as ekf with its defaults; may be repeated. By default the file's first.")
            .repeatable();
    public static final JobOption<Double> INITIAL_SOC = JobOption.soc(
            "initial_soc",
            "Start afresh from this SOC. By default estimators go on from the checkpoint, or else start from the first voltage.");
    public static final JobOption<Double> TEMPERATURE = JobOption.positive(
            "temperature", "degC", "The cell's temperature, if the device sends none. By default 25degC.");
    public static final JobOption<Double> INTERVAL = JobOption.positive(
            "interval", "s", "The time between samples, such as 1s, in place of the device's or the computer's clock.");
    public static final JobOption<Double> GAP = JobOption.positive(
            "gap",
            "s",
            "Count no charge between samples that are further apart than this. By default five usual steps, and at least 5s.");
    public static final JobOption<Boolean> WAIT =
            JobOption.flag("wait", "Wait for a port that cannot be opened at the start.");
    public static final JobOption<Path> RECORD = JobOption.outputFile(
            "record",
            "OUT.csv",
            "Record every sample. A recording that exists is added to, and any other file is refused.");
    public static final JobOption<Path> CHECKPOINT = JobOption.outputFile(
            "checkpoint",
            "FILE",
            "The file that keeps the estimators' state. By default one in your state folder, for each file and port.");
    public static final JobOption<Boolean> NO_CHECKPOINT =
            JobOption.flag("no_checkpoint", "Neither read nor write a checkpoint.");
    public static final JobOption<Integer> SAMPLES =
            JobOption.integer("samples", 1, Integer.MAX_VALUE, "Stop after this many samples.");

    private static final List<JobOption<?>> OWN_OPTIONS = List.of(
            FILE,
            PORT,
            PROTOCOL,
            BAUD,
            CELL,
            ESTIMATOR,
            INITIAL_SOC,
            TEMPERATURE,
            INTERVAL,
            GAP,
            WAIT,
            RECORD,
            CHECKPOINT,
            NO_CHECKPOINT,
            SAMPLES);
    private static final Set<String> RESERVED_NAMES =
            Set.of("help", "version", "json", "plugins", "file_text", "corrections");
    private static final long MILLIS_BETWEEN_POLLS = 20;

    LiveRequest() {
        super(
                "live",
                "Follow a battery on a serial port with estimators, until Ctrl-C. With '--port demo', a simulated one is followed.",
                OWN_OPTIONS.toArray(JobOption<?>[]::new));
    }

    /** @param port {@code demo} for a simulated battery */
    public LiveRequest(Path file, String port) {
        this();
        set(FILE, file).set(PORT, port);
    }

    /** The name that an option of a protocol has in this request: with a prefix where its own is taken. */
    public static String jobOptionName(String protocolOption) {
        String name = protocolOption.replaceAll("\\W", "_");
        boolean taken = RESERVED_NAMES.contains(name)
                || name.startsWith("protocol_")
                || OWN_OPTIONS.stream().anyMatch(own -> own.name().equals(name));
        return taken ? "protocol_" + name : name;
    }

    @Override
    List<JobOption<?>> contributedOptions() {
        return ContributedOptions.ofProtocols();
    }

    @Override
    void validate() {
        if (isOn(NO_CHECKPOINT) && isSet(CHECKPOINT)) {
            throw new InvalidRequestException("--checkpoint and --no-checkpoint exclude each other");
        }
    }

    @Override
    Result perform(JobContext context) {
        SessionSettings settings = context.detail(settings(context));
        Forwarder forwarder = new Forwarder(
                context,
                settings.estimators().stream().map(EstimatorSetup::getName).toList());
        LiveSession session = new LiveSession(settings, forwarder);
        forwarder.session = context.detail(session);
        Thread canceller = Thread.ofPlatform()
                .name("live-cancellation")
                .daemon()
                .start(() -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        if (context.monitor().isCancelled()) {
                            session.stop();
                        }
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(MILLIS_BETWEEN_POLLS));
                    }
                });
        try {
            boolean nothingFailed = session.run(get(SAMPLES).map(Long::valueOf).orElse(Long.MAX_VALUE));
            session.status().recording().ifPresent(context::wrote);
            return new Result(context, session.status(), nothingFailed);
        } finally {
            canceller.interrupt();
        }
    }

    private SessionSettings settings(JobContext context) {
        Contribution protocol = protocol();
        Settings protocolOptions = protocolOptions(protocol);
        List<EstimatorSetup> chosen = context.estimators(getAll(ESTIMATOR));
        List<EstimatorSetup> setups = isSet(ESTIMATOR) ? chosen : chosen.subList(0, 1);
        boolean demo = get(PORT).orElseThrow().equals(DemoDevice.NAME);
        return new SessionSettings(
                setups,
                demo ? new DemoDevice(setups.getFirst().getCell(), protocol, DemoDevice.DEFAULT_SPEED) : device(),
                protocol,
                protocolOptions,
                demo
                        ? DemoDevice.CONDITIONS
                        : new SessionSettings.Conditions(
                                number(INTERVAL),
                                number(GAP),
                                get(TEMPERATURE).orElse(Unit.ROOM_TEMPERATURE),
                                isOn(WAIT)),
                number(INITIAL_SOC),
                get(RECORD),
                get(CHECKPOINT)
                        .or(() -> demo || isOn(NO_CHECKPOINT)
                                ? Optional.empty()
                                : Optional.of(Checkpoints.defaultFor(context.path(), device()))));
    }

    private Settings protocolOptions(Contribution protocol) {
        Settings settings = Settings.defaults(protocol.options());
        for (JobOption<?> given : options()) {
            if (!given.group().isEmpty() && isSet(given)) {
                Option option = settings.declared().stream()
                        .filter(declared -> jobOptionName(declared.name()).equals(given.name()))
                        .findFirst()
                        .orElseThrow(() -> new InvalidRequestException(
                                "the protocol " + protocol.id() + " has no option " + given.flag()));
                try {
                    settings = settings.withText(
                            option.name(), get(given).orElseThrow().toString());
                } catch (IllegalArgumentException e) {
                    throw new InvalidRequestException(given.flag() + ": " + e.getMessage());
                }
            }
        }
        return settings;
    }

    /** Passes on what a session says. */
    private static final class Forwarder implements SessionListener {
        private final JobContext context;
        private final List<String> estimators;
        private LiveSession session;

        Forwarder(JobContext context, List<String> estimators) {
            this.context = context;
            this.estimators = estimators;
        }

        @Override
        public void readings(List<Reading> readings) {
            SessionStatus status = session.status();
            for (Reading reading : readings) {
                context.monitor().detail(reading);
                context.monitor().sample(new LiveSample(reading, estimators, status));
            }
        }

        @Override
        public void notice(String text) {
            context.notice(text);
        }

        @Override
        public void warn(Problem problem) {
            context.report(problem);
        }

        @Override
        public void unplugged(Problem problem) {
            // Lets a view that shows the state of the link tell this warning from those that last.
            context.monitor().detail(SessionStatus.Link.UNPLUGGED);
            warn(problem);
        }

        @Override
        public void diagnosed(Diagnostic diagnostic) {
            context.diagnose(List.of(diagnostic));
        }
    }

    /** How the session ended. It has succeeded unless something that was asked for was lost. */
    public static final class Result extends JobResult {
        private final SessionStatus status;
        private final boolean nothingFailed;

        private Result(JobContext context, SessionStatus status, boolean nothingFailed) {
            super(context);
            this.status = status;
            this.nothingFailed = nothingFailed;
        }

        @Override
        public boolean succeeded() {
            return nothingFailed;
        }

        public long samples() {
            return status.samples();
        }

        @Override
        void print(PrintWriter out) {
            out.println("stopped after " + Plural.of(samples(), "sample") + "; " + status.skipped() + " skipped, "
                    + Plural.of(status.gaps(), "gap"));
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("samples", samples());
            json.addProperty("skipped", status.skipped());
            json.addProperty("gaps", status.gaps());
            return withDiagnostics(json);
        }
    }
}
