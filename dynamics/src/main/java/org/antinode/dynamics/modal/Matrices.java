package org.antinode.dynamics.modal;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Dense algebra on plain row arrays, in loops that the compiler vectorises. Eigenproblems are left to Hipparchus. */
final class Matrices {
    private Matrices() {}

    /** Eigenvalues from the largest down, and their eigenvectors as rows. */
    record Spectrum(double[] values, double[][] vectors) {}

    static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < a.length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (i < a.length ? a[i] * b[i] : 0);
    }

    static void addScaled(double[] sum, double scale, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * term[i];
        }
    }

    /** The same sums as adding four terms one by one, with a quarter of the stores. */
    static void addScaled(
            double[] sum, double p, double[] a, double q, double[] b, double r, double[] c, double s, double[] d) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sum[i] + p * a[i] + q * b[i] + r * c[i] + s * d[i];
        }
    }

    static double[] times(double[][] matrix, double[] column) {
        double[] product = new double[matrix.length];
        multiply(matrix, product.length, column, product);
        return product;
    }

    /** Writes the products of the first so many rows with a column. Four at once share its loads and hide their sums' delays. */
    private static void multiply(double[][] matrix, int rows, double[] column, double[] product) {
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            multiplyFour(matrix, row, column, product);
        }
        for (; row < rows; row++) {
            product[row] = dot(matrix[row], column);
        }
    }

    private static void multiplyFour(double[][] matrix, int row, double[] column, double[] product) {
        double[] a = matrix[row];
        double[] b = matrix[row + 1];
        double[] c = matrix[row + 2];
        double[] d = matrix[row + 3];
        double p = 0;
        double q = 0;
        double r = 0;
        double s = 0;
        for (int i = 0; i < a.length; i++) {
            double value = column[i];
            p += a[i] * value;
            q += b[i] * value;
            r += c[i] * value;
            s += d[i] * value;
        }
        product[row] = p;
        product[row + 1] = q;
        product[row + 2] = r;
        product[row + 3] = s;
    }

    /** The sum of the first rows, each times its weight. */
    static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        addCombination(sum, 1, weights, rows);
        return sum;
    }

    /** Adds the first rows, each times its weight and the sign. */
    static void addCombination(double[] sum, int sign, double[] weights, double[][] rows) {
        int k = 0;
        for (; k + 4 <= weights.length; k += 4) {
            addScaled(
                    sum,
                    sign * weights[k],
                    rows[k],
                    sign * weights[k + 1],
                    rows[k + 1],
                    sign * weights[k + 2],
                    rows[k + 2],
                    sign * weights[k + 3],
                    rows[k + 3]);
        }
        for (; k < weights.length; k++) {
            addScaled(sum, sign * weights[k], rows[k]);
        }
    }

    static double[][] times(double[][] left, double[][] right) {
        return Arrays.stream(left).map(row -> combine(row, right)).toArray(double[][]::new);
    }

    static double[][] transpose(double[][] matrix) {
        double[][] result = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j][i] = matrix[i][j];
            }
        }
        return result;
    }

    static double[][] block(double[][] matrix, int row, int rows, int column, int columns) {
        double[][] result = new double[rows][];
        for (int i = 0; i < rows; i++) {
            result[i] = Arrays.copyOfRange(matrix[row + i], column, column + columns);
        }
        return result;
    }

    static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    static void add(double[][] sum, double[][] term) {
        for (int i = 0; i < sum.length; i++) {
            addScaled(sum[i], 1, term[i]);
        }
    }

    /**
     * The lower Cholesky factor after adding {@code ridge} times the largest diagonal entry to the diagonal, so that a
     * dead channel or a noiseless sine, whose covariance is singular, still has one.
     */
    static double[][] cholesky(double[][] symmetric, double ridge) {
        int size = symmetric.length;
        double floor = 1e-150;
        for (int i = 0; i < size; i++) {
            floor = Math.max(floor, ridge * symmetric[i][i]);
        }
        double[][] lower = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = symmetric[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(Math.max(rest, 0) + floor) : rest / lower[j][j];
            }
        }
        return lower;
    }

    /** Solves L X = B, with as much of L as B has rows. */
    static double[][] solveLower(double[][] lower, double[][] right) {
        double[][] solution = copy(right);
        for (int i = 0; i < solution.length; i++) {
            for (int k = 0; k < i; k++) {
                addScaled(solution[i], -lower[i][k], solution[k]);
            }
            for (int j = 0; j < solution[i].length; j++) {
                solution[i][j] /= lower[i][i];
            }
        }
        return solution;
    }

    /** Solves Lᵀ X = B, with as much of L as B has rows. */
    static double[][] solveUpper(double[][] lower, double[][] right) {
        double[][] solution = copy(right);
        for (int i = solution.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < solution.length; k++) {
                addScaled(solution[i], -lower[k][i], solution[k]);
            }
            for (int j = 0; j < solution[i].length; j++) {
                solution[i][j] /= lower[i][i];
            }
        }
        return solution;
    }

    /** Solves S X = B for a symmetric S that is positive, or nearly so. */
    static double[][] solvePositive(double[][] symmetric, double[][] right, double ridge) {
        double[][] lower = cholesky(symmetric, ridge);
        return solveUpper(lower, solveLower(lower, right));
    }

    /** The products of every row with every row. */
    static double[][] gram(double[][] rows) {
        double[][] result = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            multiply(rows, i + 1, rows[i], result[i]);
            for (int j = 0; j < i; j++) {
                result[j][i] = result[i][j];
            }
        }
        return result;
    }

    /** Decomposes a symmetric matrix with no negative eigenvalue. */
    static Spectrum spectrum(double[][] symmetric) {
        // Hipparchus's symmetric eigensolver fails to converge on some clusters of equal values. Its SVD does not.
        var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(symmetric, false));
        return new Spectrum(svd.getSingularValues(), svd.getVT().getData());
    }
}
