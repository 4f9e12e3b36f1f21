/* An active-set method in the manner of P. Wolfe, "Finding the nearest point in a polytope" (1976).

   The vectors with positive weight span a face of the simplex. The minimum over the face's affine
   hull comes from a QR factorisation of its edges. No Gram matrix is formed, and the edges leave
   from a short vector, so that long vectors do not drown short ones. */
#include "numerics/simplex_qp.h"

#include "numerics/vector.h"
#include <float.h>

typedef struct face {
    size_t count, n;
    double *v, *q, *length; /* the data, scaled to at most 1 */
    double *lambda, *z;     /* the weights, and their combination */
    size_t *member, size;   /* member 0 is the base, and edge j leads from it to member j */
    size_t entrant;         /* the newest member */
    size_t factored;        /* the edges before this one are in Q and R */
    size_t most;            /* the greatest size, with one dependent member */
    double *basis;          /* row j is the column of Q for edge j */
    double *triangle;       /* row j is the column of R for edge j */
    double *change;         /* of each member's weight */
} face;

static size_t greatest_face(size_t count, size_t n) {
    return count < n + 2 ? count : n + 2;
}

size_t mb_simplex_qp_space(size_t count, size_t n) {
    size_t most = greatest_face(count, n);
    return (count * (n + 2) + most * (n + most + 1)) * sizeof(double) + most * sizeof(size_t);
}

static face lay_out(size_t count, size_t n, void *work) {
    face f = {.count = count, .n = n, .most = greatest_face(count, n), .v = work, .factored = 1};
    f.q = f.v + count * n;
    f.length = f.q + count;
    f.basis = f.length + count;
    f.triangle = f.basis + f.most * n;
    f.change = f.triangle + f.most * f.most;
    f.member = (void *)(f.change + f.most);
    return f;
}

/* Scales by a power of two, which is exact, so that no square overflows. Returns the divisor. */
static double load(face *f, const double *vectors, const double *q) {
    double least = q ? q[0] : 0, size = mb_max(mb_max_norm(f->count * f->n, vectors), DBL_MIN);
    for (size_t i = 0; q && i < f->count; i++)
        least = mb_min(q[i], least);
    for (size_t i = 0; i < f->count; i++) {
        f->q[i] = q ? mb_min(q[i] - least, DBL_MAX) : 0;
        size = mb_max(sqrt(f->q[i]), size);
    }
    double unit = ldexp(1, ilogb(size));
    mb_scale(f->count * f->n, 1 / unit, vectors, f->v);
    for (size_t i = 0; i < f->count; i++) {
        f->q[i] = f->q[i] / unit / unit;
        f->length[i] = mb_norm(f->n, f->v + i * f->n);
    }
    return unit;
}

/* Removes from x its part along the first `edges` - 1 edges, which is added to `parts`. Twice is
   enough for Gram-Schmidt. */
static void orthogonalise(const face *f, size_t edges, double *x, double *parts) {
    mb_fill(edges, 0, parts);
    for (int pass = 0; pass < 2; pass++)
        for (size_t j = 1; j < edges; j++) {
            double part = mb_dot(f->n, f->basis + j * f->n, x);
            mb_move(f->n, x, -part, f->basis + j * f->n, x);
            parts[j] += part;
        }
}

/* False at the first edge that depends on those before it. */
static bool factor(face *f) {
    for (; f->factored < f->size; f->factored++) {
        size_t j = f->factored, i = f->member[j], base = f->member[0];
        double *edge = f->basis + j * f->n, *column = f->triangle + j * f->most;
        mb_move(f->n, f->v + i * f->n, -1, f->v + base * f->n, edge);
        orthogonalise(f, j, edge, column);
        column[j] = mb_norm(f->n, edge);
        if (j > f->n || column[j] <= 2 * DBL_EPSILON * (f->length[i] + f->length[base]) + DBL_MIN)
            return false;
        mb_scale(f->n, 1 / column[j], edge, edge);
    }
    return true;
}

/* Overwrites y with R^-1 y, and returns the sum of its entries. */
static double back_substitute(const face *f, double *y) {
    double sum = 0;
    for (size_t j = f->factored; j-- > 1;) {
        const double *column = f->triangle + j * f->most;
        y[j] /= column[j];
        mb_move(j - 1, y + 1, -y[j], column + 1, y + 1);
        sum += y[j];
    }
    return sum;
}

/* The change of weights that leads to the minimum over the affine hull, and z there. */
static void aim_at_minimum(face *f) {
    size_t base = f->member[0];
    double *y = f->change, *tilt = f->triangle; /* row 0 of R is spare */
    mb_copy(f->n, f->v + base * f->n, f->z);
    orthogonalise(f, f->size, f->z, y);
    for (size_t j = 1; j < f->size; j++) {
        const double *column = f->triangle + j * f->most;
        double rise = f->q[f->member[j]] - f->q[base];
        tilt[j] = (rise - mb_dot(j - 1, column + 1, tilt + 1)) / column[j];
        mb_move(f->n, f->z, -tilt[j], f->basis + j * f->n, f->z);
        y[j] = -y[j] - tilt[j];
    }
    y[0] = 1 - back_substitute(f, y);
}

