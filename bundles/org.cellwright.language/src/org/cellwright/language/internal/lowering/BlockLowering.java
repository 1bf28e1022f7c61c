package org.cellwright.language.internal.lowering;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.language.xtext.syntax.Block;
import org.cellwright.language.xtext.syntax.Contestant;
import org.cellwright.language.xtext.syntax.DataBlock;
import org.cellwright.language.xtext.syntax.EstimatorBlock;
import org.cellwright.language.xtext.syntax.EstimatorCall;
import org.cellwright.language.xtext.syntax.NamedEstimator;
import org.cellwright.language.xtext.syntax.OptionList;
import org.cellwright.language.xtext.syntax.ScenarioBlock;
import org.cellwright.language.xtext.syntax.StudyBlock;
import org.cellwright.language.xtext.syntax.Word;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Scenario;
import org.cellwright.model.Setting;
import org.cellwright.model.Study;
import org.eclipse.emf.ecore.EObject;

/** Lowers an estimator, a data block or a study. */
record BlockLowering(Linker linker, FileScope file, Findings findings) {
    Declaration lower(Block block) {
        Declaration declaration =
                switch (block) {
                    case EstimatorBlock estimator -> estimator(estimator.getCall());
                    case DataBlock data -> data(data);
                    default -> study((StudyBlock) block);
                };
        declaration.setName(block.getName().getText());
        declaration.setOrigin(locate(block));
        return declaration;
    }

    private EstimatorSetup estimator(EstimatorCall call) {
        EstimatorSetup setup = ModelFactory.eINSTANCE.createEstimatorSetup();
        setup.setKind(call.getKind().getText());
        setup.setOrigin(locate(call));
        List<LoweredCell> cell = new ArrayList<>();
        findings.attempt(() -> {
            Declared named = linker.resolve(DeclarationKind.CELL, file, call.getCell());
            linker.cell(named).ifPresent(cell::add);
            setup.setCell((Cell) linker.use(named, file, call.getCell()));
        });
        findings.attempt(() -> setup.getSettings()
                .addAll(new SettingLowering(
                                file.source(), findings, options(call.getKind()), setup.getKind(), name -> cell.stream()
                                        .findFirst()
                                        .flatMap(found -> found.meaning(name)))
                        .lower(call.getOptions())));
        return setup;
    }

    private List<Option> options(Word kind) {
        String id = kind.getText();
        Contribution installed = Catalog.find(ExtensionPoint.ESTIMATORS, id)
                .orElseThrow(() -> new Rejection(
                        locate(kind),
                        "unknown kind of estimator '" + id + "'",
                        Spelling.advice(id, Catalog.ids(ExtensionPoint.ESTIMATORS))));
        try {
            List<Option> options = installed.options();
            findings.mention(locate(kind), new Meaning.OfEstimatorKind(installed));
            return options;
        } catch (InputException broken) {
            throw Linker.rejection(broken, locate(kind));
        }
    }

    private DataSource data(DataBlock block) {
        DataSource data = ModelFactory.eINSTANCE.createDataSource();
        findings.attempt(() -> {
            Path path = file.resolve(block.getPath());
            data.setPath(path.toString());
            if (!Files.exists(path)) {
                findings.warn(
                        locate(block.getPath()),
                        "there is no file " + path,
                        FileSpelling.advice(path, block.getPath()));
            }
        });
        findings.attempt(() -> {
            try {
                data.getSettings().addAll(settings(SettingLowering.dataOptions(), "a data block", block.getOptions()));
            } catch (InputException broken) {
                throw Linker.rejection(broken, locate(block.getName()));
            }
        });
        return data;
    }

    private Study study(StudyBlock block) {
        Study study = ModelFactory.eINSTANCE.createStudy();
        for (Word log : block.getLogs()) {
            findings.attempt(() -> addOnce(study.getData(), (DataSource) named(DeclarationKind.DATA, log), log));
        }
        for (Contestant contestant : block.getEstimators()) {
            if (contestant instanceof NamedEstimator named) {
                findings.attempt(() -> addOnce(
                        study.getEstimators(),
                        (EstimatorSetup) named(DeclarationKind.ESTIMATOR, named.getName()),
                        named.getName()));
            } else {
                EstimatorSetup inline = estimator((EstimatorCall) contestant);
                study.getInlineEstimators().add(inline);
                study.getEstimators().add(inline);
            }
        }
        nameInlineEstimators(study);
        block.getScenarios().forEach(scenario -> findings.attempt(() -> addScenario(study, scenario)));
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

    /** Each gets the shortest name that tells it from the others in the results: ekf, ekf(Aged) or ekf(Aged) 2. */
    private static void nameInlineEstimators(Study study) {
        Set<String> taken = new HashSet<>();
        study.getEstimators().forEach(setup -> taken.add(setup.getName()));
        Map<String, Long> kinds = study.getInlineEstimators().stream()
                .collect(Collectors.groupingBy(EstimatorSetup::getKind, Collectors.counting()));
        for (EstimatorSetup inline : study.getInlineEstimators()) {
            boolean kindTells = kinds.get(inline.getKind()) == 1 && !taken.contains(inline.getKind());
            String stem = kindTells || inline.getCell() == null
                    ? inline.getKind()
                    : inline.getKind() + "(" + inline.getCell().getName() + ")";
            String name = stem;
            for (int count = 2; !taken.add(name); count++) {
                name = stem + " " + count;
            }
            inline.setName(name);
        }
    }

    private void addScenario(Study study, ScenarioBlock block) {
        String name = block.getName().getText();
        Scenario scenario = ModelFactory.eINSTANCE.createScenario();
        scenario.setName(name);
        scenario.setOrigin(locate(block));
        scenario.getSettings().addAll(settings(BlockOptions.SCENARIO, "a scenario", block.getOptions()));
        Names.requireValid(name, locate(block.getName()));
        if (study.getScenarios().stream().anyMatch(other -> other.getName().equals(name))) {
            throw new Rejection(
                    locate(block.getName()),
                    "this study already has a scenario '" + name + "'",
                    "Rename one of the two.");
        }
        study.getScenarios().add(scenario);
    }

    private <T> void addOnce(List<T> list, T item, Word word) {
        if (list.contains(item)) {
            throw new Rejection(
                    locate(word), "'" + word.getText() + "' is already in this study", "Remove one of the two.");
        }
        list.add(item);
    }

    private Declaration named(DeclarationKind kind, Word word) {
        return linker.use(linker.resolve(kind, file, word), file, word);
    }

    private List<Setting> settings(List<Option> declared, String owner, OptionList list) {
        return new SettingLowering(file.source(), findings, declared, owner, name -> Optional.empty()).lower(list);
    }

    private Location locate(EObject syntax) {
        return file.source().locate(syntax);
    }
}
