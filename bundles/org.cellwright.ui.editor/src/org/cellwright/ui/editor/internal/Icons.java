package org.cellwright.ui.editor.internal;

import java.util.Locale;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.OutlineItem;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;

/** The pictures beside completions and outline items. */
final class Icons {
    private Icons() {}

    static Image of(Completion.Kind kind) {
        return image(
                switch (kind) {
                    case VARIABLE -> "parameter";
                    case DECLARATION -> "cell";
                    case OPTION, VALUE -> "option";
                    case FUNCTION -> "function";
                    case UNIT -> "unit";
                    case FILE -> "file";
                    case KEYWORD -> "keyword";
                });
    }

    static Image of(OutlineItem.Kind kind) {
        return image(
                kind == OutlineItem.Kind.IMPORT || kind == OutlineItem.Kind.DATA
                        ? "file"
                        : kind.name().toLowerCase(Locale.ROOT));
    }

    private static Image image(String name) {
        ImageRegistry registry = JFaceResources.getImageRegistry();
        String key = Icons.class.getName() + "." + name;
        if (registry.getDescriptor(key) == null) {
            registry.put(
                    key,
                    ResourceLocator.imageDescriptorFromBundle(Icons.class, "icons/" + name + ".svg")
                            .orElseThrow());
        }
        return registry.get(key);
    }
}
