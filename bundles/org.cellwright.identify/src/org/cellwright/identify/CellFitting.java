package org.cellwright.identify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.Calibration;
import org.cellwright.identify.internal.FittedText;
import org.cellwright.identify.internal.Recording;
import org.cellwright.identify.internal.Survey;
import org.cellwright.identify.internal.Template;
import org.cellwright.model.Cell;
import org.cellwright.study.Simulation;
import org.cellwright.study.Simulator;
import org.cellwright.symbolic.Expr;

/** Finds a cell's parameters from logs, and writes the cell as .cell text. */
public final class CellFitting {
    /** Tried from the richest down, when the user names no model. */
    private static final List<String> USUAL_MODELS = List.of("thevenin3", "thevenin2", "thevenin1");

    /** A simpler model wins unless its error is larger by this factor. */
    private static final double WORTH_MORE_STATES = 1.02;

    private static final double NEGLIGIBLE_VOLTS = 1e-4;
    private static final double NOTABLE_KELVINS = 8;

    /**
     * @param model the id of an installed model or the path of a .cell file; if empty, up to three RC pairs
     * @param cell which cell of that file, where it has several
     * @param capacity in coulombs; if empty, it is taken from the logs
     * @param target where the text will be written, which names the cell and is the base of its relative paths
     */
    public record Request(
            List<Log> logs, Optional<String> model, Optional<String> cell, OptionalDouble capacity, Path target) {}

    private final Request request;
    private final Survey survey;
    private final List<String> notices = new ArrayList<>();

    private CellFitting(Request request) {
        this.request = request;
        survey = new Survey(request.logs().stream()
                .map(log -> Recording.of(log, notices::add))
                .toList());
    }

    private record Candidate(Template template, Calibration calibration, double error) {}

    /** Writes no file. */
    public static FittedCell fit(Request request, Progress progress) {
        Optional<Template> chosen = request.model().map(model -> Template.named(model, request.cell()));
        CellFitting fitting = new CellFitting(request);
        return fitting.describe(
                chosen.map(template -> fitting.calibrate(template, progress))
                        .orElseGet(() -> fitting.simplestAdequate(progress)),
                progress);
    }

    private Candidate simplestAdequate(Progress progress) {
        List<String> models = survey.showsResistance() ? USUAL_MODELS : List.of(USUAL_MODELS.getLast());
        Candidate best = null;
        for (int i = 0; i < models.size(); i++) {
            Candidate simpler =
                    calibrate(Template.named(models.get(i), Optional.empty()), progress.share(i, models.size()));
            if (best != null && simpler.error() > WORTH_MORE_STATES * best.error() + NEGLIGIBLE_VOLTS) {
                break;
            }
            best = simpler;
        }
        return best;
    }

    private Candidate calibrate(Template template, Progress progress) {
        Calibration calibration = new Calibration(template.cell(), survey);
        if (template.isInstalled()) {
            calibration.scaleGuesses();
        }
        return new Candidate(template, calibration, calibration.run(request.capacity(), progress));
    }

    private FittedCell describe(Candidate candidate, Progress progress) {
        Template template = candidate.template();
        Calibration calibration = candidate.calibration();
        // The errors are those of the rounded numbers that are written, not of the search's own.
        FittedText text = new FittedText(template, calibration.blanks(), request.target());
        Cell cell = text.check();
        Simulator simulator = Simulator.of(cell);
        List<Simulation> runs = IntStream.range(0, request.logs().size())
                .mapToObj(i -> simulator.run(
                        survey.recordings().get(i).log(),
                        OptionalDouble.of(calibration.startingSoc(i)),
                        progress.part(1, 1)))
                .toList();
        double rmse = Math.sqrt(runs.stream()
                .flatMapToDouble(run -> Arrays.stream(run.residual()))
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElseThrow());
        List<String> all = Stream.of(notices, calibration.notices(), doubts(cell))
                .flatMap(List::stream)
                .toList();
        return new FittedCell(
                text.complete(runs, rmse),
                cell.getName(),
                template.cell().getName(),
                simulator.capacity(),
                rmse,
                runs,
                all);
    }

    private List<String> doubts(Cell cell) {
        List<String> doubts = new ArrayList<>();
        if (!survey.showsResistance()) {
            doubts.add(
                    "the current hardly changes in these logs, so the resistances are little more than guesses; add a pulse test or a drive cycle");
        }
        DoubleSummaryStatistics means = request.logs().stream()
                .filter(Log::hasTemperature)
                .mapToDouble(log -> Arrays.stream(log.temperature()).average().orElseThrow())
                .summaryStatistics();
        StateSpace model = StateSpace.of(cell);
        boolean knowsTemperature = model.voltage().dependsOn(Signals.TEMPERATURE)
                || Expr.nodes(model.rates().entries()).contains(Signals.TEMPERATURE);
        if (means.getMax() - means.getMin() > NOTABLE_KELVINS && !knowsTemperature) {
            doubts.add(
                    "the logs were taken from " + Unit.of("degC").format(means.getMin(), 2) + " to "
                            + Unit.of("degC").format(means.getMax(), 2)
                            + ", but this model does not depend on temperature; fit each temperature apart, or a model with fit(...) over soc, temperature");
        }
        return doubts;
    }
}
