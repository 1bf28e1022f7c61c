package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.core.Progress;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.logs.OcvPoint;
import org.cellwright.identify.internal.template.CellTemplate;

/** Fits every installed form of OCV to one curve. */
public final class OcvForms {
    private OcvForms() {}

    /** Best first. */
    public static List<FittedCell.OcvForm> rank(
            List<OcvPoint> curve, LogAnalysis analysis, double capacity, Progress progress) {
        List<Contribution> forms = Catalog.all(ExtensionPoint.MODELS).stream()
                .filter(model -> Boolean.parseBoolean(model.attribute("ocvForm")))
                .toList();
        List<FittedCell.OcvForm> ranking = new ArrayList<>();
        for (Contribution form : forms) {
            progress.report("Fitting " + form.id(), (double) ranking.size() / forms.size());
            Calibration cell = new Calibration(
                    CellTemplate.installed(form.id(), List.of(), "Form"), analysis, OptionalDouble.of(capacity));
            cell.fitOcvTo(curve);
            double[] errors = curve.stream()
                    .mapToDouble(
                            point -> Math.abs(cell.restVoltage(point.soc(), point.temperature()) - point.voltage()))
                    .toArray();
            ranking.add(new FittedCell.OcvForm(
                    form.id(),
                    cell.parameters().of("ocv").stream()
                            .mapToInt(free -> free.entries().size())
                            .sum(),
                    Math.sqrt(Arrays.stream(errors)
                            .map(error -> error * error)
                            .average()
                            .orElseThrow()),
                    Arrays.stream(errors).max().orElseThrow()));
        }
        return ranking.stream()
                .sorted(Comparator.comparingDouble(FittedCell.OcvForm::rmse))
                .toList();
    }
}
