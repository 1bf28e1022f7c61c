package org.cellwright.language.internal.lowering.scope;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.internal.text.Limits;

/** Collects what lowering finds beside the graph: problems, and what each name refers to. */
public final class LoweringReport {
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Map<Location, NameTarget> targets = new LinkedHashMap<>();
    private int errorCount;
    private int expandedOperations;

    public void add(Problem problem) {
        problems.add(problem);
        errorCount += problem.isError() ? 1 : 0;
    }

    public void addAll(LoweringReport other) {
        other.problems.forEach(this::add);
        other.targets.forEach(this::link);
    }

    /** Counts operations that come from a function, part or repetition. */
    public void countExpansion(int operations, Location at) {
        if (expandedOperations > Limits.EXPANDED_OPERATIONS) {
            throw LoweringException.alreadyReported();
        }
        expandedOperations += operations;
        if (expandedOperations > Limits.EXPANDED_OPERATIONS) {
            throw new LoweringException(
                    at,
                    "functions, parts and repetitions may expand to at most " + Limits.EXPANDED_OPERATIONS
                            + " operations",
                    "Use fewer repetitions, or give a value that is used many times a name in the cell.");
        }
    }

    public void error(Location at, String message, String remedy) {
        add(Problem.error(at, message, remedy));
    }

    public void warn(Location at, String message, String remedy) {
        add(Problem.warning(at, message, remedy));
    }

    public void link(Location at, NameTarget target) {
        targets.putIfAbsent(at, target);
    }

    /** Runs a step, and records its failure as a problem so that the next step is still checked. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (LoweringException failure) {
            errorCount++;
            failure.problem().ifPresent(problems::add);
        }
    }

    public boolean isValid() {
        return errorCount == 0;
    }

    public Set<Problem> problems() {
        return problems;
    }

    public Map<Location, NameTarget> targets() {
        return targets;
    }
}
