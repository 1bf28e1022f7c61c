package org.cellwright.extensions;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;

/** One installed model, estimator or importer, as its plug-in declares it. No code is loaded until it is created. */
public final class Contribution {
    private final IConfigurationElement element;
    private final String id;

    Contribution(IConfigurationElement element) {
        this(element, attribute(element, "id"));
    }

    private Contribution(IConfigurationElement element, String id) {
        this.element = element;
        this.id = id;
    }

    /** The same family in another order, if that is what an id names. */
    Optional<Contribution> relative(String otherId) {
        return Family.of(this)
                .filter(family -> family.order(otherId).isPresent())
                .map(family -> new Contribution(element, otherId));
    }

    public String id() {
        return id;
    }

    public String help() {
        return attribute("help");
    }

    /** The symbolic name of the bundle that contributes this. */
    public String plugin() {
        return element.getContributor().getName();
    }

    /** An attribute of the declaration; empty if it is absent. */
    public String attribute(String name) {
        return attribute(element, name);
    }

    public List<Option> options() {
        try {
            List<Option> options = Arrays.stream(element.getChildren("option"))
                    .map(Contribution::option)
                    .toList();
            return Settings.defaults(options).declared();
        } catch (IllegalArgumentException e) {
            throw broken("declares a faulty option: " + e.getMessage());
        }
    }

    /** A new instance of the declared class. */
    public <T> T create(Class<T> type) {
        try {
            Object instance = element.createExecutableExtension("class");
            if (!type.isInstance(instance)) {
                throw broken("names a class that is no " + type.getName());
            }
            return type.cast(instance);
        } catch (CoreException | LinkageError e) {
            throw broken("cannot be loaded: " + e.getMessage());
        }
    }

    /** The UTF-8 text of the declared file. */
    public String text() {
        URL file = Registry.resource(element.getContributor(), attribute("file"))
                .orElseThrow(() -> broken("names a missing file, " + attribute("file")));
        try (InputStream in = file.openStream()) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Family.of(this).map(family -> family.expand(text, id)).orElse(text);
        } catch (IOException e) {
            throw broken("cannot be read: " + e.getMessage());
        }
    }

    /** The error to throw when this contribution misbehaves; the fault completes "'x' of the plug-in y ...". */
    public InputException broken(String fault) {
        return new InputException(
                "'" + id() + "' of the plug-in " + plugin() + " " + fault, "Update or remove the plug-in.");
    }

    private static Option option(IConfigurationElement declaration) {
        String type = attribute(declaration, "type").toUpperCase(Locale.ROOT);
        Option option = Option.of(
                attribute(declaration, "name"),
                type.isEmpty() ? Option.Type.QUANTITY : Option.Type.valueOf(type),
                attribute(declaration, "unit"),
                attribute(declaration, "default"),
                attribute(declaration, "help"));
        String min = attribute(declaration, "min");
        String max = attribute(declaration, "max");
        option = option.within(
                min.isEmpty() ? option.min() : option.unit().read(min),
                max.isEmpty() ? option.max() : option.unit().read(max));
        String choices = attribute(declaration, "choices");
        if (!choices.isEmpty()) {
            option = option.oneOf(choices.split("\\s*,\\s*"));
        }
        return Boolean.parseBoolean(attribute(declaration, "many")) ? option.asList() : option;
    }

    private static String attribute(IConfigurationElement owner, String name) {
        return Objects.requireNonNullElse(owner.getAttribute(name), "");
    }
}
