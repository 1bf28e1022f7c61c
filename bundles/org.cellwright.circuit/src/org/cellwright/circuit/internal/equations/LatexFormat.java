package org.cellwright.circuit.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.circuit.Equations;
import org.cellwright.circuit.Signals;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.InfixNotation;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Type;
import org.cellwright.symbolic.internal.algebra.MathNotation;

/** Equations as the lines of an amsmath {@code align*} environment. */
final class LatexFormat extends InfixNotation implements EquationFormat {
    /** In characters of plain text. */
    private static final int LINE_WIDTH = 84;

    private static final String NEW_LINE = " \\\\\n  &\\qquad ";
    private static final Set<String> GREEK =
            Set.of(("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi"
                            + " pi rho sigma tau phi chi psi omega")
                    .split(" "));
    private static final Pattern SUBSCRIPTED = Pattern.compile("([A-Za-z]+)(?:_(.+)|(\\d.*))");
    private static final Pattern DERIVATIVE = Pattern.compile("d(.+)_d(.+)");

    private final Set<String> stateNames;

    LatexFormat(Set<String> stateNames) {
        this.stateNames = stateNames;
    }

    static String document(String title, String preface, List<Equations.Section> sections) {
        return "\\documentclass{article}\n\\usepackage{amsmath}\n\\usepackage[margin=2cm]{geometry}\n"
                + "\\allowdisplaybreaks\n\\begin{document}\n\n\\section*{" + escaped(title) + "}\n" + escaped(preface)
                + "\n\n"
                + sections.stream()
                        .map(section -> "\\subsection*{" + escaped(section.heading()) + "}\n\\begin{align*}\n"
                                + String.join(" \\\\\n", section.lines()) + "\n\\end{align*}\n\n")
                        .collect(Collectors.joining())
                + "\\end{document}\n";
    }

    private static String escaped(String text) {
        return text.replaceAll("[^\\w .,:;()\\[\\]/*+=%^-]", "?")
                .replaceAll("[_%]", "\\\\$0")
                .replace("^", "\\^{}");
    }

    /** R0 and v_C1 get subscripts, tau is Greek, and Film.R is R with the subscript Film. */
    @Override
    public String name(String name) {
        Matcher derivative = DERIVATIVE.matcher(name);
        if (derivative.matches() && stateNames.contains(derivative.group(2))) {
            return derivative(name(derivative.group(1)), derivative.group(2));
        }
        int dot = name.matches("(v|i|flux)_.*") ? -1 : name.lastIndexOf('.');
        String stem = name.substring(dot + 1);
        List<String> subscripts = new ArrayList<>();
        Matcher parts = SUBSCRIPTED.matcher(stem);
        if (parts.matches()
                && (parts.group(1).length() == 1
                        || GREEK.contains(parts.group(1))
                        || stateNames.contains(parts.group(1)))) {
            stem = parts.group(1);
            subscripts.add(parts.group(parts.group(2) == null ? 3 : 2).replace('_', ','));
        }
        if (dot > 0) {
            subscripts.add(name.substring(0, dot));
        }
        String letter = GREEK.contains(stem) ? "\\" + stem : stem.matches("[A-Za-z]") ? stem : upright(stem);
        return letter + (subscripts.isEmpty() ? "" : "_{" + upright(String.join(",", subscripts)) + "}");
    }

    private static String upright(String text) {
        return "\\mathrm{" + escaped(text.replace("^", "")) + "}";
    }

    @Override
    public String rate(String name) {
        return "\\frac{d\\," + name(name) + "}{dt}";
    }

    @Override
    public String derivative(String value, String variable) {
        return value.startsWith("\\frac")
                ? "\\frac{\\partial}{\\partial\\," + name(variable) + "} " + value
                : "\\frac{\\partial\\," + value + "}{\\partial\\," + name(variable) + "}";
    }

    /** A long sum is broken between its terms. */
    @Override
    public String expression(Expr value) {
        List<Operation> sums = new ArrayList<>();
        Expr first = value;
        while (first instanceof Operation sum && (sum.op() == Op.ADD || sum.op() == Op.SUBTRACT)) {
            sums.addFirst(sum);
            first = sum.operands().getFirst();
        }
        StringBuilder line = new StringBuilder(sums.isEmpty() ? plain(first) : within(first, Binding.SUM));
        int width = first.toString().length();
        for (Operation sum : sums) {
            Expr term = sum.operands().getLast();
            int length = term.toString().length() + 3;
            boolean fits = width + length <= LINE_WIDTH;
            width = fits ? width + length : length;
            line.append(fits ? " " : NEW_LINE)
                    .append(sum.op() == Op.ADD ? "+ " : "- ")
                    .append(within(term, Binding.PRODUCT));
        }
        return line.toString();
    }

    @Override
    public String words(String text) {
        return "\\text{" + escaped(text) + "}";
    }

    @Override
    public String unit(String symbol) {
        return "\\quad [\\mathrm{"
                + symbol.replaceAll("[^\\w*/^.-]", "")
                        .replace("Ohm", "\\Omega ")
                        .replace("*", "\\,")
                        .replaceAll("\\^(-?[\\d.]+)", "^{$1}")
                + "}]";
    }

