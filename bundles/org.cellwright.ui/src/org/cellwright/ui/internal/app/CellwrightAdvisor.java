package org.cellwright.ui.internal.app;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.files.TextRecovery;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;
import org.osgi.framework.FrameworkUtil;

/** Configures the start and shutdown of the workbench. */
final class CellwrightAdvisor extends WorkbenchAdvisor {
    /** The Problems view expects the application to declare these, as Eclipse's own does. */
    private static final Map<String, String> MARKER_IMAGES = Map.ofEntries(
            Map.entry("IMG_OBJS_ERROR_PATH", "obj16/error_tsk"),
            Map.entry("IMG_OBJS_WARNING_PATH", "obj16/warn_tsk"),
            Map.entry("IMG_OBJS_INFO_PATH", "obj16/info_tsk"),
            Map.entry("IMG_OBJS_FIXABLE_ERROR", "obj16/quickfix_error_obj"),
            Map.entry("IMG_OBJS_FIXABLE_WARNING", "obj16/quickfix_warning_obj"),
            Map.entry("IMG_OBJS_FIXABLE_INFO", "obj16/quickfix_info_obj"),
            Map.entry("IMG_ETOOL_PROBLEM_CATEGORY", "etool16/problem_category"),
            Map.entry("IMG_ETOOL_PROBLEMS_VIEW", "eview16/problems_view"),
            Map.entry("IMG_ETOOL_PROBLEMS_VIEW_ERROR", "eview16/problems_view_error"),
            Map.entry("IMG_ETOOL_PROBLEMS_VIEW_WARNING", "eview16/problems_view_warning"),
            Map.entry("IMG_ETOOL_PROBLEMS_VIEW_INFO", "eview16/problems_view_info"));

    private final Optional<Path> initialPath;
    private TextRecovery recovery;

    CellwrightAdvisor(Optional<Path> initialPath) {
        this.initialPath = initialPath;
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        configurer.setSaveAndRestore(true);
        IDE.registerAdapters();
        recovery = new TextRecovery(Platform.getStateLocation(FrameworkUtil.getBundle(getClass()))
                .append("unsaved")
                .toPath());
        MARKER_IMAGES.forEach((key, icon) -> configurer.declareImage(
                key,
                ImageDescriptor.createFromURL(
                        FrameworkUtil.getBundle(IDE.class).getEntry("icons/full/" + icon + ".svg")),
                true));
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return initialPath.isPresent() ? Opener.PERSPECTIVE : WelcomePerspective.ID;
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
        initialPath.ifPresent(Opener::open);
        recovery.restore();
        PluginsDialog.showOnWarnings();
    }

    @Override
    public boolean preShutdown() {
        Job.getJobManager().cancel(Task.FAMILY);
        return true;
    }

    @Override
    public void postShutdown() {
        recovery.close();
        try {
            ResourcesPlugin.getWorkspace().save(true, null);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }
}
