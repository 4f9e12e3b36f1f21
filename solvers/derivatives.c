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
    void (*call)(mb_run *run, const double *x, double *out);
    const double *x;
    double *out;
} request;

static void serve(void *context) {
    const request *asked = context;
    asked->call(asked->run, asked->x, asked->out);
}

static void value_into(mb_run *run, const double *x, double *f) {
    *f = mb_f(run, x);
}

static void residuals_into(mb_run *run, const double *x, double *r) {
    mb_residual_values(run, x, r);
}

bool mb_try_f(mb_run *run, const double *x, double *f) {
    return mb_try(run, serve, &(request){run, value_into, x, f});
}

bool mb_try_gradient(mb_run *run, const double *x, double *g) {
    return mb_try(run, serve, &(request){run, mb_gradient, x, g});
}

bool mb_try_hessian(mb_run *run, const double *x, double *h) {
    return mb_try(run, serve, &(request){run, mb_hessian, x, h});
}

bool mb_try_residuals(mb_run *run, const double *x, double *r) {
    return mb_try(run, serve, &(request){run, residuals_into, x, r});
}

bool mb_try_jacobian(mb_run *run, const double *x, double *j) {
    return mb_try(run, serve, &(request){run, mb_jacobian, x, j});
}
