package org.cellwright.symbolic.internal.printing;

import java.util.List;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Statement;

/**
 * Chooses the table searches that first try the interval which they found in the step before. It is nearly always the
 * right one, which lets the processor read the table before the argument is known. The result never depends on the hint.
 */
public final class SearchHints {
    private static final int MOST = 32;

    /** Direct indexing is quick as it is, and many such searches overlap in time. */
    private static final int MAX_WITH_EVEN_GRIDS = 4;

    private SearchHints() {}

    /** Lines whose value is a {@link Segment}, and which run once in every step. */
    public static List<Statement.Let> of(Program.Routine routine) {
        List<Statement.Let> searches = routine.body().stream()
                .filter(line ->
                        routine.name().equals("step") && routine.result().isEmpty())
                .filter(line -> line instanceof Statement.Let let && let.value() instanceof Segment)
                .map(Statement.Let.class::cast)
                .toList();
        return searches.stream()
                .filter(search -> searches.size() <= MAX_WITH_EVEN_GRIDS
                        || EvenGrid.of(((Segment) search.value()).knots()).isEmpty())
                .limit(MOST)
                .toList();
    }
}
