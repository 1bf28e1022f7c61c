package org.cellwright.releng.studies;

import com.google.gson.JsonObject;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Outcome;
import org.cellwright.releng.Product;
import org.cellwright.releng.plugins.FaultyEstimators;

/** Studies through the launcher: the cases that need a browser, a real plug-in or a process to kill. */
public final class StudyCheck {
    private static final Product PRODUCT = Product.in(Path.of("."));
    private static final Product SHORT_TIMEOUT = PRODUCT.with("CELLWRIGHT_JAVA_OPTS", "-Dcellwright.plugin.seconds=3");
    private static final String QUICK_START =
            Product.CHECKOUT.resolve("examples/quickstart.cell").toString();
    private static final String LOG =
            Product.CHECKOUT.resolve("examples/simulated-drive.csv").toString();

    private StudyCheck() {}

    public static void main(String[] arguments) throws Exception {
        FaultyEstimators.write(Path.of("shaky.jar"));
        new Cases(3)
                .add("faulty estimators in a comparison", StudyCheck::faultsCostOnlyTheirOwnResults)
                .add("a study that is killed", StudyCheck::aKilledStudyResumes)
                .add("a report in a browser", StudyCheck::theReportHoldsInABrowser)
                .add("an estimator that hangs in estimate", StudyCheck::estimateNamesAHang)
                .exit("studies");
    }

    private static void faultsCostOnlyTheirOwnResults() throws Exception {
        Outcome run = SHORT_TIMEOUT
                .run(
                        "compare",
                        QUICK_START,
                        LOG,
                        "--json",
                        "-o",
                        "faults",
                        "--plugins",
                        "shaky.jar",
                        "--estimator",
                        "EKF,steady,throwing,hanging,throwing_recipe,hanging_recipe")
                .exits(0)
                .printsError("'throwing' of the plug-in shaky", "on purpose")
                .printsError("'hanging' of the plug-in shaky", "hangs")
                .printsError("'throwing_recipe' of the plug-in shaky", "on purpose")
                .printsError("'hanging_recipe' of the plug-in shaky", "hangs");
        run.require(
                Studies.results(run.json()).stream()
                        .map(result -> result.get("status").getAsString())
                        .toList()
                        .equals(List.of("ok", "ok", "failed", "failed", "failed", "failed")),
                "keep the results of the two sound estimators");
        PRODUCT.run("verify", "faults").exits(1).printsError("the plug-in shaky 1.0.0 is not installed");
    }

    private static void estimateNamesAHang() throws Exception {
        SHORT_TIMEOUT
                .run("estimate", QUICK_START, LOG, "-o", "soc.csv", "--plugins", "shaky.jar", "--estimator", "hanging")
                .exits(1)
                .printsError("'hanging' of the plug-in shaky", "hangs")
                .require(Files.notExists(Path.of("soc.csv")), "write nothing");
    }

    private static void aKilledStudyResumes() throws Exception {
        String study = Studies.write(
                "long.cell", "estimators EKF, steady(Small) scenario N { voltage_noise = 5 mV repeats = 4000 }");
        Product product = PRODUCT.with("CELLWRIGHT_PLUGINS", "shaky.jar");
        Process first = product.launcher("run", study, "-o", "resumed", "--threads", "1")
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD)
                .start();
        try {
            Studies.await("some runs were done", first, () -> Studies.runsInJournal("resumed") >= 100);
        } finally {
            first.destroyForcibly().waitFor();
        }
        Outcome second =
                product.run("run", study, "-o", "resumed", "--json").exits(0).printsError("resuming", "of 8000 runs");
        JsonObject result = Studies.results(second.json()).getFirst();
        second.require(
                result.get("repeats").getAsInt() == 4000 && Studies.runsInJournal("resumed") == 0,
                "finish, and remove its journal");
        product.run("verify", "resumed", "--json").exits(0).prints("\"verified\": true", "\"rounded\": 0");
    }

    private static void theReportHoldsInABrowser() throws Exception {
        String odd = Files.copy(Path.of(LOG), Path.of("<img src=x> & a log with a name that is rather long.csv"))
                .toString();
        PRODUCT.run(
                        "compare",
                        QUICK_START,
                        LOG,
                        odd + "@0degC",
                        "--robustness",
                        "-o",
                        "page",
                        "--plugins",
                        "shaky.jar",
                        "--estimator",
                        "EKF,Coulomb,smo,throwing")
                .exits(0);
        if (PRODUCT.shell("command -v chromium").code() != 0) {
            System.out.println("skipped: chromium is not installed");
            return;
        }
        // Away from its folder, since the page must need no other file.
        Files.writeString(
                Path.of("alone.html"),
                Files.readString(Path.of("page/report.html")) + "<script>"
                        + Files.readString(Product.CHECKOUT.resolve(
                                "releng/tools/org/cellwright/releng/studies/inspect-report.js"))
                        + "</script>");
        PRODUCT.shell(
                        "chromium --headless --no-sandbox --disable-gpu --user-data-dir=browser --disable-background-networking"
                                + " --disable-component-update --host-resolver-rules='MAP * ~NOTFOUND' --window-size=1280,900"
                                + " --dump-dom alone.html 2>/dev/null")
                .exits(0)
                .prints("22 rows, 22 failed cells, 44 charts, faults: none");
    }
}
