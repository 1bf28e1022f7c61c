package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogCache;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.api.internal.text.LogSummary;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogFormat;
import org.cellwright.data.internal.files.LogWriter;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;

/** Reads a log, and says what it holds and how it was understood. */
public final class InspectRequest extends Request<InspectRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data", "DATA", "A cycler's export, a CSV file, a workbook or a MAT file.")
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "FILE", "Write the log as it was read; packed if the name ends in .gz.");
    public static final JobOption<String> FORMAT = JobOption.choice(
            "format",
            "csv|bdf",
            List.of("csv", "bdf"),
            "Write plain CSV or Battery Data Format. By default bdf for a name such as x.bdf.csv.");

    InspectRequest() {
        super("inspect", "Show what a log holds and how it is read; write it as a clean CSV.", DATA, OUTPUT, FORMAT);
    }

    public InspectRequest(LogInput data) {
        this();
        set(DATA, data);
    }

    @Override
    void validate() {
        Path file = get(DATA)
                .flatMap(LogInput::file)
                .orElseThrow(() -> new InvalidRequestException("inspect reads only files"));
        if (isSet(FORMAT) && !isSet(OUTPUT)) {
            throw new InvalidRequestException("--format says how to write, so it needs -o FILE");
        }
        if (get(OUTPUT)
                .filter(output -> Files.exists(output) && OutputGuard.isSame(file, output))
                .isPresent()) {
            throw new InvalidRequestException(
                    "-o names the file that is read; choose another, so that the original is kept");
        }
    }

    @Override
    void configure(OutputGuard guard) {
        guard.allowLogsWithHeading("(time_s,current_A|Test Time / s)(?!.*cellwright_recording).*");
    }

    @Override
    Result perform(JobContext context) {
        LogInput data = get(DATA).orElseThrow();
        ImportedLog imported = context.detail(
                LogCache.read(data.file().orElseThrow(), new LogReader(context).settings(data), context.progress()));
        Optional<LogFormat> format = get(FORMAT).map(word -> LogFormat.valueOf(word.toUpperCase(Locale.ROOT)));
        context.output(
                OUTPUT,
                (file, progress) -> LogFiles.write(imported.log(), file, format.orElse(LogFormat.forName(file))));
        imported.notices().forEach(context::notice);
        context.diagnose(Diagnostics.of(imported.log()));
        return new Result(context, imported);
    }

    /** The log, and how it was read. */
    public static final class Result extends JobResult {
        private final ImportedLog imported;

        private Result(JobContext context, ImportedLog imported) {
            super(context);
            this.imported = imported;
        }

        /** Its arrays may be shared with later jobs: do not change them. */
        public Log log() {
            return imported.log();
        }

        @Override
        public Map<String, double[]> columns() {
            return evaluate(LogWriter.plainColumns(log()), log().size());
        }

        @Override
        void print(PrintWriter out) {
            new LogSummary(imported).lines().forEach(out::println);
        }

        @Override
        JsonElement toJson() {
            return withDiagnostics(new LogSummary(imported).json());
        }
    }
}
