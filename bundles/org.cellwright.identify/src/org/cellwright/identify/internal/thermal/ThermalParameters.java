package org.cellwright.identify.internal.thermal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Location;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Parts;
import org.cellwright.model.Variable;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The free parameters of a thermal model, which the fit of the voltage leaves alone. */
public final class ThermalParameters {
    private final EcoreUtil.Copier copies = new EcoreUtil.Copier();
    private final Cell whole;
    private final List<FreeParameter> free;

    /**
     * If a log has the cell's temperature, the thermal model is bypassed in the cell, so that the circuit is fitted at the
     * measured temperature. Otherwise the voltage alone cannot show an installed model's constants, which keep their guesses.
     */
    public ThermalParameters(Cell cell, List<FreeParameter> all, List<FitLog> logs, boolean isInstalled) {
        Optional<ThermalModel> thermal = ThermalModel.of(cell);
        Set<Variable> variables = thermal.map(ThermalModel::variables).orElse(Set.of());
        boolean measured = thermal.isPresent() && isMeasured(logs);
        free = all.stream()
                .filter(parameter -> variables.contains(parameter.owner())
                        && (measured || isInstalled || parameter.origin().file().startsWith("library:")))
                .toList();
        whole = measured ? (Cell) copies.copy(cell) : null;
        if (measured) {
            copies.copyReferences();
            thermal.get().bypass();
        }
    }

    /** Declares the temperature sensor, in a thermal model that has none. Its offset is fitted if a log has both temperatures. */
    public static CellTemplate withSensor(CellTemplate template, List<FitLog> logs) {
        Cell cell = template.cell();
        Optional<ThermalModel> thermal =
                ThermalModel.of(cell).filter(model -> !model.declaresSensor() && isMeasured(logs));
        if (thermal.isEmpty()
                || Parts.of(cell, Variable.class).stream()
                        .anyMatch(variable -> variable.getName().matches("sensor_(offset|temperature)"))) {
            return template;
        }
        boolean showsOffset =
                logs.stream().map(FitLog::log).anyMatch(log -> log.hasCellTemperature() && log.hasAmbient());
        String lines =
                "\n\n    // What the sensor on the cell reads. Estimators take this temperature, not the ambient one."
                        + (showsOffset ? "\n    sensor_offset = fit(0 K)" : "")
                        + "\n    " + StateSpace.SENSOR_TEMPERATURE + " = "
                        + thermal.get().sensor().getName() + (showsOffset ? " + sensor_offset" : "");
        String text = template.file().text();
        Path place = template.path().orElse(Path.of(cell.getName() + ".cell"));
        LoadedFile file =
                CellFiles.parse(SourceText.apply(List.of(SourceText.atEndOf(cell, text, lines)), text), place);
        return new CellTemplate(
                template.label(),
                file,
                new EstimatorSelection(file.project(), Location.of(place)).cell(Optional.of(cell.getName())),
                template.path());
    }

    private static boolean isMeasured(List<FitLog> logs) {
        return logs.stream().anyMatch(fitLog -> fitLog.log().hasCellTemperature());
    }

    public List<FreeParameter> free() {
        return free;
    }

    /** The cell with its thermal model in place and the present values; empty if no log has the cell's temperature. */
    Optional<Cell> wholeCell() {
        copies.forEach((original, copy) -> {
            if (original instanceof Fit fit) {
                ((Fit) copy).setGuess(fit.getGuess());
            }
        });
        return Optional.ofNullable(whole);
    }

    /** The counterpart of an entry in the whole cell. */
    Fit inWholeCell(Fit entry) {
        return (Fit) copies.get(entry);
    }
}
