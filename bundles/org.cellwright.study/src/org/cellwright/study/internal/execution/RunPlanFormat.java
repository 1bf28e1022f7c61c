package org.cellwright.study.internal.execution;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.core.Location;
import org.cellwright.data.Log;
import org.cellwright.data.LogOrigin;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.ModelPackage;
import org.cellwright.model.Sourced;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.BinaryResourceImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * A plan as bytes: all that its outcomes depend on, with no reference to any file. Only the same version of the product
 * ever reads them.
 */
final class RunPlanFormat {
    private RunPlanFormat() {}

    static void write(RunPlan plan, OutputStream stream) throws IOException {
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(stream, 1 << 16));
        List<EstimatorSetup> setups =
                plan.estimators().stream().map(CompiledEstimator::setup).toList();
        Resource graph = new BinaryResourceImpl();
        graph.getContents()
                .addAll(EcoreUtil.copyAll(
                        Stream.<EObject>concat(setups.stream(), setups.stream().map(EstimatorSetup::getCell))
                                .distinct()
                                .toList()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        graph.save(bytes, null);
        out.writeInt(bytes.size());
        bytes.writeTo(out);
        out.writeInt(setups.size());
        List<EstimatorSetup> distinct = setups.stream().distinct().toList();
        for (EstimatorSetup setup : setups) {
            out.writeInt(distinct.indexOf(setup));
        }

        out.writeInt(plan.testCases().size());
        Dataset last = null;
        for (TestCase testCase : plan.testCases()) {
            out.writeBoolean(testCase.dataset() != last);
            if (testCase.dataset() != last) {
                last = testCase.dataset();
                Log log = last.log();
                out.writeUTF(last.name());
                for (double[] column : List.of(
                        log.time(),
                        log.current(),
                        log.voltage(),
                        log.temperature(),
                        log.ambient(),
                        testCase.reference())) {
                    write(column, out);
                }
            }
            out.writeDouble(testCase.capacity());
            out.writeInt(testCase.firstSample());
            for (Option option : BlockOptions.SCENARIO) {
                out.writeDouble(testCase.conditions()
                        .settings()
                        .findNumber(option.name())
                        .orElse(Double.NaN));
            }
        }
        out.flush();
    }

    static RunPlan read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        // Registers the model's package, which reading the graph needs.
        ModelPackage.eINSTANCE.eClass();
        Resource graph = new BinaryResourceImpl();
        graph.load(new ByteArrayInputStream(in.readNBytes(in.readInt())), null);
        graph.getAllContents().forEachRemaining(RunPlanFormat::clearOrigin);
        List<CompiledEstimator> estimators = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            estimators.add(
                    new CompiledEstimator((EstimatorSetup) graph.getContents().get(in.readInt())));
        }

        List<TestCase> testCases = new ArrayList<>();
        Settings defaults = Settings.defaults(BlockOptions.SCENARIO);
        Dataset dataset = null;
        double[] reference = null;
        for (int left = in.readInt(); left > 0; left--) {
            if (in.readBoolean()) {
                String name = in.readUTF();
                dataset = new Dataset(
                        name,
                        new Log(
                                name,
                                column(in),
                                column(in),
                                column(in),
                                column(in),
                                Log.ABSENT,
                                Log.ABSENT,
                                LogOrigin.NONE,
                                column(in)),
                        OptionalDouble.empty());
                reference = column(in);
            }
            double capacity = in.readDouble();
            int first = in.readInt();
            Settings settings = defaults;
            for (Option option : BlockOptions.SCENARIO) {
                double value = in.readDouble();
                settings = Double.isNaN(value) ? settings : settings.with(option.name(), value);
            }
            testCases.add(new TestCase(dataset, reference, capacity, new Conditions("", "", settings), first));
        }
        return new RunPlan(estimators, testCases, new SimulatorCache());
    }

    /** Origins are not saved, so neither moving a file nor adding a comment to it changes a plan. */
    private static void clearOrigin(EObject part) {
        if (part instanceof Sourced sourced) {
            sourced.setOrigin(Location.NOWHERE);
        }
    }

    private static void write(double[] column, DataOutputStream out) throws IOException {
        out.writeInt(column.length);
        for (double value : column) {
            out.writeDouble(value);
        }
    }

    private static double[] column(DataInputStream in) throws IOException {
        double[] column = new double[in.readInt()];
        for (int k = 0; k < column.length; k++) {
            column[k] = in.readDouble();
        }
        return column;
    }
}
