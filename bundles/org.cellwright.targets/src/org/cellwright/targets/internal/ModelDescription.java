package org.cellwright.targets.internal;

import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.cellwright.generation.Subject;
import org.cellwright.symbolic.internal.printing.CodeLayout;
import org.cellwright.targets.internal.FmuVariable.Causality;

/** Writes the modelDescription.xml of FMI 2.0. */
final class ModelDescription {
    private final XMLStreamWriter xml;
    private final List<FmuVariable> variables;
    private int depth;

    private ModelDescription(XMLStreamWriter xml, List<FmuVariable> variables) {
        this.xml = xml;
        this.variables = variables;
    }

    static String of(Subject subject, String identifier, String guid, List<FmuVariable> variables) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            new ModelDescription(xml, variables).write(subject, identifier, guid);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("cannot write XML to memory", e);
        }
        return text + "\n";
    }

    private void write(Subject subject, String identifier, String guid) throws XMLStreamException {
        open(
                "fmiModelDescription",
                "fmiVersion=2.0",
                "modelName=" + CodeLayout.comment(subject.name()),
                "guid=" + guid,
                "description=" + CodeLayout.comment(subject.program().description()),
                "generationTool=Cellwright");
        open(
                "CoSimulation",
                "modelIdentifier=" + identifier,
                "canHandleVariableCommunicationStepSize=true",
                "canNotUseMemoryManagementFunctions=true",
                "canGetAndSetFMUstate=true",
                "canSerializeFMUstate=true");
        open("SourceFiles");
        leaf("File", "name=" + identifier + ".c");
        leaf("File", "name=" + identifier + "_fmi.c");
        close();
        close();
        open("UnitDefinitions");
        for (String unit : variables.stream()
                .map(FmuVariable::unit)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList()) {
            open("Unit", "name=" + unit);
            leaf("BaseUnit", FmuVariable.UNITS.get(unit).split(" "));
            close();
        }
        close();
        open("LogCategories");
        leaf("Category", "name=logStatusError");
        close();
        leaf("DefaultExperiment", "startTime=0", "stopTime=3600", "stepSize=1");
        open("ModelVariables");
        for (int reference = 0; reference < variables.size(); reference++) {
            variable(variables.get(reference), reference);
        }
        close();
        open("ModelStructure");
        // An input acts through the next step, so no output depends on it at once.
        unknowns("Outputs", "dependencies=");
        unknowns("InitialUnknowns");
        close();
        close();
    }

    private void variable(FmuVariable variable, int reference) throws XMLStreamException {
        boolean parameter = variable.causality() == Causality.PARAMETER;
        open(
                "ScalarVariable",
                "name=" + variable.name(),
                "valueReference=" + reference,
                "causality=" + variable.causality().word(),
                "variability=" + (parameter ? "fixed" : "continuous"),
                "description=" + variable.description());
        leaf(
                "Real",
                Stream.of(
                                variable.unit().isEmpty() ? "" : "unit=" + variable.unit(),
                                parameter ? "min=0" : "",
                                parameter ? "max=1" : "",
                                variable.causality() == Causality.OUTPUT ? "" : "start=" + variable.start())
                        .filter(attribute -> !attribute.isEmpty())
                        .toArray(String[]::new));
        close();
    }

    private void unknowns(String list, String... attributes) throws XMLStreamException {
        open(list);
        for (int place : IntStream.range(0, variables.size())
                .filter(i -> variables.get(i).causality() == Causality.OUTPUT)
                .toArray()) {
            leaf("Unknown", "index=" + (place + 1));
            add(attributes);
        }
        close();
    }

    /** @param attributes each a name, an equals sign, and any text */
    private void open(String element, String... attributes) throws XMLStreamException {
        newLine(depth++);
        xml.writeStartElement(element);
        add(attributes);
    }

    private void leaf(String element, String... attributes) throws XMLStreamException {
        newLine(depth);
        xml.writeEmptyElement(element);
        add(attributes);
    }

    private void add(String... attributes) throws XMLStreamException {
        for (String attribute : attributes) {
            String[] parts = attribute.split("=", 2);
            xml.writeAttribute(parts[0], parts[1]);
        }
    }

    private void close() throws XMLStreamException {
        newLine(--depth);
        xml.writeEndElement();
    }

    private void newLine(int indent) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(indent));
    }
}
