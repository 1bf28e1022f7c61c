package org.cellwright.language.ide.internal.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.Fix;

/** Finds the quick fixes for a problem. A unit or a definition is offered only if a trial shows that it helps. */
public final class FixFinder {
    private static final Pattern SUGGESTION = Pattern.compile("Did you mean '(.+)'\\?");

    private final String text;
    private final Function<String, List<Problem>> check;

    /** @param check gives the problems of a changed text */
    public FixFinder(String text, Function<String, List<Problem>> check) {
        this.text = text;
        this.check = check;
    }

    /** The most likely first. */
    public List<Fix> find(Problem problem) {
        List<Fix> fixes = new ArrayList<>();
        Location at = problem.location();
        Matcher suggestion = SUGGESTION.matcher(problem.remedy());
        if (suggestion.matches()) {
            String meant = suggestion.group(1);
            fixes.add(new Fix("Change to " + meant, problem, new Edit(at.offset(), at.length(), meant)));
        }
        MissingElement.fixes(problem, text).stream().filter(this::helps).forEach(fixes::add);
        MissingUnit.fixes(problem, text).stream().filter(this::helps).forEach(fixes::add);
        return fixes;
    }

    /** Whether the place of the problem and the new text are both free of problems afterwards. */
    private boolean helps(Fix fix) {
        Edit edit = fix.edit();
        int problemStart = fix.problem().location().offset();
        return check.apply(Edit.apply(text, List.of(edit))).stream()
                .map(remaining -> remaining.location().offset())
                .noneMatch(start -> start == problemStart
                        || start >= edit.offset()
                                && start < edit.offset() + edit.text().length());
    }
}
