package org.cellwright.codegen.internal.java;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.Compiler;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;

/** Compiles one class against what a class loader sees, without files. ECJ offers that only internally. */
@SuppressWarnings("restriction")
final class MemoryCompiler extends ClassLoader implements INameEnvironment {
    private static final int CLASSES_KEPT = 32;

    private record Input(String className, String source, ClassLoader visible) {}

    /** A process that repeats a job gets the same class again, which the JVM has already optimised. */
    private static final LinkedHashMap<Input, Class<?>> RECENT = new LinkedHashMap<>();

    private MemoryCompiler(ClassLoader parent) {
        super(parent);
    }

    static Class<?> compile(String className, String source, ClassLoader visible) {
        Input input = new Input(className, source, visible);
        Class<?> compiled;
        synchronized (RECENT) {
            compiled = RECENT.get(input);
        }
        if (compiled == null) {
            compiled = compileAnew(className, source, visible);
        }
        synchronized (RECENT) {
            RECENT.putLast(input, compiled);
            if (RECENT.size() > CLASSES_KEPT) {
                RECENT.pollFirstEntry();
            }
        }
        return compiled;
    }

    private static Class<?> compileAnew(String className, String source, ClassLoader visible) {
        MemoryCompiler loader = new MemoryCompiler(visible);
        // Java 8 has no modules, which this name environment could not describe.
        CompilerOptions options = new CompilerOptions(Map.of(
                CompilerOptions.OPTION_Source,
                "1.8",
                CompilerOptions.OPTION_Compliance,
                "1.8",
                CompilerOptions.OPTION_TargetPlatform,
                "1.8"));
        List<CompilationResult> results = new ArrayList<>();
        Compiler compiler = new Compiler(
                loader,
                DefaultErrorHandlingPolicies.proceedWithAllProblems(),
                options,
                results::add,
                new DefaultProblemFactory(Locale.ROOT));
        compiler.compile(
                new ICompilationUnit[] {new CompilationUnit(source.toCharArray(), className + ".java", "UTF-8")});
        CompilationResult result = results.getFirst();
        if (result.hasErrors()) {
            throw new IllegalStateException("generated code does not compile, at line "
                    + result.getErrors()[0].getSourceLineNumber() + ": " + result.getErrors()[0].getMessage());
        }
        byte[] code = result.getClassFiles()[0].getBytes();
        return loader.defineClass(className, code, 0, code.length);
    }

    @Override
    public NameEnvironmentAnswer findType(char[][] name) {
        String file = Arrays.stream(name).map(String::new).collect(Collectors.joining("/", "", ".class"));
        try (InputStream in = getParent().getResourceAsStream(file)) {
            return in == null
                    ? null
                    : new NameEnvironmentAnswer(new ClassFileReader(in.readAllBytes(), file.toCharArray()), null);
        } catch (IOException | ClassFormatException e) {
            throw new IllegalStateException("cannot read " + file, e);
        }
    }

    @Override
    public NameEnvironmentAnswer findType(char[] type, char[][] packageName) {
        char[][] name = Arrays.copyOf(packageName, packageName.length + 1);
        name[packageName.length] = type;
        return findType(name);
    }

    @Override
    public boolean isPackage(char[][] parent, char[] name) {
        return Character.isLowerCase(name[0]);
    }

    @Override
    public void cleanup() {
        // Nothing is held open.
    }
}
