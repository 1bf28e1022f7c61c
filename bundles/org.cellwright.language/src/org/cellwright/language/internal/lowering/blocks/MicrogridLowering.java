package org.cellwright.language.internal.lowering.blocks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.core.Unit;
import org.cellwright.extensions.Settings;
import org.cellwright.language.internal.lowering.scope.DeclarationKind;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.language.internal.lowering.scope.LoweringReport;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.xtext.syntax.ComponentLine;
import org.cellwright.language.internal.xtext.syntax.MicrogridBlock;
import org.cellwright.language.internal.xtext.syntax.Word;
import org.cellwright.model.Cell;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.LoadQuantity;
import org.cellwright.model.Microgrid;
import org.cellwright.model.MicrogridOptions;
import org.cellwright.model.MicrogridPart;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parts;
import org.cellwright.model.Playback;
import org.cellwright.model.SteadyStep;
import org.cellwright.model.Step;

/** Lowers a micro-grid and its parts. */
final class MicrogridLowering {
    private static final List<String> DATASHEET =
            List.of("open_circuit_voltage", "short_circuit_current", "mpp_voltage", "mpp_current", "cells_in_series");

    private final BlockLowering block;
    private final LoweringReport report;
    private final Microgrid grid = ModelFactory.eINSTANCE.createMicrogrid();

    MicrogridLowering(BlockLowering block) {
        this.block = block;
        this.report = block.findings();
    }

    Microgrid lower(MicrogridBlock syntax) {
        grid.getSettings()
                .addAll(new SettingLowering(
                                block.file(),
                                report,
                                MicrogridOptions.of(Keyword.MICROGRID.word(), false),
                                "a micro-grid")
                        .lower(syntax.getLines()));
        syntax.getComponents().forEach(line -> report.attempt(() -> add(line)));
        for (String needed : List.of("battery", "demand")) {
            if (syntax.getComponents().stream().noneMatch(line -> line.getKind().equals(needed))) {
                report.error(
                        block.locate(syntax.getName()),
                        "this micro-grid has no " + needed,
                        "Add one, as in: "
                                + (needed.equals("battery") ? "battery LeadAcid" : "demand { power = 20 W }"));
            }
        }
        List<Word> battery = syntax.getComponents().stream()
                .map(ComponentLine::getCell)
                .filter(Objects::nonNull)
                .limit(1)
                .toList();
        EstimatorLowering estimators = new EstimatorLowering(block);
        grid.getEstimators()
                .addAll(estimators.listed(
                        syntax.getEstimators(), syntax.getCells().isEmpty() ? battery : syntax.getCells()));
        grid.getEstimators().stream().filter(estimators::isInline).forEach(grid.getInlineEstimators()::add);
        if (report.isValid()) {
            requireBelow("grid", "connect_soc", "release_soc", false);
            requireBelow("panel", "mpp_voltage", "open_circuit_voltage", false);
            requireBelow("panel", "mpp_current", "short_circuit_current", false);
            requireBelow("regulator", "cutoff_voltage", "float_voltage", false);
            requireBelow("regulator", "float_voltage", "absorption_voltage", true);
        }
        return grid;
    }

    private void add(ComponentLine line) {
        String kind = line.getKind();
        Location whole = block.locate(line);
        Location at = block.file().source().lines().locate(whole.file(), whole.offset(), kind.length());
        if (grid.getParts().stream().anyMatch(part -> part.getKind().equals(kind))) {
            throw new LoweringException(at, "this micro-grid already has its " + kind, "Remove one of the two.");
        }
        MicrogridPart part = ModelFactory.eINSTANCE.createMicrogridPart();
        part.setKind(kind);
        part.setOrigin(at);
        grid.getParts().add(part);
        boolean namesFile = line.getPath() != null;
        part.getSettings()
                .addAll(block.settings(
                        MicrogridOptions.of(kind, namesFile), namesFile ? "a weather file" : kind, line.getOptions()));
        if (namesFile) {
            grid.setWeatherPath(block.path(line.getPath()));
        } else if (line.getCell() != null) {
            grid.setBattery((Cell) block.linker().use(DeclarationKind.CELL, block.file(), line.getCell()));
        } else if (line.getLoad() != null) {
            grid.setDemand((LoadPlan) block.linker().use(DeclarationKind.LOAD, block.file(), line.getLoad()));
            requireTimed(grid.getDemand(), block.locate(line.getLoad()), new HashSet<>());
        } else if (kind.equals("panel")) {
            requireWholeDatasheet(part);
        }
    }

    /** The values of two different modules must not be mixed. */
    private void requireWholeDatasheet(MicrogridPart panel) {
        List<String> missing = new ArrayList<>(DATASHEET);
        panel.getSettings().forEach(setting -> missing.remove(setting.getName()));
        if (!missing.isEmpty() && missing.size() < DATASHEET.size()) {
            throw new LoweringException(
                    panel.getOrigin(),
                    "this panel lacks " + String.join(", ", missing),
                    "Give all five values of the datasheet, or none for the default module.");
        }
    }

    private static void requireTimed(LoadPlan load, Location at, Set<LoadPlan> seen) {
        for (Step step : seen.add(load) ? Parts.of(load, Step.class) : List.<Step>of()) {
            boolean drivesCell = step instanceof SteadyStep steady
                    && (steady.getQuantity() == LoadQuantity.VOLTAGE || steady.getValue() < 0);
            if (drivesCell || !step.getCutOffs().isEmpty()) {
                throw new LoweringException(
                        at,
                        "a demand cannot " + (drivesCell ? "charge or hold" : "have a cut-off") + ", as "
                                + load.getName() + (drivesCell ? " does" : " has") + " on line "
                                + step.getOrigin().line(),
                        "Use steps such as: discharge 20 W for 6 h");
            }
            if (step instanceof Playback playback && playback.getLoad() != null) {
                requireTimed(playback.getLoad(), at, seen);
            }
        }
    }

    private void requireBelow(String part, String lower, String upper, boolean mayEqual) {
        Settings settings = MicrogridOptions.settings(grid, part);
        double low = settings.number(lower);
        double high = settings.number(upper);
        if (low > high || low == high && !mayEqual) {
            Unit unit = settings.declared().stream()
                    .filter(option -> option.name().equals(lower))
                    .findFirst()
                    .orElseThrow()
                    .unit();
            report.error(
                    MicrogridOptions.origin(grid, part),
                    lower + " must be below " + upper + ", but they are " + unit.format(low, 6) + " and "
                            + unit.format(high, 6),
                    "Set both.");
        }
    }
}
