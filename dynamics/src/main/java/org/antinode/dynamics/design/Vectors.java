package org.antinode.dynamics.design;

/** The inner loops of the engine. Each is small and plain enough for the JIT compiler to use vector instructions. */
final class Vectors {
    private Vectors() {}

    /** y += a·x */
    static void add(double[] y, double a, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }

    /** y += Σ a[j]·x[j], for j below the count. Four terms a pass save most of the loads and stores of y. */
    static void addAll(double[] y, double[] a, double[][] x, int count) {
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            addFour(y, a[j], x[j], a[j + 1], x[j + 1], a[j + 2], x[j + 2], a[j + 3], x[j + 3]);
        }
        for (; j < count; j++) {
            add(y, a[j], x[j]);
        }
    }

    private static void addFour(
            double[] y, double a, double[] p, double b, double[] q, double c, double[] r, double d, double[] s) {
        for (int i = 0; i < y.length; i++) {
            y[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
        }
    }

    /** y *= x, element by element. */
    static void multiply(double[] y, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] *= x[i];
        }
    }

    /** y += a·p·q + b·r·s, element by element. */
    static void addProducts(double[] y, double a, double[] p, double[] q, double b, double[] r, double[] s) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * p[i] * q[i] + b * r[i] * s[i];
        }
    }

    static double dot(double[] x, double[] y) {
        // Four sums, so that each addition need not wait for the last.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < x.length - 3; i += 4) {
            a += x[i] * y[i];
            b += x[i + 1] * y[i + 1];
            c += x[i + 2] * y[i + 2];
            d += x[i + 3] * y[i + 3];
        }
        for (; i < x.length; i++) {
            a += x[i] * y[i];
        }
        return (a + b) + (c + d);
    }

    static double[] times(double[][] matrix, double[] x) {
        double[] y = new double[matrix.length];
        for (int i = 0; i < y.length; i++) {
            y[i] = dot(matrix[i], x);
        }
        return y;
    }

    static double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int i = 0; i < left.length; i++) {
            addAll(product[i], left[i], right, right.length);
        }
        return product;
    }

    static double[][] transpose(double[][] matrix) {
        double[][] transposed = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = matrix[i][j];
            }
        }
        return transposed;
    }
}
