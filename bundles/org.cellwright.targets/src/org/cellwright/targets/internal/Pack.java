package org.cellwright.targets.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.cellwright.codegen.internal.c.CModule;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Subject;
import org.cellwright.generation.internal.SampleLimits;
import org.cellwright.symbolic.Precision;

/** The functions {@code bms_pack_*}, for cells in series that carry one current. */
record Pack(Subject subject, CommonOptions common, int cells, Method method, Settings options) {
    enum Method {
        /** An estimator for every cell. */
        EACH,
        /** One estimator, on the voltage of the whole pack. */
        BIG,
        /** One estimator for the mean cell, and a small filter for each cell's difference from it. */
        MEAN
    }

    static Optional<Pack> of(Subject subject, CommonOptions common, Settings options) {
        String word = options.findWord("pack").orElseThrow();
        Method method = Method.valueOf(word.toUpperCase(Locale.ROOT));
        OptionalDouble cells = options.findNumber("cells");
        if (method != Method.EACH && (cells.isEmpty() || !subject.isEstimator())) {
            throw new InputException(
                    "the pack method '" + word + "' needs " + (cells.isEmpty() ? "a number of cells" : "an estimator"),
                    cells.isEmpty() ? "Give one, as in --cells 96." : "Choose an estimator, or the method 'each'.");
        }
        return cells.stream()
                .mapToObj(count -> new Pack(subject, common, (int) count, method, options))
                .findFirst();
    }

    /**
     * @param alone the code for one cell, which gives its size
     * @return the bytes of the pack's state
     */
    long addTo(CModule module, CModule.Added alone) {
        module.declare(common.expand(
                "/* The cells of the pack, which are in series and numbered from 0. */\n#define BMS_CELLS " + cells
                        + "\n"));
        long bytes =
                switch (method) {
                    case EACH -> addEach(module);
                    case BIG -> addBig(module, alone.bytes());
                    case MEAN -> addMean(module, alone.bytes());
                };
        if (method != Method.BIG) {
            addExtreme(module, "min", "<", "The SOC of the emptiest cell, which ends a discharge.");
            addExtreme(module, "max", ">", "The SOC of the fullest cell, which ends a charge.");
        }
        module.addSaving(common.name() + "_pack");
        return bytes;
    }

    private CModule.Cells perCell() {
        return new CModule.Cells(cells, common.expand("BMS_CELLS"), parameter -> Set.of("soc", "voltage", "temperature")
                .contains(parameter.name()));
    }

    private long addEach(CModule module) {
        Map<String, String> comments = RoutineComments.of(subject);
        comments.put("init", common.expand("As bms_init, for every cell."));
        comments.put("step", common.expand("As bms_step, for every cell. The arrays must lie outside the state."));
        return module.add(common.name() + "_pack", StatusOption.program(subject, options), perCell(), comments)
                .bytes();
    }

    private long addBig(CModule module, long bytes) {
        module.declare(common.expand("""
                /* The pack as one big cell, which is valid while its cells are alike. State: %d bytes. */
                typedef struct {
                    bms_t mean;
                } bms_pack_t;
                """.formatted(bytes)));
        add(module, "As bms_init.", "void bms_pack_init(bms_pack_t *s, bms_real soc)", "bms_init(&s->mean, soc);");
        add(
                module,
                "As bms_step, with the voltage of the whole pack.",
                "void bms_pack_step(bms_pack_t *s, bms_real dt_s, bms_real current_A, bms_real voltage_V, bms_real temperature_C)",
                "bms_step(&s->mean, dt_s, current_A, voltage_V / (bms_real) BMS_CELLS, temperature_C);");
        add(
                module,
                "The state of charge, from 0 to 1.",
                "bms_real bms_pack_soc(const bms_pack_t *s)",
                "return bms_soc(&s->mean);");
        addStatus(module, "As bms_status_flags.", "return bms_status_flags(&s->mean);");
        return bytes;
    }

    private void addStatus(CModule module, String comment, String body) {
        if (StatusOption.isEnabled(subject, options)) {
            add(module, comment, "int bms_pack_status_flags(const bms_pack_t *s)", body);
        }
    }

