#include "harness/experiment/uses.h"

#include "text/array.h"

mb_uses mb_method_uses(const mb_method *method) {
    if (method->chooses)
        return MB_USES_VALUES_OR_MORE;
    bool derivatives = mb_needs_derivatives(method);
    if (method->needs & (MB_NEEDS_PIECES | MB_NEEDS_QUADRATIC_PIECES))
        return derivatives ? MB_USES_PIECES : MB_USES_PIECE_VALUES;
    if (method->needs & MB_NEEDS_RESIDUALS)
        return derivatives ? MB_USES_RESIDUALS : MB_USES_RESIDUAL_VALUES;
    return derivatives ? MB_USES_DERIVATIVES : MB_USES_VALUES;
}

mb_uses mb_setup_uses(const mb_setup *setup) {
    mb_uses uses = mb_method_uses(setup->solver.method);
    for (size_t i = 0; i < MB_COUNT(setup->rule) && setup->rule[i].method; i++)
        if (uses == MB_USES_VALUES)
            uses = mb_method_uses(setup->rule[i].method);
    bool differences = setup->common[MB_DERIVATIVES].number != MB_OWN_DERIVATIVES;
    return differences ? mb_without_derivatives(uses) : uses;
}
