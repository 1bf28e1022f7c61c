package org.cellwright.releng.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** Builds a plug-in's jar for a test. It holds the classes of {@link Faults} and {@link Devices}. */
record Jar(String headers, String declarations) {
    static final String REQUIRED =
            "Require-Bundle: org.cellwright.core,org.cellwright.extensions,org.cellwright.data,\n"
                    + " org.cellwright.symbolic,org.cellwright.circuit,org.cellwright.estimation,\n"
                    + " org.cellwright.generation,org.cellwright.live\n";

    static Jar named(String name, String extensions) {
        return new Jar(
                "Bundle-SymbolicName: " + name + ";singleton:=true\n" + REQUIRED,
                "<plugin>\n" + extensions + "\n</plugin>");
    }

    static String estimator(String id, Class<?> type, String options) {
        return extension("estimator", id, type, options);
    }

    static String importer(String id, Class<?> type) {
        return extension("importer", id, type, "");
    }

    static String extension(String kind, String id, Class<?> type, String options) {
        return "<extension point='org.cellwright.%ss'><%1$s id='%s' class='%s' help='For a test.'>%s</%1$s></extension>"
                .formatted(kind, id, type.getName(), options);
    }

    Jar plus(String header) {
        return new Jar(headers + header + "\n", declarations);
    }

    Jar replacing(String text, String replacement) {
        return new Jar(headers.replace(text, replacement), declarations.replace(text, replacement));
    }

    void write(Path file) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
            jar.putNextEntry(new JarEntry(JarFile.MANIFEST_NAME));
            jar.write(("Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-Version: 1.0.0\n" + headers)
                    .getBytes(StandardCharsets.UTF_8));
            if (!declarations.isEmpty()) {
                jar.putNextEntry(new JarEntry("plugin.xml"));
                jar.write(declarations.getBytes(StandardCharsets.UTF_8));
            }
            for (Class<?> type : Stream.of(Faults.class, Devices.class)
                    .flatMap(host -> Stream.of(host.getNestMembers()))
                    .toList()) {
                String name = type.getName().replace('.', '/') + ".class";
                jar.putNextEntry(new JarEntry(name));
                try (InputStream bytes = Faults.class.getResourceAsStream("/" + name)) {
                    bytes.transferTo(jar);
                }
            }
        }
    }
}
