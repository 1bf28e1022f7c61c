package org.cellwright.extensions.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.ExtensionPoint;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.FrameworkWiring;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** A plug-in's jar before it is installed. Reports the mistakes that Equinox would silently ignore. */
record PluginJar(Path file, String name, String version, boolean hasPluginXml) {
    private static final String DECLARATIONS = "plugin.xml";

    static PluginJar read(Path file) {
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Attributes headers = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                    .getMainAttributes();
            String identity = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (identity == null) {
                throw refusal(
                        file,
                        "its manifest has no Bundle-SymbolicName",
                        "Give it a manifest as docs/plugins.md shows. A plain library goes inside the plug-in's jar.");
            }
            String name = identity.split(";")[0].strip();
            ZipEntry declarations = jar.getEntry(DECLARATIONS);
            if (declarations != null) {
                if (!identity.matches(".*;\\s*singleton\\s*:?=\\s*\"?true.*")) {
                    throw refusal(
                            file,
                            "it has a plugin.xml, but is not a singleton",
                            "In its manifest, write Bundle-SymbolicName: " + name + ";singleton:=true");
                }
                checkDeclarations(file, jar.getInputStream(declarations));
            } else if (headers.getValue(Constants.EXPORT_PACKAGE) == null
                    && headers.getValue(Constants.FRAGMENT_HOST) == null) {
                throw refusal(file, "it has no plugin.xml", "Put one at the top of the jar.");
            }
            String version = Objects.requireNonNullElse(headers.getValue(Constants.BUNDLE_VERSION), "0.0.0");
            return new PluginJar(file, name, version.strip(), declarations != null);
        } catch (ZipException e) {
            throw refusal(file, "it is damaged, or is not a jar", "Build or copy it again.");
        } catch (IOException e) {
            throw refusal(file, "it cannot be read: " + e.getMessage(), "Check its permissions and its manifest.");
        }
    }

    Plugin toPlugin(boolean loaded) {
        return new Plugin(file, name, version, loaded);
    }

    /** Installs a copy, so that the jar may change while it is in use. Empty for a library that is already installed. */
    Optional<Bundle> install(BundleContext framework) {
        for (Bundle other : framework.getBundles()) {
            if (!name.equals(other.getSymbolicName())) {
                continue;
            }
            if (hasPluginXml || name.startsWith("org.cellwright.")) {
                throw refusal(
                        file,
                        Plugins.named(name)
                                .map(winner -> name + " is already loaded from " + winner.jar())
                                .orElse(name + " is a part of Cellwright"),
                        "Remove one of the two, or give this one a Bundle-SymbolicName of its own.");
            }
            if (version.equals(other.getHeaders("").get(Constants.BUNDLE_VERSION))) {
                return Optional.empty();
            }
        }
        try (InputStream content = Files.newInputStream(file)) {
            return Optional.of(framework.installBundle("plug-in:" + name + "_" + version, content));
        } catch (BundleException | IOException | IllegalArgumentException e) {
            throw refusal(
                    file,
                    "its manifest is faulty: " + e.getMessage(),
                    "Compare it with the manifest in docs/plugins.md.");
        }
    }

    /** Called once the framework has tried to resolve the bundle. Runs none of its code. */
    void checkAndStart(Bundle bundle, FrameworkWiring wiring) {
        if (bundle.getState() == Bundle.INSTALLED) {
            throw refusal(
                    file,
                    "it needs " + MissingRequirements.unmet(bundle, wiring),
                    "Put what it needs beside it, or get a build of it for this Cellwright and Java.");
        }
        if (bundle.getHeaders("").get(Constants.BUNDLE_ACTIVATIONPOLICY) instanceof String policy
                && policy.startsWith(Constants.ACTIVATION_LAZY)) {
            try {
                bundle.start(Bundle.START_TRANSIENT | Bundle.START_ACTIVATION_POLICY);
            } catch (BundleException e) {
                throw refusal(file, "it cannot be started: " + e.getMessage(), "Update or remove it.");
            }
        }
    }

    private static void checkDeclarations(Path file, InputStream xml) throws IOException {
        List<String> points =
                Stream.of(ExtensionPoint.values()).map(ExtensionPoint::id).toList();
        DefaultHandler handler = new DefaultHandler() {
            private boolean begun;

            @Override
            public void startElement(String uri, String local, String tag, org.xml.sax.Attributes attributes) {
                if (!begun && !tag.equals("plugin")) {
                    throw refusal(file, "its plugin.xml starts with <" + tag + ">", "Put <plugin> around it all.");
                }
                begun = true;
                String point = Objects.requireNonNullElse(attributes.getValue("point"), "");
                boolean meantForUs = point.startsWith("org.cellwright") || !point.contains(".");
                if (tag.equals("extension") && meantForUs && !points.contains(point)) {
                    Plugins.warn(new InputException(
                            Location.of(file),
                            "this plug-in extends '" + point + "', which is not an extension point",
                            Spelling.advice(point, points)));
                }
            }
        };
        try (xml) {
            SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.parse(xml, handler);
        } catch (SAXException e) {
            String line = e instanceof SAXParseException at ? " in line " + at.getLineNumber() : "";
            throw refusal(
                    file,
                    "its plugin.xml is faulty" + line + ": " + e.getMessage(),
                    "Correct it and build the jar again.");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static InputException refusal(Path file, String cause, String remedy) {
        return new InputException(Location.of(file), "this plug-in is left out: " + cause, remedy);
    }
}
