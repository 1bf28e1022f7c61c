package org.cellwright.extensions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.internal.BuiltIns;
import org.cellwright.extensions.internal.Plugin;
import org.cellwright.extensions.internal.Plugins;
import org.eclipse.core.runtime.IConfigurationElement;

/** Checks the declarations of plug-ins against the schemas and against each other. Loads none of their code. */
final class ContributionChecks {
    private static final String NAME = "[A-Za-z_]\\w*";
    private static final List<String> OPTION_ATTRIBUTES =
            List.of("name", "help", "type", "unit", "default", "min", "max", "choices", "many");

    private ContributionChecks() {}

    /** Every declared contribution, the built-in ones first. A faulty one causes a warning, and is marked as invalid. */
    static List<Contribution> checkAll(ExtensionPoint point) {
        return checkAll(point, false);
    }

    /** @param parts whether to take the parts of the models point, whose ids are separate from those of the models */
    static List<Contribution> checkAll(ExtensionPoint point, boolean parts) {
        List<Contribution> checked = new ArrayList<>();
        List<IConfigurationElement> fromPlugins = new ArrayList<>();
        for (IConfigurationElement element : Registry.get().getConfigurationElementsFor(point.id())) {
            if (element.getName().equals(OptionGroups.GROUP) || isPart(point, element) != parts) {
                continue;
            }
            if (pluginOf(element).isPresent()) {
                fromPlugins.add(element);
            } else {
                checked.add(new Contribution(element));
            }
        }
        List<Plugin> order = Plugins.all();
        fromPlugins.sort(
                Comparator.comparing(element -> order.indexOf(pluginOf(element).orElseThrow())));
        for (IConfigurationElement element : fromPlugins) {
            Contribution candidate = new Contribution(element);
            try {
                checkDeclaration(point, element, candidate);
                for (Contribution earlier : checked) {
                    checkAgainst(point, earlier, candidate);
                }
                checked.add(candidate);
            } catch (InputException fault) {
                Plugins.warn(fault);
                checked.add(candidate.withFault(fault));
            }
        }
        return checked;
    }

    private static boolean isPart(ExtensionPoint point, IConfigurationElement element) {
        return point == ExtensionPoint.MODELS && element.getName().equals("part");
    }

    private static Optional<Plugin> pluginOf(IConfigurationElement element) {
        return Plugins.named(element.getContributor().getName());
    }

    private static void checkDeclaration(ExtensionPoint point, IConfigurationElement element, Contribution declared) {
        String tag = point.label().replaceFirst("s$", "");
        if (!element.getName().equals(tag) && !isPart(point, element)) {
            throw declared.broken(
                    "is declared as <" + element.getName() + ">, where " + point.id() + " takes <" + tag + ">");
        }
        if (!declared.id().matches(NAME)) {
            throw declared.broken("needs an id of letters, digits and underscores");
        }
        String attribute = point == ExtensionPoint.MODELS ? "file" : "class";
        if (declared.attribute(attribute).isBlank()) {
            throw declared.broken("names no " + attribute);
        }
        if (point == ExtensionPoint.MODELS) {
            declared.text();
        } else if (!Registry.hasClass(element.getContributor(), declared.attribute("class"))) {
            throw declared.broken("names a class that is not in its jar, " + declared.attribute("class"));
        }
        String revision = declared.attribute("revision");
        if (point == ExtensionPoint.ESTIMATORS && !revision.isEmpty() && !revision.matches(Contribution.REVISION)) {
            throw declared.broken("has the revision '" + revision + "', which must be a whole number from 1");
        }
        Set<String> names = new HashSet<>();
        for (IConfigurationElement option : OptionGroups.childrenOf(element)) {
            checkOption(option, declared);
            if (!names.add(option.getAttribute("name"))) {
                throw declared.broken("declares the option " + option.getAttribute("name") + " twice");
            }
        }
        declared.options();
    }

    private static void checkOption(IConfigurationElement option, Contribution owner) {
        if (option.getName().equals(OptionGroups.INCLUDE)) {
            throw owner.broken("includes the group '" + option.getAttribute(OptionGroups.GROUP)
                    + "', which its <extension> does not have");
        }
        if (!option.getName().equals("option")) {
            throw owner.broken("has <" + option.getName() + "> in it, where only <option> is allowed");
        }
        if (!Objects.requireNonNullElse(option.getAttribute("name"), "").matches(NAME)) {
            throw owner.broken("declares an option without a name of letters, digits and underscores");
        }
        for (String attribute : option.getAttributeNames()) {
            if (!OPTION_ATTRIBUTES.contains(attribute)) {
                throw owner.broken("declares an option with the unknown attribute '" + attribute + "'. "
                        + Spelling.advice(attribute, OPTION_ATTRIBUTES));
            }
        }
    }

    private static void checkAgainst(ExtensionPoint point, Contribution earlier, Contribution later) {
        if (!earlier.isValid()) {
            return;
        }
        if (earlier.id().equals(later.id()) || earlier.familyMember(later.id()).isPresent()) {
            if (BuiltIns.isReplaceable(point, earlier)) {
                return;
            }
            throw later.broken("is left out: " + earlier.plugin() + " already has that id");
        }
        // The options of all importers are offered together, before it is known which of them reads a file.
        if (point == ExtensionPoint.IMPORTERS) {
            for (Option option : later.options()) {
                if (earlier.options().stream().anyMatch(other -> clash(option, other))) {
                    throw later.broken("declares the option " + option.name() + ", which the importer " + earlier.id()
                            + " declares differently");
                }
            }
        }
    }

    private static boolean clash(Option one, Option other) {
        return one.name().equals(other.name()) && !withoutHelp(one).equals(withoutHelp(other));
    }

    private static List<Object> withoutHelp(Option option) {
        return List.of(
                option.type(),
                option.unit().symbol(),
                option.defaultValue(),
                option.min(),
                option.max(),
                option.choices(),
                option.many());
    }
}
