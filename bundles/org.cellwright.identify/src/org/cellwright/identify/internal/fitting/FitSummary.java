package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.identify.internal.selection.Validation;
import org.cellwright.identify.internal.selection.ValidationError;
import org.cellwright.identify.internal.spectra.FitSpectrum;
import org.cellwright.identify.internal.spectra.ModelledSpectrum;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.identify.internal.template.ValidityText;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.output.Provenance;

/** Writes a fitted cell as text, and scores that text on the data. The errors are those of the rounded numbers. */
final class FitSummary {
    /** An error of the impedance is worth a notice beyond this, and beyond this multiple of its Kramers-Kronig residual. */
    private static final double POOR_IMPEDANCE = 0.03;

    private static final double POOR_BESIDE_KRAMERS_KRONIG = 2;

    private final CellFitting.Request request;
    private final Optional<FitData> logs;
    private final Optional<Calibration> calibration;
    private final Optional<SpectrumFit> spectra;
    private final CellTemplate template;
    private final CellParameters parameters;
    private final List<FreeParameter> filled;
    private final Set<String> notices = new LinkedHashSet<>();
    private final FittedText text;
    private final Cell cell;

    /** Compiled when it is first needed. */
    private Simulator simulator;

    FitSummary(CellFitting.Request request, FitData logs, Calibration calibration) {
        this(request, Optional.of(logs), Optional.of(calibration), Optional.empty());
    }

    FitSummary(CellFitting.Request request, Optional<FitData> logs, SpectrumFit fit) {
        this(request, logs, fit.calibration(), Optional.of(fit));
    }

    private FitSummary(
            CellFitting.Request request,
            Optional<FitData> logs,
            Optional<Calibration> calibration,
            Optional<SpectrumFit> spectra) {
        this.request = request;
        this.logs = logs;
        this.calibration = calibration;
        this.spectra = spectra;
        template = calibration.map(Calibration::template).orElseGet(() -> spectra.orElseThrow()
                .template());
        parameters = calibration.map(Calibration::parameters).orElseGet(() -> spectra.orElseThrow()
                .parameters());
        filled = new ArrayList<>(parameters.all());
        spectra.ifPresent(fit -> filled.removeAll(fit.unfitted()));
        logs.ifPresent(data -> notices.addAll(data.notices()));
        text = new FittedText(template, filled, request.target());
        cell = text.check();
    }

    void notice(String notice) {
        notices.add(notice);
    }

    /** On the validation logs, or on the validation spectra if there are no such logs. */
    ModelScore score(String model, Progress progress) {
        Validation validation = validate(progress);
        return ModelScore.of(model, validation.voltageRmse(), validation.impedanceError(), StateSpace.of(cell));
    }

    private Validation validate(Progress progress) {
        return new Validation(
                request.validation().stream()
                        .map(dataset -> simulator().run(dataset.log(), dataset.referenceSoc(), progress))
                        .toList(),
                ModelledSpectrum.of(cell, spectra.map(SpectrumFit::validation).orElse(List.of())));
    }

    private Simulator simulator() {
        if (simulator == null) {
            simulator = Simulator.of(cell);
        }
        return simulator;
    }

    FittedCell describe(List<FittedCell.OcvForm> forms, List<ModelScore> ranking, Progress progress) {
        Progress last = progress.part(1, 1);
        List<Simulation> runs = calibration.map(fit -> runLogs(fit, last)).orElse(List.of());
        List<ModelledSpectrum> modelled =
                ModelledSpectrum.of(cell, spectra.map(SpectrumFit::spectra).orElse(List.of()));
        spectra.ifPresent(fit -> noteSpectra(fit, modelled));
        Validation validation = validate(last);
        validation.runs().forEach(run -> notices.addAll(run.notices()));
        List<FittedValue> values = parameters.fittedValues(filled);
        boolean hasCapacity = filled.containsAll(parameters.of("capacity"));
        return new FittedCell(
                text.complete(
                        heading(runs, modelled),
                        calibration.map(fit -> validity(fit, runs, last)).orElse(""),
                        filled.size() == parameters.all().size(),
                        values),
                cell.getName(),
                template.label(),
                hasCapacity ? StateSpace.of(cell).nominalCapacity() : Double.NaN,
                Math.sqrt(runs.stream()
                        .flatMapToDouble(run -> Arrays.stream(run.residual()))
                        .filter(Double::isFinite)
                        .map(error -> error * error)
                        .average()
                        .orElse(Double.NaN)),
                runs,
                modelled,
                validation,
                values,
                parameters.tradeOffs(),
                forms,
                ranking,
                List.copyOf(notices),
                diagnostics());
    }

