package org.cellwright.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.api.internal.run.Quantities;
import org.cellwright.core.Spelling;

/**
 * A job with the values of its options. Set them, then {@link #run} it, as often as you like. A request is not safe to
 * change from several threads, but different requests may run at the same time.
 *
 * @param <R> its result
 */
public abstract class Request<R extends JobResult> {
    /** The .cell file of every job that takes one. */
    public static final JobOption<Path> FILE =
            JobOption.input("file", "FILE", "A .cell file.").with(Trait.POSITIONAL, Trait.REQUIRED);

    public static final JobOption<String> CELL =
            JobOption.text("cell", "NAME", "The cell to use, where the file has several.");

    /** For an editor with unsaved changes. */
    public static final JobOption<String> FILE_TEXT = JobOption.text(
                    "file_text", "TEXT", "The text of the .cell file, in place of what is on disk.")
            .with(Trait.NOT_ON_COMMAND_LINE);

    public static final JobOption<LogInput> CORRECTIONS = JobOption.log(
                    "corrections",
                    "DATA",
                    "Files of data blocks, each with import options that replace the block's own.")
            .repeatable()
            .with(Trait.NOT_ON_COMMAND_LINE);

    private static final List<String> JOBS = List.of(
            "check",
            "inspect",
            "fit",
            "simulate",
            "impedance",
            "equations",
            "estimate",
            "health",
            "compare",
            "run",
            "verify",
            "tune",
            "train",
            "generate",
            "live",
            "emulate",
            "microgrid",
            "list",
            "import",
            "export",
            "format");

    private final String job;
    private final String help;
    private final List<JobOption<?>> ownOptions;
    private final Map<String, List<?>> values = new LinkedHashMap<>();
    private List<JobOption<?>> options;

    /** @param options in the order of the help, the positional ones first */
    Request(String job, String help, JobOption<?>... options) {
        this.job = job;
        this.help = help;
        this.ownOptions = List.of(options);
    }

    /** The names of all jobs, in the order of the help. */
    public static List<String> jobs() {
        return JOBS;
    }

    /** A request with no option set. */
    public static Request<?> of(String job) {
        return switch (job) {
            case "check" -> new CheckRequest();
            case "inspect" -> new InspectRequest();
            case "fit" -> new FitRequest();
            case "simulate" -> new SimulateRequest();
            case "impedance" -> new ImpedanceRequest();
            case "equations" -> new EquationsRequest();
            case "estimate" -> new EstimateRequest();
            case "health" -> new HealthRequest();
            case "compare" -> new CompareRequest();
            case "run" -> new RunRequest();
            case "verify" -> new VerifyRequest();
            case "tune" -> new TuneRequest();
            case "train" -> new TrainRequest();
            case "generate" -> new GenerateRequest();
            case "live" -> new LiveRequest();
            case "emulate" -> new EmulateRequest();
            case "microgrid" -> new MicrogridRequest();
            case "list" -> new ListRequest();
            case "import" -> new ImportRequest();
            case "export" -> new ExportRequest();
            case "format" -> new FormatRequest();
            default ->
                throw new InvalidRequestException("there is no job '" + job + "'. " + Spelling.advice(job, JOBS));
        };
    }

    /** Reads what {@link #toJson} writes. A value may also be a JSON number or truth value, and a log a plain string. */
    public static Request<?> fromJson(String json) {
        return RequestJson.read(json);
    }

    /** Such as {@code {"job": "compare", "options": {"file": "my.cell", "data": [{"file": "log.csv"}]}}}. */
    public final String toJson() {
        return RequestJson.write(this, option -> true, Path::toString).toString();
    }

    /** The job's name, which is also its command. */
    public final String job() {
        return job;
    }

    /** What the job does, in a sentence. */
    public final String help() {
        return help;
    }

    /** The job's own options, then those that installed importers and protocols add. */
    public final List<JobOption<?>> options() {
        if (options == null) {
            List<JobOption<?>> all = new ArrayList<>(ownOptions);
            if (ownOptions.contains(FILE)) {
                all.addAll(List.of(FILE_TEXT, CORRECTIONS));
            }
            all.addAll(contributedOptions());
            options = List.copyOf(all);
        }
        return options;
    }

