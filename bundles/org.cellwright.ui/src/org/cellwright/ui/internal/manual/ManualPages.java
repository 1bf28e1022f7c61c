package org.cellwright.ui.internal.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.ui.internal.manual.Paragraph.Kind;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;

/** The pages that this bundle ships. An address is a path from the top of the product, with an anchor after any #. */
final class ManualPages {
    static final String HOME = "README.md";

    private static final String FOLDER = "manual/";
    private static final int EXCERPT_CHARACTERS = 160;

    private final Map<String, List<Paragraph>> parsed = new HashMap<>();

    static Optional<URL> resource(String path) {
        return Optional.ofNullable(ManualPages.class.getResource("/" + FOLDER + path));
    }

    static boolean isOnTheWeb(String address) {
        return address.startsWith("https://") || address.startsWith("http://");
    }

    /** The home page, then the others by title. */
    List<String> all() {
        Stream<String> others = FrameworkUtil.getBundle(getClass())
                .adapt(BundleWiring.class)
                .listResources(FOLDER + "docs", "*.md", BundleWiring.LISTRESOURCES_LOCAL)
                .stream()
                .map(name -> name.substring(FOLDER.length()))
                .sorted(Comparator.comparing(this::title, String.CASE_INSENSITIVE_ORDER));
        return Stream.concat(Stream.of(HOME), others).toList();
    }

    String title(String page) {
        return read(page).getFirst().text();
    }

    List<Paragraph> read(String page) {
        return parsed.computeIfAbsent(page, path -> resource(path)
                .map(url -> MarkdownPage.parse(text(url), link -> resolve(path, link)))
                .orElse(List.of(Paragraph.plain(Kind.TEXT, "The page " + path + " is not installed.", ""))));
    }

    /** A page that lists the sections which have all the words, first those that have them in the heading. */
    List<Paragraph> search(String query) {
        List<String> words = List.of(query.toLowerCase(Locale.ROOT).strip().split("\\s+"));
        List<Paragraph> byHeading = new ArrayList<>();
        List<Paragraph> byText = new ArrayList<>();
        for (String page : all()) {
            Paragraph heading = read(page).getFirst();
            Paragraph listed = null;
            for (Paragraph line : read(page)) {
                heading = line.isHeading() ? line : heading;
                String text = line.text().toLowerCase(Locale.ROOT);
                if (heading != listed && words.stream().allMatch(text::contains)) {
                    listed = heading;
                    String label = title(page) + (heading.kind() == Kind.TITLE ? "" : " > " + heading.text());
                    (line.isHeading() ? byHeading : byText)
                            .add(Paragraph.plain(Kind.TEXT, label, page + "#" + heading.target()));
                    if (!line.isHeading()) {
                        byText.add(
                                Paragraph.plain(Kind.ITEM, excerpt(line.text(), text.indexOf(words.getFirst())), ""));
                    }
                }
            }
        }
        String title =
                (byHeading.isEmpty() && byText.isEmpty() ? "No section has \"" : "Sections with \"") + query + '"';
        return Stream.of(List.of(Paragraph.plain(Kind.TITLE, title, "")), byHeading, byText)
                .flatMap(List::stream)
                .toList();
    }

    private static String excerpt(String text, int match) {
        int from = Math.clamp(match - EXCERPT_CHARACTERS / 2, 0, text.length());
        int to = Math.min(text.length(), from + EXCERPT_CHARACTERS);
        return (from > 0 ? "\u2026" : "") + text.substring(from, to) + (to < text.length() ? "\u2026" : "");
    }

    /** Links to files of the source tree lead nowhere here, and become plain text. */
    private static String resolve(String page, String link) {
        if (isOnTheWeb(link)) {
            return link;
        }
        try {
            URI target = new URI(page).resolve(new URI(link));
            return target.getPath() != null && resource(target.getPath()).isPresent() ? target.toString() : "";
        } catch (URISyntaxException notAnAddress) {
            return "";
        }
    }

    private static String text(URL page) {
        try (InputStream in = page.openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
