package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.CatalogOutput;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;

/** Lists the installed models, parts, estimators, importers, targets and protocols. */
public final class ListRequest extends Request<ListRequest.Result> {
    public static final JobOption<String> KIND = JobOption.text(
                    "kind",
                    "KIND",
                    "What to list: models, parts, estimators, importers, targets or protocols. By default all.")
            .with(Trait.POSITIONAL);

    public ListRequest() {
        super("list", "Show what is installed, with its options.", KIND);
    }

    @Override
    Result perform(JobContext context) {
        Map<String, List<Contribution>> all = new LinkedHashMap<>();
        for (ExtensionPoint point : ExtensionPoint.values()) {
            all.put(point.label(), Catalog.all(point));
            if (point == ExtensionPoint.MODELS) {
                all.put("parts", Catalog.parts());
            }
        }
        get(KIND).ifPresent(kind -> {
            if (!all.containsKey(kind)) {
                throw new InvalidRequestException("cannot list '" + kind + "'. " + Spelling.advice(kind, all.keySet()));
            }
            all.keySet().retainAll(List.of(kind));
        });
        return new Result(context, all);
    }

    /** What is installed. */
    public static final class Result extends JobResult {
        private final Map<String, List<Contribution>> byKind;

        private Result(JobContext context, Map<String, List<Contribution>> byKind) {
            super(context);
            this.byKind = byKind;
        }

        public List<Contribution> contributions() {
            return byKind.values().stream().flatMap(List::stream).toList();
        }

        @Override
        void print(PrintWriter out) {
            CatalogOutput.print(byKind, out);
        }

        @Override
        JsonElement toJson() {
            return CatalogOutput.toJson(byKind);
        }
    }
}
