package org.cellwright.extensions;

import java.util.Locale;

/** What plug-ins can contribute. */
public enum ExtensionPoint {
    MODELS,
    ESTIMATORS,
    IMPORTERS,
    TARGETS,
    PROTOCOLS;

    /** The name that users type, such as {@code models}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The id that a plugin.xml names, such as {@code org.cellwright.models}. */
    public String id() {
        return "org.cellwright." + label();
    }
}
