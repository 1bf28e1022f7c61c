package org.cellwright.ui.editor.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.ui.editor.internal.OpenFile.Input;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceStatus;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;

/** Shows one editor's problems in its text and in the Problems view. Only the checking job uses it. */
final class ProblemMarkers {
    private static final String MARKER = "org.cellwright.ui.editor.problem";
    private static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";
    private static final String WARNING = "org.eclipse.ui.workbench.texteditor.warning";
    private static final int MOST = 200;

    private final List<IMarker> markers = new ArrayList<>();
    private Map<Annotation, Position> annotations = Map.of();
    private IAnnotationModelExtension annotated;

    void show(Input input, List<Problem> problems) {
        // Two editors on one file share its marks.
        boolean first = OpenFile.all().stream()
                        .map(OpenFile::input)
                        .filter(other -> other != null && other.document() == input.document())
                        .findFirst()
                        .orElse(null)
                == input;
        List<Problem> shown = problems.stream().limit(first ? MOST : 0).toList();
        change(() -> {
            removeAll();
            for (Problem problem : shown) {
                markers.add(input.resource()
                        .map(IResource.class::cast)
                        .orElse(ResourcesPlugin.getWorkspace().getRoot())
                        .createMarker(MARKER, attributes(input, problem)));
            }
        });
        // A file outside the workspace has no markers of its own from which the editor could draw.
        if (input.resource().isEmpty() && input.annotations() instanceof IAnnotationModelExtension model) {
            annotated = model;
            annotations = shown.stream()
                    .collect(Collectors.toMap(
                            problem -> new Annotation(problem.isError() ? ERROR : WARNING, false, text(problem)),
                            problem -> new Position(
                                    problem.location().offset(),
                                    problem.location().length())));
            model.replaceAnnotations(new Annotation[0], annotations);
        }
    }

    void clear() {
        change(this::removeAll);
    }

    private void removeAll() throws CoreException {
        ResourcesPlugin.getWorkspace().deleteMarkers(markers.toArray(IMarker[]::new));
        markers.clear();
        if (annotated != null) {
            annotated.replaceAnnotations(annotations.keySet().toArray(Annotation[]::new), Map.of());
            annotated = null;
        }
    }

    private static Map<String, Object> attributes(Input input, Problem problem) {
        Location at = problem.location();
        return Map.of(
                IMarker.SEVERITY,
                problem.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                IMarker.MESSAGE,
                text(problem),
                IMarker.LINE_NUMBER,
                Math.max(1, at.line()),
                IMarker.CHAR_START,
                at.offset(),
                IMarker.CHAR_END,
                at.offset() + at.length(),
                IMarker.LOCATION,
                (input.resource().isPresent() ? "" : input.path().getFileName() + ", ") + "line "
                        + Math.max(1, at.line()));
    }

    private static String text(Problem problem) {
        String text = problem.message() + "." + (problem.remedy().isEmpty() ? "" : " " + problem.remedy());
        // A marker refuses a very long attribute.
        return text.substring(0, Math.min(text.length(), 1000));
    }

    private static void change(Change change) {
        try {
            ResourcesPlugin.getWorkspace().run(monitor -> change.run(), null, IWorkspace.AVOID_UPDATE, null);
        } catch (CoreException e) {
            // A file may be deleted, or its project closed, while it is being checked.
            if (e.getStatus().getCode() != IResourceStatus.RESOURCE_NOT_FOUND) {
                ILog.get().log(e.getStatus());
            }
        }
    }

    private interface Change {
        void run() throws CoreException;
    }
}
