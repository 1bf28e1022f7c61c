package org.cellwright.targets.internal;

import java.util.Optional;
import org.cellwright.codegen.internal.c.CModule;
import org.cellwright.extensions.Settings;
import org.cellwright.generation.Output;
import org.cellwright.generation.Subject;
import org.cellwright.generation.Target;

/** C99 for a microcontroller: a header, a source file and a self-test. */
public final class CTarget implements Target {
    @Override
    public Output generate(Subject subject, Settings options) {
        CommonOptions common = CommonOptions.of(options);
        Optional<Pack> pack = Pack.of(subject, common, options);
        CModule module =
                new CModule(common.name(), common.precision(), subject.program().description());
        if (StatusOption.isEnabled(subject, options)) {
            module.declare(StatusOption.inC(common));
        }
        CModule.Added added =
                module.add(common.name(), StatusOption.program(subject, options), RoutineComments.of(subject));
        module.addSaving(common.name());
        Output output = new Output()
                .addFigure("operations_per_step", added.operations())
                .addFigure("operations_at_most", added.greatestOperations())
                .addFigure("state_bytes", added.bytes());
        pack.ifPresent(cells -> output.addFigure("pack_state_bytes", cells.addTo(module, added)));
        SelfTestVectors vectors = SelfTestVectors.of(subject, common.precision());
        vectors.notice().ifPresent(output::addNotice);
        return output.addText(common.name() + ".c", module.source())
                .addText(common.name() + ".h", module.header())
                .addText(common.name() + "_selftest.c", new SelfTest(subject, common, vectors, pack).source());
    }
}
