package org.cellwright.language.internal.lowering.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.lowering.cells.LoweredCell;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.Linker;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.xtext.syntax.EstimatorBlock;
import org.cellwright.language.internal.xtext.syntax.EstimatorCall;
import org.cellwright.language.internal.xtext.syntax.EstimatorEntry;
import org.cellwright.language.internal.xtext.syntax.NamedEstimator;
import org.cellwright.language.internal.xtext.syntax.OptionList;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Setting;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Lowers a declared estimator, or a list of estimators with its cells and swept options multiplied out. */
final class EstimatorLowering {
    private final BlockLowering block;
    private final Linker linker;
    private final LoweringReport report;
    private final List<EstimatorSetup> listed = new ArrayList<>();
    private final EstimatorNames names = new EstimatorNames();

    EstimatorLowering(BlockLowering block) {
        this.block = block;
        this.linker = block.linker();
        this.report = block.findings();
    }

    /** Whether one of {@link #listed} is written in place, and so has no declaration to hold it. */
    boolean isInline(EstimatorSetup setup) {
        return names.has(setup);
    }

    EstimatorSetup declared(EstimatorCall call) {
        EstimatorSetup setup = ModelFactory.eINSTANCE.createEstimatorSetup();
        setup.setKind(call.getKind().getText());
        Optional<LoweredCell> cell = cell(call.getCell());
        cell.ifPresent(found -> setup.setCell(found.cell()));
        report.attempt(() -> setup.getSettings()
                .addAll(settings(options(call.getKind()), setup.getKind(), cell).lower(call.getOptions())));
        return setup;
    }

    /** @param cellNames what kinds without a cell are applied to */
    List<EstimatorSetup> listed(List<EstimatorEntry> entries, List<Word> cellNames) {
        List<LoweredCell> cells = new ArrayList<>();
        cellNames.forEach(word -> cell(word).ifPresent(cell -> report.attempt(() -> block.addOnce(cells, cell, word))));
        for (EstimatorEntry entry : entries) {
            report.attempt(() -> {
                if (entry instanceof EstimatorCall call) {
                    addKind(call, call.getKind(), cell(call.getCell()), call.getOptions());
                } else if (isBareKind(entry)) {
                    addToEach((NamedEstimator) entry, cells, cellNames.isEmpty());
                } else {
                    addDeclared((NamedEstimator) entry);
                }
            });
        }
        names.applyTo(listed);
        return listed;
    }

    /** A declared estimator hides the kind of its name. */
    boolean isBareKind(EstimatorEntry entry) {
        return entry instanceof NamedEstimator named
                && block.file()
                        .candidates(DeclarationKind.ESTIMATOR, named.getName().getText())
                        .isEmpty()
                && Catalog.ids(ExtensionPoint.ESTIMATORS)
                        .contains(named.getName().getText());
    }

    private void addToEach(NamedEstimator kind, List<LoweredCell> cells, boolean noneNamed) {
        String id = kind.getName().getText();
        if (noneNamed) {
            throw new LoweringException(
                    block.locate(kind.getName()),
                    "'" + id + "' is a kind of estimator, and needs a cell",
                    "Write " + id + "(MyCell), or add a line such as: cells MyCell");
        }
        cells.forEach(cell -> addKind(kind, kind.getName(), Optional.of(cell), kind.getOptions()));
    }

    private void addKind(EstimatorEntry syntax, Word kind, Optional<LoweredCell> cell, OptionList written) {
        EstimatorSetup setup = ModelFactory.eINSTANCE.createEstimatorSetup();
        setup.setKind(kind.getText());
        setup.setOrigin(block.locate(syntax));
        cell.ifPresent(found -> setup.setCell(found.cell()));
        addCombinations(setup, kind.getText(), options(kind), cell, written);
    }

    private void addDeclared(NamedEstimator named) {
        Declared declared = linker.resolve(DeclarationKind.ESTIMATOR, block.file(), named.getName());
        EstimatorSetup setup = (EstimatorSetup) linker.use(declared, block.file(), named.getName());
        if (named.getOptions() == null) {
            block.addOnce(listed, setup, named.getName());
            return;
        }
        EstimatorSetup changed = EcoreUtil.copy(setup);
        changed.setOrigin(block.locate(named));
        Word cell = ((EstimatorBlock) declared.block()).getCall().getCell();
        addCombinations(
                changed,
                declared.name(),
                Catalog.find(ExtensionPoint.ESTIMATORS, setup.getKind())
                        .orElseThrow()
                        .options(),
                linker.cell(linker.resolve(DeclarationKind.CELL, declared.file(), cell)),
                named.getOptions());
    }

    private void addCombinations(
            EstimatorSetup base, String stem, List<Option> options, Optional<LoweredCell> cell, OptionList written) {
        List<Sweep> sweeps = settings(options, base.getKind(), cell).sweeping(true).lower(written).stream()
                .map(setting -> Sweep.of(setting, options))
                .toList();
        double count = sweeps.stream().mapToDouble(Sweep::size).reduce(1, (a, b) -> a * b);
        if (listed.size() + count > Limits.ESTIMATORS) {
            throw new LoweringException(
                    base.getOrigin(),
                    "with this, there are over " + Limits.ESTIMATORS + " estimators in the list",
                    "Try fewer values, or let 'cellwright tune' search for them.");
        }
        List<String> fixed =
                sweeps.stream().map(Sweep::fixedLabel).flatMap(Optional::stream).toList();
        for (int combination = 0; combination < count; combination++) {
            EstimatorSetup setup = EcoreUtil.copy(base);
            StringBuilder values = new StringBuilder();
            int stride = (int) count;
            for (Sweep sweep : sweeps) {
                stride /= sweep.size();
                int index = combination / stride % sweep.size();
                Setting setting = sweep.setting(index);
                setup.getSettings().removeIf(inherited -> inherited.getName().equals(setting.getName()));
                setup.getSettings().add(setting);
                values.append(sweep.label(index));
            }
            listed.add(setup);
            names.add(setup, new EstimatorNames.Label(stem, values.toString(), fixed));
        }
    }

    /** Also returns a cell with errors, so that options can still name its parameters. */
    private Optional<LoweredCell> cell(Word word) {
        List<LoweredCell> found = new ArrayList<>();
        report.attempt(() -> {
            Declared named = linker.resolve(DeclarationKind.CELL, block.file(), word);
            linker.cell(named).ifPresent(found::add);
            linker.use(named, block.file(), word);
        });
        return found.stream().findFirst();
    }

    private SettingLowering settings(List<Option> options, String kind, Optional<LoweredCell> cell) {
        return new SettingLowering(block.file(), report, options, kind).forCell(cell);
    }

    private List<Option> options(Word kind) {
        String id = kind.getText();
        Contribution installed = Catalog.find(ExtensionPoint.ESTIMATORS, id)
                .orElseThrow(() -> new LoweringException(
                        block.locate(kind),
                        "unknown kind of estimator '" + id + "'",
                        Spelling.advice(id, Catalog.ids(ExtensionPoint.ESTIMATORS))));
        try {
            List<Option> options = installed.options();
            report.link(block.locate(kind), new NameTarget.OfEstimatorKind(installed));
            return options;
        } catch (InputException broken) {
            throw Linker.errorAt(broken, block.locate(kind));
        }
    }
}
