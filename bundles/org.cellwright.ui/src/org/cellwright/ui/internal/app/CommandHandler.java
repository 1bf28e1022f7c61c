package org.cellwright.ui.internal.app;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;

/** Runs the {@link Command} that its declaration names. */
public final class CommandHandler extends AbstractHandler implements IExecutableExtension {
    private Command command;

    @Override
    public void setInitializationData(IConfigurationElement declaration, String attribute, Object name) {
        command = Command.valueOf((String) name);
    }

    @Override
    public Object execute(ExecutionEvent event) {
        command.run();
        return null;
    }
}
