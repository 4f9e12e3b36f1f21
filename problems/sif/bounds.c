/* The section BOUNDS. A variable that no card names is non-negative. */
#include "problems/sif/reader.h"

#include "text/array.h"
#include <math.h>
#include <string.h>

#define NO_BOUND 1e20 /* and beyond, as in CUTEst */

/* The letter that the code has in its form with X. */
static int kind_of_bound(const mb_sif_reader *r) {
    static const char *const codes[] = {"LO", "UP", "FX", "FR", "MI", "PL"};
    static const char kinds[] = "LUXRMP";
    for (size_t k = 0; k < MB_COUNT(codes); k++)
        if (r->now->prefix ? r->now->kind == kinds[k] : strcmp(mb_sif_text(r, 1), codes[k]) == 0)
            return kinds[k];
    return 0;
}

bool mb_sif_bounds(mb_sif_reader *r) {
    int kind = kind_of_bound(r);
    if (!kind)
        return mb_sif_unknown_code(r);
    if (!mb_sif_in_first_vector(r))
        return true;
    double value = 0, *lower = &r->lower, *upper = &r->upper;
    int *line = &r->default_bound_line;
    uint32_t i = 0;
    if (strcmp(mb_sif_text(r, 3), "'DEFAULT'") != 0) {
        if (!mb_sif_find(r, 3, &r->model->variable_names, "variable", &i))
            return false;
        lower = &r->model->variables[i].lower;
        upper = &r->model->variables[i].upper;
        line = &r->model->variables[i].line;
    }
    if (strchr("LUX", kind) && !mb_sif_pair_number(r, 3, 0, &value))
        return false;
    /* As in MPS, MI alone makes a variable non-positive, and so does an upper bound of 0. */
    bool plain = r->lower == 0 && r->upper == INFINITY, is_default = upper == &r->upper;
    if (plain && kind == 'M' && (isnan(*upper) || is_default))
        *upper = 0;
    if (plain && kind == 'U' && value == 0 && (isnan(*lower) || is_default))
        *lower = -INFINITY;
    if (strchr("LXRM", kind))
        *lower = strchr("LX", kind) ? value : -INFINITY;
    if (strchr("UXRP", kind))
        *upper = strchr("UX", kind) ? value : INFINITY;
    *line = r->line;
    return true;
}

bool mb_sif_finish_bounds(mb_sif_reader *r) {
    for (mb_sif_variable *v = r->model->variables; v < r->model->variables + r->model->n; v++) {
        bool by_default = isnan(v->lower) && isnan(v->upper);
        double lower = isnan(v->lower) ? r->lower : v->lower;
        double upper = isnan(v->upper) ? r->upper : v->upper;
        v->lower = lower <= -NO_BOUND ? -INFINITY : lower;
        v->upper = upper >= NO_BOUND ? INFINITY : upper;
        if (v->lower > v->upper) {
            r->line = by_default ? r->default_bound_line : v->line;
            return MB_BAD_INPUT(r->error, "the lower bound of '%s', %g, is above its upper one, %g",
                                v->name, lower, upper);
        }
        r->model->bounded |= isfinite(v->lower) || isfinite(v->upper);
    }
    return true;
}
