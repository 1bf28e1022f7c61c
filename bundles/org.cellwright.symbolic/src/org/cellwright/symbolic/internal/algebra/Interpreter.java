package org.cellwright.symbolic.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;

/** Evaluates expressions many times without compiling them. It may be used by several threads at once. */
public final class Interpreter {
    /** @param table the values of a constant array or the knots of a search; otherwise null */
    private record Instruction(Expr node, int[] operands, double[] table) {}

    private final List<Instruction> instructions = new ArrayList<>();
    private final int inputCount;
    private final int[] outputs;

    /** @throws IllegalArgumentException if an expression uses a symbol that is not an input */
    public Interpreter(List<Expr> expressions, List<Symbol> inputs) {
        inputCount = inputs.size();
        Map<Expr, Integer> positions = new IdentityHashMap<>();
        inputs.forEach(input -> positions.put(input, positions.size()));
        for (Expr node : Expr.nodes(expressions)) {
            if (node instanceof Named named) {
                positions.put(node, positions.get(named.value()));
            } else if (!positions.containsKey(node)) {
                positions.put(node, inputCount + instructions.size());
                instructions.add(new Instruction(
                        node, node.operands().stream().mapToInt(positions::get).toArray(), table(node)));
            }
        }
        outputs = expressions.stream().mapToInt(positions::get).toArray();
    }

    private static double[] table(Expr node) {
        return switch (node) {
            case Symbol symbol -> throw new IllegalArgumentException(symbol + " has no value");
            case Segment segment -> segment.knots().values();
            case Element element
            when element.array().isConstant() -> element.array().values();
            default -> null;
        };
    }

    /** @param variableArray the values of the one variable array that the expressions may read */
    public double[] evaluate(double[] variableArray, double... inputs) {
        double[] values = Arrays.copyOf(inputs, inputCount + instructions.size());
        for (int i = 0; i < instructions.size(); i++) {
            values[inputCount + i] = execute(instructions.get(i), values, variableArray);
        }
        double[] results = new double[outputs.length];
        Arrays.setAll(results, i -> values[outputs[i]]);
        return results;
    }

    private static double execute(Instruction instruction, double[] values, double[] variableArray) {
        if (instruction.node() instanceof Constant constant) {
            return constant.value();
        }
        int[] operands = instruction.operands();
        double first = values[operands[0]];
        double[] table = instruction.table();
        if (instruction.node() instanceof Operation operation) {
            return operation.op() == Op.IF
                    ? values[operands[first != 0 ? 1 : 2]]
                    : operation.op().fold(first, values[operands[operands.length - 1]]);
        }
        if (instruction.node() instanceof Segment) {
            int found = Arrays.binarySearch(table, first + 0.0);
            return Math.clamp(found >= 0 ? found : -found - 2, 0, table.length - 2);
        }
        return (table == null ? variableArray : table)[(int) first];
    }
}
