package org.cellwright.ui.internal.app;

import java.nio.file.Path;
import java.util.Optional;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;

/** The life of the workbench, from start to shutdown. */
final class CellwrightAdvisor extends WorkbenchAdvisor {
    private final Optional<Path> opening;

    CellwrightAdvisor(Optional<Path> opening) {
        this.opening = opening;
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        configurer.setSaveAndRestore(true);
        IDE.registerAdapters();
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return opening.isPresent() ? Opener.PERSPECTIVE : WelcomePerspective.ID;
    }

    @Override
    public IAdaptable getDefaultPageInput() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }

    @Override
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        return new WindowAdvisor(configurer);
    }

    @Override
    public void postStartup() {
        opening.ifPresent(Opener::open);
    }

    @Override
    public boolean preShutdown() {
        Job.getJobManager().cancel(Task.FAMILY);
        return true;
    }

    @Override
    public void postShutdown() {
        try {
            ResourcesPlugin.getWorkspace().save(true, null);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }
}
