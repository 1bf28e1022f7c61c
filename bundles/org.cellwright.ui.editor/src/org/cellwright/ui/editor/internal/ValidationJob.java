package org.cellwright.ui.editor.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;

/** The one job that checks open files, once typing pauses or a file changes on disk. */
final class ValidationJob extends Job {
    private static final long PAUSE_MILLISECONDS = 200;
    private static final int CONTENT_CHANGES = IResourceDelta.CONTENT | IResourceDelta.REPLACED;
    private static final ValidationJob JOB = new ValidationJob();

    private final Queue<ProblemMarkers> abandoned = new ConcurrentLinkedQueue<>();

    private ValidationJob() {
        super("Checking .cell files");
        setSystem(true);
        ResourcesPlugin.getWorkspace()
                .addResourceChangeListener(
                        event -> {
                            if (!OpenFile.all().isEmpty() && changesFiles(event.getDelta())) {
                                soon();
                            }
                        },
                        IResourceChangeEvent.POST_CHANGE);
    }

    static void soon() {
        if (!PlatformUI.getWorkbench().isClosing()) {
            JOB.cancel();
            JOB.schedule(PAUSE_MILLISECONDS);
        }
    }

    static void closed(ProblemMarkers marks) {
        JOB.abandoned.add(marks);
        soon();
    }

    /** Any file may import the one that changed, so all are checked, the changed ones first. */
    @Override
    protected IStatus run(IProgressMonitor monitor) {
        while (!abandoned.isEmpty() && !PlatformUI.getWorkbench().isClosing()) {
            abandoned.remove().clear();
        }
        Map<Boolean, List<OpenFile>> byCurrency = OpenFile.all().stream()
                .filter(live -> live.input() != null)
                .collect(Collectors.partitioningBy(live -> live.latest().isPresent()));
        for (OpenFile live : Stream.concat(byCurrency.get(false).stream(), byCurrency.get(true).stream())
                .toList()) {
            if (monitor.isCanceled() || PlatformUI.getWorkbench().isClosing()) {
                return Status.CANCEL_STATUS;
            }
            live.check();
        }
        return Status.OK_STATUS;
    }

    /** Changes to markers, such as this job's own, do not count. */
    private static boolean changesFiles(IResourceDelta delta) {
        return delta.getKind() != IResourceDelta.CHANGED
                || (delta.getFlags() & CONTENT_CHANGES) != 0
                || Arrays.stream(delta.getAffectedChildren()).anyMatch(ValidationJob::changesFiles);
    }
}
