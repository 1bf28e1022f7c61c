package org.cellwright.api;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.ComparisonOutput;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.comparison.ResultsFolder;
import org.cellwright.report.internal.comparison.ResultsJson;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.execution.Execution;
import org.cellwright.study.internal.execution.SparkCluster;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;

/** What {@link CompareRequest} and {@link RunRequest} share: where the runs are done, and the folder of results. */
public abstract class ComparisonRequest extends Request<ComparisonRequest.Result> {
    public static final JobOption<Path> OUTPUT = JobOption.outputFolder(
            "Write the report, its tables and figures, and a manifest into this folder. Given again after an interruption, it lets the work go on.");
    public static final JobOption<Integer> THREADS = JobOption.integer(
                    "threads",
                    1,
                    1024,
                    "How many runs go at once; by default one for each core. The scores are the same.")
            .with(Trait.INCIDENTAL);
    public static final JobOption<String> SPARK = JobOption.text(
                    "spark",
                    "MASTER",
                    "Do the runs on Apache Spark, such as at spark://HOST:7077. This needs the optional Spark module.")
            .with(Trait.INCIDENTAL);

    private static final int MOST_FAILURES_SHOWN = 20;

    /**
     * A comparison that is ready to run.
     *
     * @param resolved the request with all that depended on the current folder made explicit
     */
    record Plan(ComparisonRequest resolved, InputFiles inputs, Function<Execution, List<Comparison>> work) {}

    ComparisonRequest(String job, String help, JobOption<?>... options) {
        super(job, help, options);
    }

    abstract Plan plan(JobContext context);

    @Override
    final Result perform(JobContext context) {
        Plan plan = plan(context);
        StoredRequest stored = new StoredRequest(plan, context);
        Optional<Manifest> manifest = get(OUTPUT).map(stored::manifestFor);
        return execute(this, context, plain -> {
            Execution execution = get(OUTPUT)
                    .map(folder -> plain.resumableIn(folder, context::notice))
                    .orElse(plain);
            List<Comparison> comparisons = plan.work.apply(execution);
            comparisons.forEach(context::detail);
            boolean anySucceeded = !comparisons.stream().allMatch(Comparison::hasOnlyFailures);
            if (anySucceeded) {
                context.output(
                        OUTPUT,
                        (folder, progress) -> ResultsFolder.write(
                                folder,
                                comparisons,
                                manifest.isPresent() && context.written().isEmpty()
                                        ? manifest.get()
                                        : stored.manifestFor(folder),
                                progress));
            }
            execution.finish();
            report(comparisons, anySucceeded, context);
            get(OUTPUT).ifPresent(folder -> context.notice("the report is " + folder.resolve(ResultsFolder.PAGE)));
            return new Result(context, comparisons);
        });
    }

    /** Does some work where a request's {@link #THREADS} and {@link #SPARK} say. */
    static <T> T execute(Request<?> request, JobContext context, Function<Execution, T> work) {
        Execution local =
                request.get(THREADS).map(Execution.onAllCores()::withThreads).orElseGet(Execution::onAllCores);
        Optional<SparkCluster> spark = SparkCluster.submitted(context::notice)
                .or(() -> request.get(SPARK).map(master -> SparkCluster.at(master, context::notice)));
        try {
            return work.apply(spark.map(local::on).orElse(local));
        } finally {
            spark.ifPresent(SparkCluster::close);
        }
    }

    /** Failed runs are errors only if no run has succeeded. */
    private static void report(List<Comparison> comparisons, boolean anySucceeded, JobContext context) {
        comparisons.stream()
                .flatMap(comparison -> comparison.notices().stream())
                .distinct()
                .forEach(context::notice);
        context.diagnose(Comparison.diagnostics(comparisons));
        List<Problem> failures = comparisons.stream()
                .flatMap(comparison -> comparison.failures().stream())
                .distinct()
                .limit(MOST_FAILURES_SHOWN)
                .toList();
        if (!anySucceeded) {
            throw new InputException(failures);
        }
        failures.forEach(
                failure -> context.report(Problem.warning(failure.location(), failure.message(), failure.remedy())));
    }

    /** How one estimator did on one log in one scenario. */
    public static final class Score {
        private final Map<String, Object> values;

        private Score(Map<String, Object> values) {
            this.values = Collections.unmodifiableMap(values);
        }

        public String estimator() {
            return (String) values.get("estimator");
        }

        /** NaN if the run failed or was not scored. */
        public double socRmse() {
            return (Double) values.get(Metric.RMSE.key());
        }

        /** Every label and score under its JSON key, as texts, truth values and numbers. NaN stands for none. */
        public Map<String, Object> values() {
            return values;
        }
    }

    /** The scores of every estimator on every log in every scenario. */
    public static final class Result extends JobResult {
        private final List<Comparison> comparisons;

        private Result(JobContext context, List<Comparison> comparisons) {
            super(context);
            this.comparisons = comparisons;
        }

        /** For each log and scenario in turn, the lowest RMSE first. */
        public List<Score> scores() {
            List<EstimatorResult> results = Comparison.results(comparisons);
            return results.stream()
                    .map(ResultTable.entries(results))
                    .map(Score::new)
                    .toList();
        }

        /** The estimators of the first study: those with the fewest failures first, then by their mean RMSE. */
        public List<String> ranking() {
            return comparisons.getFirst().overallRanking().stream()
                    .map(RankingEntry::estimator)
                    .toList();
        }

        @Override
        public void writeJson(Writer out) throws IOException {
            ResultsJson.write(comparisons, out);
        }

        @Override
        void print(PrintWriter out) {
            ComparisonOutput.print(comparisons, out);
        }
    }
}
