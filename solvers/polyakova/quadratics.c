#include "solvers/polyakova/quadratics.h"

#include "numerics/matrix.h"

/* The least share of a diagonal entry that elimination leaves; 0 unless A is positive definite.
   Unlike a ratio of eigenvalues, it does not depend on the units of the variables. */
static double definiteness(size_t n, const double *a, double *work) {
    mb_copy(n * n, a, work);
    if (!mb_cholesky(n, work, 1e-13))
        return 0;
    double least = 1;
    for (size_t j = 0; j < n; j++)
        least = mb_min(least, mb_square(work[j * n + j]) / a[j * n + j]);
    return least;
}

mb_quadratics mb_read_quadratics(mb_run *run, const double *x) {
    size_t n = run->n, count = run->problem->pieces;
    mb_quadratics f = {.count = count};
    f.a = mb_vector(run, count * n * n);
    f.b = mb_vector(run, count * n);
    f.c = mb_vector(run, count);
    mb_pieces(run, x, f.c);
    mb_piece_gradients(run, x, f.b);
    mb_piece_hessians(run, x, f.a);
    if (!mb_all_finite(count, f.c) || !mb_all_finite(count * n, f.b) ||
        !mb_all_finite(count * n * n, f.a))
        mb_halt(run, MB_BAD_START);

    double *work = mb_vector(run, n * n), best = 0;
    for (size_t i = 0; i < count; i++) {
        double share = definiteness(n, f.a + i * n * n, work);
        if (share > best) {
            best = share;
            f.anchor = i;
        }
    }
    if (best == 0) {
        run->note = "no piece is strictly convex, and this method needs one; try polyakova";
        mb_halt(run, MB_NO_MINIMUM);
    }
    return f;
}

mb_status mb_finish_exactly(mb_run *run, double *x, const double *d) {
    mb_move(run->n, x, 1, d, x);
    if (!mb_all_finite(run->n, x))
        return MB_STALLED;
    mb_iterate(run, x, NAN);
    return MB_CONVERGED;
}
