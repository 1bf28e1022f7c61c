package org.cellwright.targets.internal;

import java.util.Optional;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Target;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Program;

/** One Java class that needs nothing else. */
public final class JavaTarget implements Target {
    /** A class of such a name would hide one that it uses, or is not allowed. */
    private static final Set<String> TAKEN = Set.of("Math", "Double", "Float", "String", "System");

    @Override
    public Output generate(Subject subject, Settings options) {
        String name = options.findWord("name").orElseThrow();
        String className =
                name.matches("[A-Za-z]\\w{0,99}") ? Character.toUpperCase(name.charAt(0)) + name.substring(1) : "";
        if (className.isEmpty() || TAKEN.contains(className)) {
            throw new InputException(
                    "a class cannot be called '" + name + "'",
                    "Use letters, digits and underscores, starting with a letter, and none of Math, Double, Float, String and System.");
        }
        Optional<String> inPackage = options.findWord("package");
        if (inPackage.isPresent() && !(inPackage.get().matches("[\\w.]+") && SourceVersion.isName(inPackage.get()))) {
            throw new InputException(
                    "a package cannot be called '" + inPackage.get() + "'", "Use a name such as com.example.battery.");
        }
        Precision precision = CommonOptions.precision(options);
        Program program = StatusOption.program(subject, options);
        String source = inPackage.map(path -> "package " + path + ";\n\n").orElse("")
                + JavaBackEnd.standAlone(
                        program,
                        precision,
                        className,
                        RoutineComments.of(subject),
                        StatusOption.isEnabled(subject, options) ? StatusOption.inJava() : "");
        return new Output()
                .addText(inPackage.map(path -> path.replace('.', '/') + "/").orElse("") + className + ".java", source)
                .addFigure(
                        "operations_per_step",
                        program.optimised(precision).routine("step").operationCount());
    }
}
