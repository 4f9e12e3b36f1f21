#include "minimize/bounds.h"

#include "numerics/box.h"
#include "text/fail.h"
#include "text/variables.h"

static bool check_interval(const mb_problem *problem, mb_error *error) {
    if (mb_is_boxed(problem))
        return MB_BAD_INPUT(error, "a problem cannot have both an interval and bounds");
    if (problem->n != 1)
        return MB_BAD_INPUT(error, "an interval needs one variable, not %zu", problem->n);
    return (problem->lower <= problem->upper && isfinite(problem->upper - problem->lower)) ||
           MB_BAD_INPUT(error, "the interval is reversed or not finite");
}

static bool check_side(const mb_problem *problem, size_t i, mb_error *error) {
    double lower = problem->lower_bounds[i], upper = problem->upper_bounds[i];
    if (lower <= upper && lower < INFINITY && upper > -INFINITY)
        return true;
    mb_digits room;
    const char *name = mb_variable_name(problem->variables, i, &room);
    if (isnan(lower) || isnan(upper))
        return MB_BAD_INPUT(error, "the %s bound of %.60s is NaN", isnan(lower) ? "lower" : "upper",
                            name);
    return lower > upper
               ? MB_BAD_INPUT(error, "the bounds of %.60s are crossed: %.15g is above %.15g", name,
                              lower, upper)
               : MB_BAD_INPUT(error, "the bounds of %.60s leave it no finite value", name);
}

bool mb_check_bounds(const mb_problem *problem, mb_error *error) {
    if (mb_on_interval(problem) && !check_interval(problem, error))
        return false;
    if (!mb_is_boxed(problem))
        return !(problem->lower_bounds || problem->upper_bounds) ||
               MB_BAD_INPUT(error,
                            "the problem has arrays of bounds, but not the trait MB_BOUNDED");
    if (!problem->lower_bounds || !problem->upper_bounds)
        return MB_BAD_INPUT(error,
                            "the problem has the trait MB_BOUNDED, but not both arrays of bounds; "
                            "in a copy of an open problem, set size to sizeof(mb_problem)");
    for (size_t i = 0; i < problem->n; i++)
        if (!check_side(problem, i, error))
            return false;
    return true;
}

mb_active mb_active_bound(const mb_problem *problem, const double *x, size_t i) {
    mb_interval side = mb_box_side(mb_box_of(problem), i);
    return side.low == side.high ? MB_FIXED
           : x[i] <= side.low    ? MB_AT_LOWER
           : x[i] >= side.high   ? MB_AT_UPPER
                                 : MB_INACTIVE;
}
