package org.cellwright.study.internal.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Operation;
import org.cellwright.model.Operator;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.study.internal.comparison.Conditions;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The relative errors of the capacity and the resistors in an estimator's cell. */
public record ParameterError(double capacity, double resistance) {
    static final ParameterError NONE = new ParameterError(0, 0);

    public static ParameterError of(Conditions conditions) {
        // Adding zero makes -0.0 equal to 0.0.
        return new ParameterError(
                conditions.settings().number("capacity_error") + 0.0,
                conditions.settings().number("resistance_error") + 0.0);
    }

    /** The same estimator on a copy of its cell that has these errors. */
    EstimatorSetup applyTo(EstimatorSetup setup) {
        Cell cell = EcoreUtil.copy(setup.getCell());
        for (Parameter parameter : cell.getParameters()) {
            if (capacity != 0 && parameter.getName().equals("capacity")) {
                parameter.setValue(times(parameter.getValue(), 1 + capacity));
            }
        }
        if (resistance != 0) {
            Map<Parameter, Parameter> scaled = new HashMap<>();
            for (Element resistor : resistors(cell)) {
                resistor.setParameter(
                        scaled.computeIfAbsent(resistor.getParameter(), original -> scaledResistance(cell, original)));
            }
        }
        EstimatorSetup copy = EcoreUtil.copy(setup);
        copy.setCell(cell);
        return copy;
    }

    public static List<Element> resistors(Cell cell) {
        return Parts.of(cell, Element.class).stream()
                .filter(element -> element.getKind() == ElementKind.RESISTOR)
                .toList();
    }

    /** Formulas keep the original value. Otherwise a resistor that is defined by another would be scaled twice. */
    private Parameter scaledResistance(Cell cell, Parameter original) {
        Reference reference = ModelFactory.eINSTANCE.createReference();
        reference.setOrigin(original.getOrigin());
        reference.setVariable(original);
        Parameter scaled = ModelFactory.eINSTANCE.createParameter();
        scaled.setName(original.getName());
        scaled.setUnit(original.getUnit());
        scaled.setOrigin(original.getOrigin());
        scaled.setValue(times(reference, 1 + resistance));
        original.setName(original.getName() + "_as_written");
        cell.getParameters().add(scaled);
        return scaled;
    }

    private static Formula times(Formula formula, double factor) {
        Literal literal = ModelFactory.eINSTANCE.createLiteral();
        literal.setOrigin(formula.getOrigin());
        literal.setValue(factor);
        Operation product = ModelFactory.eINSTANCE.createOperation();
        product.setOrigin(formula.getOrigin());
        product.setOperator(Operator.MULTIPLY);
        product.getOperands().addAll(List.of(formula, literal));
        return product;
    }
}
