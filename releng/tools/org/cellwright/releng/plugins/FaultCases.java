package org.cellwright.releng.plugins;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.releng.Outcome;
import org.cellwright.releng.Product;

/** Each fault must be reported with its jar, and must affect nothing else. */
record FaultCases(Product product) {
    private static final String LOG =
            Product.CHECKOUT.resolve("examples/simulated-drive.csv").toString();
    private static final String CELL =
            Product.CHECKOUT.resolve("examples/quickstart.cell").toString();

    void jarsAndDeclarations() throws Exception {
        Path folder = Path.of("faulty");
        Jar sound = Jar.named("sound", Jar.estimator("steady", Faults.Steady.class, ""));
        sound.write(folder.resolve("a-sound.jar"));
        Map<String, Jar> faulty = new LinkedHashMap<>();
        faulty.put("sound is already loaded from", sound);
        faulty.put("no Bundle-SymbolicName", new Jar("", "<plugin/>"));
        faulty.put("not a singleton", lost("a").replacing(";singleton:=true", ""));
        faulty.put("no plugin.xml", new Jar(lost("b").headers(), ""));
        faulty.put("faulty in line 2", lost("c").replacing("help=", "help"));
        faulty.put("manifest is faulty", lost("d").plus("Import-Package: a;version=x"));
        faulty.put(
                "the package a.b from version 2.0.0, which is missing",
                lost("e").plus("Import-Package: a.b;version=2"));
        faulty.put("the bundle lost.e, which is left out too", lost("f").replacing("org.cellwright.data", "lost.e"));
        faulty.put("needs Java 99", lost("g").plus("Bundle-RequiredExecutionEnvironment: JavaSE-99"));
        faulty.put("is a part of Cellwright", lost("h").replacing("lost.h", "org.cellwright.estimators"));
        faulty.put("'org.cellwright.estimator', which is not", lost("i").replacing(".estimators'", ".estimator'"));
        faulty.put("org.cellwright.estimators already has that id", lost("j").replacing("lost_j", "ekf"));
        faulty.put("sound already has that id", lost("k").replacing("lost_k", "steady"));
        faulty.put("needs an id", lost("l").replacing("lost_l", "lost l"));
        faulty.put("class that is not in its jar", lost("m").replacing("Steady", "Absent"));
        faulty.put("the revision '1.5'", lost("s").replacing("help=", "revision='1.5' help="));
        faulty.put("faulty option, x", withOption("n", "<option name='x' unit='mV' default='3 A'/>"));
        faulty.put("unknown attribute 'defualt'", withOption("o", "<option name='x' defualt='3'/>"));
        faulty.put("option x twice", withOption("p", "<option name='x'/><option name='x'/>"));
        faulty.put("its type must be", withOption("q", "<option name='x' type='float'/>"));
        faulty.put(
                "names a missing file",
                Jar.named(
                        "lost.r",
                        "<extension point='org.cellwright.models'><model id='lost_r' file='r.cell'/></extension>"));
        List<String> messages = List.copyOf(faulty.keySet());
        for (String message : messages) {
            faulty.get(message).write(folder.resolve("n" + messages.indexOf(message) + ".jar"));
        }
        Files.writeString(folder.resolve("junk.jar"), "junk");

        Outcome list = product.run("list", "--json", "--plugins", "faulty")
                .exits(0)
                .omits("lost")
                .prints("\"steady\"", "\"ekf\"");
        list.printsError("junk.jar", "damaged").json();
        messages.forEach(message -> list.printsError("n" + messages.indexOf(message) + ".jar: warning", message));
        list.require(
                list.err().lines().filter(line -> line.contains("warning")).count() == faulty.size() + 1,
                "warn of nothing else");
    }

    private static Jar lost(String letter) {
        return withOption(letter, "");
    }

    private static Jar withOption(String letter, String option) {
        return Jar.named("lost." + letter, Jar.estimator("lost_" + letter, Faults.Steady.class, option));
    }

    void importersAreAsked() throws Exception {
        Jar.named(
                        "nosy",
                        Jar.importer("a", Faults.ThrowingRecognizer.class)
                                + Jar.importer("b", Faults.HangingRecognizer.class)
                                + Jar.importer("c", Faults.ThrowingInitialiser.class)
                                + Jar.importer("d", Faults.HangingInitialiser.class)
                                + Jar.importer("e", Faults.Steady.class))
                .write(Path.of("nosy.jar"));
        product.run("inspect", LOG, "--json", "--plugins", "nosy.jar")
                .exits(0)
                .prints("\"rows\": " + (Files.readAllLines(Path.of(LOG)).size() - 1))
                .printsError("nosy.jar", "'a'", "on purpose")
                .printsError("'b'", "hangs")
                .printsError("'c'", "on purpose")
                .printsError("'d'", "hangs")
                .printsError("'e'", "does not implement org.cellwright.data.Importer");
    }

    void estimators() throws Exception {
        Map<String, Class<?>> faulty = Map.of(
                "throwing_step", Faults.ThrowingStep.class,
                "hanging_step", Faults.HangingStep.class,
                "throwing_recipe", Faults.ThrowingRecipe.class,
                "hanging_recipe", Faults.HangingRecipe.class);
        StringBuilder declarations = new StringBuilder(Jar.estimator("steady", Faults.Steady.class, ""));
        faulty.forEach((id, type) -> declarations.append(Jar.estimator(id, type, "")));
        Jar.named("gauges", declarations.toString()).write(Path.of("gauges.jar"));

        Outcome compared = product.shell("cellwright compare \"" + CELL + "\" \"" + LOG
                        + "\" --initial-soc 50% --json --plugins gauges.jar --estimator EKF --estimator steady --estimator "
                        + String.join(" --estimator ", faulty.keySet()))
                .exits(0);
        Map<String, JsonObject> results = ExampleCases.byEstimator(compared);
        for (String id : faulty.keySet()) {
            compared.printsError(id, "gauges", id.startsWith("throwing") ? "on purpose" : "hangs")
                    .require(results.get(id).get("soc_rmse").isJsonNull(), "give " + id + " no score");
        }
        compared.require(results.get("EKF").get("soc_rmse").getAsDouble() < 0.02, "still score the filter")
                .require(results.get("steady").get("soc_rmse").getAsDouble() > 0.1, "still score the sound one");
    }

    void importersRead() throws Exception {
        Jar.named(
                        "readers",
                        Jar.importer("a", Faults.ThrowingReader.class)
                                + Jar.importer("b", Faults.HangingReader.class)
                                + Jar.importer("c", Faults.SlowReader.class))
                .write(Path.of("readers.jar"));
        inspect("ThrowingReader").exits(1).printsError("readers.jar", "'a'", "on purpose", "(Faults.java, line ");
        inspect("HangingReader").exits(1).printsError("readers.jar", "'b'", "hangs");
        inspect("SlowReader").exits(0).prints("\"rows\": 40");
    }

    private Outcome inspect(String content) throws Exception {
        Files.writeString(Path.of(content), content);
        return product.run("inspect", content, "--json", "--plugins", "readers.jar");
    }
}