    @Override
    public String equation(String left, String right) {
        return left + " &= " + right;
    }

    @Override
    public String matrixStep(String states) {
        return "x_{\\mathrm{next}} &= x + \\int_0^{\\Delta t} e^{A t}\\,dt\\;\\dot{x}, \\qquad"
                + " A = \\frac{\\partial \\dot{x}}{\\partial x}," + NEW_LINE + "\\parbox[t]{11cm}{\\raggedright $x = ("
                + states.replace(", ", ",\\allowbreak ") + ")$}";
    }

    @Override
    public String remark(String text) {
        return "&\\parbox[t]{12cm}{\\raggedright " + escaped(text) + "}";
    }

    @Override
    public String indented(String line) {
        return line;
    }

    @Override
    protected Text text(Expr node, Type wanted) {
        return switch (node) {
            case Constant constant -> number(constant);
            case Element element -> Text.atom(name(element.array().name()) + "[" + plain(element.index()) + "]");
            case Segment segment -> Text.atom("\\operatorname{segment}" + bracketed(plain(segment.value())));
            case Operation operation ->
                MathNotation.asPower(operation)
                        .map(power -> raised(power.getFirst(), power.getLast()))
                        .orElseGet(() -> typeset(operation));
            default -> Text.atom(node == Signals.DT ? "\\Delta t" : name(node.toString()));
        };
    }

    private static Text number(Constant constant) {
        String[] parts = constant.toString().replace("Infinity", "\\infty").split("e\\+?");
        return parts.length == 1
                ? new Text(parts[0], constant.value() < 0 ? Binding.SUM : Binding.ATOM)
                : new Text(
                        parts[0] + " \\cdot 10^{" + parts[1] + "}",
                        constant.value() < 0 ? Binding.SUM : Binding.PRODUCT);
    }

    private Text typeset(Operation node) {
        Expr a = node.operands().getFirst();
        Expr b = node.operands().getLast();
        return switch (node.op()) {
            case ADD -> joined(a, " + ", b, Binding.SUM, Binding.PRODUCT);
            case SUBTRACT -> joined(a, " - ", b, Binding.SUM, Binding.PRODUCT);
            case MULTIPLY -> joined(a, " \\cdot ", b, Binding.PRODUCT, Binding.PRODUCT);
            case DIVIDE ->
                a instanceof Operation inner && inner.op() == Op.DIVIDE
                        ? text(
                                inner.operands()
                                        .getFirst()
                                        .over(inner.operands().getLast().times(b)),
                                Type.REAL)
                        : new Text("\\frac{" + plain(a) + "}{" + plain(b) + "}", Binding.PREFIX);
            case NEGATE -> new Text("-" + within(a, Binding.PRODUCT), Binding.SUM);
            case LESS -> joined(a, " < ", b, Binding.COMPARISON, Binding.SUM);
            case LESS_OR_EQUAL -> joined(a, " \\le ", b, Binding.COMPARISON, Binding.SUM);
            case EQUAL -> joined(a, " = ", b, Binding.COMPARISON, Binding.SUM);
            case AND -> joined(a, " \\land ", b, Binding.AND, Binding.AND);
            case OR -> joined(a, " \\lor ", b, Binding.OR, Binding.OR);
            case NOT -> new Text("\\lnot " + within(a, Binding.ATOM), Binding.PREFIX);
            case IF ->
                new Text(
                        "\\left\\{\\begin{array}{@{}ll@{}} "
                                + plain(node.operands().get(1)) + " & \\text{if } " + plain(a) + " \\\\ {" + plain(b)
                                + "} & \\text{otherwise} \\end{array}\\right\\}",
                        Binding.ATOM);
            case ABS -> Text.atom("\\left|" + plain(a) + "\\right|");
            case SQRT -> new Text("\\sqrt{" + plain(a) + "}", Binding.PREFIX);
            default ->
                new Text(
                        function(node.op())
                                + bracketed(node.operands().stream()
                                        .map(this::plain)
                                        .collect(Collectors.joining(", "))),
                        Binding.PREFIX);
        };
    }

    @Override
    protected String function(Op op) {
        return op == Op.LOG10
                ? "\\log_{10}"
                : "\\operatorname{" + escaped(op.name().toLowerCase(Locale.ROOT)) + "}";
    }

    private Text raised(Expr base, Expr exponent) {
        return new Text("{" + within(base, Binding.ATOM) + "}^{" + plain(exponent) + "}", Binding.PREFIX);
    }

    private Text joined(Expr left, String sign, Expr right, Binding binding, Binding ofRight) {
        return new Text(within(left, binding) + sign + within(right, ofRight), binding);
    }

    private String plain(Expr node) {
        return text(node, Type.REAL).text();
    }

    private String within(Expr node, Binding needed) {
        Text text = text(node, Type.REAL);
        return text.binding().compareTo(needed) < 0 ? bracketed(text.text()) : text.text();
    }

    private static String bracketed(String text) {
        return "\\left(" + text + "\\right)";
    }
}
