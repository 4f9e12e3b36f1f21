#include "harness/experiment/uses.h"

#include "text/array.h"

mb_uses mb_method_uses(const mb_method *method) {
    if (method->chooses)
        return MB_USES_VALUES_OR_MORE;
    if (method->needs & (MB_NEEDS_PIECES | MB_NEEDS_QUADRATIC_PIECES))
        return MB_USES_PIECES;
    if (method->needs & MB_NEEDS_RESIDUALS)
        return MB_USES_RESIDUALS;
    unsigned derivatives = MB_NEEDS_GRADIENT | MB_NEEDS_HESSIAN | MB_NEEDS_PRODUCTS;
    return method->needs & derivatives ? MB_USES_DERIVATIVES : MB_USES_VALUES;
}

mb_uses mb_setup_uses(const mb_setup *setup) {
    mb_uses uses = mb_method_uses(setup->solver.method);
    for (size_t i = 0; i < MB_COUNT(setup->rule) && setup->rule[i].method; i++)
        if (uses == MB_USES_VALUES)
            uses = mb_method_uses(setup->rule[i].method);
    bool differences = setup->common[MB_DERIVATIVES].number != MB_OWN_DERIVATIVES;
    return uses == MB_USES_DERIVATIVES && differences ? MB_USES_VALUES : uses;
}
