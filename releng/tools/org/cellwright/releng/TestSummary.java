package org.cellwright.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Counts the tests that passed, failed and were skipped, with the reasons, for the end of releng/test. It runs from this one
 * source file, so that it works when the build has failed. Its arguments are a file as old as the start of the run, and the
 * folders of the test bundles.
 */
public final class TestSummary {
    private final List<String> failed = new ArrayList<>();
    private final Map<String, Integer> skipped = new TreeMap<>();
    private final List<String> notRun = new ArrayList<>();
    private int passed;

    private TestSummary() {}

    public static void main(String[] arguments) throws IOException, ParserConfigurationException {
        FileTime start = Files.getLastModifiedTime(Path.of(arguments[0]));
        TestSummary summary = new TestSummary();
        for (String bundle : List.of(arguments).subList(1, arguments.length)) {
            summary.addBundle(Path.of(bundle), start);
        }
        summary.print();
    }

    private void addBundle(Path bundle, FileTime start) throws IOException, ParserConfigurationException {
        Path folder = bundle.resolve("target/surefire-reports");
        boolean ran = false;
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path report : files.sorted().toList()) {
                if (report.toString().endsWith(".xml")
                        && Files.getLastModifiedTime(report).compareTo(start) >= 0) {
                    addReport(report);
                    ran = true;
                }
            }
        }
        if (!ran) {
            notRun.add(bundle.getFileName().toString().replaceAll("^org\\.cellwright\\.|\\.tests$", ""));
        }
    }

    private void addReport(Path report) throws IOException, ParserConfigurationException {
        NodeList cases;
        try {
            cases = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(report.toFile())
                    .getElementsByTagName("testcase");
        } catch (SAXException e) {
            failed.add(report.getFileName() + " is incomplete");
            return;
        }
        for (int i = 0; i < cases.getLength(); i++) {
            Element test = (Element) cases.item(i);
            if (test.getElementsByTagName("skipped").item(0) instanceof Element skip) {
                skipped.merge(reason(skip), 1, Integer::sum);
            } else if (test.getElementsByTagName("failure").getLength() > 0
                    || test.getElementsByTagName("error").getLength() > 0) {
                failed.add(test.getAttribute("classname") + "." + test.getAttribute("name"));
            } else {
                passed++;
            }
        }
    }

    /** A disabled test has its reason in an attribute, and a failed assumption in the first line of a stack trace. */
    private static String reason(Element skip) {
        String text = skip.hasAttribute("message") ? skip.getAttribute("message") : skip.getTextContent();
        return text.lines()
                .findFirst()
                .map(line -> line.replaceFirst("^(\\S+Exception: )?(Assumption failed: )?", ""))
                .filter(line -> !line.isBlank())
                .orElse("no reason was given");
    }

    private void print() {
        int skips = skipped.values().stream().mapToInt(Integer::intValue).sum();
        System.out.println("Tests: " + passed + " passed, " + failed.size() + " failed, " + skips + " skipped.");
        failed.forEach(test -> System.out.println("  failed: " + test));
        skipped.forEach((reason, count) -> System.out.println("  " + count + " skipped: " + reason));
        if (!notRun.isEmpty()) {
            System.out.println("  not run, because the run ended early: the tests of " + String.join(", ", notRun));
        }
    }
}