    /** @throws InvalidRequestException if the job has no option of this name */
    public final JobOption<?> option(String name) {
        return options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidRequestException(job + " has no option '" + name + "'. "
                        + Spelling.advice(
                                name, options().stream().map(JobOption::name).toList())));
    }

    public final <T> Request<R> set(JobOption<T> option, T value) {
        return setAll(option, List.of(value));
    }

    /**
     * Replaces the values of an option. An empty list unsets it.
     *
     * @throws InvalidRequestException if the option is not this job's, or a value does not suit it
     */
    public final <T> Request<R> setAll(JobOption<T> option, List<T> newValues) {
        if (option(option.name()) != option) {
            throw new InvalidRequestException("this '" + option + "' is an option of another job than " + job);
        }
        if (newValues.size() > 1 && !option.declaration().many()) {
            throw new InvalidRequestException(option.flag() + " takes only one value");
        }
        boolean isFreeForm = option.kind() != JobOption.Kind.NUMBER && option.kind() != JobOption.Kind.TEXT;
        values.put(
                option.name(),
                newValues.stream()
                        .map(value -> isFreeForm ? Objects.requireNonNull(value) : option.parse(option.format(value)))
                        .toList());
        return this;
    }

    /** Sets an option by its name, from values as a user types them: {@code setText("capacity", "2.9Ah")}. */
    public final Request<R> setText(String name, String... texts) {
        return parseAll(option(name), List.of(texts));
    }

    private <T> Request<R> parseAll(JobOption<T> option, List<String> texts) {
        return setAll(option, texts.stream().map(option::parse).toList());
    }

    /** The values that were set, or else the default if there is one. */
    public final <T> List<T> getAll(JobOption<T> option) {
        String fallback = option.declaration().defaultValue();
        return isSet(option) || fallback.isEmpty() ? given(option) : List.of(option.parse(fallback));
    }

    public final <T> Optional<T> get(JobOption<T> option) {
        return getAll(option).stream().findFirst();
    }

    public final boolean isSet(JobOption<?> option) {
        return !given(option).isEmpty();
    }

    @SuppressWarnings("unchecked") // setAll stores only values of an option's own type.
    private <T> List<T> given(JobOption<T> option) {
        return options().contains(option) ? (List<T>) values.getOrDefault(option.name(), List.of()) : List.of();
    }

    /** Whether cancelling is the job's usual end. */
    public boolean runsUntilStopped() {
        return false;
    }

    public final R run() {
        return run(JobMonitor.NONE);
    }

    /**
     * Does the job on the calling thread, and writes the outputs that are set. No output may replace an input.
     *
     * @throws InvalidRequestException if an option is missing, or two exclude each other
     * @throws org.cellwright.core.InputException for bad input, with the place, the cause and the remedy
     * @throws java.util.concurrent.CancellationException if the monitor cancels the job
     */
    public final R run(JobMonitor monitor) {
        return perform(start(monitor));
    }

    final JobContext start(JobMonitor monitor) {
        for (JobOption<?> option : options()) {
            if (option.has(Trait.REQUIRED) && !isSet(option)) {
                throw new InvalidRequestException(job + " needs the option '" + option + "': "
                        + option.declaration().help());
            }
        }
        validate();
        OutputGuard guard = new OutputGuard();
        configure(guard);
        return new JobContext(this, monitor, guard);
    }

    List<JobOption<?>> contributedOptions() {
        boolean readsLogs = ownOptions.stream().anyMatch(option -> option.kind() == JobOption.Kind.LOG);
        return readsLogs ? ContributedOptions.ofImporters() : List.of();
    }

    /** Refuses options that exclude each other, before any file is read. */
    void validate() {}

    /** Tells the guard of inputs that no option of the kind INPUT or LOG names, and of what the job may replace. */
    void configure(OutputGuard guard) {}

    abstract R perform(JobContext context);

    final <T extends Request<?>> T copyInto(T blank) {
        Request<?> copy = blank;
        copy.values.putAll(values);
        return blank;
    }

    final boolean isOn(JobOption<Boolean> flag) {
        return get(flag).orElse(false);
    }

    final OptionalDouble number(JobOption<Double> option) {
        return Quantities.optional(get(option));
    }
}
