package org.cellwright.language.internal.lowering.scope;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.language.internal.lowering.cells.CellLayout;
import org.cellwright.language.internal.lowering.cells.LoweredCell;
import org.cellwright.language.internal.lowering.formulas.Variables;
import org.cellwright.language.internal.text.EncodedText;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.Microgrid;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parts;
import org.cellwright.model.Project;
import org.cellwright.model.Study;

/** The result of analysing one text: its model graph, its problems, and what each name refers to. */
public final class Analysis {
    private final LoweringReport report = new LoweringReport();
    private final FileLoader loader;
    private final Linker linker;
    private final FileScope file;
    private final Project project = ModelFactory.eINSTANCE.createProject();

    private Analysis(Function<Path, String> texts, Function<FileLoader, FileScope> openFile) {
        loader = new FileLoader(texts, report);
        linker = new Linker(loader, report);
        file = openFile.apply(loader);
        for (Declared declared : file.declarations()) {
            report.link(declared.nameLocation(), new NameTarget.OfDeclaration(declared));
            report.attempt(() -> checkName(declared));
            linker.lower(declared).ifPresent(this::add);
        }
        if (file.source().tree().eContents().isEmpty()) {
            report.warn(
                    file.source().lines().locate(file.source().name(), 0, 0),
                    "this file declares nothing",
                    "Start with, for example: cell Mine extends thevenin1");
        }
        warnOfUnusedConstants();
        linker.used().forEach(this::addImported);
        if (project.getCells().isEmpty()) {
            addUnusedImports(DeclarationKind.CELL);
        }
        if (project.getLoads().isEmpty()) {
            addUnusedImports(DeclarationKind.LOAD);
        }
    }

    /** Commands can name an imported cell or load that the file itself never uses. Those with errors are left out. */
    private void addUnusedImports(DeclarationKind kind) {
        Linker trial = new Linker(loader, new LoweringReport());
        file.visible(kind).stream()
                .filter(declared ->
                        declared.file() != file && trial.lower(declared).isPresent())
                .forEach(declared -> linker.lower(declared).ifPresent(this::addImported));
        linker.used().forEach(this::addImported);
    }

    /** A file without cells is there to be imported, so its constants need no use in it. */
    private void warnOfUnusedConstants() {
        List<Declared> constants = file.declarations().stream()
                .filter(declared -> declared.kind() == DeclarationKind.CONST)
                .toList();
        if (constants.isEmpty() || project.getCells().isEmpty()) {
            return;
        }
        Map<String, Long> counts = Parts.of(file.source().tree(), Word.class).stream()
                .collect(Collectors.groupingBy(Word::getText, Collectors.counting()));
        for (Declared constant : constants) {
            if (counts.get(constant.name()) == 1 && report.isValid()) {
                report.warn(
                        constant.nameLocation(),
                        "'" + constant.name() + "' is never used",
                        "Use it in a formula, or remove it.");
            }
        }
    }

    private void addImported(Declaration declaration) {
        if (declaration.eContainer() == null) {
            declaration.setImported(true);
            add(declaration);
        }
    }

    /** @param texts gives the text of an imported file, or throws an InputException */
    public static Analysis of(String text, Path path, Function<Path, String> texts) {
        return new Analysis(texts, loader -> loader.open(text, path));
    }

    /** @throws InputException if no such model is installed */
    public static Analysis ofLibrary(String id) {
        return new Analysis(Analysis::read, loader -> loader.library(id)
                .orElseThrow(() -> new InputException(
                        "unknown library model '" + id + "'",
                        Spelling.advice(id, Catalog.ids(ExtensionPoint.MODELS)))));
    }

    /** The imported files that declare constants, functions or parts, of which the graph may keep no origin. */
    public static List<Path> importedDefinitions(Path path) {
        if (!Files.isRegularFile(path) || !read(path).contains(Keyword.IMPORT.word())) {
            return List.of();
        }
        return new FileLoader(Analysis::read, new LoweringReport())
                .open(read(path), path).withImports().stream()
                        .filter(file -> file.declarations().stream()
                                .anyMatch(declared -> declared.kind().isExpanded()))
                        .flatMap(file -> file.path().stream())
                        .toList();
    }

    public static String read(Path file) {
        return EncodedText.read(file).text();
    }

    /** One path for all the paths that lead to a file. */
    public static Path canonicalPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notOnDisk) {
            return path.toAbsolutePath().normalize();
        }
    }

    public FileScope file() {
        return file;
    }

    /** The file that a location lies in. */
    public FileScope fileOf(Location location) {
        return loader.byName().get(location.file());
    }

    /** Complete only if there are no errors. */
    public Project project() {
        return project;
    }

    /** What each name refers to, by its location, in this file and in the imported declarations that it uses. */
    public Map<Location, NameTarget> targets() {
        return Collections.unmodifiableMap(report.targets());
    }

    /** The graph of a declaration, unless it has errors. */
    public Optional<Declaration> graph(Declared declared) {
        return linker.lowered(declared);
    }

    /** A cell's own and inherited lines, unless its base is unknown. */
    public Optional<CellLayout> layout(Declared cell) {
        return linker.loweredCell(cell).map(LoweredCell::layout);
    }

    /** Edits that put the base cell's name for each {@code base} in an inherited formula, so that a cell can copy it. */
    public List<SourceText.Edit> explicitBases(String cell, Location formula) {
        LoweredCell lowered = linker.loweredCell(
                        file.own(DeclarationKind.CELL, cell).orElseThrow())
                .orElseThrow();
        return report.targets().entrySet().stream()
                .filter(word -> word.getValue().equals(Variables.BASE_HELP))
                .map(Map.Entry::getKey)
                .filter(at -> at.file().equals(formula.file())
                        && at.offset() >= formula.offset()
                        && at.offset() < formula.offset() + formula.length())
                .map(at -> new SourceText.Edit(at.offset(), at.length(), lowered.baseAt(at)))
                .toList();
    }

    /** This file's problems, after the errors of the files that it uses. Syntax errors hide all others. */
    public List<Problem> problems() {
        Source source = file.source();
        Collection<Problem> all = source.syntaxErrors().isEmpty() ? report.problems() : source.syntaxErrors();
        return all.stream()
                .filter(problem ->
                        problem.isError() || problem.location().file().equals(source.name()))
                .sorted(Comparator.comparing(
                        Problem::location,
                        Comparator.<Location, Boolean>comparing(at -> at.file().equals(source.name()))
                                .thenComparing(Location::file)
                                .thenComparingInt(Location::offset)))
                .map(problem -> fileOf(problem.location()).source().withLine(problem))
                .toList();
    }

    private void checkName(Declared declared) {
        Names.requireValid(declared.name(), declared.nameLocation());
        Declared first = file.own(declared.kind(), declared.name()).orElseThrow();
        if (!first.equals(declared)) {
            throw new LoweringException(
                    declared.nameLocation(),
                    declared.kind().keyword() + " '" + declared.name() + "' is already declared on line "
                            + first.nameLocation().line(),
                    "Rename one of the two.");
        }
    }

    private void add(Declaration declaration) {
        switch (declaration) {
            case Cell cell -> project.getCells().add(cell);
            case EstimatorSetup estimator -> project.getEstimators().add(estimator);
            case DataSource data -> project.getData().add(data);
            case LoadPlan load -> project.getLoads().add(load);
            case Microgrid microgrid -> project.getMicrogrids().add(microgrid);
            default -> project.getStudies().add((Study) declaration);
        }
    }
}
