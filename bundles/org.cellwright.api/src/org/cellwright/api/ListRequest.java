package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.util.List;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.CatalogOutput;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;

/** Lists the installed models, estimators, importers, targets and protocols. */
public final class ListRequest extends Request<ListRequest.Result> {
    public static final JobOption<String> KIND = JobOption.text(
                    "kind",
                    "KIND",
                    "What to list: models, estimators, importers, targets or protocols. By default all.")
            .with(Trait.POSITIONAL);

    public ListRequest() {
        super("list", "Show what is installed, with its options.", KIND);
    }

    @Override
    Result perform(JobContext context) {
        List<ExtensionPoint> all = List.of(ExtensionPoint.values());
        List<ExtensionPoint> points = all.stream()
                .filter(point -> get(KIND).map(point.label()::equals).orElse(true))
                .toList();
        if (points.isEmpty()) {
            String kind = get(KIND).orElseThrow();
            throw new InvalidRequestException("cannot list '" + kind + "'. "
                    + Spelling.advice(
                            kind, all.stream().map(ExtensionPoint::label).toList()));
        }
        return new Result(context, points);
    }

    /** What is installed. */
    public static final class Result extends JobResult {
        private final List<ExtensionPoint> points;

        private Result(JobContext context, List<ExtensionPoint> points) {
            super(context);
            this.points = points;
        }

        public List<Contribution> contributions() {
            return points.stream().flatMap(point -> Catalog.all(point).stream()).toList();
        }

        @Override
        void print(PrintWriter out) {
            CatalogOutput.print(points, out);
        }

        @Override
        JsonElement toJson() {
            return CatalogOutput.toJson(points);
        }
    }
}
