package org.cellwright.codegen.internal.java;

import java.util.Map;
import java.util.function.Supplier;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Program;

/** Prints step programs as Java, and loads them into the running process. */
public final class JavaBackEnd {
    private static final String CLASS_NAME = "Generated";

    private JavaBackEnd() {}

    /** The source of a class that implements an interface, whose methods are the program's routines. */
    public static String source(Program program, Class<?> contract) {
        return source(program, contract, Precision.DOUBLE);
    }

    private static String source(Program program, Class<?> contract, Precision precision) {
        return new ClassPrinter(program.optimised(precision), precision).implementing(CLASS_NAME, contract);
    }

    /**
     * The source of a class that needs nothing else, and whose memory can be saved and restored.
     *
     * @param documentation the Javadoc text of routines, by name
     */
    public static String standAlone(
            Program program,
            Precision precision,
            String className,
            Map<String, String> documentation,
            String constants) {
        return new ClassPrinter(program.optimised(precision), precision)
                .standAlone(className, documentation, constants);
    }

    /** Compiles a program. Each object that the result supplies has its own memory, and is for one thread at a time. */
    public static <T> Supplier<T> load(Program program, Class<T> contract) {
        return load(program, contract, Precision.DOUBLE);
    }

    /** Compiles a program for an interface whose numbers are of the given precision. */
    public static <T> Supplier<T> load(Program program, Class<T> contract, Precision precision) {
        Class<? extends T> compiled = MemoryCompiler.compile(
                        CLASS_NAME, source(program, contract, precision), contract.getClassLoader())
                .asSubclass(contract);
        return () -> {
            try {
                return compiled.getConstructor().newInstance();
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot create generated code", e);
            }
        };
    }
}