    private List<Simulation> runLogs(Calibration fit, Progress progress) {
        LogAnalysis analysis = logs.orElseThrow().analysis();
        List<Simulation> runs = IntStream.range(0, analysis.logs().size())
                .mapToObj(i ->
                        simulator().run(analysis.logs().get(i).log(), OptionalDouble.of(fit.initialSoc(i)), progress))
                .toList();
        notices.addAll(fit.notices());
        new LogFitNotices(analysis, fit, spectra.isPresent(), notices).add(runs);
        return runs;
    }

    private String validity(Calibration fit, List<Simulation> runs, Progress progress) {
        StateSpace model = simulator().model();
        ValidationError error = ValidationError.of(
                StateSpace.of(ThermalModel.forEstimator(cell)),
                logs.orElseThrow().analysis(),
                spectra.filter(SpectrumFit::showsSlowPolarisation).isPresent(),
                fit.crossValidate(progress),
                fit::initialSoc);
        return ValidityText.of(
                model, error, runs, spectra.map(SpectrumFit::spectra).orElse(List.of()));
    }

    private List<Diagnostic> diagnostics() {
        List<Diagnostic> found = new ArrayList<>(logs.map(FitData::diagnostics).orElse(List.of()));
        request.spectra().forEach(spectrum -> found.addAll(spectrum.diagnostics()));
        request.validationSpectra().forEach(spectrum -> found.addAll(spectrum.diagnostics()));
        request.validation().forEach(dataset -> found.addAll(dataset.diagnostics(simulator())));
        return List.copyOf(found);
    }

    private void noteSpectra(SpectrumFit fit, List<ModelledSpectrum> modelled) {
        notices.addAll(fit.notices());
        List<String> poor = modelled.stream()
                .filter(one -> one.error() > Math.max(POOR_IMPEDANCE, POOR_BESIDE_KRAMERS_KRONIG * one.kramersKronig()))
                .map(ModelledSpectrum::name)
                .toList();
        if (!poor.isEmpty()) {
            notices.add("the circuit follows " + String.join(", ", poor)
                    + " poorly; check the SOC and temperature, and look in the report for what the circuit lacks");
        }
        if (FitSpectrum.temperatureSpread(fit.spectra()) > ModelSelection.NOTABLE_TEMPERATURE_SPREAD
                && !StateSpace.of(cell).dependsOnTemperature()) {
            notices.add(
                    "the spectra were taken up to " + Math.round(FitSpectrum.temperatureSpread(fit.spectra()))
                            + " K apart, but this model does not depend on temperature; fit each temperature apart, or name no model");
        }
        notices.addAll(limits(fit));
    }

    /** What spectra cannot give. It is stated in the file too. */
    private List<String> limits(SpectrumFit fit) {
        List<String> limits = new ArrayList<>();
        if (!fit.unfitted().isEmpty()) {
            limits.add("spectra give no OCV" + (filled.containsAll(parameters.of("capacity")) ? "" : " and no capacity")
                    + ", so the cell keeps fit(...) there and is good only for its impedance;"
                    + " for a complete cell, fit the spectra together with a slow discharge");
        }
        if (fit.extrapolatesInTime() && !fit.showsSlowPolarisation()) {
            limits.add(
                    "the spectra do not reach down to 10 mHz, so the cell lacks the polarisation under loads that last;"
                            + " add a pulse test or a drive cycle");
        }
        if (!fit.assumed().isEmpty()) {
            limits.add("the data does not show " + String.join(", ", fit.assumed()) + "; "
                    + (template.isInstalled() ? "typical values for a lithium-ion cell" : "the guesses")
                    + " are written");
        }
        return limits;
    }

    /** The lines of the comment at the top of the file. */
    private List<String> heading(List<Simulation> runs, List<ModelledSpectrum> modelled) {
        List<String> lines = new ArrayList<>();
        if (!runs.isEmpty()) {
            lines.add("// Fitted by Cellwright. Voltage RMSE on the logs that it was fitted to:");
            runs.forEach(run ->
                    lines.add("//   " + run.log().name() + ": " + Unit.of("mV").format(run.voltageRmse(), 3)));
            request.logs().forEach(dataset -> lines.add(Provenance.comment(dataset.log()) + timeRange(dataset.log())));
        }
        if (!modelled.isEmpty()) {
            lines.add("// " + (runs.isEmpty() ? "Fitted by Cellwright. " : "")
                    + "RMS of |dZ|/|Z| on the spectra that it was fitted to:");
            modelled.forEach(one -> lines.add("//   " + one.caption()));
            limits(spectra.orElseThrow()).forEach(limit -> lines.add("// Note: " + limit + "."));
        }
        return lines;
    }

    /** Shows which part of a file was fitted, if it was cropped. */
    private static String timeRange(Log log) {
        Unit seconds = Unit.of("s");
        return ", from " + seconds.format(log.time()[0], 9) + " to " + seconds.format(log.time()[log.size() - 1], 9);
    }
}
