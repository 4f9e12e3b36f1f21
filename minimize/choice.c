#include "minimize/choice.h"

#include "minimize/sized.h"
#include "solvers/registry.h"
#include "solvers/scalar.h"
#include "text/array.h"

enum { MOST_MODELLED = 30, MOST_MODELLED_SMOOTH = 20, MOST_PROBED = 10000 };

enum feature {
    INTERVAL = 1U << 0U,
    SMOOTH = 1U << 1U,   /* and has a gradient */
    GRADIENT = 1U << 2U, /* with or without kinks */
    VALUES = 1U << 3U,   /* has no gradient */
    CONVEX_PIECES = 1U << 4U,
    QUADRATIC_PIECES = 1U << 5U,
    SMALL = 1U << 6U, /* or else LARGE, by the limits of `auto` */
    LARGE = 1U << 7U,
    MATRIX = 1U << 8U, /* or else NO_MATRIX, by MB_MAX_MATRIX_VARIABLES */
    NO_MATRIX = 1U << 9U,
    FEW_BOUNDED =
        1U << 10U,      /* has bounds, and so few variables that a model of each piece is quick */
    PROBES = 1U << 11U, /* probing the variables one by one is worth its time */
    /* is smooth and free of noise, in so many variables that differences beat a model of f */
    MANY_SMOOTH = 1U << 12U,
    NEVER = 1U << 13U
};

/* `auto` takes the first few that can run, of those whose `features` the problem has.
   mb_solver_suggest takes the first by `suggested`; its answers are released, and stay. */
static const struct candidate {
    const mb_method *method, *step;
    const char *derivatives;
    unsigned features, suggested;
} candidates[] = {
    {&mb_method_brent, NULL, "exact", INTERVAL, INTERVAL},
    {&mb_method_levenberg_marquardt, NULL, "exact", SMOOTH | SMALL, NEVER},
    {&mb_method_trust_squares, NULL, "exact", VALUES, NEVER},
    {&mb_method_levenberg_marquardt, NULL, "forward", VALUES | SMALL, NEVER},
    {&mb_method_polyakova, NULL, "exact", CONVEX_PIECES | SMALL,
     CONVEX_PIECES | QUADRATIC_PIECES | MATRIX},
    {&mb_method_trust_max, NULL, "exact", VALUES, NEVER},
    {&mb_method_trust_max, NULL, "exact", GRADIENT | FEW_BOUNDED, NEVER},
    {&mb_method_bfgs, NULL, "exact", SMOOTH | SMALL, SMOOTH | MATRIX},
    {&mb_method_bfgs, &mb_method_weak_wolfe, "exact", GRADIENT | SMALL, NEVER},
    {&mb_method_lbfgs, NULL, "exact", SMOOTH | LARGE, GRADIENT | NO_MATRIX},
    {&mb_method_cg, NULL, "exact", SMOOTH | LARGE, NEVER},
    {&mb_method_lbfgs, &mb_method_weak_wolfe, "exact", GRADIENT | LARGE, NEVER},
    {&mb_method_bfgs, &mb_method_interpolation, "forward", VALUES | SMALL | MANY_SMOOTH, NEVER},
    {&mb_method_trust_model, NULL, "exact", VALUES, NEVER},
    {&mb_method_nelder_mead, NULL, "exact", SMALL, MATRIX},
    {&mb_method_lbfgs, NULL, "forward", VALUES | LARGE, NEVER},
    {&mb_method_hooke_jeeves, NULL, "exact", LARGE | PROBES, NO_MATRIX},
};

static unsigned features_of(const mb_problem *problem, bool by_values) {
    if (mb_on_interval(problem))
        return INTERVAL;
    unsigned kind = by_values || !problem->gradient    ? VALUES
                    : (problem->traits & MB_NONSMOOTH) ? GRADIENT
                                                       : GRADIENT | SMOOTH;
    size_t n = mb_free_count(problem), most = kind == VALUES ? MB_AUTO_DENSE / 2 : MB_AUTO_DENSE;
    if (kind == VALUES || (n <= MOST_PROBED && !((kind & SMOOTH) && mb_is_boxed(problem))))
        kind |= PROBES;
    if (n > MOST_MODELLED_SMOOTH && !(problem->traits & MB_NONSMOOTH) && !problem->truth)
        kind |= MANY_SMOOTH;
    if (!by_values && (problem->traits & MB_CONVEX_PIECES) && problem->pieces > 1)
        kind |= CONVEX_PIECES | (problem->traits & MB_MAX_OF_QUADRATICS ? QUADRATIC_PIECES : 0);
    return kind | (mb_is_boxed(problem) && n <= MOST_MODELLED ? FEW_BOUNDED : 0) |
           (n <= most ? SMALL : LARGE) | (n <= MB_MAX_MATRIX_VARIABLES ? MATRIX : NO_MATRIX);
}

const char *mb_solver_suggest(const mb_problem *given) {
    mb_sized_problem sized;
    const mb_problem *problem = mb_read_problem(&sized, given, NULL) ? &sized.problem : given;
    const struct candidate *c = candidates;
    unsigned features = features_of(problem, false);
    while ((c->suggested & ~features) || (mb_is_boxed(problem) && !c->method->keeps_bounds))
        c++;
    return c->method->name;
}

bool mb_choose(const mb_problem *problem, bool by_values, mb_choices *choices) {
    unsigned features = features_of(problem, by_values);
    for (size_t k = 0; k < MB_COUNT(candidates) && choices->count < MB_MOST_CHOICES; k++) {
        const struct candidate *c = &candidates[k];
        if (c->features & ~features)
            continue;
        mb_solver *solver = mb_solver_from(c->method, c->step, NULL);
        bool made = solver && mb_solver_set(solver, "derivatives", c->derivatives, NULL);
        if (made && mb_can_pair(solver, problem, NULL))
            choices->solvers[choices->count++] = solver;
        else
            mb_solver_free(solver);
        if (!made)
            return false;
    }
    return true;
}

void mb_choices_free(mb_choices *choices) {
    while (choices->count > 0)
        mb_solver_free(choices->solvers[--choices->count]);
}
