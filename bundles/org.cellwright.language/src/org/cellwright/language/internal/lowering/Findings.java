package org.cellwright.language.internal.lowering;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;

/** What lowering learns beside the graph: problems, and what each word means. */
final class Findings {
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Map<Location, Meaning> meanings = new LinkedHashMap<>();
    private int rejections;

    void add(Problem problem) {
        problems.add(problem);
        rejections += problem.isError() ? 1 : 0;
    }

    void error(Location at, String message, String remedy) {
        add(Problem.error(at, message, remedy));
    }

    void warn(Location at, String message, String remedy) {
        add(Problem.warning(at, message, remedy));
    }

    void mention(Location at, Meaning meaning) {
        meanings.putIfAbsent(at, meaning);
    }

    /** Runs a step, and keeps its rejection as a problem so that the next step is still checked. */
    void attempt(Runnable step) {
        try {
            step.run();
        } catch (Rejection rejection) {
            rejections++;
            rejection.problem().ifPresent(problems::add);
        }
    }

    boolean isSound() {
        return rejections == 0;
    }

    Set<Problem> problems() {
        return problems;
    }

    Map<Location, Meaning> meanings() {
        return meanings;
    }
}
