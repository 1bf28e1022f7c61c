package org.cellwright.report.internal.comparison;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.scoring.CsvFiles;

/** Writes all that a comparison gives into a folder. */
public final class ResultsFolder {
    public static final String PAGE = "report.html";

    public static final String JSON = "results.json";

    private static final String CSV = "results.csv";
    private static final String TABLE = "table.tex";
    private static final String FIGURES = "figures";

    /** The files that every folder of results has, and one of its figures. */
    public static final List<String> FILES = List.of(JSON, CSV, TABLE, PAGE, Manifest.FILE, FIGURES + "/heat-map.svg");

    /** For names that other programs use too, a text that only Cellwright's file holds. */
    public static final Map<String, String> MARKS = Map.of(TABLE, LatexTable.MARK, Manifest.FILE, "\"sha256\"");

    private static final Pattern OWN_FIGURE =
            Pattern.compile("(study\\d+-)?(heat-map|accuracy-against-cost|schematic\\d+|run\\d+-(soc|error))\\.svg");

    private ResultsFolder() {}

    /** The figures of an earlier study in the same folder are removed. The manifest comes last, so one that is there is true. */
    public static void write(Path folder, List<Comparison> comparisons, Manifest manifest, Progress progress) {
        try {
            Files.deleteIfExists(folder.resolve(Manifest.FILE));
            AtomicFile.writeText(folder.resolve(JSON), out -> ResultsJson.write(comparisons, out));
            CsvFiles.write(Comparison.results(comparisons), folder.resolve(CSV));
            AtomicFile.writeText(folder.resolve(TABLE), LatexTable.of(comparisons));
            ComparisonReport report = new ComparisonReport(comparisons, manifest, progress);
            AtomicFile.writeText(folder.resolve(PAGE), report.html());
            report.figures()
                    .forEach((name, svg) ->
                            AtomicFile.writeText(folder.resolve(FIGURES).resolve(name), svg));
            try (Stream<Path> figures = Files.list(folder.resolve(FIGURES))) {
                for (Path figure : figures.toList()) {
                    String name = figure.getFileName().toString();
                    if (OWN_FIGURE.matcher(name).matches() && !report.figures().containsKey(name)) {
                        Files.delete(figure);
                    }
                }
            }
            List<Manifest.Hashed> written = Stream.concat(
                            Stream.of(JSON, CSV, TABLE, PAGE),
                            report.figures().keySet().stream().map(name -> FIGURES + "/" + name))
                    .map(name -> new Manifest.Hashed(name, Manifest.hash(folder.resolve(name))))
                    .toList();
            AtomicFile.writeText(
                    folder.resolve(Manifest.FILE),
                    manifest.completed(comparisons, written).toJson());
        } catch (IOException e) {
            throw InputException.cannotWrite(folder.resolve(Manifest.FILE), e);
        }
    }
}
