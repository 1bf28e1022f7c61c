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
import org.cellwright.api.internal.text.MeasurementSummary;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.data.LogFormat;
import org.cellwright.data.Measurement;
import org.cellwright.data.Spectrum;
import org.cellwright.data.internal.files.LogWriter;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;

/** Reads a log or a spectrum, and says what it holds and how it was understood. */
public final class InspectRequest extends Request<InspectRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data",
                    "DATA",
                    "A log or an impedance spectrum: an instrument's export, a CSV file, a workbook or a MAT file.")
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "FILE", "Write the data as it was read; packed if the name ends in .gz.");
    public static final JobOption<String> FORMAT = JobOption.choice(
            "format",
            "csv|bdf",
            List.of("csv", "bdf"),
            "Write plain CSV or Battery Data Format. By default bdf for a name such as x.bdf.csv.");

    InspectRequest() {
        super(
                "inspect",
                "Show what a log or a spectrum holds and how it is read; write it as a clean CSV.",
                DATA,
                OUTPUT,
                FORMAT);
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
        guard.allowLogsWithHeading(
                "(time_s,current_A|Test Time / s|frequency_Hz,real_Ohm)(?!.*cellwright_recording).*");
    }

    @Override
    Result perform(JobContext context) {
        LogInput data = get(DATA).orElseThrow();
        Measurement imported = context.detail(
                LogCache.readAny(data.file().orElseThrow(), new LogReader(context).settings(data), context.progress()));
        Optional<LogFormat> format = get(FORMAT).map(word -> LogFormat.valueOf(word.toUpperCase(Locale.ROOT)));
        context.output(OUTPUT, (file, progress) -> write(imported, file, format.orElse(LogFormat.forName(file))));
        imported.notices().forEach(context::notice);
        context.diagnose(
                switch (imported) {
                    case ImportedLog log -> Diagnostics.of(log.log());
                    case ImportedSpectra spectra ->
                        spectra.sweeps().stream()
                                .flatMap(sweep -> sweep.diagnostics().stream())
                                .toList();
                });
        return new Result(context, imported);
    }

    private static void write(Measurement imported, Path file, LogFormat format) {
        switch (imported) {
            case ImportedLog log -> LogFiles.write(log.log(), file, format);
            case ImportedSpectra spectra when format == LogFormat.CSV -> LogFiles.write(spectra.sweeps(), file);
            case ImportedSpectra spectra ->
                throw new InputException(
                        Location.of(file),
                        spectra.sweeps().getFirst().name()
                                + " is an impedance spectrum, and only logs are written in Battery Data Format",
                        "Write plain CSV instead.");
        }
    }

    /** The log or the spectra, and how they were read. */
    public static final class Result extends JobResult {
        private final Measurement imported;

        private Result(JobContext context, Measurement imported) {
            super(context);
            this.imported = imported;
        }

        /** The file's frequency sweeps; empty if it is a log. */
        public List<Spectrum> spectra() {
            return imported instanceof ImportedSpectra spectra ? spectra.sweeps() : List.of();
        }

        /**
         * Its arrays may be shared with later jobs: do not change them.
         *
         * @throws InputException if the file holds spectra
         */
        public Log log() {
            if (imported instanceof ImportedLog log) {
                return log.log();
            }
            throw new InputException(
                    spectra().getFirst().name() + " is an impedance spectrum, not a log", "Call spectra() instead.");
        }

        @Override
        public Map<String, double[]> columns() {
            return spectra().isEmpty()
                    ? evaluate(LogWriter.plainColumns(log()), log().size())
                    : evaluate(
                            LogWriter.plainColumns(spectra()),
                            spectra().stream().mapToInt(Spectrum::size).sum());
        }

        @Override
        void print(PrintWriter out) {
            MeasurementSummary.of(imported).lines().forEach(out::println);
        }

        @Override
        JsonElement toJson() {
            return withDiagnostics(MeasurementSummary.of(imported).json());
        }
    }
}
