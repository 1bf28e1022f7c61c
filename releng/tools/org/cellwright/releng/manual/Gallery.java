package org.cellwright.releng.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Product;
import org.cellwright.report.internal.schematic.Schematic;

/** Writes each library model's text and schematic into the manual if told to {@code renew}, or else checks that they are current. */
public final class Gallery {
    private static final Path PAGE = Product.CHECKOUT.resolve("docs/model-gallery.md");
    private static final String IMAGES = "images/models/";

    private final Map<Path, String> files = new LinkedHashMap<>();
    /** Models with the same circuit share a picture. */
    private final Map<String, String> pictures = new HashMap<>();

    private final StringBuilder page = new StringBuilder("""
            # The library's models and parts

            `releng/renew reference` writes this page from the library. [Models](models.md) says how to choose and use them.
            """);

    private Gallery() {
        page.append("\n## Models\n");
        Catalog.all(ExtensionPoint.MODELS).forEach(this::addModel);
        page.append("\n## Parts\n");
        Catalog.parts().forEach(part -> add(part, ""));
        files.put(PAGE, page.toString());
    }

    public static void main(String[] arguments) throws Exception {
        Map<Path, String> current = new Gallery().files;
        if (List.of(arguments).contains("renew")) {
            write(current);
            return;
        }
        new Cases(1)
                .add("docs/model-gallery.md", () -> {
                    for (Map.Entry<Path, String> file : current.entrySet()) {
                        Cases.require(
                                Files.exists(file.getKey())
                                        && Files.readString(file.getKey()).equals(file.getValue()),
                                file.getKey().getFileName() + " is out of date; run releng/renew reference.");
                    }
                })
                .exit("gallery");
    }

    private static void write(Map<Path, String> current) throws IOException {
        try (Stream<Path> old = Files.list(Files.createDirectories(PAGE.resolveSibling(IMAGES)))) {
            for (Path picture : old.toList()) {
                Files.delete(picture);
            }
        }
        for (Map.Entry<Path, String> file : current.entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
    }

    private void addModel(Contribution model) {
        Cell cell = CellFiles.library(model.id()).project().getCells().getFirst();
        cell.setName("circuit");
        String svg = Schematic.of(cell, element -> "").toSvg();
        String picture = pictures.computeIfAbsent(svg, same -> IMAGES + model.id() + ".svg");
        files.put(PAGE.resolveSibling(picture), svg);
        add(model, "![The circuit of " + model.id() + "](" + picture + ")\n\n");
    }

    private void add(Contribution contribution, String picture) {
        page.append("\n### ")
                .append(contribution.id())
                .append("\n\n")
                .append(picture)
                .append("```text\n")
                .append(contribution.text().strip())
                .append("\n```\n");
    }
}
