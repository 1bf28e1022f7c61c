package org.cellwright.api;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.report.internal.json.DiagnosticsJson;

/** One sample of a device, and what the estimators made of it. What the device does not send is NaN. */
public final class LiveSample {
    private final Reading reading;
    private final List<String> estimators;
    private final SessionStatus status;

    LiveSample(Reading reading, List<String> estimators, SessionStatus status) {
        this.reading = reading;
        this.estimators = estimators;
        this.status = status;
    }

    public double time() {
        return reading.step().time();
    }

    public double current() {
        return reading.step().current();
    }

    public double voltage() {
        return reading.step().voltage();
    }

    /** In kelvin. */
    public double temperature() {
        return reading.step().temperature();
    }

    /** The SOC that the device itself reports. */
    public double deviceSoc() {
        return reading.step().deviceSoc();
    }

    /** Each estimator's SOC, by its name. */
    public Map<String, Double> soc() {
        Map<String, Double> soc = new LinkedHashMap<>();
        for (int i = 0; i < estimators.size(); i++) {
            soc.put(estimators.get(i), reading.estimates().get(i).soc());
        }
        return soc;
    }

    /** Whether a recording is being written. */
    public boolean isRecorded() {
        return status.recording().isPresent();
    }

    /** The line that {@code live --json} prints. */
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            out.beginObject();
            number(out, "time_s", time());
            number(out, "current_A", current());
            number(out, "voltage_V", voltage());
            number(out, "temperature_C", reading.step().celsius());
            number(out, "soc", reading.soc());
            number(out, "device_soc", deviceSoc());
            out.name("gap").value(reading.step().gap());
            out.name("skipped").value(status.skipped());
            out.name("estimators").beginObject();
            for (int i = 0; i < estimators.size(); i++) {
                var estimate = reading.estimates().get(i);
                out.name(estimators.get(i)).beginObject();
                number(out, "soc", estimate.soc());
                number(out, "soc_sigma", estimate.sigma());
                for (Map.Entry<String, Double> output : estimate.outputs().entrySet()) {
                    number(
                            out,
                            String.valueOf(output.getKey()),
                            Objects.requireNonNullElse(output.getValue(), Double.NaN));
                }
                out.endObject();
            }
            out.endObject();
            out.name(DiagnosticsJson.KEY)
                    .jsonValue(DiagnosticsJson.of(status.diagnostics()).toString());
            out.endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void number(JsonWriter out, String key, double value) throws IOException {
        out.name(key).jsonValue(Double.isFinite(value) ? Double.toString(value) : "null");
    }
}
