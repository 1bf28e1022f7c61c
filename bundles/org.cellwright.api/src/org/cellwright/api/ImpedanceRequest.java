package org.cellwright.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.FitInputs;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.api.internal.text.TextTable;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.circuit.internal.impedance.Phasor;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;
import org.cellwright.model.Cell;
import org.cellwright.report.internal.impedance.ImpedanceCharts;
import org.cellwright.report.internal.impedance.ImpedanceReport;
import org.cellwright.study.internal.scoring.CsvFiles;

/** Computes the small-signal impedance of a cell at rest, and compares it with measured spectra. */
public final class ImpedanceRequest extends Request<ImpedanceRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data",
                    "SPECTRUM",
                    "Measured spectra to compare the cell with. Add @80% for the SOC of one, and @5degC for its temperature.")
            .repeatable()
            .with(Trait.POSITIONAL);
    public static final JobOption<Double> SOC = JobOption.soc(
            "soc", "The SOC of the cell, such as 80%. By default that of the measured spectrum, or else 50%.");
    public static final JobOption<Double> TEMPERATURE = JobOption.quantity(
            "temperature",
            "degC",
            "The temperature of the cell, such as 5degC. By default that of the measured spectrum, or else 25degC.");
    public static final JobOption<Double> MIN_FREQUENCY =
            JobOption.positive("min_frequency", "Hz", "The lowest frequency. By default 1mHz.");
    public static final JobOption<Double> MAX_FREQUENCY =
            JobOption.positive("max_frequency", "Hz", "The highest frequency. By default 10kHz.");
    public static final JobOption<Integer> POINTS_PER_DECADE =
            JobOption.integer("points_per_decade", 1, 1000, "The number of frequencies in a decade. By default 10.");
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "OUT.csv", "Write the frequency, real part and imaginary part.");
    public static final JobOption<Path> REPORT =
            JobOption.outputFile("report", "OUT.html", "Write a page with the Nyquist and Bode plots.");

    private static final double DEFAULT_SOC = 0.5;

    ImpedanceRequest() {
        super(
                "impedance",
                "Compute a cell's small-signal impedance, and compare it with measured spectra.",
                FILE,
                DATA,
                CELL,
                SOC,
                TEMPERATURE,
                MIN_FREQUENCY,
                MAX_FREQUENCY,
                POINTS_PER_DECADE,
                OUTPUT,
                REPORT);
    }

    public ImpedanceRequest(Path file, LogInput... spectra) {
        this();
        set(FILE, file).setAll(DATA, List.of(spectra));
    }

    private double minFrequency() {
        return get(MIN_FREQUENCY).orElse(1e-3);
    }

    private double maxFrequency() {
        return get(MAX_FREQUENCY).orElse(1e4);
    }

    @Override
    void validate() {
        if (minFrequency() < 1e-12 || maxFrequency() > 1e12 || minFrequency() > maxFrequency()) {
            throw new InvalidRequestException("The frequencies must rise from --min-frequency (by default 1mHz) to"
                    + " --max-frequency (by default 10kHz), and lie between 1e-12 Hz and 1e12 Hz.");
        }
        if (get(TEMPERATURE)
                .filter(kelvin -> kelvin < 173.15 || kelvin > 473.15)
                .isPresent()) {
            throw new InvalidRequestException(
                    "--temperature must be from -100degC to 200degC. A number without a unit is in degC.");
        }
    }

    @Override
    void configure(OutputGuard guard) {
        guard.allowLogsWithHeading("frequency_Hz,real_Ohm,imag_Ohm");
    }

    @Override
    Result perform(JobContext context) {
        Cell cell = context.cell();
        CellImpedance impedance = CellImpedance.of(cell);
        List<ImpedanceReport.Overlay> overlays = new ArrayList<>();
        for (LogInput input : getAll(DATA)) {
            for (Spectrum measured : read(input, context)) {
                context.diagnose(measured.diagnostics());
                Spectrum computed =
                        compute(cell, impedance, measured.frequency(), conditions(measured, impedance, context));
                overlays.add(new ImpedanceReport.Overlay(measured, computed, relativeError(measured, computed)));
            }
        }
        Spectrum.Conditions first = overlays.isEmpty()
                ? Spectrum.Conditions.UNKNOWN
                : overlays.getFirst().computed().conditions();
        Spectrum spectrum = compute(
                cell,
                impedance,
                frequencies(),
                conditions(
                        get(SOC).orElse(first.soc().orElse(DEFAULT_SOC)),
                        get(TEMPERATURE).orElse(first.temperature().orElse(Unit.ROOM_TEMPERATURE))));
        ImpedanceReport report = context.detail(new ImpedanceReport(cell, spectrum, overlays));
        context.output(OUTPUT, (file, progress) -> CsvFiles.write(columns(spectrum), spectrum.size(), file, progress));
        context.output(
                REPORT,
                (file, progress) -> AtomicFile.writeText(file, report.html(context.diagnostics(), context.notices())));
        return new Result(context, report);
    }

    /** The conditions that follow a file's name come first, then the options, and then what the file says. */
    private List<Spectrum> read(LogInput input, JobContext context) {
        LogInput stated = input.temperature().isPresent()
                ? input
                : get(TEMPERATURE).map(input::withTemperature).orElse(input);
        FitInputs read = FitInputs.read(List.of(stated), number(SOC), context);
        if (read.spectra().isEmpty()) {
            throw new InputException(
                    input.file().map(Location::of).orElse(Location.NOWHERE),
                    "this is a log of current over time, not an impedance spectrum",
                    "Give a table of frequency, real part and imaginary part. To run the cell on a log, use simulate.");
        }
        return read.spectra();
    }

    /** Evenly spaced on a logarithmic scale, with both ends exact. */
    private double[] frequencies() {
        double low = Math.log10(minFrequency());
        double decades = Math.log10(maxFrequency()) - low;
        int intervals = (int) Math.ceil(decades * get(POINTS_PER_DECADE).orElse(10) - 1e-9);
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(k -> k == 0
                        ? minFrequency()
                        : k == intervals ? maxFrequency() : Math.pow(10, low + decades * k / intervals))
                .toArray();
    }

    private static Spectrum.Conditions conditions(Spectrum measured, CellImpedance impedance, JobContext context) {
        Spectrum.Conditions stated = measured.conditions();
        double temperature = stated.temperature().orElse(Unit.ROOM_TEMPERATURE);
        OptionalDouble soc = stated.soc();
        if (soc.isEmpty()) {
            soc = stated.voltage().isPresent()
                    ? impedance.socAtRestVoltage(stated.voltage().getAsDouble(), temperature)
                    : soc;
            context.notice(measured.name()
                    + (soc.isPresent()
                            ? ": its SOC was read from its DC voltage"
                            : ": it has no SOC, and no DC voltage within the cell's OCV, so 50 % is assumed")
                    + "; to state it, add for example @80% to the file's name");
        }
        return conditions(soc.orElse(DEFAULT_SOC), temperature);
    }

    private static Spectrum.Conditions conditions(double soc, double temperature) {
        return new Spectrum.Conditions(
                OptionalDouble.empty(), OptionalDouble.of(temperature), OptionalDouble.empty(), OptionalDouble.of(soc));
    }

    private static Spectrum compute(Cell cell, CellImpedance impedance, double[] frequencies, Spectrum.Conditions at) {
        Phasor[] z = impedance.at(at.soc().orElseThrow(), at.temperature().orElseThrow(), frequencies);
        for (int k = 0; k < z.length; k++) {
            if (!z[k].isFinite()) {
                throw new InputException(
                        cell.getOrigin(),
                        "the impedance of " + cell.getName() + " is not a finite number at "
                                + ImpedanceCharts.hertz(frequencies[k]) + " and "
                                + Unit.of("%").format(at.soc().orElseThrow(), 3) + " SOC",
                        "Look for a formula that has no finite value or slope there, or choose another SOC or band.");
            }
        }
        return new Spectrum(
                cell.getName(),
                frequencies,
                Arrays.stream(z).mapToDouble(Phasor::real).toArray(),
                Arrays.stream(z).mapToDouble(Phasor::imag).toArray(),
                at);
    }

    private static double relativeError(Spectrum measured, Spectrum computed) {
        return Math.sqrt(IntStream.range(0, measured.size())
                .mapToDouble(k -> Math.hypot(
                                computed.real()[k] - measured.real()[k],
                                computed.imaginary()[k] - measured.imaginary()[k])
                        / measured.modulus(k))
                .map(error -> error * error)
                .average()
                .orElseThrow());
    }

    private static Map<String, IntToDoubleFunction> columns(Spectrum spectrum) {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("frequency_Hz", k -> spectrum.frequency()[k]);
        columns.put("real_Ohm", k -> spectrum.real()[k]);
        columns.put("imag_Ohm", k -> spectrum.imaginary()[k] + 0.0);
        return columns;
    }

    /** One value for each frequency, in ascending order. */
    public static final class Result extends JobResult {
        private static final int MAX_PRINTED_ROWS = 10;

        private final ImpedanceReport report;

        private Result(JobContext context, ImpedanceReport report) {
            super(context);
            this.report = report;
        }

        /** In hertz. */
        public double[] frequency() {
            return report.spectrum().frequency().clone();
        }

        /** In ohms. */
        public double[] real() {
            return report.spectrum().real().clone();
        }

        /** In ohms; negative where the cell is capacitive. */
        public double[] imaginary() {
            return report.spectrum().imaginary().clone();
        }

        @Override
        public Map<String, double[]> columns() {
            return evaluate(
                    ImpedanceRequest.columns(report.spectrum()),
                    report.spectrum().size());
        }

        @Override
        void print(PrintWriter out) {
            Spectrum z = report.spectrum();
            out.println(report.title());
            TextTable table = new TextTable(0).row("frequency", "real part", "imaginary part", "phase");
            int every = z.size() <= MAX_PRINTED_ROWS ? 1 : 10 * Math.ceilDiv(z.size() - 1, 10 * MAX_PRINTED_ROWS);
            for (int k = 0; k < z.size(); k++) {
                if (k % every == 0 || k == z.size() - 1) {
                    Unit ohms = Unit.usual(Dimension.RESISTANCE, z.modulus(k));
                    table.row(
                            ImpedanceCharts.hertz(z.frequency()[k]),
                            ohms.format(z.real()[k], 4),
                            ohms.format(z.imaginary()[k], 4),
                            Decimals.fixed(Math.toDegrees(Math.atan2(z.imaginary()[k], z.real()[k])), 1) + " deg");
                }
            }
            table.print(out, "  ");
            if (!report.overlays().isEmpty()) {
                TextTable errors = new TextTable(1).row(ImpedanceReport.HEADINGS);
                report.overlays().forEach(overlay -> errors.row(overlay.row()));
                out.println();
                errors.print(out, "  ");
            }
        }

        @Override
        JsonElement toJson() {
            JsonObject json = conditionsJson("cell", report.spectrum().name(), report.spectrum());
            columns().forEach((name, values) -> {
                JsonArray array = new JsonArray();
                Arrays.stream(values).forEach(array::add);
                json.add(name, array);
            });
            JsonArray spectra = new JsonArray();
            for (ImpedanceReport.Overlay overlay : report.overlays()) {
                JsonObject entry = conditionsJson("data", overlay.measured().name(), overlay.computed());
                entry.addProperty("impedance_error", overlay.error());
                spectra.add(entry);
            }
            json.add("spectra", spectra);
            return withDiagnostics(json);
        }

        private static JsonObject conditionsJson(String key, String name, Spectrum computed) {
            JsonObject json = new JsonObject();
            json.addProperty(key, name);
            json.addProperty("soc", computed.conditions().soc().orElseThrow());
            json.addProperty(
                    "temperature_C",
                    Unit.of("degC").fromSi(computed.conditions().temperature().orElseThrow()));
            return json;
        }
    }
}
