package org.cellwright.cli.internal.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.cellwright.core.InputException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IExtension;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.RegistryFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(name = "ide", description = "Open the workbench.")
public final class IdeCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A folder, a .cell file or a log to open.")
    private Path folder;

    @Override
    public Integer call() throws CoreException {
        if (folder != null && !Files.exists(folder)) {
            throw new InputException("there is no folder or file '" + folder + "'", "Check its name, or leave it out.");
        }
        workbench().accept(Optional.ofNullable(folder).map(given -> given.toAbsolutePath()
                .normalize()));
        return ExitCode.OK;
    }

    /** Found by its id, so that the command line can be installed without it. */
    @SuppressWarnings("unchecked")
    private static Consumer<Optional<Path>> workbench() throws CoreException {
        IExtensionRegistry registry = RegistryFactory.getRegistry();
        IExtension application = registry == null ? null : registry.getExtension("org.cellwright.ui.application");
        if (application == null) {
            throw new InputException(
                    "the workbench is not installed, or not for this system",
                    "Use the archive for your system and processor. The other commands work without it.");
        }
        return (Consumer<Optional<Path>>)
                application.getConfigurationElements()[0].getChildren("run")[0].createExecutableExtension("class");
    }
}
