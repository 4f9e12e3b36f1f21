#include "numerics/matrix.h"

#include "numerics/vector.h"

void mb_identity(size_t n, double *a) {
    mb_fill(n * n, 0, a);
    for (size_t i = 0; i < n; i++)
        a[i * n + i] = 1;
}

void mb_multiply(size_t rows, size_t columns, const double *a, const double *x, double *out) {
    for (size_t i = 0; i < rows; i++)
        out[i] = mb_dot(columns, a + i * columns, x);
}

void mb_add_rank_two(size_t n, const double *u, const double *v, double *a) {
    if (n >= MB_LONG)
        mb_long_rank_two(n, u, v, a);
    else
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < n; j++)
                a[i * n + j] += u[i] * v[j] + v[i] * u[j];
}

void mb_multiply_transposed(size_t rows, size_t columns, const double *a, const double *x,
                            double *out) {
    mb_fill(columns, 0, out);
    for (size_t i = 0; i < rows; i++)
        mb_move(columns, out, x[i], a + i * columns, out);
}

double mb_quadratic_form(size_t n, const double *a, const double *x) {
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += x[i] * mb_dot(n, a + i * n, x);
    return sum;
}

bool mb_cholesky(size_t n, double *a, double margin) {
    for (size_t i = 0; i < n; i++) {
        double *row = a + i * n;
        for (size_t j = 0; j < i; j++)
            row[j] = (row[j] - mb_dot(j, row, a + j * n)) / a[j * n + j];
        double pivot = row[i] - mb_dot(i, row, row);
        if (!(pivot > margin * fabs(row[i])) || isinf(pivot))
            return false;
        row[i] = sqrt(pivot);
    }
    return true;
}

void mb_cholesky_solve(size_t n, const double *l, double *b) {
    for (size_t i = 0; i < n; i++)
        b[i] = (b[i] - mb_dot(i, l + i * n, b)) / l[i * n + i];
    for (size_t i = n; i-- > 0;) {
        b[i] /= l[i * n + i];
        mb_move(i, b, -b[i], l + i * n, b);
    }
}

bool mb_linear_solve(size_t n, double *a, double *b) {
    for (size_t k = 0; k < n; k++) {
        size_t pivot = k;
        for (size_t i = k + 1; i < n; i++)
            if (fabs(a[i * n + k]) > fabs(a[pivot * n + k]))
                pivot = i;
        if (a[pivot * n + k] == 0)
            return false;
        mb_swap(n, a + k * n, a + pivot * n);
        mb_swap(1, b + k, b + pivot);
        for (size_t i = k + 1; i < n; i++) {
            double factor = a[i * n + k] / a[k * n + k];
            mb_move(n - k, a + i * n + k, -factor, a + k * n + k, a + i * n + k);
            b[i] -= factor * b[k];
        }
    }
    for (size_t i = n; i-- > 0;)
        b[i] = (b[i] - mb_dot(n - i - 1, a + i * n + i + 1, b + i + 1)) / a[i * n + i];
    return mb_all_finite(n, b);
}
