package org.cellwright.extensions.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Explains why a bundle did not resolve. */
final class MissingRequirements {
    private static final Pattern MIN_VERSION = Pattern.compile("(?<!\\(!)\\([\\w-]*version>?=([^)]+)\\)");
    private static final Pattern MAX_VERSION = Pattern.compile("\\(!\\([\\w-]*version>=([^)]+)\\)");

    private MissingRequirements() {}

    /** Completes "it needs ...". */
    static String unmet(Bundle bundle, FrameworkWiring wiring) {
        List<String> unmet = new ArrayList<>();
        for (BundleRequirement requirement : bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
            Map<String, String> directives = requirement.getDirectives();
            Collection<BundleCapability> providers = wiring.findProviders(requirement);
            boolean mandatory = !directives.containsKey(Constants.RESOLUTION_DIRECTIVE)
                    || directives.get(Constants.RESOLUTION_DIRECTIVE).equals(Constants.RESOLUTION_MANDATORY);
            if (mandatory && providers.stream().noneMatch(provider -> isUsable(provider, bundle))) {
                unmet.add(describe(requirement)
                        + (providers.isEmpty() ? ", which is missing" : ", which is left out too"));
            }
        }
        return unmet.isEmpty() ? "versions of packages that conflict with each other" : String.join(", and ", unmet);
    }

    private static boolean isUsable(BundleCapability capability, Bundle requirer) {
        Bundle provider = capability.getRevision().getBundle();
        return provider == requirer || provider.getState() != Bundle.INSTALLED;
    }

    private static String describe(BundleRequirement requirement) {
        String filter = requirement.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, "");
        String name = first(Pattern.compile(Pattern.quote(requirement.getNamespace()) + "=([^)]+)"), filter)
                .orElse(filter);
        String minVersion = first(MIN_VERSION, filter).orElse("");
        String versions = (minVersion.isEmpty() ? "" : " from version " + minVersion)
                + first(MAX_VERSION, filter).map(limit -> " below " + limit).orElse("");
        return switch (requirement.getNamespace()) {
            case BundleRevision.BUNDLE_NAMESPACE, BundleRevision.HOST_NAMESPACE -> "the bundle " + name + versions;
            case BundleRevision.PACKAGE_NAMESPACE -> "the package " + name + versions;
            case "osgi.ee" -> "Java " + minVersion.replaceFirst("(\\.0)+$", "");
            default -> requirement.getNamespace() + " " + filter;
        };
    }

    private static Optional<String> first(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? Optional.of(found.group(1)) : Optional.empty();
    }
}
