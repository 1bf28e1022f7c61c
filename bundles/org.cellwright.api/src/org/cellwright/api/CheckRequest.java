package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.JsonArrays;
import org.cellwright.api.internal.text.Plural;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.language.CellFiles;

/** Finds the errors and warnings in .cell files. */
public final class CheckRequest extends Request<CheckRequest.Result> {
    public static final JobOption<Path> FILES =
            JobOption.input("files", "FILE", "A .cell file.").repeatable().with(Trait.POSITIONAL, Trait.REQUIRED);

    public CheckRequest(Path... files) {
        super("check", "Find the errors in .cell files. Warnings alone do not fail.", FILES);
        setAll(FILES, List.of(files));
    }

    @Override
    Result perform(JobContext context) {
        // Two files may import the same faulty one.
        List<Problem> found = getAll(FILES).stream()
                .flatMap(file -> problemsOf(file).stream())
                .distinct()
                .toList();
        return new Result(context, getAll(FILES).size(), found);
    }

    private static List<Problem> problemsOf(Path file) {
        try {
            return CellFiles.load(file).problems();
        } catch (InputException unreadable) {
            return unreadable.problems();
        }
    }

    /** It has succeeded unless a file has an error. */
    public static final class Result extends JobResult {
        private final int files;
        private final List<Problem> findings;
        private final long errors;

        private Result(JobContext context, int files, List<Problem> findings) {
            super(context);
            this.files = files;
            this.findings = findings;
            errors = findings.stream().filter(Problem::isError).count();
        }

        /** The errors and warnings, file by file. */
        public List<Problem> findings() {
            return findings;
        }

        /** Such as "1 error and 2 warnings in 1 file." */
        public String summary() {
            long warnings = findings.size() - errors;
            String counts = Stream.of(
                            errors == 0 ? "" : Plural.of(errors, "error"),
                            warnings == 0 ? "" : Plural.of(warnings, "warning"))
                    .filter(count -> !count.isEmpty())
                    .collect(Collectors.joining(" and "));
            return (counts.isEmpty() ? "No problems" : counts) + " in " + Plural.of(files, "file") + ".";
        }

        @Override
        public boolean succeeded() {
            return errors == 0;
        }

        @Override
        void print(PrintWriter out) {
            findings.forEach(out::println);
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("errors", errors);
            json.addProperty("warnings", findings.size() - errors);
            json.add("problems", JsonArrays.of(findings.stream().map(Result::toJson)));
            return json;
        }

        private static JsonObject toJson(Problem problem) {
            JsonObject entry = new JsonObject();
            entry.addProperty("file", problem.location().file());
            entry.addProperty("line", problem.location().line());
            entry.addProperty("column", problem.location().column());
            entry.addProperty("length", problem.location().length());
            entry.addProperty("severity", problem.isError() ? "error" : "warning");
            entry.addProperty("message", problem.message());
            entry.addProperty("remedy", problem.remedy());
            return entry;
        }
    }
}
