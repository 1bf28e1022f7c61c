package org.cellwright.api.internal.text;

import com.google.gson.JsonObject;
import java.util.List;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;

/** What the inspect command says about a log. A figure that the log does not have is NaN, and null in JSON. */
final class LogSummary extends MeasurementSummary {
    private static final Unit CELSIUS = Unit.of("degC");

    private record Range(double min, double max) {
        static Range of(double[] values) {
            double min = Double.NaN;
            double max = Double.NaN;
            for (double value : values) {
                min = value < min || Double.isNaN(min) ? value : min;
                max = value > max || Double.isNaN(max) ? value : max;
            }
            return new Range(min, max);
        }

        String text(Unit unit, int digits) {
            return Decimals.significant(unit.fromSi(min), digits) + " to " + unit.format(max, digits);
        }
    }

    private final Log log;
    private final Range voltage;
    private final Range temperature;
    private final Range ambient;
    private final double maxDischarge;
    private final double maxCharge;
    private double out;
    private double in;

    LogSummary(ImportedLog imported) {
        super(imported, imported.log().name(), imported.log().size());
        log = imported.log();
        voltage = Range.of(log.voltage());
        temperature = Range.of(log.temperature());
        ambient = Range.of(log.ambient());
        Range current = Range.of(log.current());
        maxDischarge = Math.max(current.max(), 0);
        maxCharge = Math.max(-current.min(), 0);
        for (int k = 1; k < log.size(); k++) {
            double charge = log.current()[k] * log.dt(k);
            out += charge > 0 ? charge : 0;
            in -= charge < 0 ? charge : 0;
        }
    }

    private double counted() {
        return log.hasCounter() ? log.discharged()[log.size() - 1] : Double.NaN;
    }

    @Override
    void addContent(JsonObject json) {
        json.addProperty("start_s", log.time()[0]);
        json.addProperty("duration_s", log.duration());
        json.addProperty("min_V", voltage.min());
        json.addProperty("max_V", voltage.max());
        json.addProperty("max_discharge_A", maxDischarge);
        json.addProperty("max_charge_A", maxCharge);
        json.addProperty("discharge_Ah", out / 3600);
        json.addProperty("charge_Ah", in / 3600);
        json.addProperty("counter_Ah", counted() / 3600);
        json.addProperty("min_temperature_C", celsius(temperature.min()));
        json.addProperty("max_temperature_C", celsius(temperature.max()));
        json.addProperty("min_ambient_C", celsius(ambient.min()));
        json.addProperty("max_ambient_C", celsius(ambient.max()));
    }

    @Override
    void addContent(List<String> lines) {
        lines.add(line(
                "time",
                new Range(log.time()[0], log.time()[log.size() - 1]).text(Unit.of("s"), 9) + " ("
                        + Unit.of(log.duration() < 120 ? "s" : log.duration() < 7200 ? "min" : "h")
                                .format(log.duration(), 3)
                        + ")"));
        lines.add(line("voltage", log.hasVoltage() ? voltage.text(Unit.of("V"), 5) : "none"));
        lines.add(line(
                "current",
                "up to " + usual(Dimension.CURRENT, maxDischarge) + " discharge, " + usual(Dimension.CURRENT, maxCharge)
                        + " charge"));
        lines.add(line(
                "charge",
                usual(Dimension.CHARGE, out) + " out, " + usual(Dimension.CHARGE, in) + " in"
                        + (log.hasCounter()
                                ? "; the tester counts " + usual(Dimension.CHARGE, Math.abs(counted()))
                                        + (counted() < 0 ? " net in" : " net out")
                                : "")));
        if (log.hasTemperature()) {
            lines.add(line("temperature", temperature.text(CELSIUS, 3)));
        }
        if (log.hasAmbient()) {
            lines.add(line("ambient", ambient.text(CELSIUS, 3)));
        }
        if (log.hasSoc()) {
            lines.add(line("soc", new Range(log.soc()[0], log.soc()[log.size() - 1]).text(Unit.of("%"), 4)));
        }
    }
}
