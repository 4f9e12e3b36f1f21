/* The symmetric eigenproblem: Householder's reduction, then implicit QR steps with Wilkinson's
   shift (Golub and Van Loan, Matrix Computations, 8.3). */
#include "numerics/matrix.h"
#include "numerics/vector.h"
#include <float.h>

/* Turns x into the unit v for which (I - 2 v v^T) x lies along the last axis, and returns that
   last coordinate. A zero x stays zero, which makes the reflection the identity. */
static double reflector(size_t m, double *x) {
    double image = -copysign(mb_norm(m, x), x[m - 1]);
    x[m - 1] -= image;
    double length = mb_norm(m, x);
    for (size_t i = 0; i < m && length > 0; i++)
        x[i] /= length;
    return image;
}

/* Reflects the leading m by m block from both sides. */
static void reflect_block(size_t n, size_t m, double *a, const double *v, double *w) {
    for (size_t i = 0; i < m; i++)
        w[i] = 2 * mb_dot(m, a + i * n, v);
    mb_move(m, w, -mb_dot(m, v, w), v, w);
    for (size_t i = 0; i < m; i++)
        for (size_t j = 0; j < m; j++)
            a[i * n + j] -= v[i] * w[j] + w[i] * v[j];
}

/* Leaves the diagonal in d, the entry (k, k+1) in e[k], and the new basis in the rows of A. */
static void tridiagonalise(size_t n, double *a, double *d, double *e) {
    for (size_t m = n - 1; m > 0; m--) {
        e[m - 1] = reflector(m, a + m * n);
        reflect_block(n, m, a, a + m * n, d);
    }
    for (size_t m = 0; m < n; m++) {
        double *v = a + m * n;
        d[m] = v[m];
        for (size_t i = 0; i < m; i++) {
            double *row = a + i * n;
            mb_move(m, row, -2 * mb_dot(m, row, v), v, row);
            row[m] = 0;
        }
        mb_fill(m, 0, v);
        v[m] = 1;
    }
}

static double length_of(double x, double y) {
    return mb_norm(2, (double[]){x, y});
}

static void rotate(size_t n, double c, double s, double *x, double *y) {
    for (size_t i = 0; i < n; i++) {
        double turned = c * x[i] + s * y[i];
        y[i] = c * y[i] - s * x[i];
        x[i] = turned;
    }
}

/* One shifted step on the unreduced block [first, last], chasing the bulge down. */
static void qr_step(size_t n, double *a, double *d, double *e, size_t first, size_t last) {
    double half_gap = (d[last - 1] - d[last]) / 2;
    double corner = e[last - 1];
    double shift =
        d[last] - corner * (corner / (half_gap + copysign(length_of(half_gap, corner), half_gap)));
    double x = d[first] - shift;
    double bulge = e[first];
    for (size_t k = first; k < last; k++) {
        double r = length_of(x, bulge);
        double c = r > 0 ? x / r : 1;
        double s = r > 0 ? bulge / r : 0;
        if (k > first)
            e[k - 1] = r;
        double t = s * (d[k + 1] - d[k]) + 2 * c * e[k];
        d[k] += s * t;
        d[k + 1] -= s * t;
        x = e[k] = c * t - e[k];
        if (k + 1 < last) {
            bulge = s * e[k + 1];
            e[k + 1] *= c;
        }
        rotate(n, c, s, a + k * n, a + (k + 1) * n);
    }
}

static void sort_pairs(size_t n, double *a, double *values) {
    for (size_t i = 0; i < n; i++) {
        size_t least = i;
        for (size_t j = i + 1; j < n; j++)
            if (values[j] < values[least])
                least = j;
        mb_swap(1, values + i, values + least);
        mb_swap(n, a + i * n, a + least * n);
    }
}

/* Once the steps are used up, entries up to `slack` times as large are dropped. */
static bool decompose(size_t n, double *a, double *values, double *work, double slack) {
    if (n == 0 || !mb_all_finite(n * n, a))
        return false;
    double negligible = DBL_EPSILON / 4 * mb_max_norm(n * n, a);
    tridiagonalise(n, a, values, work);
    size_t steps_left = 60 * n;
    for (size_t last = n - 1; last > 0;) {
        size_t first = last;
        /* Between equal eigenvalues, an entry that rounding drops from the shift never shrinks. */
        double least = steps_left > 0 ? negligible : slack * negligible;
        while (first > 0 && fabs(work[first - 1]) > least)
            first--;
        if (first == last)
            last--;
        else if (steps_left-- > 0)
            qr_step(n, a, values, work, first, last);
        else
            return false;
    }
    sort_pairs(n, a, values);
    return mb_all_finite(n, values);
}

bool mb_eigen(size_t n, double *a, double *values, double *work) {
    return decompose(n, a, values, work, 8);
}

bool mb_eigen_strictly(size_t n, double *a, double *values, double *work) {
    return decompose(n, a, values, work, 1);
}
