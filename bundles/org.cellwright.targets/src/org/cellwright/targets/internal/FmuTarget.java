package org.cellwright.targets.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cellwright.codegen.internal.c.CModule;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Target;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.targets.internal.FmuVariable.Causality;

/** An FMI 2.0 co-simulation unit: the generated C behind the standard's functions. */
public final class FmuTarget implements Target {
    private static final String DESCRIPTION = "modelDescription.xml";

    /** The same model gives the same archive, whenever it is made. */
    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    @Override
    public Output generate(Subject subject, Settings options) {
        CommonOptions common = CommonOptions.of(options);
        String name = common.name();
        CModule module = new CModule(name, common.precision(), subject.program().description());
        CModule.Added code = module.add(name, StatusOption.program(subject, options), RoutineComments.of(subject));
        if (StatusOption.isEnabled(subject, options)) {
            module.addFunction(
                    "The status flags as a real number, like the unit's other outputs.",
                    common.expand("bms_real bms" + FmuVariable.STATUS_AS_REAL + "(const bms_t *s)"),
                    common.expand("return (bms_real) bms_status_flags(s);"));
        }
        module.addSaving(name);
        String guid = "{" + UUID.nameUUIDFromBytes(bytes(module.header() + module.source())) + "}";
        List<FmuVariable> variables = FmuVariable.of(subject, code, name);

        Map<String, String> sources = new LinkedHashMap<>();
        sources.put(name + ".c", module.source());
        sources.put(name + ".h", module.header());
        sources.put(name + "_fmi.c", wrapper(subject, common, guid, variables));
        sources.put(name + "_fmi_types.h", common.expand(template("fmi-types.h.in")));

        Output output = new Output()
                .show(DESCRIPTION, ModelDescription.of(subject, name, guid, variables))
                .addFigure("operations_per_step", code.operations())
                .addFigure("state_bytes", code.bytes());
        sources.forEach((file, text) -> output.show("sources/" + file, text));
        Map<String, byte[]> entries = new LinkedHashMap<>();
        output.texts().forEach((file, text) -> entries.put(file, bytes(text)));
        binary(sources, common, options.findWord("compiler"), output)
                .ifPresent(library -> entries.put(HostCompiler.pathInFmu(name), library));
        return output.addBytes(name + ".fmu", zip(entries));
    }

    private static String wrapper(Subject subject, CommonOptions common, String guid, List<FmuVariable> variables) {
        List<FmuVariable> inputs = with(Causality.INPUT, variables);
        return common.expand(template("fmi.c.in"))
                .replace("$inputNames", joined(inputs.stream(), FmuVariable::inC))
                .replace(
                        "$startValues",
                        joined(variables.stream().limit(1 + inputs.size()), set -> Double.toString(set.start())))
                .replace(
                        "$arguments",
                        joined(inputs.stream(), input -> "(" + common.name() + "_real) given[" + input.inC() + "]"))
                .replace("$unlessVoltage", subject.isEstimator() ? " && refs[i] != " + FmuVariable.VOLTAGE_INPUT : "")
                .replace("$isEstimator", Boolean.toString(subject.isEstimator()))
                .replace("$guid", guid)
                .replace(
                        "$outputs",
                        CodeLayout.list(
                                with(Causality.OUTPUT, variables).stream().map(FmuVariable::inC)));
    }

    private static List<FmuVariable> with(Causality causality, List<FmuVariable> variables) {
        return variables.stream()
                .filter(variable -> variable.causality() == causality)
                .toList();
    }

    private static String joined(Stream<FmuVariable> variables, Function<FmuVariable, String> text) {
        return variables.map(text).collect(Collectors.joining(", "));
    }

    /** Failure of a compiler that the user named is an error. Failure of one found on the PATH gives only a notice. */
    private static Optional<byte[]> binary(
            Map<String, String> sources, CommonOptions common, Optional<String> named, Output output) {
        if (named.equals(Optional.of("none"))) {
            return Optional.empty();
        }
        Optional<HostCompiler> compiler = HostCompiler.find(named);
        String reason = "no C compiler (cc, gcc or clang) is on the PATH";
        if (compiler.isPresent()) {
            try {
                return Optional.of(compiler.get().sharedLibrary(sources, common.expand("-DBMS_WITHOUT_FMI_HEADERS")));
            } catch (IOException e) {
                reason = "the compiler '" + String.join(" ", compiler.get().command()) + "' failed: " + e.getMessage();
            }
        }
        if (named.isPresent()) {
            throw new InputException(reason, "Name a compiler that takes GCC's flags, or 'none' for sources only.");
        }
        output.addNotice("the FMU has sources but no binary, since " + reason);
        return Optional.empty();
    }

    private static String template(String name) {
        try (InputStream in = FmuTarget.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] zip(Map<String, byte[]> entries) {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTimeLocal(ENTRY_TIME);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return archive.toByteArray();
    }
}
