package org.cellwright.releng.api;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.releng.Product;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** What the product declares besides its commands and its contributions. */
final class Declarations {
    record Attribute(String element, String name, boolean required, String help) {}

    private Declarations() {}

    /** The types of the jar that plug-ins are compiled against, whether or not they are public. */
    static List<Class<?>> exportedTypes() throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        try (JarFile jar =
                new JarFile(Product.HOME.resolve("sdk/cellwright-api.jar").toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")) {
                    String name = entry.getName().replaceFirst("\\.class$", "").replace('/', '.');
                    types.add(Class.forName(name, false, Declarations.class.getClassLoader()));
                }
            }
        }
        return types;
    }

    /** Each exported constant that is a list of options, by a name such as {@code BlockOptions.SCENARIO}. */
    static Map<String, List<Option>> optionLists() throws IOException, ReflectiveOperationException {
        Map<String, List<Option>> lists = new TreeMap<>();
        for (Class<?> type : exportedTypes()) {
            for (Field field : type.getFields()) {
                if (Modifier.isStatic(field.getModifiers())
                        && field.getGenericType()
                                .getTypeName()
                                .equals("java.util.List<" + Option.class.getName() + ">")) {
                    field.setAccessible(true);
                    lists.put(
                            field.getDeclaringClass().getSimpleName() + "." + field.getName(),
                            ((List<?>) field.get(null))
                                    .stream().map(Option.class::cast).toList());
                }
            }
        }
        return lists;
    }

    /** The attributes that a schema, such as {@code models} or {@code option}, allows. */
    static List<Attribute> attributes(String schema) throws IOException, SAXException, ParserConfigurationException {
        List<Attribute> attributes = new ArrayList<>();
        try (InputStream xml = Declarations.class.getResourceAsStream("/schema/" + schema + ".exsd")) {
            NodeList nodes = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(xml)
                    .getElementsByTagName("attribute");
            for (int i = 0; i < nodes.getLength(); i++) {
                Element attribute = (Element) nodes.item(i);
                String owner = ((Element) attribute.getParentNode().getParentNode()).getAttribute("name");
                if (!owner.equals("extension")) {
                    attributes.add(new Attribute(
                            owner,
                            attribute.getAttribute("name"),
                            attribute.getAttribute("use").equals("required"),
                            attribute.getTextContent().strip().replaceAll("\\s+", " ")));
                }
            }
        }
        return attributes;
    }

    static List<String> schemas() {
        return Stream.concat(Stream.of(ExtensionPoint.values()).map(ExtensionPoint::label), Stream.of("option"))
                .filter(schema -> Declarations.class.getResource("/schema/" + schema + ".exsd") != null)
                .toList();
    }

    /** The words and signs of the grammar. */
    static List<String> keywords() throws IOException {
        try (InputStream tokens = Declarations.class.getResourceAsStream(
                "/org/cellwright/language/internal/xtext/parser/antlr/internal/InternalCell.tokens")) {
            return new String(tokens.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("'"))
                    .map(line -> line.substring(1, line.lastIndexOf("'=")).replace("\\", ""))
                    .toList();
        }
    }
}
