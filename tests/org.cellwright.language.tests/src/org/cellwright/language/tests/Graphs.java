package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.core.Decimals;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Axis;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.Fit;
import org.cellwright.model.Literal;
import org.cellwright.model.Operation;
import org.cellwright.model.Parallel;
import org.cellwright.model.Parameter;
import org.cellwright.model.Project;
import org.cellwright.model.Reference;
import org.cellwright.model.Series;
import org.cellwright.model.Signal;
import org.cellwright.model.Sourced;
import org.cellwright.model.Table;
import org.cellwright.testing.Checkout;
import org.eclipse.emf.ecore.EObject;

/** Small programs, and their graphs as text or numbers. */
final class Graphs {
    static final Path FOLDER = Checkout.file("tests/org.cellwright.language.tests");

    private Graphs() {}

    static LoadedFile parse(String text) {
        return CellFiles.parse(text, Path.of("test.cell"));
    }

    static Project program(String name) {
        LoadedFile file = CellFiles.load(FOLDER.resolve("programs").resolve(name));
        assertEquals(List.of(), file.problems());
        return file.project();
    }

    /** A valid cell with these further lines. */
    static String cellWith(String lines) {
        return "cell T {\n" + lines + "\ncapacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 4 Ohm }";
    }

    static Parameter parameter(Cell cell, String name) {
        return cell.getParameters().stream()
                .filter(parameter -> parameter.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The parameter x of a cell with these lines. */
    static Parameter x(String lines) {
        return parameter(parse(cellWith(lines)).project().getCells().getFirst(), "x");
    }

    static String written(String text, Sourced object) {
        return text.substring(
                object.getOrigin().offset(),
                object.getOrigin().offset() + object.getOrigin().length());
    }

    /** A formula or circuit in prefix form. */
    static String show(EObject object) {
        return switch (object) {
            case Literal literal -> Decimals.significant(literal.getValue(), 12);
            case Reference reference -> reference.getVariable().getName();
            case Signal signal -> signal.getKind().getName();
            case Fit fit -> "fit[" + Decimals.significant(fit.getGuess(), 12) + "]";
            case Operation operation -> operation.getOperator().getName() + list(operation.getOperands());
            case Table table -> "table" + list(table.getAxes()) + list(table.getValues());
            case Axis axis -> show(axis.getArgument()) + axis.getKnots();
            case Element element ->
                element.getKind().getName().charAt(0) + ":"
                        + element.getParameter().getName();
            case Series series -> "series" + list(series.getParts());
            case Parallel parallel -> "parallel" + list(parallel.getBranches());
            default -> throw new IllegalArgumentException(object.toString());
        };
    }

    private static String list(List<? extends EObject> objects) {
        return objects.stream().map(Graphs::show).collect(Collectors.joining(" ", "(", ")"));
    }
}
