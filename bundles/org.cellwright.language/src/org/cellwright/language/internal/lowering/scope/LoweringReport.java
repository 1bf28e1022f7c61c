package org.cellwright.language.internal.lowering.scope;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/** What lowering learns beside the graph: problems, and what each word means. */
public final class LoweringReport {
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Map<Location, NameTarget> meanings = new LinkedHashMap<>();
    private int rejections;

    public void add(Problem problem) {
        problems.add(problem);
        rejections += problem.isError() ? 1 : 0;
    }

    public void error(Location at, String message, String remedy) {
        add(Problem.error(at, message, remedy));
    }

    public void warn(Location at, String message, String remedy) {
        add(Problem.warning(at, message, remedy));
    }

    public void mention(Location at, NameTarget meaning) {
        meanings.putIfAbsent(at, meaning);
    }

    /** Runs a step, and keeps its rejection as a problem so that the next step is still checked. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (LoweringException rejection) {
            rejections++;
            rejection.problem().ifPresent(problems::add);
        }
    }

    public boolean isSound() {
        return rejections == 0;
    }

    public Set<Problem> problems() {
        return problems;
    }

    public Map<Location, NameTarget> meanings() {
        return meanings;
    }
}
