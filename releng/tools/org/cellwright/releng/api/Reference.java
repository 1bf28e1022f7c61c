package org.cellwright.releng.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Commands;
import org.cellwright.releng.Product;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes docs/reference.md from the product's own declarations if told to {@code renew}, or else checks that it is current. */
public final class Reference {
    private static final Path PAGE = Product.CHECKOUT.resolve("docs/reference.md");

    private final StringBuilder page = new StringBuilder();
    private final Set<String> importFlags = LogFiles.options().stream()
            .map(option -> ImportOptions.flag(option.name()))
            .collect(Collectors.toSet());

    private Reference() {}

    public static void main(String[] arguments) throws Exception {
        String current = new Reference().write();
        if (List.of(arguments).contains("renew")) {
            Files.writeString(PAGE, current);
            return;
        }
        new Cases(1)
                .add("docs/reference.md", () -> {
                    String written = Files.readString(PAGE);
                    Set<String> known = Set.copyOf(written.lines().toList());
                    Cases.require(
                            written.equals(current),
                            "it is out of date; run releng/renew reference.\n"
                                    + current.lines()
                                            .filter(line -> !known.contains(line))
                                            .limit(5)
                                            .collect(Collectors.joining("\n")));
                })
                .add("docs/commands.md", Reference::everyCommandIsIntroduced)
                .exit("reference");
    }

    private static void everyCommandIsIntroduced() throws IOException {
        String overview = Files.readString(PAGE.resolveSibling("commands.md")).split("\n## ")[0];
        Cases.requireNone(
                Commands.parser().getSubcommands().keySet().stream()
                        .filter(name -> !overview.matches("(?s).*`" + name + "[ `].*"))
                        .toList(),
                "its first table lacks:");
    }

    private String write() throws Exception {
        page.append(
                "# Reference\n\n`releng/renew reference` writes this page from the commands' help and the declarations of what is\n"
                        + "installed. `cellwright COMMAND --help` and `cellwright list` print the same, with what your plug-ins add.\n");
        commands();
        for (ExtensionPoint point : ExtensionPoint.values()) {
            contributions(point);
        }
        blockOptions();
        page.append("\n## Units\n\n")
                .append(code(Unit.symbols().stream()
                        .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
                        .toList()))
                .append("\n");
        page.append("\n## Extension points\n\nWhat a [plug-in](plugins.md) declares in its `plugin.xml`.\n");
        for (String schema : Declarations.schemas()) {
            Declarations.attributes(schema).stream()
                    .collect(Collectors.groupingBy(
                            Declarations.Attribute::element, LinkedHashMap::new, Collectors.toList()))
                    .forEach((element, attributes) -> element(schema, element, attributes));
        }
        return page.toString();
    }

    private void element(String schema, String element, List<Declarations.Attribute> attributes) {
        page.append("\n### `<")
                .append(element)
                .append(">`")
                .append(schema.equals("option") ? "" : " in `org.cellwright." + schema + "`")
                .append("\n");
        table(
                List.of("attribute", "required", "is"),
                attributes.stream()
                        .map(attribute -> List.of(
                                code(attribute.name()), attribute.required() ? "yes" : "", text(attribute.help())))
                        .toList());
    }

    private void commands() {
        CommandLine all = Commands.parser();
        page.append("\n## Commands\n\nEvery command takes these:\n");
        arguments(List.copyOf(all.getCommandSpec().options()));
        for (CommandLine command : all.getSubcommands().values()) {
            CommandSpec spec = command.getCommandSpec();
            page.append("\n### `")
                    .append(spec.name())
                    .append("`\n\n")
                    .append(text(
                            String.join(" ", spec.usageMessage().description()).formatted()))
                    .append("\n");
            arguments(Stream.<ArgSpec>concat(
                            spec.positionalParameters().stream(),
                            spec.options().stream()
                                    .filter(option -> all.getCommandSpec().findOption(option.longestName()) == null)
                                    .filter(option -> !isImportFlag(option)))
                    .toList());
            if (spec.options().stream().anyMatch(this::isImportFlag)) {
                page.append("\nIt also takes [the flags for reading logs](#reading-logs).\n");
            }
        }
        page.append(
                "\n## Reading logs\n\nIn a `data` block, these are written without the dashes in front and with underscores, as in `current_unit`.\n");
        arguments(all.getSubcommands().get("inspect").getCommandSpec().options().stream()
                .filter(this::isImportFlag)
                .map(ArgSpec.class::cast)
                .toList());
    }

