package org.cellwright.language.internal.lowering.blocks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.FileSpelling;
import org.cellwright.language.internal.lowering.scope.Linker;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.lowering.scope.Names;
import org.cellwright.language.internal.xtext.syntax.Block;
import org.cellwright.language.internal.xtext.syntax.DataBlock;
import org.cellwright.language.internal.xtext.syntax.EstimatorBlock;
import org.cellwright.language.internal.xtext.syntax.LoadBlock;
import org.cellwright.language.internal.xtext.syntax.MicrogridBlock;
import org.cellwright.language.internal.xtext.syntax.OptionList;
import org.cellwright.language.internal.xtext.syntax.ScenarioBlock;
import org.cellwright.language.internal.xtext.syntax.SimulationCall;
import org.cellwright.language.internal.xtext.syntax.StudyBlock;
import org.cellwright.language.internal.xtext.syntax.Text;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Scenario;
import org.cellwright.model.Setting;
import org.cellwright.model.Study;
import org.eclipse.emf.ecore.EObject;

/** Lowers a declaration other than a cell. */
public record BlockLowering(Linker linker, FileScope file, LoweringReport findings) {
    public Declaration lower(Block block) {
        Declaration declaration =
                switch (block) {
                    case EstimatorBlock estimator -> new EstimatorLowering(this).declared(estimator.getCall());
                    case DataBlock data -> data.getPath() == null ? simulation(data) : data(data);
                    case LoadBlock load -> new LoadLowering(this).lower(load);
                    case MicrogridBlock microgrid -> new MicrogridLowering(this).lower(microgrid);
                    default -> study((StudyBlock) block);
                };
        declaration.setName(block.getName().getText());
        declaration.setOrigin(locate(block));
        return declaration;
    }

    private DataSource data(DataBlock block) {
        DataSource data = ModelFactory.eINSTANCE.createDataSource();
        findings.attempt(() -> data.setPath(path(block.getPath())));
        findings.attempt(() -> {
            try {
                data.getSettings().addAll(settings(SettingLowering.dataOptions(), "a data block", block.getOptions()));
            } catch (InputException broken) {
                throw Linker.errorAt(broken, locate(block.getName()));
            }
        });
        return data;
    }

    /** The file that a text names, with a warning if there is none. */
    String path(Text written) {
        Path path = file.resolve(written);
        if (!Files.exists(path)) {
            findings.warn(locate(written), "there is no file " + path, FileSpelling.advice(path, written));
        }
        return path.toString();
    }

    private DataSource simulation(DataBlock block) {
        SimulationCall call = block.getSimulation();
        DataSource data = ModelFactory.eINSTANCE.createDataSource();
        data.setPath("");
        findings.attempt(() -> data.setCell((Cell) linker.use(DeclarationKind.CELL, file, call.getCell())));
        findings.attempt(() -> {
            Declaration drive = linker.useLoadOrData(file, call.getDrive());
            if (drive instanceof LoadPlan load) {
                data.setLoad(load);
            } else {
                data.setCurrentFrom((DataSource) drive);
            }
        });
        data.getSettings().addAll(settings(BlockOptions.DATA, "simulated data", block.getOptions()));
        return data;
    }

    private Study study(StudyBlock block) {
        Study study = ModelFactory.eINSTANCE.createStudy();
        for (Word log : block.getLogs()) {
            findings.attempt(
                    () -> addOnce(study.getData(), (DataSource) linker.use(DeclarationKind.DATA, file, log), log));
        }
        EstimatorLowering estimators = new EstimatorLowering(this);
        study.getEstimators().addAll(estimators.listed(block.getEstimators(), block.getCells()));
        study.getEstimators().stream().filter(estimators::isInline).forEach(study.getInlineEstimators()::add);
        if (!block.getCells().isEmpty()
                && findings.isValid()
                && block.getEstimators().stream().noneMatch(estimators::isBareKind)) {
            findings.warn(
                    locate(block.getCells().getFirst()),
                    "no estimator of this study is applied to these cells",
                    "List a kind without a cell, as in: estimators ekf");
        }
        block.getScenarios().forEach(scenario -> findings.attempt(() -> addScenario(study, scenario)));
        study.setRobustness(!block.getRobustness().isEmpty());
        block.getRobustness().stream()
                .skip(1)
                .forEach(line -> findings.error(
                        locate(line), "'robustness' is already in this study", "Remove one of the two."));
        if (block.getLogs().isEmpty()) {
            findings.error(locate(block.getName()), "this study has no data", "Name a data block, as in: data Drive");
        }
        if (block.getEstimators().isEmpty()) {
            findings.error(
                    locate(block.getName()),
                    "this study has no estimators",
                    "List some, as in: estimators Filter, coulomb(Small)");
        }
        return study;
    }

    private void addScenario(Study study, ScenarioBlock block) {
        String name = block.getName().getText();
        Scenario scenario = ModelFactory.eINSTANCE.createScenario();
        scenario.setName(name);
        scenario.setOrigin(locate(block));
        scenario.getSettings().addAll(settings(BlockOptions.SCENARIO, "a scenario", block.getOptions()));
        Names.requireValid(name, locate(block.getName()));
        if (study.getScenarios().stream().anyMatch(other -> other.getName().equals(name))) {
            throw new LoweringException(
                    locate(block.getName()),
                    "this study already has a scenario '" + name + "'",
                    "Rename one of the two.");
        }
        study.getScenarios().add(scenario);
    }

    <T> void addOnce(List<T> list, T item, Word word) {
        if (list.contains(item)) {
            throw new LoweringException(
                    locate(word),
                    "'" + word.getText() + "' is already in this "
                            + (word.eContainer() instanceof StudyBlock
                                            || word.eContainer().eContainer() instanceof StudyBlock
                                    ? "study"
                                    : "micro-grid"),
                    "Remove one of the two.");
        }
        list.add(item);
    }

    List<Setting> settings(List<Option> declared, String owner, OptionList list) {
        return new SettingLowering(file, findings, declared, owner).lower(list);
    }

    Location locate(EObject syntax) {
        return file.source().locate(syntax);
    }
}
