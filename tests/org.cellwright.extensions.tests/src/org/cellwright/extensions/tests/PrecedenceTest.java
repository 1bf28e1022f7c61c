package org.cellwright.extensions.tests;

import static org.cellwright.extensions.ExtensionPoint.MODELS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.internal.BuiltIns;
import org.cellwright.extensions.internal.Plugins;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.FrameworkUtil;

/** The models of this bundle's plugin.xml count as built-in. A plug-in declares some of their ids too. */
class PrecedenceTest {
    private static final String PLUGIN = "com.example.older";
    private static final String BUILT_IN = "org.cellwright.extensions.tests";

    @BeforeAll
    static void loadPlugin(@TempDir Path folder) throws IOException {
        assumeTrue(FrameworkUtil.getBundle(Catalog.class) != null, "loading a plug-in needs OSGi");
        Map<String, String> files = Map.of(
                "META-INF/MANIFEST.MF",
                "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: " + PLUGIN
                        + ";singleton:=true\n",
                "model.cell",
                "the plug-in's",
                "plugin.xml",
                """
                <plugin><extension point="org.cellwright.models">
                  <model id="rint" file="model.cell"/>
                  <model id="newer" file="model.cell"/>
                  <model id="ladder3" file="model.cell"/>
                  <part id="pair" file="model.cell"/>
                  <model id="undisputed" file="missing.cell"/>
                </extension></plugin>""");
        Path jar = folder.resolve("older.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        Plugins.load(List.of(jar));
    }

    private static Contribution find(String id) {
        return Catalog.find(MODELS, id).orElseThrow();
    }

    private static boolean warnsOf(String id) {
        return Plugins.warnings().stream().anyMatch(warning -> warning.message().contains("'" + id + "'"));
    }

    @Test
    void aPluginReplacesALaterBuiltInWithoutAWarning() {
        assertEquals("the plug-in's", find("newer").text());
        assertEquals(
                List.of(PLUGIN),
                Catalog.all(MODELS).stream()
                        .filter(model -> model.id().equals("newer"))
                        .map(Contribution::plugin)
                        .toList());
        assertFalse(warnsOf("newer"));
    }

    @Test
    void aPluginReplacesOneOrderOfALaterFamily() {
        assertEquals(PLUGIN, find("ladder3").plugin());
        assertEquals(BUILT_IN, find("ladder4").plugin());
        assertFalse(warnsOf("ladder3"));
    }

    @Test
    void anIdOfTheFirstReleaseIsReserved() {
        assertTrue(BuiltIns.isBuiltIn(find("rint")));
        assertTrue(warnsOf("rint"));
    }

    @Test
    void aFaultyContributionReplacesNothing() {
        assertEquals(BUILT_IN, find("undisputed").plugin());
        assertTrue(Catalog.ids(MODELS).contains("undisputed"));
    }

    @Test
    void builtInsStillFindEachOther() {
        Function<String, Optional<Contribution>> models = id -> Catalog.find(MODELS, id);
        assertEquals(BUILT_IN, find(BuiltIns.qualifyIfReplaced("newer", models)).plugin());
        assertEquals("undisputed", BuiltIns.qualifyIfReplaced("undisputed", models));
    }

    @Test
    void partsFollowTheSameRule() {
        assertEquals(PLUGIN, Catalog.findPart("pair").orElseThrow().plugin());
        String builtIn = BuiltIns.qualifyIfReplaced("pair", Catalog::findPart);
        assertEquals(BUILT_IN, Catalog.findPart(builtIn).orElseThrow().plugin());
        assertFalse(warnsOf("pair"));
    }
}
