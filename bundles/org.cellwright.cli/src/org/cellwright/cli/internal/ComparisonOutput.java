package org.cellwright.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.comparison.ResultsJson;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.execution.Execution;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How compare and run do their work and give their results. */
final class ComparisonOutput {
    /** The flags that have no bearing on the results. */
    private static final Set<String> INCIDENTAL = Set.of("--output", "--json", "--threads", "--spark", "--plugins");

    private static final int MOST_FAILURES_SHOWN = 20;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description =
                    "Write the report, its tables and figures, and a manifest into this folder. Given again after an interruption, it lets the work go on.")
    private Path folder;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Mixin
    private ExecutionFlags flags;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** Refuses a bad folder before any work is done. */
    void check() {
        if (folder != null && Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(
                    Location.of(folder), "cannot write into this: it is a file", "Give -o the name of a folder.");
        }
    }

    void perform(Job job, Terminal terminal) throws IOException {
        if (folder == null) {
            print(flags.with(terminal, execution -> run(job, execution, terminal)), terminal);
            return;
        }
        Manifest manifest = Manifest.of(
                new Manifest.Command(command.name(), job.file().toString(), job.logs(), tellingFlags()),
                job.inputs(),
                folder);
        ResultsFolder.requireFree(folder, manifest);
        List<Comparison> comparisons = flags.with(terminal, plain -> {
            Execution execution = plain.resumableIn(folder, terminal::notice);
            List<Comparison> done = job.work().apply(execution);
            if (anySucceeded(done)) {
                ResultsFolder.write(folder, done, manifest, terminal.progress());
            }
            execution.finish();
            return remark(done, terminal);
        });
        print(comparisons, terminal);
        terminal.notice("the report is " + folder.resolve(ResultsFolder.PAGE));
    }

    private static List<Comparison> run(Job job, Execution execution, Terminal terminal) {
        return remark(job.work().apply(execution), terminal);
    }

    private List<String> tellingFlags() {
        return command.commandLine().getParseResult().matchedOptions().stream()
                .distinct()
                .filter(flag -> !INCIDENTAL.contains(flag.longestName()))
                .flatMap(flag -> flag.arity().max() == 0
                        ? Stream.of(flag.longestName() + (Boolean.TRUE.equals(flag.getValue()) ? "" : "=false"))
                        : flag.originalStringValues().stream().map(value -> flag.longestName() + "=" + value))
                .toList();
    }

    private static boolean anySucceeded(List<Comparison> comparisons) {
        return !comparisons.stream().allMatch(Comparison::hasOnlyFailures);
    }

    /** Prints notices, diagnostics and failures. The last are errors only if nothing else is left. */
    private static List<Comparison> remark(List<Comparison> comparisons, Terminal terminal) {
        comparisons.stream()
                .flatMap(comparison -> comparison.notices().stream())
                .distinct()
                .forEach(terminal::notice);
        terminal.warn(Comparison.diagnostics(comparisons));
        List<Problem> failures = comparisons.stream()
                .flatMap(comparison -> comparison.failures().stream())
                .distinct()
                .limit(MOST_FAILURES_SHOWN)
                .toList();
        if (!anySucceeded(comparisons)) {
            throw new InputException(failures);
        }
        terminal.report(failures.stream()
                .map(failure -> Problem.warning(failure.location(), failure.message(), failure.remedy()))
                .toList());
        return comparisons;
    }

    private void print(List<Comparison> comparisons, Terminal terminal) throws IOException {
        PrintWriter out = terminal.out();
        if (json) {
            ResultsJson.write(comparisons, out);
            return;
        }
        String separator = "";
        for (Comparison comparison : comparisons) {
            for (List<EstimatorResult> ranking : comparison.rankings()) {
                out.println(separator + ResultTable.caption(ranking.getFirst()));
                TextTable table = new TextTable(1).row(ResultTable.HEADINGS);
                ranking.forEach(result -> table.row(ResultTable.row(result)));
                table.print(out, "  ");
                printIntervals(ranking, out);
                separator = "\n";
            }
            List<RankingEntry> standings = comparison.standings();
            if (comparison.rankings().size() > 1) {
                String study =
                        standings.getFirst().results().getFirst().conditions().study();
                out.println("\n" + (study.isEmpty() ? "Means" : study + ": means") + " over all "
                        + comparison.rankings().size() + " scenarios");
                TextTable table = new TextTable(1)
                        .row(List.copyOf(standings.getFirst().row(true).keySet()));
                standings.forEach(
                        standing -> table.row(List.copyOf(standing.row(true).values())));
                table.print(out, "  ");
            }
        }
    }

    private static void printIntervals(List<EstimatorResult> ranking, PrintWriter out) {
        String intervals = ranking.stream()
                .limit(3)
                .flatMap(result -> Metric.RMSE.interval(result).map(text -> result.estimator() + " " + text).stream())
                .collect(Collectors.joining(", "));
        if (!intervals.isEmpty()) {
            out.println("  RMSE with 95 % confidence: " + intervals);
        }
    }
}
