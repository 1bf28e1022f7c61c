package org.cellwright.language.internal.lowering.blocks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Option;
import org.cellwright.language.internal.lowering.scope.Linker;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.xtext.syntax.LoadBlock;
import org.cellwright.language.internal.xtext.syntax.PlayLine;
import org.cellwright.language.internal.xtext.syntax.RepeatBlock;
import org.cellwright.language.internal.xtext.syntax.SteadyLine;
import org.cellwright.language.internal.xtext.syntax.StepEnd;
import org.cellwright.language.internal.xtext.syntax.StepLine;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.LoadOptions;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.LoadQuantity;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Playback;
import org.cellwright.model.Repetition;
import org.cellwright.model.Setting;
import org.cellwright.model.SteadyStep;
import org.cellwright.model.Step;

/** Lowers a load and its steps. */
final class LoadLowering {
    private final BlockLowering block;
    private final LoweringReport report;
    private final LoadValues values;

    LoadLowering(BlockLowering block) {
        this.block = block;
        this.report = block.findings();
        this.values = new LoadValues(block.file(), report);
    }

    LoadPlan lower(LoadBlock syntax) {
        LoadPlan load = ModelFactory.eINSTANCE.createLoadPlan();
        List<Setting> settings =
                new SettingLowering(block.file(), report, LoadOptions.LOAD, "a load").lower(syntax.getLines());
        load.setInterval(first(LoadOptions.INTERVAL, settings));
        addSteps(syntax.getSteps(), load.getSteps(), block.locate(syntax.getName()), "load");
        return load;
    }

    private static double first(Option option, List<Setting> settings) {
        return BlockOptions.settings(List.of(option), settings)
                .findNumber(option.name())
                .orElse(1);
    }

    private void addSteps(List<StepLine> lines, List<Step> steps, Location owner, String kind) {
        if (lines.isEmpty()) {
            report.error(owner, "this " + kind + " has no steps", "Add one, such as: discharge 1 C for 10 min");
        }
        lines.forEach(line -> report.attempt(() -> steps.add(step(line))));
    }

    private Step step(StepLine line) {
        Step step =
                switch (line) {
                    case SteadyLine steady -> steady(steady);
                    case PlayLine play -> playback(play);
                    default -> repetition((RepeatBlock) line);
                };
        step.setOrigin(line instanceof RepeatBlock repeat ? heading(repeat) : block.locate(line));
        for (StepEnd end : line.getEnds()) {
            if (end.getCondition() != null) {
                step.getCutOffs().addAll(values.cutOffs(end.getCondition(), line));
            } else if (Double.isFinite(step.getDuration())) {
                throw new LoweringException(
                        block.locate(end), "this step already has a duration", "Remove one of the two.");
            } else {
                step.setDuration(values.duration(end.getDuration()));
            }
        }
        if (line.getEnds().isEmpty() && line instanceof SteadyLine) {
            throw new LoweringException(
                    step.getOrigin(),
                    "this step never ends",
                    "Add a time or a cut-off, such as 'for 10 min' or 'until soc < 20 %'.");
        }
        if (line.getEnds().isEmpty() && line instanceof RepeatBlock repeat && repeat.getCount() == null) {
            throw new LoweringException(
                    step.getOrigin(),
                    "this repeat never ends",
                    "Write 'repeat 10', 'repeat for 2 h' or 'repeat until soc < 20 %'.");
        }
        return step;
    }

    /** A repeat without its braces. */
    private Location heading(RepeatBlock repeat) {
        Location whole = block.locate(repeat);
        Optional<Location> last = repeat.getEnds().isEmpty()
                ? Optional.ofNullable(repeat.getCount()).map(block::locate)
                : Optional.of(block.locate(repeat.getEnds().getLast()));
        int length = last.map(at -> at.offset() + at.length() - whole.offset()).orElse("repeat".length());
        return block.file().source().lines().locate(whole.file(), whole.offset(), length);
    }

    private SteadyStep steady(SteadyLine line) {
        SteadyStep step = ModelFactory.eINSTANCE.createSteadyStep();
        String verb = line.getVerb();
        if (verb.equals("rest")) {
            step.setQuantity(LoadQuantity.CURRENT);
            return step;
        }
        LoadValues.Level level = verb.equals("hold")
                ? values.level(line.getValue(), "hold takes a voltage, such as 4.2 V", LoadQuantity.VOLTAGE)
                : values.level(
                        line.getValue(),
                        verb + " takes a current, a C-rate or a power, such as 2 A, 0.5 C or 10 W",
                        LoadQuantity.CURRENT,
                        LoadQuantity.RATE,
                        LoadQuantity.POWER);
        if (level.value() <= 0) {
            throw new LoweringException(
                    block.locate(line.getValue()),
                    verb + " takes a value above zero",
                    verb.equals("hold") ? "" : "The words discharge, charge and rest give the direction.");
        }
        step.setQuantity(level.quantity());
        step.setValue(verb.equals("charge") ? -level.value() : level.value());
        return step;
    }

    private Repetition repetition(RepeatBlock syntax) {
        Repetition repetition = ModelFactory.eINSTANCE.createRepetition();
        addSteps(syntax.getSteps(), repetition.getSteps(), heading(syntax), "repeat");
        if (syntax.getCount() != null) {
            repetition.setCount(values.count(syntax.getCount()));
        }
        return repetition;
    }

    private Playback playback(PlayLine line) {
        Playback playback = ModelFactory.eINSTANCE.createPlayback();
        List<Setting> settings;
        try {
            settings = block.settings(SettingLowering.playOptions(line.getPath() != null), "play", line.getOptions());
        } catch (InputException broken) {
            throw Linker.errorAt(broken, block.locate(line));
        }
        playback.setScale(first(LoadOptions.SCALE, settings));
        if (line.getPath() != null) {
            DataSource file = ModelFactory.eINSTANCE.createDataSource();
            file.setPath(block.path(line.getPath()));
            file.setName(String.valueOf(Path.of(file.getPath()).getFileName()));
            file.setOrigin(block.locate(line));
            file.getSettings().addAll(settings);
            playback.setFile(file);
            playback.setData(file);
            return playback;
        }
        Declaration played = block.linker().useLoadOrData(block.file(), line.getName());
        if (played instanceof LoadPlan load) {
            playback.setLoad(load);
        } else {
            playback.setData((DataSource) played);
        }
        return playback;
    }
}
