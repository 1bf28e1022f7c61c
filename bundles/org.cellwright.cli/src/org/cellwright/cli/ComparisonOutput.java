package org.cellwright.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.report.Report;
import org.cellwright.study.Comparison;
import org.cellwright.study.CsvFiles;
import org.cellwright.study.Figures;
import org.cellwright.study.Result;
import picocli.CommandLine.Option;

/** How compare and run give their results. */
final class ComparisonOutput {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Write report.html, results.csv and results.json into this folder.")
    private Path folder;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    /** Refuses a bad folder before any work is done. */
    void check() {
        if (folder != null && Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(
                    Location.of(folder), "cannot write into this: it is a file", "Give -o the name of a folder.");
        }
    }

    void give(String title, List<Comparison> comparisons, Terminal terminal) {
        comparisons.stream()
                .flatMap(comparison -> comparison.notices().stream())
                .distinct()
                .forEach(terminal::notice);
        List<Result> results = comparisons.stream()
                .flatMap(comparison -> comparison.results().stream())
                .toList();
        List<Problem> failures = results.stream()
                .flatMap(result -> result.failure().stream())
                .distinct()
                .toList();
        if (results.stream().allMatch(result -> result.failure().isPresent())) {
            throw new InputException(failures);
        }
        terminal.report(failures);
        if (folder != null) {
            CsvFiles.write(results, folder.resolve("results.csv"));
            AtomicFile.writeText(folder.resolve("results.json"), Terminal.json(toJson(results)));
            AtomicFile.writeText(folder.resolve("report.html"), Report.html(title, comparisons, terminal.progress()));
        }
        if (json) {
            terminal.print(toJson(results));
        } else {
            print(comparisons, terminal.out());
        }
        if (folder != null) {
            terminal.notice("the report is " + folder.resolve("report.html"));
        }
    }

    private static void print(List<Comparison> comparisons, PrintWriter out) {
        String separator = "";
        for (List<Result> ranking : comparisons.stream()
                .flatMap(comparison -> comparison.rankings().stream())
                .toList()) {
            out.println(separator + Figures.caption(ranking.getFirst()));
            TextTable table = new TextTable(1).row(Figures.HEADINGS);
            ranking.forEach(result -> table.row(Figures.row(result)));
            table.print(out, "  ");
            separator = "\n";
        }
    }

    private static JsonObject toJson(List<Result> results) {
        JsonArray list = new JsonArray();
        for (Result result : results) {
            JsonObject entry = new JsonObject();
            Figures.labels(result).forEach(entry::addProperty);
            Figures.numbers(result).forEach(entry::addProperty);
            list.add(entry);
        }
        JsonObject whole = new JsonObject();
        whole.add("results", list);
        return whole;
    }
}
