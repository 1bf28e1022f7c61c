package org.cellwright.releng.plugins;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Outcome;
import org.cellwright.releng.Product;

/** What the example plug-in must do. The product runs in its folder. */
record ExampleCases(Product product) {
    /** The log was simulated from the file's own cell: 300 s at 5 A and 300 s of rest, in turn, every 10 s. */
    void study() throws Exception {
        Outcome run =
                product.run("run", "acme.cell", "--plugins", "target", "--json").exits(0);
        Map<String, JsonObject> results = byEstimator(run);
        run.require(
                results.get("Gauge").get("convergence_s").getAsDouble() == 510, "reset after more than 200 s of rest");
        // With a slope of 1 V and this gain each sample halves the error of 40 %, so the 241 errors add up to 80 %.
        run.require(
                Math.abs(results.get("Observer").get("soc_mae").getAsDouble() - 0.8 / 241) < 3e-4,
                "halve the error each step");
    }

    static Map<String, JsonObject> byEstimator(Outcome run) {
        return run.json().getAsJsonObject().getAsJsonArray("results").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(result -> result.get("estimator").getAsString(), result -> result));
    }

    void editor() throws Exception {
        String text = Files.readString(product.folder().resolve("acme.cell"))
                + "estimator A = fixed_gain(Mine) { gain = 3 mV }\nestimator B = rest_reset(Mine) {  }";
        String document = "'textDocument':{'uri':'"
                + product.folder().resolve("acme.cell").toUri() + "'";
        Process server = product.launcher("--plugins=target", "lsp")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        server.onExit().orTimeout(120, TimeUnit.SECONDS).whenComplete((ended, late) -> server.destroyForcibly());
        try {
            send(server, "'id':1,'method':'initialize','params':{'capabilities':{}}");
            await(server, "capabilities");
            send(
                    server,
                    "'method':'textDocument/didOpen','params':{" + document + ",'languageId':'cell','version':1,'text':"
                            + new JsonPrimitive(text) + "}}");
            String problems = await(server, "publishDiagnostics");
            Cases.require(
                    problems.contains("gain") && !problems.contains("unknown"),
                    "should object to the unit alone: " + problems);
            send(
                    server,
                    "'id':2,'method':'textDocument/completion','params':{" + document + "},'position':{'line':"
                            + (text.lines().count() - 1) + ",'character':33}}");
            String offers = await(server, "\"id\":2");
            Cases.require(
                    offers.contains("rest_time") && offers.contains("rest_current"),
                    "should offer the options: " + offers);
        } finally {
            server.destroy();
        }
    }

    private static void send(Process server, String members) throws IOException {
        byte[] body = JsonParser.parseString("{'jsonrpc':'2.0'," + members + "}")
                .toString()
                .getBytes(StandardCharsets.UTF_8);
        server.getOutputStream()
                .write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        server.getOutputStream().write(body);
        server.getOutputStream().flush();
    }

    private static String await(Process server, String text) throws IOException {
        while (true) {
            StringBuilder header = new StringBuilder();
            while (!header.toString().endsWith("\r\n\r\n")) {
                int next = server.getInputStream().read();
                Cases.require(next >= 0, "the server ended before it sent " + text);
                header.append((char) next);
            }
            int length = Integer.parseInt(header.toString().replaceAll("\\D", ""));
            String message = new String(server.getInputStream().readNBytes(length), StandardCharsets.UTF_8);
            if (message.contains(text)) {
                return message;
            }
        }
    }

    void targetAndProtocol() throws Exception {
        Path jar = Path.of("devices.jar").toAbsolutePath();
        Jar.named(
                        "devices",
                        Jar.extension("target", "label", Devices.Label.class, "<option name='width' unit='mm'/>")
                                + Jar.extension("protocol", "amperes", Devices.Amperes.class, ""))
                .write(jar);
        String given = " acme.cell --plugins target --plugins '" + jar + "'";
        product.shell("cellwright generate --target label --set width=500mm -o made" + given + " && cat made/label.txt")
                .exits(0)
                .prints("Observer 0.5");
        product.shell("cellwright live --port demo --protocol amperes --initial-soc 50% --samples 2 --json" + given)
                .exits(0)
                .prints("\"current_A\":3.0", "\"Observer\"");
    }

    /** The built-in hysteresis2 extends hysteresis, and both came after 0.1.0. */
    void replacedBuiltIn() throws Exception {
        Path jar = Path.of("older.jar").toAbsolutePath();
        Jar.named(
                        "older",
                        "<extension point='org.cellwright.models'><model id='hysteresis' file='own.cell'/></extension>")
                .write(jar);
        try (FileSystem content = FileSystems.newFileSystem(jar)) {
            Files.writeString(
                    content.getPath("own.cell"),
                    "cell hysteresis { capacity = 1 Ah  circuit ocv + Own  ocv = (3 + soc) V  Own = 1 Ohm }");
        }
        Files.writeString(product.folder().resolve("both.cell"), """
                cell FromPlugin extends hysteresis { Own = 2 Ohm }
                cell BuiltIn extends hysteresis2 {}""");
        Outcome check =
                product.run("check", "both.cell", "--plugins", jar.toString()).exits(0);
        check.require(!(check.out() + check.err()).contains("warning"), "print no warning");
    }

    /** A jar keeps its name, version, size and time here, so that no cache could tell that it changed. */
    void userFolder() throws Exception {
        Path home = Path.of("home").toAbsolutePath();
        Path jar = home.resolve(".cellwright/plugins/mine.jar");
        Product user = product.with("HOME", home.toString()).with("CELLWRIGHT_PLUGINS", "");
        Jar mine = Jar.named("mine", Jar.estimator("mine_1", Faults.Steady.class, ""));
        mine.write(jar);
        var written = Files.getLastModifiedTime(jar);
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            Future<Outcome> other = threads.submit(() -> product.run("list", "--plugins", "target", "estimators"));
            user.run("list", "estimators").exits(0).prints("mine_1").omits("fixed_gain");
            other.get().exits(0).prints("fixed_gain").omits("mine_1");
        }
        mine.replacing("mine_1", "mine_2").write(jar);
        Files.setLastModifiedTime(jar, written);
        user.run("list", "estimators").exits(0).prints("mine_2").omits("mine_1");
        Files.delete(jar);
        Outcome none = user.run("list", "estimators").exits(0).prints("ekf").omits("mine_", "fixed_gain");
        none.require(none.err().isEmpty(), "print no warning");
    }
}
