package org.cellwright.api;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.JsonArrays;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.manifest.Verification;

/** Runs the request of a folder of results again, and compares every figure. */
public final class VerifyRequest extends Request<VerifyRequest.Result> {
    public static final JobOption<Path> FOLDER = JobOption.input(
                    "folder", "DIR", "A folder that compare or run wrote with -o.")
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<Path> INPUTS = JobOption.input(
            "inputs", "FOLDER", "The folder that the .cell file is in now, if it has moved apart from DIR.");

    private static final int MOST_FIGURES_SHOWN = 20;

    VerifyRequest() {
        super(
                "verify",
                "Run a study again and confirm every figure, or name what changed.",
                FOLDER,
                INPUTS,
                ComparisonRequest.THREADS,
                ComparisonRequest.SPARK);
    }

    public VerifyRequest(Path folder) {
        this();
        set(FOLDER, folder);
    }

    @Override
    Result perform(JobContext context) {
        Path folder = get(FOLDER).orElseThrow();
        Verification verification = new Verification(folder, get(INPUTS));
        List<Problem> obstacles = List.of();
        try {
            verification.compare(ComparisonRequest.execute(
                    this, context, storedPlan(verification, context).work()));
        } catch (InputException e) {
            obstacles = e.problems();
        }
        verification.notices().forEach(context::notice);
        obstacles.forEach(context::report);
        if (!Files.exists(verification.locate(verification.manifest().command().file()))) {
            context.notice("if the .cell file has moved, name its folder with --inputs");
        }
        return new Result(context, folder, verification, obstacles);
    }

    private ComparisonRequest.Plan storedPlan(Verification verification, JobContext context) {
        try {
            ComparisonRequest stored = StoredRequest.read(verification.manifest(), verification::locate);
            return stored.plan(stored.start(context.asMonitor()));
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    Location.of(get(FOLDER).orElseThrow()),
                    "the manifest's request cannot be run: " + e.getMessage(),
                    "Install the plug-ins that the manifest lists, or a newer Cellwright.");
        }
    }

    /** It has succeeded if every file and every figure is as it was. */
    public static final class Result extends JobResult {
        private final Path folder;
        private final Verification verification;
        private final List<Problem> obstacles;

        private Result(JobContext context, Path folder, Verification verification, List<Problem> obstacles) {
            super(context);
            this.folder = folder;
            this.verification = verification;
            this.obstacles = obstacles;
        }

        @Override
        public boolean succeeded() {
            return obstacles.isEmpty() && verification.changes().isEmpty();
        }

        /** How many figures came out the same. */
        public int confirmed() {
            return verification.confirmed();
        }

        @Override
        void print(PrintWriter out) {
            int figures = 0;
            for (Verification.Change change : verification.changes()) {
                if (change.kind().equals("estimator")) {
                    out.println("The estimator " + change.name() + " " + change.how() + ".");
                } else if (!change.kind().equals("figure")) {
                    out.println("The " + change.kind() + " file " + change.name() + " " + change.how() + ".");
                } else if (++figures <= MOST_FIGURES_SHOWN) {
                    out.println(change.name() + ": " + change.how());
                }
            }
            String agreement = "all " + confirmed() + " figures came out the same"
                    + (verification.rounded() > 0
                            ? ", " + verification.rounded() + " of them apart from rounding"
                            : "");
            if (succeeded()) {
                out.println("Verified " + folder + ": " + agreement + ". Timings are not compared.");
            } else if (!obstacles.isEmpty()) {
                out.println("Not verified: the figures could not be compared.");
            } else if (figures == 0) {
                out.println("Not verified: a file has changed, though " + agreement + ".");
            } else {
                out.println("Not verified: " + figures + (figures == 1 ? " result differs." : " results differ.")
                        + (figures > MOST_FIGURES_SHOWN ? " With --json, all are listed." : ""));
            }
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("verified", succeeded());
            json.addProperty("confirmed", confirmed());
            json.addProperty("rounded", verification.rounded());
            json.add("changes", new Gson().toJsonTree(verification.changes()));
            json.add(
                    "errors",
                    JsonArrays.ofTexts(obstacles.stream().map(Problem::message).toList()));
            json.add("notices", JsonArrays.ofTexts(verification.notices()));
            return json;
        }
    }
}