    private long addMean(CModule module, long meanBytes) {
        boolean checked = StatusOption.isEnabled(subject, options);
        long bytes = meanBytes
                + (checked ? common.precision().bytes() : 0)
                + module.add(
                                common.name() + "_delta",
                                CellDifferences.program(subject.cell(), options),
                                perCell(),
                                CellDifferences.COMMENTS)
                        .bytes();
        module.declare(common.expand("""
                /* The pack as its mean cell and each cell's difference from that. State: %d bytes. */
                typedef struct {
                    bms_delta_t delta;
                    bms_t mean;
                %s} bms_pack_t;
                """.formatted(bytes, checked ? "    bms_real cell_flags;\n" : "")));
        String mean = module.addPrivate("mean_of", common.expand("""
                /* Sums differences from the first value, which preserves precision in float. */
                static bms_real $name(const bms_real values[BMS_CELLS]) {
                    bms_real sum = 0;
                    for (int cell = 0; cell < BMS_CELLS; cell++) {
                        sum += values[cell] - values[0];
                    }
                    return values[0] + sum / (bms_real) BMS_CELLS;
                }
                """));
        module.addFunction(
                common.expand("As bms_init, for every cell."),
                common.expand("void bms_pack_init(bms_pack_t *s, const bms_real soc[BMS_CELLS])"),
                common.expand("""
                        const bms_real mean = %s(soc);
                        bms_init(&s->mean, mean);
                        bms_delta_init(&s->delta, soc, mean);
                        """).formatted(mean) + (checked ? "s->cell_flags = 0;\n" : ""));
        module.addFunction(
                common.expand("As bms_step, for every cell. The arrays must lie outside the state."),
                common.expand(
                        "void bms_pack_step(bms_pack_t *s, bms_real dt_s, bms_real current_A, const bms_real voltage_V[BMS_CELLS],"
                                + " const bms_real temperature_C[BMS_CELLS])"),
                checked
                        ? screening()
                                + common.expand(MEAN_STEP)
                                        .formatted(
                                                mean,
                                                "voltages",
                                                "temperatures",
                                                "s->mean.check_current",
                                                "s->mean.check_temperature")
                        : common.expand(MEAN_STEP)
                                .formatted(mean, "voltage_V", "temperature_C", "current_A", "temperature"));
        addStatus(
                module,
                "As bms_status_flags for the mean cell, and whether any cell's voltage or temperature is impossible.",
                "return bms_status_flags(&s->mean) | (int) s->cell_flags;");
        add(
                module,
                "The state of charge of a cell, from 0 to 1.",
                "bms_real bms_pack_soc(const bms_pack_t *s, int cell)",
                "return bms_delta_soc(&s->delta, cell, bms_soc(&s->mean));");
        return bytes;
    }

    /** Keeps an invalid reading of one cell out of the mean. */
    private String screening() {
        SampleLimits limits = SampleLimits.of(subject.cell());
        Precision precision = common.precision();
        return common.expand("""
                bms_real voltages[BMS_CELLS];
                bms_real temperatures[BMS_CELLS];
                int flags = 0;
                for (int cell = 0; cell < BMS_CELLS; cell++) {
                    const int bad_voltage = (voltage_V[cell] <= %s) | (voltage_V[cell] >= %s);
                    const int good_temperature = (temperature_C[cell] > %s) & (temperature_C[cell] < %s);
                    voltages[cell] = bad_voltage ? (bms_real) NAN : voltage_V[cell];
                    temperatures[cell] = good_temperature ? temperature_C[cell] : s->mean.check_temperature;
                    flags |= bad_voltage * BMS_STATUS_VOLTAGE_OUT_OF_RANGE;
                    flags |= (1 - good_temperature) * BMS_STATUS_INVALID_TEMPERATURE;
                }
                s->cell_flags = (bms_real) flags;
                """)
                .formatted(
                        precision.literal(limits.minVoltage()),
                        precision.literal(limits.maxVoltage()),
                        precision.literal(SampleLimits.MIN_CELSIUS),
                        precision.literal(SampleLimits.MAX_CELSIUS));
    }

    /** Its arguments: the function for a mean, the voltages, the temperatures, and the current and temperature once checked. */
    private static final String MEAN_STEP = """
            const bms_real temperature = %1$s(%3$s);
            bms_real voltage = %1$s(%2$s);
            if (!isfinite(voltage)) {
                /* Estimates the mean from the measured cells, each corrected by its known difference. */
                bms_real sum = 0;
                int count = 0;
                for (int cell = 0; cell < BMS_CELLS; cell++) {
                    if (isfinite(%2$s[cell])) {
                        sum += %2$s[cell] - bms_delta_voltage_V(&s->delta, cell, bms_soc(&s->mean), current_A, temperature);
                        count++;
                    }
                }
                voltage = count > 0 ? sum / (bms_real) count : (bms_real) NAN;
            }
            bms_step(&s->mean, dt_s, current_A, voltage, temperature);
            bms_delta_step(&s->delta, dt_s, %4$s, %2$s, voltage, bms_soc(&s->mean), %5$s);
            """;

    private void addExtreme(CModule module, String which, String comparison, String comment) {
        add(module, comment, "bms_real bms_pack_%s_soc(const bms_pack_t *s)".formatted(which), """
                bms_real found = bms_pack_soc(s, 0);
                for (int cell = 0; cell < BMS_CELLS; cell++) {
                    const bms_real soc = bms_pack_soc(s, cell);
                    found = soc %s found ? soc : found;
                }
                return found;
                """.formatted(
                        comparison));
    }

    private void add(CModule module, String comment, String signature, String body) {
        module.addFunction(common.expand(comment), common.expand(signature), common.expand(body));
    }
}
