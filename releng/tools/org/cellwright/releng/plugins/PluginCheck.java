package org.cellwright.releng.plugins;

import java.nio.file.Path;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Product;

/** Uses plug-ins, valid and faulty, through the launcher. Its argument is a built copy of examples/plugin. */
public final class PluginCheck {
    private PluginCheck() {}

    public static void main(String[] arguments) throws InterruptedException {
        ExampleCases example = new ExampleCases(Product.in(Path.of(arguments[0])));
        FaultCases faults =
                new FaultCases(Product.in(Path.of(".")).with("CELLWRIGHT_JAVA_OPTS", "-Dcellwright.plugin.seconds=3"));
        // Some of these mostly wait.
        new Cases(4)
                .add("importers that throw or hang when asked", faults::importersAreAsked)
                .add("importers that throw, hang or are slow when reading", faults::importersRead)
                .add("estimators that throw or hang", faults::estimators)
                .add("faulty jars and declarations", faults::jarsAndDeclarations)
                .add("the example's study", example::study)
                .add("the example in an editor", example::editor)
                .add("a target and a protocol, with the example's recipe", example::targetAndProtocol)
                .add("a model with the id of a later built-in", example::replacedBuiltIn)
                .add("the user's folder", example::userFolder)
                .exit("plugins");
    }
}