    private boolean isImportFlag(OptionSpec option) {
        return option.group() != null && importFlags.contains(option.longestName());
    }

    private void arguments(List<ArgSpec> arguments) {
        table(
                List.of("argument", "is"),
                arguments.stream()
                        .filter(argument -> !argument.hidden())
                        .map(argument -> List.of(
                                code(label(argument)),
                                (argument.required() && argument.isOption() ? "Required. " : "")
                                        + text(String.join(" ", argument.description()))))
                        .toList());
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        String label = argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
        return argument.required() ? label : "[" + label + "]";
    }

    private void contributions(ExtensionPoint point) {
        List<Contribution> all = Catalog.all(point);
        page.append("\n## ")
                .append(point.name().charAt(0))
                .append(point.label().substring(1))
                .append("\n");
        table(
                List.of("id", "is"),
                all.stream()
                        .map(one -> List.of(code(one.id()), text(one.help())))
                        .toList());
        Map<Option, List<String>> owners = new LinkedHashMap<>();
        all.forEach(one -> one.options().forEach(option -> owners.computeIfAbsent(option, key -> new ArrayList<>())
                .add(one.id())));
        table(
                List.of("option", "of", "takes", "default", "is"),
                owners.keySet().stream()
                        .sorted(Comparator.comparing(Option::name))
                        .map(option -> List.of(
                                code(option.name()),
                                code(owners.get(option)),
                                values(option),
                                code(option.defaultValue()),
                                text(option.help())))
                        .toList());
    }

    private void blockOptions() throws Exception {
        page.append("\n## Options of blocks\n");
        Declarations.optionLists().forEach((name, options) -> {
            if (!name.startsWith("ImportOptions.")) {
                page.append("\n### `")
                        .append(name.replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT))
                        .append("`\n");
                table(
                        List.of("option", "takes", "default", "is"),
                        options.stream()
                                .map(option -> List.of(
                                        code(option.name()),
                                        values(option),
                                        code(option.defaultValue()),
                                        text(option.help())))
                                .toList());
            }
        });
    }

    private static String values(Option option) {
        String least = Double.isFinite(option.min()) ? option.unit().format(option.min(), 6) : "";
        String most = Double.isFinite(option.max()) ? option.unit().format(option.max(), 6) : "";
        String range = (least.isEmpty() ? "" : " from " + least) + (most.isEmpty() ? "" : " up to " + most);
        String unit = option.unit().symbol();
        String one =
                switch (option.type()) {
                    case QUANTITY ->
                        unit.isEmpty() ? "a number" + range : range.isEmpty() ? "a value in " + unit : range.strip();
                    case INTEGER -> "a whole number" + range;
                    case WORD -> option.choices().isEmpty() ? "a word" : code(option.choices());
                    case TEXT -> "a text";
                };
        return one + (option.many() ? "; or several" : "");
    }

    private void table(List<String> headings, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            page.append("\n| ")
                    .append(String.join(" | ", headings))
                    .append(" |\n")
                    .append("|---".repeat(headings.size()))
                    .append("|\n");
            rows.forEach(row -> page.append("| ")
                    .append(String.join(
                            " | ",
                            row.stream().map(cell -> cell.replace("|", "\\|")).toList()))
                    .append(" |\n"));
        }
    }

    private static String code(List<String> words) {
        return words.stream().map(Reference::code).collect(Collectors.joining(", "));
    }

    private static String code(String word) {
        return word.isEmpty() ? "" : "`" + word + "`";
    }

    private static String text(String help) {
        return help.replace("%%", "%").replaceAll("\\s+", " ").replaceAll("[*<$\\[]", "\\\\$0");
    }
}
