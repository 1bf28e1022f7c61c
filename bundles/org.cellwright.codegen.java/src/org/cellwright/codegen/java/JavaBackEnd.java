package org.cellwright.codegen.java;

import java.util.function.Supplier;
import org.cellwright.symbolic.Program;

/** Prints step programs as Java, and loads them into the running process. */
public final class JavaBackEnd {
    private static final String CLASS_NAME = "Generated";

    private JavaBackEnd() {}

    /** The source of a class that implements an interface, whose methods are the program's routines. */
    public static String source(Program program, Class<?> contract) {
        return new ClassPrinter(program, CLASS_NAME, contract).print();
    }

    /** Compiles a program. Each object that the result supplies has its own memory, and is for one thread at a time. */
    public static <T> Supplier<T> load(Program program, Class<T> contract) {
        Class<? extends T> compiled = MemoryCompiler.compile(
                        CLASS_NAME, source(program, contract), contract.getClassLoader())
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
