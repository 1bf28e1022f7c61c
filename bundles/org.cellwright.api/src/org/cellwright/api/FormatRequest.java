package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.JsonArrays;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.formatting.Formatter;

/** Lays out .cell files in place. */
public final class FormatRequest extends Request<FormatRequest.Result> {
    public static final JobOption<Path> FILES =
            JobOption.input("files", "FILE", "A .cell file.").repeatable().with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<Boolean> CHECK =
            JobOption.flag("check", "Change nothing; list the files that would change, and fail if there are any.");

    public FormatRequest(Path... files) {
        super("format", "Lay out .cell files in place. Comments, encoding and line ends are kept.", FILES, CHECK);
        setAll(FILES, List.of(files));
    }

    @Override
    Result perform(JobContext context) {
        List<Path> changed = new ArrayList<>();
        List<Path> failed = new ArrayList<>();
        for (Path file : getAll(FILES)) {
            try {
                if (Formatter.formatFile(file, !isOn(CHECK))) {
                    changed.add(file);
                }
            } catch (InputException bad) {
                bad.problems().forEach(context::report);
                failed.add(file);
            }
        }
        if (!isOn(CHECK)) {
            changed.forEach(context::wrote);
        }
        return new Result(context, isOn(CHECK), List.copyOf(changed), List.copyOf(failed));
    }

    /** It has succeeded if every file is now formatted. */
    public static final class Result extends JobResult {
        private final boolean checkOnly;
        private final List<Path> changed;
        private final List<Path> failed;

        private Result(JobContext context, boolean checkOnly, List<Path> changed, List<Path> failed) {
            super(context);
            this.checkOnly = checkOnly;
            this.changed = changed;
            this.failed = failed;
        }

        /** The files that were not formatted before. */
        public List<Path> changed() {
            return changed;
        }

        @Override
        public boolean succeeded() {
            return failed.isEmpty() && (!checkOnly || changed.isEmpty());
        }

        @Override
        void print(PrintWriter out) {
            changed.forEach(file -> out.println(file + (checkOnly ? ": not formatted" : ": formatted")));
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.add(checkOnly ? "unformatted" : "formatted", JsonArrays.ofTexts(changed));
            json.add("failed", JsonArrays.ofTexts(failed));
            return json;
        }
    }
}