/* With a dependent edge, the change that leaves z as it is and gives the entrant weight. A short
   entrant has become the base. */
static void aim_along_dependence(face *f) {
    mb_fill(f->size, 0, f->change);
    mb_scale(f->factored, -1, f->triangle + f->factored * f->most, f->change);
    f->change[0] = -1 - back_substitute(f, f->change);
    f->change[f->factored] = 1;
    if (f->member[0] == f->entrant && f->change[0] < 0)
        mb_scale(f->size, -1, f->change, f->change);
}

/* Moves a much shorter member than the base into its place. */
static void choose_base(face *f) {
    size_t shortest = 0, base = f->member[0];
    for (size_t j = 1; j < f->size; j++)
        if (f->length[f->member[j]] < f->length[f->member[shortest]])
            shortest = j;
    if (4 * f->length[f->member[shortest]] < f->length[base]) {
        f->member[0] = f->member[shortest];
        f->member[shortest] = base;
        f->factored = 1;
    }
}

/* Follows the change until a weight vanishes, and drops that member. */
static void leave_face(face *f) {
    size_t first = f->size - 1;
    double step = INFINITY;
    for (size_t j = 0; j < f->size; j++)
        if (f->change[j] < 0 && f->lambda[f->member[j]] / -f->change[j] < step) {
            step = f->lambda[f->member[j]] / -f->change[j];
            first = j;
        }
    for (size_t j = 0; isfinite(step) && j < f->size; j++)
        f->lambda[f->member[j]] = mb_max(f->lambda[f->member[j]] + step * f->change[j], 0);
    f->lambda[f->member[first]] = 0;
    f->size--;
    for (size_t j = first; j < f->size; j++)
        f->member[j] = f->member[j + 1];
    if (first < f->factored)
        f->factored = first > 0 ? first : 1;
}

static bool all_positive(size_t n, const double *x) {
    for (size_t i = 0; i < n; i++)
        if (!(x[i] > 0))
            return false;
    return true;
}

/* Drops members until the minimum over the affine hull lies inside the face, and goes there. */
static void settle(face *f) {
    for (;; leave_face(f)) {
        choose_base(f);
        if (!factor(f)) {
            aim_along_dependence(f);
            continue;
        }
        aim_at_minimum(f);
        if (all_positive(f->size, f->change))
            break;
        for (size_t j = 0; j < f->size; j++) {
            double target = f->change[j];
            f->change[j] -= f->lambda[f->member[j]];
            if (target == 0 && f->change[j] == 0)
                f->change[j] = -1; /* a weight that is 0 and would stay so leaves at once */
        }
    }
    for (size_t j = 0; j < f->size; j++)
        f->lambda[f->member[j]] = f->change[j];
}

/* The vector that lowers the objective fastest for its length, or `count` when what any of them
   offers is within rounding. */
static size_t best_entrant(const face *f) {
    size_t base = f->member[0], best = f->count;
    double level = mb_dot(f->n, f->v + base * f->n, f->z) + f->q[base], steepest = 0;
    double spread = mb_dot(f->count, f->lambda, f->length);
    for (size_t i = 0; i < f->count; i++) {
        if (f->lambda[i] > 0)
            continue;
        double gain = level - (mb_dot(f->n, f->v + i * f->n, f->z) + f->q[i]);
        double reach = f->length[i] + f->length[base] + DBL_MIN;
        if (gain > 4 * DBL_EPSILON * (reach * spread + f->q[base]) && gain > steepest * reach) {
            steepest = gain / reach;
            best = i;
        }
    }
    return best;
}

static size_t best_vertex(const face *f) {
    size_t best = 0;
    for (size_t i = 1; i < f->count; i++)
        if (mb_square(f->length[i]) / 2 + f->q[i] < mb_square(f->length[best]) / 2 + f->q[best])
            best = i;
    return best;
}

bool mb_simplex_qp(size_t count, size_t n, const double *vectors, const double *q, void *work,
                   double *lambda, double *combination) {
    if (count == 0 || !mb_all_finite(count * n, vectors) || (q && !mb_all_finite(count, q)))
        return false;
    face f = lay_out(count, n, work);
    f.lambda = lambda;
    f.z = combination;
    double unit = load(&f, vectors, q);
    mb_fill(count, 0, lambda);
    /* In exact arithmetic no face comes twice; the bound is for rounding. */
    f.entrant = best_vertex(&f);
    for (size_t round = 0; f.entrant < count && round < 100 + 10 * (count + n); round++) {
        f.member[f.size++] = f.entrant;
        settle(&f);
        f.entrant = best_entrant(&f);
    }
    mb_scale(n, unit, combination, combination);
    return true;
}
