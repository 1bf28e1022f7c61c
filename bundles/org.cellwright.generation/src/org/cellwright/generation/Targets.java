package org.cellwright.generation;

import java.util.Objects;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Settings;

/** Runs the installed targets. */
public final class Targets {
    private Targets() {}

    /** The defaults of a target's options, to be changed and given to {@link #generate}. */
    public static Settings defaults(String target) {
        return Settings.defaults(find(target).options());
    }

    /** @throws InputException if the target is unknown, refuses the subject, or is faulty */
    public static Output generate(String target, Subject subject, Settings options) {
        Contribution contribution = find(target);
        Target code = contribution.create(Target.class);
        try {
            return Objects.requireNonNull(code.generate(subject, options), "it gave no output");
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            throw contribution.broken("failed on " + subject.name() + ": " + e);
        }
    }

    private static Contribution find(String target) {
        return Catalog.find(ExtensionPoint.TARGETS, target)
                .orElseThrow(() -> new InputException(
                        "unknown target '" + target + "'",
                        Spelling.advice(target, Catalog.ids(ExtensionPoint.TARGETS))));
    }
}
