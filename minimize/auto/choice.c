#include "minimize/auto/choice.h"

#include "minimize/auto/search.h"
#include "solvers/registry.h"
#include "text/array.h"

enum feature {
    INTERVAL = 1U << 0U,
    SMOOTH = 1U << 1U,   /* and has a gradient */
    GRADIENT = 1U << 2U, /* with or without kinks */
    VALUES = 1U << 3U,   /* has no gradient */
    CONVEX_PIECES = 1U << 4U,
    SMALL = 1U << 5U,
    LARGE = 1U << 6U
};

/* The first few that have all their features, and can run. */
static const struct candidate {
    const mb_method *method, *step;
    const char *derivatives;
    unsigned features;
} candidates[] = {
    {&mb_method_brent, NULL, "exact", INTERVAL},
    {&mb_method_levenberg_marquardt, NULL, "exact", SMOOTH | SMALL},
    {&mb_method_levenberg_marquardt, NULL, "forward", VALUES | SMALL},
    {&mb_method_polyakova, NULL, "exact", CONVEX_PIECES | SMALL},
    {&mb_method_bfgs, NULL, "exact", SMOOTH | SMALL},
    {&mb_method_bfgs, &mb_method_weak_wolfe, "exact", GRADIENT | SMALL},
    {&mb_method_lbfgs, NULL, "exact", SMOOTH | LARGE},
    {&mb_method_cg, NULL, "exact", SMOOTH | LARGE},
    {&mb_method_lbfgs, &mb_method_weak_wolfe, "exact", GRADIENT | LARGE},
    {&mb_method_trust_model, NULL, "exact", VALUES},
    {&mb_method_nelder_mead, NULL, "exact", SMALL},
    {&mb_method_lbfgs, NULL, "forward", VALUES | LARGE},
    {&mb_method_hooke_jeeves, NULL, "exact", LARGE},
};

static unsigned features_of(const mb_problem *problem, bool by_values) {
    if (problem->traits & MB_ON_INTERVAL)
        return INTERVAL;
    bool convex_pieces = !by_values && (problem->traits & MB_CONVEX_PIECES) && problem->pieces > 1;
    unsigned kind = by_values || !problem->gradient    ? VALUES
                    : (problem->traits & MB_NONSMOOTH) ? GRADIENT
                                                       : GRADIENT | SMOOTH;
    size_t most = kind == VALUES ? MB_AUTO_DENSE / 2 : MB_AUTO_DENSE;
    return kind | (convex_pieces ? CONVEX_PIECES : 0) | (problem->n <= most ? SMALL : LARGE);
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
