#include "problems/transforms/wrapper.h"

#include "numerics/vector.h"
#include "problems/entry.h"
#include "text/fail.h"
#include <string.h>

mb_problem *mb_wrapper_new(const mb_problem *inner, size_t data_size, double **start,
                           mb_error *error) {
    const char *name = inner->name ? inner->name : "";
    size_t name_size = strlen(name) + 1;
    double *copy = NULL;
    mb_problem *p = mb_problem_new(inner->n, data_size + name_size, &copy, error);
    if (!p)
        return NULL;
    mb_copy(inner->n, inner->start, copy);
    if (start)
        *start = copy;
    /* A copy, or the registry would credit it with the inner problem's stationary points. */
    p->name = memcpy((char *)p->data + data_size, name, name_size);
    p->description = inner->description;
    p->source = inner->source;
    p->variables = inner->variables;
    p->traits = inner->traits;
    p->minimum = inner->minimum;
    p->f_star = inner->f_star;
    p->bounded_below = inner->bounded_below;
    p->lower = inner->lower;
    p->upper = inner->upper;
    p->lower_bounds = inner->lower_bounds;
    p->upper_bounds = inner->upper_bounds;
    return p;
}

void mb_wrapper_adopt(mb_problem *wrapper, const mb_problem *inner, const mb_problem *callbacks) {
    wrapper->value = callbacks->value;
    wrapper->gradient = inner->gradient ? callbacks->gradient : NULL;
    wrapper->hessian = inner->hessian ? callbacks->hessian : NULL;
    wrapper->hessian_product = inner->hessian_product ? callbacks->hessian_product : NULL;
    wrapper->piece_values = inner->piece_values ? callbacks->piece_values : NULL;
    wrapper->piece_gradients = inner->piece_gradients ? callbacks->piece_gradients : NULL;
    wrapper->piece_hessians = inner->piece_hessians ? callbacks->piece_hessians : NULL;
    wrapper->enclose = inner->enclose ? callbacks->enclose : NULL;
    wrapper->enclose_slopes = inner->enclose_slopes ? callbacks->enclose_slopes : NULL;
    wrapper->levels_off = inner->levels_off ? callbacks->levels_off : NULL;
    wrapper->residual_values = inner->residual_values ? callbacks->residual_values : NULL;
    wrapper->jacobian = inner->jacobian ? callbacks->jacobian : NULL;
    wrapper->residuals = wrapper->residual_values ? inner->residuals : 0;
    wrapper->pieces = wrapper->piece_values ? inner->pieces : 0;
    if (wrapper->pieces == 0)
        wrapper->traits &= ~(unsigned)(MB_MAX_OF_QUADRATICS | MB_CONVEX_PIECES);
}

mb_problem *mb_unsuited(const char *reason, mb_error *error) {
    MB_FAIL(error, MB_ERR_UNSUPPORTED, "%s", reason);
    return NULL;
}
