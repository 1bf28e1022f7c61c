package org.cellwright.report.internal.microgrid;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Progress;
import org.cellwright.report.internal.charts.FigureCsv;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.json.DiagnosticsJson;
import org.cellwright.report.internal.json.JsonText;
import org.cellwright.study.internal.microgrid.MicrogridOutcome;
import org.cellwright.study.internal.microgrid.MicrogridRun;

/** Writes all that a micro-grid's runs give into a folder. */
public final class MicrogridFolder {
    public static final String PAGE = ResultsFolder.PAGE;
    public static final String RESULTS = ResultsFolder.JSON;
    public static final String COURSE = "course.csv";

    private static final int VERSION = 1;

    private MicrogridFolder() {}

    /** Returns the page. */
    public static Path write(Path folder, MicrogridRun run, List<String> notices, Progress progress) {
        FigureCsv.write(MicrogridFigures.figure(run), folder.resolve(COURSE), progress);
        AtomicFile.writeText(folder.resolve(RESULTS), JsonText.of(json(run)));
        AtomicFile.writeText(folder.resolve(PAGE), MicrogridReport.html(run, notices));
        return folder.resolve(PAGE);
    }

    public static JsonObject json(MicrogridRun run) {
        JsonArray results = new JsonArray();
        for (MicrogridOutcome outcome : run.outcomes()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("estimator", outcome.name());
            MicrogridFigures.numbers(outcome).forEach(entry::addProperty);
            results.add(entry);
        }
        JsonObject whole = new JsonObject();
        whole.addProperty("version", VERSION);
        whole.addProperty("microgrid", run.name());
        whole.addProperty("weather", run.weather());
        whole.addProperty("duration_s", run.duration());
        whole.addProperty("tracked_share", run.trackingEfficiency());
        whole.add("results", results);
        return DiagnosticsJson.addTo(whole, run.diagnostics());
    }
}
