package org.cellwright.extensions.internal;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;

/**
 * Decides between a built-in contribution and a plug-in's with the same id. The ids of release 0.1.0 are reserved. Every
 * other id may have been in a plug-in first, so there the plug-in wins. A new built-in therefore needs no mark.
 */
public final class BuiltIns {
    /** With this in front of an id, {@code Catalog#find} gives the built-in even if a plug-in has replaced it. */
    public static final String QUALIFIER = "built-in:";

    /** Never add to these: a plug-in that has the added id would stop working. */
    private static final Map<ExtensionPoint, Set<String>> RESERVED = Map.of(
            ExtensionPoint.ESTIMATORS, ids("""
                    aekf ann coulomb ekf hinf kf kfcc luenberger mekf msmo ocv pf pi rls_ekf robust smo ukf"""),
            ExtensionPoint.IMPORTERS, ids("mat recording text vedirect xls xlsx"),
            ExtensionPoint.MODELS, ids("""
                    bulk_surface combined diffusion diffusion2 diffusion_hysteresis dynamic efficiency esc hybrid
                    nernst ocv_cubic ocv_exponential ocv_exponential_log ocv_linear ocv_logarithmic ocv_polynomial4
                    ocv_polynomial5 ocv_polynomial7 ocv_reciprocal ocv_temperature peukert pngv rint
                    rint_directional self_discharge shepherd spm thermal thevenin1 thevenin2 thevenin3 thevenin4
                    unnewehr"""),
            ExtensionPoint.PROTOCOLS, ids("lines vedirect"),
            ExtensionPoint.TARGETS, ids("c fmu java"));

    private BuiltIns() {}

    private static Set<String> ids(String words) {
        return Set.of(words.strip().split("\\s+"));
    }

    public static Set<String> reservedIds(ExtensionPoint point) {
        return RESERVED.getOrDefault(point, Set.of());
    }

    /** Whether it is a part of Cellwright, and not of a plug-in that was loaded or put on the class path. */
    public static boolean isBuiltIn(Contribution contribution) {
        return contribution.plugin().startsWith("org.cellwright.")
                && Plugins.named(contribution.plugin()).isEmpty();
    }

    /** What a user can do about a contribution that fails. A built-in cannot be removed. */
    public static String remedyForFault(Contribution contribution) {
        return isBuiltIn(contribution)
                ? "It is a part of Cellwright: please report this, with the files that cause it."
                : "Update or remove the plug-in.";
    }

    /** Whether it is a built-in that gives way to a plug-in with the same id. */
    public static boolean isReplaceable(ExtensionPoint point, Contribution contribution) {
        // The declared id stands for all orders of a family.
        return !reservedIds(point).contains(contribution.attribute("id")) && isBuiltIn(contribution);
    }

    /** The id to look up where one built-in names another. It is qualified only if a plug-in has replaced the other. */
    public static String qualifyIfReplaced(String id, Function<String, Optional<Contribution>> catalog) {
        boolean replaced = catalog.apply(id).filter(found -> !isBuiltIn(found)).isPresent()
                && catalog.apply(QUALIFIER + id).isPresent();
        return replaced ? QUALIFIER + id : id;
    }
}
