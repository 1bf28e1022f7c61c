package org.cellwright.symbolic;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.symbolic.internal.algebra.Differentiation;
import org.cellwright.symbolic.internal.algebra.Substitution;

/** An immutable matrix of expressions; a vector is one column. Zeros cost nothing in the code made from it. */
public final class Matrix {
    /** Gives the entry at a row and a column. */
    @FunctionalInterface
    public interface Entries {
        Expr at(int row, int column);
    }

    private final int rows;
    private final int columns;
    private final List<Expr> entries;

    private Matrix(int rows, int columns, List<Expr> entries) {
        this.rows = rows;
        this.columns = columns;
        this.entries = entries;
    }

    public static Matrix of(int rows, int columns, Entries entries) {
        return new Matrix(
                rows,
                columns,
                IntStream.range(0, rows * columns)
                        .mapToObj(i -> entries.at(i / columns, i % columns))
                        .toList());
    }

    public static Matrix column(List<? extends Expr> entries) {
        return new Matrix(entries.size(), 1, List.copyOf(entries));
    }

    public static Matrix column(Expr... entries) {
        return column(List.of(entries));
    }

    public static Matrix diagonal(Matrix vector) {
        return of(vector.rows, vector.rows, (i, j) -> i == j ? vector.get(i) : Expr.ZERO);
    }

    public static Matrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? Expr.ONE : Expr.ZERO);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Row by row. */
    public List<Expr> entries() {
        return entries;
    }

    public Expr get(int row, int column) {
        return entries.get(row * columns + Objects.checkIndex(column, columns));
    }

    /** An entry of a vector. */
    public Expr get(int index) {
        return entries.get(index);
    }

    /** The only entry of a 1 by 1 matrix. */
    public Expr scalar() {
        require(entries.size() == 1, "is no scalar");
        return entries.getFirst();
    }

    /** This vector with one entry replaced. */
    public Matrix with(int index, Expr entry) {
        return of(rows, columns, (i, j) -> i * columns + j == index ? entry : get(i, j));
    }

    public Matrix map(UnaryOperator<Expr> change) {
        return new Matrix(rows, columns, entries.stream().map(change).toList());
    }

    /** Names the entries {@code name_0}, {@code name_1}, or {@code name_0_1} and so on, for generated code. */
    public Matrix named(String name) {
        return of(
                rows,
                columns,
                (i, j) -> get(i, j) instanceof Operation
                        ? get(i, j).named(name + (rows > 1 ? "_" + i : "") + (columns > 1 ? "_" + j : ""))
                        : get(i, j));
    }

    public Matrix transposed() {
        return of(columns, rows, (i, j) -> get(j, i));
    }

    public Matrix plus(Matrix other) {
        return zip(other, Expr::plus);
    }

    public Matrix minus(Matrix other) {
        return zip(other, Expr::minus);
    }

    public Matrix zip(Matrix other, BinaryOperator<Expr> combine) {
        require(rows == other.rows && columns == other.columns, "does not match one of " + other.shape());
        return of(rows, columns, (i, j) -> combine.apply(get(i, j), other.get(i, j)));
    }

    public Matrix times(Expr factor) {
        return map(entry -> entry.times(factor));
    }

    public Matrix times(double factor) {
        return times(Expr.of(factor));
    }

    public Matrix over(Expr divisor) {
        return map(entry -> entry.over(divisor));
    }

    public Matrix times(Matrix other) {
        require(columns == other.rows, "cannot multiply one of " + other.shape());
        return of(rows, other.columns, (i, j) -> IntStream.range(0, columns)
                .mapToObj(k -> get(i, k).times(other.get(k, j)))
                .reduce(Expr.ZERO, Expr::plus));
    }

    /** By elimination without pivoting, which suits matrices that are positive definite or diagonally dominant. */
    public Matrix inverse() {
        require(rows == columns, "has no inverse");
        Matrix swept = this;
        for (int k = 0; k < rows; k++) {
            swept = swept.sweep(k);
        }
        return swept;
    }

    private Matrix sweep(int k) {
        Expr reciprocal = Expr.ONE.over(get(k, k));
        return of(rows, columns, (i, j) -> {
            Expr pivotRow = j == k ? reciprocal : get(k, j).times(reciprocal);
            return i == k
                    ? pivotRow
                    : (j == k ? Expr.ZERO : get(i, j)).minus(get(i, k).times(pivotRow));
        });
    }

    /** The derivative of each entry of this vector (rows) with respect to each of some variables (columns). */
    public Matrix jacobian(Matrix variables) {
        List<Differentiation> by =
                variables.entries.stream().map(Differentiation::new).toList();
        return of(entries.size(), by.size(), (i, j) -> by.get(j).apply(get(i)));
    }

    public Matrix substitute(Map<? extends Expr, ? extends Expr> replacements) {
        return map(new Substitution(replacements));
    }

    /** Replaces each entry of a vector of variables by the value in the same place. */
    public Matrix substitute(Matrix variables, Matrix values) {
        variables.require(variables.entries.size() == values.entries.size(), "does not match one of " + values.shape());
        return substitute(IntStream.range(0, values.entries.size())
                .boxed()
                .collect(Collectors.toMap(variables::get, values::get)));
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException("a matrix of " + shape() + " " + otherwise);
        }
    }

    private String shape() {
        return rows + " by " + columns;
    }
}
