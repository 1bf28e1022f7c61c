package org.cellwright.extensions;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.internal.BuiltIns;
import org.cellwright.extensions.internal.PluginTimeout;
import org.cellwright.extensions.internal.Plugins;
import org.cellwright.extensions.internal.Watchdog;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;

/** Something installed, such as a model or an estimator, as its plug-in declares it. No code is loaded until it is created. */
public final class Contribution {
    static final String REVISION = "[1-9]\\d{0,8}";

    /** Java initialises a class only once, and gives the cause of a failure only the first time. */
    private static final Map<String, String> LOADING_FAULTS = new ConcurrentHashMap<>();

    private final IConfigurationElement element;
    private final String id;
    private final Optional<InputException> fault;

    Contribution(IConfigurationElement element) {
        this(element, attribute(element, "id"), Optional.empty());
    }

    private Contribution(IConfigurationElement element, String id, Optional<InputException> fault) {
        this.element = element;
        this.id = id;
        this.fault = fault;
    }

    Contribution withFault(InputException found) {
        return new Contribution(element, id, Optional.of(found));
    }

    boolean isValid() {
        return fault.isEmpty();
    }

    /** The member of this model's family that has the given id, if there is one. */
    Optional<Contribution> familyMember(String otherId) {
        return ModelFamily.of(this)
                .filter(family -> family.order(otherId).isPresent())
                .map(family -> new Contribution(element, otherId, fault));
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

    /** Rises when an estimator gives other results, or saves other variables, than before; 1 unless it is declared. */
    public int revision() {
        return attribute("revision").matches(REVISION) ? Integer.parseInt(attribute("revision")) : 1;
    }

    /** An attribute of the declaration; empty if it is absent. */
    public String attribute(String name) {
        return attribute(element, name);
    }

    public List<Option> options() {
        List<Option> options = new ArrayList<>();
        for (IConfigurationElement declaration : OptionGroups.optionsOf(element)) {
            try {
                options.addAll(Settings.defaults(List.of(option(declaration))).declared());
            } catch (IllegalArgumentException e) {
                // An invalid contribution was already reported. Its other options are still used to check files.
                if (isValid()) {
                    throw broken("declares a faulty option, " + attribute(declaration, "name") + ": " + e.getMessage());
                }
            }
        }
        return List.copyOf(options);
    }

    /** A new instance of the declared class. Fails after a timeout if a plug-in's constructor hangs. */
    public <T> T create(Class<T> type) {
        requireValid();
        if (Plugins.named(plugin()).isEmpty()) {
            return instantiate(type);
        }
        return element.getName().equals("importer") && type.isInterface()
                ? GuardedImporter.of(type, this, () -> instantiateWatched(type))
                : instantiateWatched(type);
    }

    private <T> T instantiateWatched(Class<T> type) {
        String key = plugin() + "/" + attribute("class");
        if (!LOADING_FAULTS.containsKey(key)) {
            try {
                return cast(new Watchdog().run(() -> element.createExecutableExtension("class")), type);
            } catch (ExecutionException e) {
                LOADING_FAULTS.putIfAbsent(key, loadingFault(e));
            } catch (TimeoutException e) {
                LOADING_FAULTS.putIfAbsent(key, "hangs: it was not loaded within " + PluginTimeout.seconds() + " s");
            }
        }
        throw broken(LOADING_FAULTS.get(key));
    }

    private <T> T instantiate(Class<T> type) {
        try {
            return cast(element.createExecutableExtension("class"), type);
        } catch (CoreException | LinkageError e) {
            throw broken(loadingFault(e));
        }
    }

    private <T> T cast(Object instance, Class<T> type) {
        if (!type.isInstance(instance)) {
            throw broken("names a class that does not implement " + type.getName());
        }
        return type.cast(instance);
    }

    private static String loadingFault(Throwable failure) {
        Throwable cause = failure;
        for (int depth = 0; depth < 10 && cause.getCause() != null; depth++) {
            cause = cause.getCause();
        }
        return "cannot be loaded: "
                + switch (cause) {
                    case ClassNotFoundException missing ->
                        missing.getMessage() + "; is a bundle missing from Require-Bundle?";
                    case ReflectiveOperationException hidden ->
                        "its class, and a constructor without parameters, must be public";
                    default -> cause.toString();
                };
    }

    private void requireValid() {
        if (fault.isPresent()) {
            throw fault.get();
        }
    }

    /** The UTF-8 text of the declared file. */
    public String text() {
        requireValid();
        URL file = Registry.resource(element.getContributor(), attribute("file"))
                .orElseThrow(() -> broken("names a missing file, " + attribute("file")));
        try (InputStream in = file.openStream()) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return ModelFamily.of(this).map(family -> family.expand(text, id)).orElse(text);
        } catch (IOException e) {
            throw broken("cannot be read: " + e.getMessage());
        }
    }

    /** The error to throw when this contribution fails. The description completes "'x' of the plug-in y ...". */
    public InputException broken(String description) {
        return new InputException(
                Plugins.named(plugin()).map(from -> Location.of(from.jar())).orElse(Location.NOWHERE),
                "'" + id() + "' of the plug-in " + plugin() + " " + description,
                BuiltIns.remedyForFault(this));
    }

    /** Describes a failure for {@link #broken}, with the line of the plug-in's source if it came from one. */
    public static String describe(Throwable failure) {
        return Plugins.describe(failure);
    }

    private static Option option(IConfigurationElement declaration) {
        String type = attribute(declaration, "type").toUpperCase(Locale.ROOT);
        if (!type.matches("|QUANTITY|INTEGER|WORD|TEXT")) {
            throw new IllegalArgumentException("its type must be quantity, integer, word or text");
        }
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
