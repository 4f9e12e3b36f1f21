#include "numerics/blocked.h"

#include "numerics/vector.h"
#include <limits.h> /* for __GLIBC__ */

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDE __attribute__((target_clones("default", "avx2")))
#else
#define WIDE
#endif
#define INLINE static inline __attribute__((always_inline))

enum { HEIGHT = 4, LANES = 4, WIDTH = 2 * LANES };
typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

INLINE void tile(size_t depth, size_t height, mb_rows a, mb_rows b, mb_rows c, bool subtract) {
    lanes sum[HEIGHT][2] = {{{0}}};
    for (size_t k = 0; k < depth; k++) {
        const lanes *row = (const lanes *)mb_row_of(b, k);
        for (size_t i = 0; i < height; i++) {
            sum[i][0] += mb_row_of(a, k)[i] * row[0];
            sum[i][1] += mb_row_of(a, k)[i] * row[1];
        }
    }
    for (size_t i = 0; i < height; i++) {
        lanes *out = (lanes *)mb_row_of(c, i);
        for (size_t half = 0; half < 2; half++) {
            if (subtract)
                sum[i][half] = out[half] - sum[i][half];
            out[half] = sum[i][half];
        }
    }
}

INLINE void column(size_t depth, size_t height, mb_rows a, mb_rows b, mb_rows c, bool subtract) {
    double sum[HEIGHT] = {0};
    for (size_t k = 0; k < depth; k++)
        for (size_t i = 0; i < height; i++)
            sum[i] += mb_row_of(a, k)[i] * *mb_row_of(b, k);
    for (size_t i = 0; i < height; i++)
        *mb_row_of(c, i) = subtract ? *mb_row_of(c, i) - sum[i] : sum[i];
}

INLINE void strip(size_t depth, size_t height, size_t columns, mb_rows a, mb_rows b, mb_rows c,
                  bool subtract) {
    size_t j = 0;
    for (; j + WIDTH <= columns; j += WIDTH)
        tile(depth, height, a, mb_rows_from(b, 0, j), mb_rows_from(c, 0, j), subtract);
    for (; j < columns; j++)
        column(depth, height, a, mb_rows_from(b, 0, j), mb_rows_from(c, 0, j), subtract);
}

WIDE static void product(size_t depth, size_t rows, size_t columns, const mb_rows *a,
                         const mb_rows *b, const mb_rows *c, bool subtract) {
    size_t i = 0;
    for (; i + HEIGHT <= rows; i += HEIGHT)
        strip(depth, HEIGHT, columns, mb_rows_from(*a, 0, i), *b, mb_rows_from(*c, i, 0), subtract);
    for (; i < rows; i++)
        strip(depth, 1, columns, mb_rows_from(*a, 0, i), *b, mb_rows_from(*c, i, 0), subtract);
}

void mb_product(size_t depth, size_t rows, size_t columns, mb_rows a, mb_rows b, mb_rows c) {
    product(depth, rows, columns, &a, &b, &c, false);
}

static size_t height_at(size_t i, size_t rows) {
    return rows - i < HEIGHT ? rows - i : HEIGHT;
}

/* Where a strip begins so that it covers column i and is made of whole tiles, if there is room. */
static size_t whole_tiles_from(size_t i, size_t columns) {
    size_t width = (columns - i + WIDTH - 1) / WIDTH * WIDTH;
    return width <= columns ? columns - width : i;
}

void mb_upper_product(size_t depth, size_t rows, mb_rows a, mb_rows b, mb_rows c) {
    for (size_t i = 0; i < rows; i += HEIGHT) {
        size_t j = whole_tiles_from(i, rows);
        mb_product(depth, height_at(i, rows), rows - j, mb_rows_from(a, 0, i),
                   mb_rows_from(b, 0, j), mb_rows_from(c, i, j));
    }
}

/* Eliminates within a strip whose first pivot is its first entry. */
WIDE static void finish_strip(size_t height, size_t columns, const mb_rows *a, double least) {
    for (size_t i = 0; i < height; i++) {
        double *row = mb_row_of(*a, i);
        if (!(row[i] > least)) {
            mb_fill(columns, 0, row);
            continue;
        }
        double factor = 1 / sqrt(row[i]);
        for (size_t j = i; j < columns; j++)
            row[j] *= factor;
        for (size_t k = i + 1; k < height; k++) {
            double *later = mb_row_of(*a, k);
            double multiple = row[k];
            for (size_t j = k; j < columns; j++)
                later[j] -= multiple * row[j];
        }
    }
}

void mb_eliminate(size_t rows, size_t columns, mb_rows a, double least) {
    for (size_t i = 0; i < rows; i += HEIGHT) {
        size_t j = whole_tiles_from(i, columns);
        mb_rows above = mb_rows_from(a, 0, i);
        mb_rows right = mb_rows_from(a, 0, j);
        mb_rows out = mb_rows_from(a, i, j);
        product(i, height_at(i, rows), columns - j, &above, &right, &out, true);
        out = mb_rows_from(a, i, i);
        finish_strip(height_at(i, rows), columns - i, &out, least);
    }
}

void mb_back_substitute(size_t rows, mb_rows u, double *b) {
    for (size_t i = rows; i-- > 0;) {
        const double *row = mb_row_of(u, i) + i;
        b[i] = row[0] > 0 ? (b[i] - mb_dot(rows - i - 1, row + 1, b + i + 1)) / row[0] : 0;
    }
}

WIDE static void substitute_in_strip(size_t height, size_t columns, const mb_rows *u,
                                     const mb_rows *b) {
    for (size_t i = height; i-- > 0;) {
        const double *pivot = mb_row_of(*u, i);
        double *row = mb_row_of(*b, i);
        for (size_t k = i + 1; k < height; k++) {
            const double *later = mb_row_of(*b, k);
            double multiple = pivot[k];
            for (size_t j = 0; j < columns; j++)
                row[j] -= multiple * later[j];
        }
        double factor = pivot[i] > 0 ? 1 / pivot[i] : 0;
        for (size_t j = 0; j < columns; j++)
            row[j] *= factor;
    }
}

void mb_back_substitute_all(size_t rows, size_t columns, mb_rows u, mb_rows b) {
    for (size_t i = 0; i < rows; i++)
        for (size_t k = i + 1; k < rows; k++)
            mb_row_of(u, k)[i] = mb_row_of(u, i)[k];
    for (size_t end = rows; end > 0;) {
        size_t height = height_at(0, end);
        size_t i = end - height;
        mb_rows out = mb_rows_from(b, i, 0);
        mb_rows corner = mb_rows_from(u, i, i);
        if (end < rows) {
            mb_rows below = mb_rows_from(u, end, i);
            mb_rows solved = mb_rows_from(b, end, 0);
            product(rows - end, height, columns, &below, &solved, &out, true);
        }
        substitute_in_strip(height, columns, &corner, &out);
        end = i;
    }
}
