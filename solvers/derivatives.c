/* Derivatives as a method asks for them: the problem's own, or differences of values. */
#include "solvers/differences.h"

void mb_gradient(mb_run *run, const double *x, double *g) {
    if (run->differences)
        mb_difference_gradient(run, MB_OF_VALUE, x, g);
    else
        mb_count_gradient(run, run->problem->gradient, x, g);
}

void mb_hessian(mb_run *run, const double *x, double *h) {
    if (run->differences)
        mb_difference_hessian(run, MB_OF_VALUE, x, NAN, h);
    else
        mb_count_hessian(run, run->problem->hessian, x, h);
}

void mb_piece_gradients(mb_run *run, const double *x, double *g) {
    if (run->differences)
        mb_difference_gradient(run, MB_OF_PIECES, x, g);
    else
        mb_count_gradient(run, run->problem->piece_gradients, x, g);
}

void mb_piece_hessians(mb_run *run, const double *x, double *h) {
    if (run->differences)
        mb_difference_hessian(run, MB_OF_PIECES, x, NAN, h);
    else
        mb_count_hessian(run, run->problem->piece_hessians, x, h);
}

void mb_jacobian(mb_run *run, const double *x, double *j) {
    if (run->differences)
        mb_difference_gradient(run, MB_OF_RESIDUALS, x, j);
    else
        mb_count_gradient(run, run->problem->jacobian, x, j);
}

typedef struct request {
    mb_run *run;
    const double *x;
    double *f;
} request;

static void serve(void *context) {
    const request *asked = context;
    *asked->f = mb_f(asked->run, asked->x);
}

bool mb_try_f(mb_run *run, const double *x, double *f) {
    return mb_try(run, serve, &(request){run, x, f});
}
